package ring_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/exp/constraints"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/ring"
)

func TestDotSumAndProductTakeAnyValues(t *testing.T) {
	short := []int{-1, 2, -2, 0}
	require.Equal(t, 9, ring.Dot(tk.Must(ring.New(3329)), short, short))
	tk.EachISA(t, func(t *testing.T) {
		foldsAnyValues[int8](t, 1, 127)
		foldsAnyValues[int32](t, 1, 3329, 1<<31-1)
		foldsAnyValues[uint32](t, 3329, 1<<32-5)
		foldsAnyValues[int64](t, 3329, 1<<32-5, 1<<63-25)
		foldsAnyValues[uint64](t, 3329, 1<<32-5, 1<<64-59)
	})
}

func foldsAnyValues[T constraints.Integer](t *testing.T, moduli ...T) {
	rng := tk.Rand()
	for _, m := range moduli {
		r, onBig := tk.Must(ring.New(m)), tk.Must(ring.NewBig(word.Big(m)))
		for _, n := range []int{1, 2, 17, 100, 1100} {
			a, b, bigA, bigB := make([]T, n), make([]T, n), make([]*big.Int, n), make([]*big.Int, n)
			dot, sum, product := new(big.Int), new(big.Int), big.NewInt(1)
			for i := range a {
				a[i], b[i] = T(rng.Uint64()), T(rng.IntN(5)-2)
				for word.Residue(a[i], uint64(m)) == 0 && m > 1 { // A 0 would hide a wrong product.
					a[i]++
				}
				bigA[i], bigB[i] = word.Big(a[i]), word.Big(b[i])
				dot.Add(dot, new(big.Int).Mul(bigA[i], bigB[i]))
				sum.Add(sum, bigA[i])
				product.Mul(product, bigA[i]).Mod(product, word.Big(m))
			}
			want := []uint64{tk.Mod(dot, uint64(m)), tk.Mod(sum, uint64(m)), product.Uint64()}
			require.Equal(t, want, []uint64{uint64(ring.Dot(r, a, b)), uint64(ring.Sum(r, a)), uint64(ring.Product(r, a))}, "%d of %T modulo %d", n, m, m)
			require.Equal(t, want, []uint64{ring.Dot(onBig, bigA, bigB).Uint64(), ring.Sum(onBig, bigA).Uint64(), ring.Product(onBig, bigA).Uint64()})
		}
	}
}
