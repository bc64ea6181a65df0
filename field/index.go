package field

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// An index finds the position of an element among the first powers of a base.
type index[E any] struct {
	r      *bulk.Ring[E]
	powers []E
	slots  []int32 // a position plus 1, or 0; open addressing
	shift  uint
}

// newIndex takes n powers, and keeps the first position of a repeated one.
func newIndex[E any](m *budget.Meter, r *bulk.Ring[E], base E, n int) (x *index[E], err error) {
	x = &index[E]{r: r, powers: make([]E, n), shift: 63}
	for 1<<(64-x.shift) < 4*n {
		x.shift--
	}
	x.slots = make([]int32, 1<<(64-x.shift))
	piece := min(n, int(cost.Brief/r.Costs().Mul)+1)
	r.SetPowers(x.powers[:piece], base)
	stride := r.Mul(x.powers[piece-1], base)
	for lo := 0; lo < n && err == nil; lo += piece {
		next := x.powers[lo:min(lo+piece, n)]
		if lo > 0 {
			r.ScaleVec(next, x.powers[lo-piece:][:len(next)], stride)
		}
		for i, a := range next {
			if slot := x.slot(a); *slot == 0 {
				*slot = int32(lo + i + 1)
			}
		}
		err = m.Tick(0)
	}
	return x, err
}

func (x *index[E]) slot(a E) *int32 {
	for i := int(mix(x.r.Key(a)) >> x.shift); ; i = (i + 1) & (len(x.slots) - 1) {
		if at := x.slots[i]; at == 0 || x.r.Equal(x.powers[at-1], a) {
			return &x.slots[i]
		}
	}
}

// find returns the position of a, or -1.
func (x *index[E]) find(a E) int { return int(*x.slot(a)) - 1 }

// mix spreads a key into the high bits.
func mix(key uint64) uint64 { return key * 0x9e3779b97f4a7c15 }
