package cost_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// BenchmarkCalibrate times the steps that all algorithms share. The packages of the
// algorithms time their own.
func BenchmarkCalibrate(b *testing.B) {
	calibrateRing(b, "Word", tk.Must(ring.New[uint32](1e9+7)))
	calibrateRing(b, "Word", tk.Must(ring.New[uint64](1<<61-1)))
	calibrateRing(b, "Wide", tk.Must(ring.NewWide[[2]uint64](tk.Int("2^127+-1"))))
	calibrateRing(b, "Wide", tk.Must(ring.NewWide[[4]uint64](tk.Int(tk.BN254))))
	calibrateRing(b, "Wide", tk.Must(ring.NewWide[[12]uint64](tk.Int("2^607+-1"))))
	for _, prime := range []string{"2^521+-1", "2^4423+-1"} {
		calibrateRing(b, "Big", tk.Must(ring.NewBig(tk.Int(prime))))
		calibrateIntegers(b, tk.Int(prime))
	}
	for _, bytes := range []int{1 << 18, 1 << 22, 1 << 26} {
		calibrateTable(b, bytes)
	}
}

// calibrateRing needs a prime modulus.
func calibrateRing[E any](b *testing.B, kind string, scalar ring.Ring[E]) {
	const length, exponentBits = 1024, 64
	r := bulk.Of(scalar)
	c, x, dst := r.Costs(), r.Powers(r.FromUint64(0x9e3779b97f4a7c15), length), r.New(length)
	name := fmt.Sprintf("%s/%dbits/", kind, c.Bits)
	each := func(f func(a bulk.Elem) bulk.Elem) func() {
		return func() {
			for i := range length {
				dst.Set(i, f(x.Peek(i)))
			}
		}
	}
	tk.Calibrate(b, name+"Mul", length*c.Mul, each(func(a bulk.Elem) bulk.Elem { return r.Mul(a, a) }))
	tk.Calibrate(b, name+"Inv", length*c.Inv, each(func(a bulk.Elem) bulk.Elem { return tk.Must(r.Inv(a)) }))
	tk.Calibrate(b, name+"Pow", length*c.Pow(exponentBits), each(func(a bulk.Elem) bulk.Elem { return r.Pow(a, 0xd1342543de82ef95) }))
	tk.Calibrate(b, name+"Vec", length*c.Vec, func() { r.MulVec(dst, x, x) })
	tk.Calibrate(b, name+"Dot", length*c.Dot, func() { r.Dot(x, x) })
	tk.Calibrate(b, name+"BatchInv", length*c.BatchInv(), func() { _ = ring.BatchInv(scalar, bulk.Slice[E](dst), bulk.Slice[E](x)) })
}

func calibrateIntegers(b *testing.B, p *big.Int) {
	size := p.BitLen()
	name := fmt.Sprintf("integers/%dbits/", size)
	x := new(big.Int).Exp(tk.U(3), tk.Int("3^200"), p)
	tk.Calibrate(b, name+"BigExp", cost.BigExp(size, size), func() { new(big.Int).Exp(x, x, p) })
	tk.Calibrate(b, name+"LehmerGCD", cost.LehmerGCD(size), func() { new(big.Int).ModInverse(x, p) })
	tk.Calibrate(b, name+"Primality", cost.Primality(size), func() { tk.Must(ring.FactorBig(b.Context(), p)) })
}

// calibrateTable times look-ups that each wait for the one before, and look-ups that do not.
func calibrateTable(b *testing.B, bytes int) {
	const lookUps = 1 << 20
	rng, next := tk.Rand(), make([]uint32, bytes/4)
	order := rng.Perm(len(next))
	for i, place := range order {
		next[place] = uint32(order[(i+1)%len(order)])
	}
	places := make([]uint32, lookUps)
	for i := range places {
		places[i] = rng.Uint32N(uint32(len(next)))
	}
	name, found := fmt.Sprintf("table/%dKiB/", bytes>>10), uint32(0)
	tk.Calibrate(b, name+"Miss", lookUps*(cost.Move+cost.Miss(float64(bytes))), func() {
		for range lookUps {
			found = next[found]
		}
	})
	tk.Calibrate(b, name+"Gather", lookUps*cost.Gather(float64(bytes)), func() {
		for _, place := range places {
			found ^= next[place]
		}
	})
}
