package packed

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/wordext"
)

// quartic hands slices to a wordext.Quartic. The coordinates are plain, or else in Montgomery form.
type quartic struct {
	*wordext.Quartic
	table   *bulk.Ring
	isPlain bool
}

func wordsAt(a bulk.Start, n int) []uint32 { return opaque.SliceAt[uint32](a, wordext.QuarticDegree*n) }

func (q *quartic) MulVec(dst, a, b bulk.Start, n int) {
	q.Quartic.MulVec(q.isPlain, wordsAt(dst, n), wordsAt(a, n), wordsAt(b, n))
}

func (q *quartic) ScaleVec(dst, a bulk.Start, n int, c bulk.Elem) {
	q.Quartic.ScaleVec(q.isPlain, wordsAt(dst, n), wordsAt(a, n), bulk.Unwrap[[wordext.QuarticDegree]uint32](c))
}

func (q *quartic) MulScaled(dst, a, b bulk.Start, n int) {
	q.Quartic.MulVec(false, wordsAt(dst, n), wordsAt(a, n), wordsAt(b, n))
}

func (q *quartic) Radix() bulk.Elem {
	if q.isPlain {
		return q.table.FromUint64(uint64(q.Quartic.Radix()))
	}
	return q.table.One
}
