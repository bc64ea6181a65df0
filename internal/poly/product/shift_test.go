package product

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// Every start and count, on primes so small that the blocks wrap round them
// and the sample points reach p-1.
func TestShiftingOnTinyPrimes(t *testing.T) {
	for _, c := range []struct{ p, m uint64 }{{3, 3}, {3, 81}, {5, 5}, {5, 125}, {7, 7}, {11, 121}, {13, 13}, {17, 17 * 17 * 19}}[:tk.Size(8, 4)] {
		r := bulk.Of(tk.Must(ring.New(c.m)))
		for stride := 1; uint64(2*stride) < c.p; stride *= 2 {
			for start := range min(c.m, 2*c.p) {
				want := []uint64{}
				for count := uint64(0); CanShift(stride, count, c.p-1); count++ {
					got := make([]uint64, count)
					require.NoError(t, shiftFromDegree(nil, r, r.FromUint64(start), 1, stride, count, func(values bulk.Vec, first uint64) {
						copy(got[first:], bulk.Slice[uint64](values))
					}))
					require.Equal(t, want, got, "mod %d, stride %d, from %d", c.m, stride, start)
					block := uint64(1)
					for i := range uint64(stride) {
						block = block * (start + count*uint64(stride) + i) % c.m
					}
					want = append(want, block)
				}
			}
		}
	}
}
