package field

import "github.com/zmod-go/zmod/internal/bulk"

// An index finds the position of an element among the first powers of a base.
type index[E any] struct {
	r      *bulk.Ring[E]
	powers []E
	slots  []int32 // a position plus 1, or 0; open addressing
	shift  uint
}

// newIndex takes n powers, and keeps the first position of a repeated one.
func newIndex[E any](r *bulk.Ring[E], base E, n int) *index[E] {
	x := &index[E]{r: r, powers: r.Powers(base, n), shift: 63}
	for 1<<(64-x.shift) < 4*n {
		x.shift--
	}
	x.slots = make([]int32, 1<<(64-x.shift))
	for i, a := range x.powers {
		if slot := x.slot(a); *slot == 0 {
			*slot = int32(i + 1)
		}
	}
	return x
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
