package field

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/bulk"
)

// A powerIndex is a hash table of all the powers of a base of small order. It finds the exponent of one.
// Unlike a table of package shanks it keeps the powers, and so needs no product to confirm a match.
type powerIndex[E any] struct {
	r      *bulk.Ring[E]
	powers []E
	slots  []int32 // Each holds an exponent plus 1, or 0 if it is free.
	shift  uint    // It takes a hash to a slot.
}

func newPowerIndex[E any](r *bulk.Ring[E], base E, order int) powerIndex[E] {
	slotBits := bits.Len(uint(order-1)) + 2 // Most slots stay free.
	x := powerIndex[E]{r: r, powers: r.Powers(base, order), slots: make([]int32, 1<<slotBits), shift: uint(64 - slotBits)}
	for i, a := range x.powers {
		*x.slot(a) = int32(i + 1)
	}
	return x
}

// slot returns the slot of a, or the free one that it would take.
func (x *powerIndex[E]) slot(a E) *int32 {
	for i := int(bulk.Spread(x.r.Key(a)) >> x.shift); ; i = (i + 1) & (len(x.slots) - 1) {
		if at := x.slots[i]; at == 0 || x.r.Equal(x.powers[at-1], a) {
			return &x.slots[i]
		}
	}
}

// find returns the exponent of a, or -1.
func (x *powerIndex[E]) find(a E) int { return int(*x.slot(a)) - 1 }
