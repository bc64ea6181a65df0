package tonelli

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
)

// A powerIndex is a hash table of all the powers of a base of small order. It finds the exponent of one.
// Unlike a table of package shanks it keeps the powers, and so needs no product to confirm a match.
type powerIndex struct {
	r      *bulk.Ring
	powers bulk.Vec
	slots  []int32 // Each holds an exponent plus 1, or 0 if it is free.
	shift  uint    // It takes a hash to a slot.
}

func newPowerIndex(r *bulk.Ring, base bulk.Elem, order int) powerIndex {
	slotBits := bits.Len(uint(order-1)) + 2 // Most slots stay free.
	x := powerIndex{r: r, powers: r.Powers(base, order), slots: make([]int32, 1<<slotBits), shift: uint(64 - slotBits)}
	for i := range x.powers.Len() {
		*x.slot(x.powers.Peek(i)) = int32(i + 1)
	}
	return x
}

// slot returns the slot of a, or the free one that it would take.
func (x *powerIndex) slot(a bulk.Elem) *int32 {
	key := x.r.Key(a)
	for i := int(bulk.Spread(key) >> x.shift); ; i = (i + 1) & (len(x.slots) - 1) {
		slot := &x.slots[i]
		if *slot == 0 {
			return slot
		}
		if power := x.powers.Peek(int(*slot - 1)); power == a || x.r.Equal(power, a) {
			return slot
		}
	}
}

// find returns the exponent of a, or -1.
func (x *powerIndex) find(a bulk.Elem) int { return int(*x.slot(a)) - 1 }
