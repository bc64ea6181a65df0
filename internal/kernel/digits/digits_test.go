package digits

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/cost"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/isa"
)

func TestAgainstBigAndTheTwins(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng, sizes := tk.Rand(), []int{2048, tk.Size(MaxBits, 769)}
		for k := range tk.Size(24, 4) {
			sizes = append(sizes, k*digitBits+47, k*digitBits+48, k*digitBits+49)
		}
		var areas [3][]uint64
		for i := range areas {
			areas[i] = tk.Guarded[uint64](t, 2*Lanes*1024+Lanes)
		}
		for _, size := range sizes {
			top, random := new(big.Int).Lsh(tk.U(1), uint(size)), tk.Bits(rng, size)
			for _, n := range []*big.Int{top.Sub(top, tk.U(1)), random.SetBit(random, 0, 1).SetBit(random, size-1, 1)} {
				m, offset := New(n), rng.IntN(Lanes+1)-1
				place := func(i int) []uint64 { return tk.Place(areas[i], offset, 2*m.Width()) }
				check(t, m, n, place(0), place(1), place(2))
			}
		}
	})
}

func check(t *testing.T, m *Modulus, n *big.Int, z, x, y []uint64) {
	rng, w, twice := tk.Rand(), m.Width(), new(big.Int).Lsh(n, 1)
	fill := func(blocks []uint64, bound *big.Int) (values []*big.Int) {
		for i := range 2 * Lanes {
			values = append(values, tk.Below(rng, bound))
			if i == 0 {
				values[0].Sub(bound, tk.U(1))
			}
			m.Set(blocks[i/Lanes*w:], i%Lanes, values[i])
		}
		return values
	}
	for _, op := range []struct {
		name         string
		kernel, twin func(z, x, y []uint64)
		bound        *big.Int
		right        func(got, a, b *big.Int) bool
	}{
		{"Add", m.Add, addGo, twice, func(got, a, b *big.Int) bool { return got.Sub(got, a).Cmp(b) == 0 }},
		{"Sub", m.Sub, func(z, x, y []uint64) { subGo(z, x, y, m.twice) }, twice, func(got, a, b *big.Int) bool {
			return got.Sub(got, a).Add(got, b).Cmp(twice) == 0
		}},
		{"Mul", m.Mul, func(z, x, y []uint64) { mulGo(z, x, y, make([]uint64, w), m.n, m.negInv) }, new(big.Int).Lsh(n, 2), func(got, a, b *big.Int) bool {
			return got.Cmp(twice) < 0 && got.Lsh(got, uint(digitBits*len(m.n))).Sub(got, new(big.Int).Mul(a, b)).Mod(got, n).Sign() == 0
		}},
	} {
		what := fmt.Sprint(op.name, " at ", n.BitLen(), " bits")
		a, b, want := fill(x, op.bound), fill(y, op.bound), make([]uint64, len(z))
		op.twin(want[:w], x[:w], y[:w])
		op.twin(want[w:], x[w:], y[w:])
		op.kernel(z, x, y)
		require.Equal(t, want, z, what)
		for i := range a {
			require.True(t, op.right(m.Get(z[i/Lanes*w:], i%Lanes), a[i], b[i]), what)
		}
		copy(z, x)
		op.kernel(z, z, y)
		require.Equal(t, want, z, what)
		op.kernel(y, x, y)
		require.Equal(t, want, y, what)
	}
}

func BenchmarkCalibrate(b *testing.B) {
	if !isa.Use.IFMA {
		b.Skip("curves run on digits only with IFMA")
	}
	for _, size := range []uint{800, 2048, 8192, 50000} {
		n := new(big.Int).Lsh(tk.U(1), size)
		m := New(n.Add(n, tk.U(1)))
		z, x := make([]uint64, m.Width()), make([]uint64, m.Width())
		tk.Calibrate(b, fmt.Sprintf("CurvesOnDigits/%d bits", size), cost.CurvesOnDigits(m.Width()/Lanes), func() {
			m.Sub(z, x, x)
			m.Mul(x, z, z)
		})
	}
}
