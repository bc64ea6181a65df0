package vec

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/exp/constraints"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

func TestDotTakesAnyValues(t *testing.T) {
	eachISA(t, func(t *testing.T) {
		dotOfAnyValues[int8](t)
		dotOfAnyValues[uint16](t)
		dotOfAnyValues[int32](t)
		dotOfAnyValues[uint32](t)
		dotOfAnyValues[int64](t)
		dotOfAnyValues[uint64](t)
	})
}

func dotOfAnyValues[T constraints.Integer](t *testing.T) {
	rng, top := tk.Rand(), T(1)<<(8*sizeOf[T]()-1)
	borders := []T{top, top - 1, ^T(0), top >> (4 * sizeOf[T]()), top>>(4*sizeOf[T]()) + 1}
	for _, m := range []uint64{1, 127, 3329, 1<<31 - 1, 1<<32 - 5, 1<<32 + 15, 1<<63 - 25, 1<<64 - 59} {
		if !word.Fits[T](m) {
			continue
		}
		v := New[T](m)
		check := func(a, b []T) {
			sum := new(big.Int)
			for i := range a {
				sum.Add(sum, new(big.Int).Mul(word.Big(a[i]), word.Big(b[i])))
			}
			require.Equal(t, T(tk.Mod(sum, m)), Dot(&v, a, b), "%d values of %T modulo %d", len(a), top, m)
		}
		// One stray value, in each place of each operand.
		const length = leastInLanes + 19
		a, b := make([]T, length), make([]T, length)
		for place := range length {
			for i := range a {
				a[i], b[i] = T(tk.Word(rng, m)), T(rng.Uint64N(m))
			}
			a[place] = borders[rng.IntN(len(borders))]
			check(a, b)
			check(b, a)
		}
		for n := range length {
			a[n], b[n] = T(rng.Uint64()), T(rng.Uint64())
			check(a[:n], b[:n])
		}
		// The greatest sums of either sign, in more than one block.
		for _, x := range borders[:3] {
			check(slices.Repeat([]T{x}, dotBlock+length), slices.Repeat([]T{top - 1}, dotBlock+length))
		}
		check(slices.Repeat([]T{top}, length), slices.Repeat([]T{top}, length))
	}
}
