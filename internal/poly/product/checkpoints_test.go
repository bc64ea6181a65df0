package product_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/poly/product"
	"github.com/zmod-go/zmod/ring"
)

// runningProducts returns the products of the first 0, 1, …, length numbers from start on.
func runningProducts(m *big.Int, start, length uint64) []*big.Int {
	products := []*big.Int{big.NewInt(1)}
	for i := range length {
		x := new(big.Int).Mul(products[i], tk.U(start+i))
		products = append(products, x.Mod(x, m))
	}
	return products
}

// checkEverySpacing needs every number up to length to be a unit, if units is not 0.
func checkEverySpacing[E any](t *testing.T, scalar ring.Ring[E], start, length, units uint64) {
	r, rng, want := bulk.Of(scalar), tk.Rand(), runningProducts(scalar.Modulus(), start, length)
	shifted := 0
	for s := range product.Spacings(r.Costs(), length, units) {
		c := tk.Must(product.NewCheckpoints(meter(), r, r.FromUint64(start), s))
		if s.Shifted {
			shifted++
		}
		for _, count := range []int{0, 1, 63, 64, 100, product.MostLanes + 3} {
			if count*s.Stride > tk.Size(1e6, 1e5) {
				continue
			}
			n, got := make([]uint64, count), r.New(count)
			for i := range n {
				n[i] = tk.Word(rng, length+1)
			}
			c.Vec(got, n)
			for i, x := range n {
				if r.ToBig(got.At(i)).Cmp(want[x]) != 0 || i < 3 && !r.Equal(got.At(i), tk.Must(c.At(nil, x))) {
					t.Fatalf("%d factors mod %v, with %+v", x, r.Modulus(), s)
				}
			}
		}
	}
	require.Equal(t, units > 0, shifted > 0)
}

func TestCheckpointsAgainstBig(t *testing.T) {
	const length = 17000
	tk.EachISA(t, func(t *testing.T) {
		checkEverySpacing(t, tk.Must(ring.New[uint32](998244353)), 5, length, length)
		checkEverySpacing(t, tk.Must(ring.New[int32](1<<31-1)), 1, length, length)
		checkEverySpacing(t, tk.Must(ring.New[uint32](1<<32-5)), 5, length, length)
		checkEverySpacing(t, tk.Must(ring.New[uint32](2*1000003)), 5, length, 0)
		checkEverySpacing(t, tk.Must(ring.New[uint64](1<<64-59)), 5, length, length)
	})
	checkEverySpacing(t, tk.Must(ring.NewWide[[2]uint64](tk.Int("2^127+-1"))), 5, length, length)
	checkEverySpacing(t, tk.Must(ring.NewBig(tk.Int("2^600"))), 5, 300, 0)
}

func TestWilsonGivesTheUpperHalf(t *testing.T) {
	for _, p := range []uint64{2, 3, 5, 7, 13, 1009, 4099} {
		r, want := bulk.Of(tk.Must(ring.New(p))), runningProducts(tk.U(p), 1, p)
		n, got := make([]uint64, p), make([]uint64, p)
		for i := range n {
			n[i] = uint64(i)
		}
		for s := range product.Spacings(r.Costs(), (p-1)/2, p-1) {
			tk.Must(product.NewCheckpoints(nil, r, r.One, s)).FactorialsModPrime(bulk.View(r, got), n, p)
			for i, x := range got {
				require.Equal(t, want[i].Uint64(), x, "%d! mod %d", i, p)
			}
		}
	}
}
