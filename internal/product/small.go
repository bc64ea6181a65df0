package product

import (
	"math"
	"sync"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/bulk"
)

// These hold *bulk.Reusable rings of each width.
var spare32, spare64 sync.Pool

// SmallFactorial returns n! mod m factor by factor, if that takes at most that much work.
// It allocates nothing.
func SmallFactorial(n, m uint64, work float64) (x uint64, ok bool) {
	if m <= math.MaxUint32 {
		return smallFactorial[uint32](&spare32, n, m, work)
	}
	return smallFactorial[uint64](&spare64, n, m, work)
}

func smallFactorial[T constraints.Unsigned](spare *sync.Pool, n, m uint64, work float64) (uint64, bool) {
	reusable, ok := spare.Get().(*bulk.Reusable[T])
	if !ok {
		reusable = new(bulk.Reusable[T])
	}
	defer spare.Put(reusable)
	r := reusable.Reset(m)
	if r.Costs().Run(float64(n)) > work {
		return 0, false
	}
	return uint64(Short(r, Run[T]{Start: r.One, Length: n})), true
}
