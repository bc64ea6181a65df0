package field

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// A powerIndex is a hash table of the first powers of a base. It finds the exponent of one.
type powerIndex[E any] struct {
	r      *bulk.Ring[E]
	powers []E
	slots  []int32 // Each holds an exponent plus 1, or 0 if it is free.
	shift  uint    // It takes a hash to a slot.
}

// slotsFor returns how many slots an index of n powers has: a power of two, mostly free.
func slotsFor(n int) int { return 4 << bits.Len(uint(n-1)) }

// newPowerIndex fills powers, and the slotsFor them. It keeps the least exponent of a repeated one.
func newPowerIndex[E any](m *budget.Meter, r *bulk.Ring[E], base E, powers []E, slots []int32) (x powerIndex[E], err error) {
	clear(slots)
	n := len(powers)
	x = powerIndex[E]{r: r, powers: powers, slots: slots, shift: uint(64 - bits.TrailingZeros(uint(len(slots))))}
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

// slot returns the slot of a, or the free one that it would take.
func (x *powerIndex[E]) slot(a E) *int32 {
	for i := int(mix(x.r.Key(a)) >> x.shift); ; i = (i + 1) & (len(x.slots) - 1) {
		if at := x.slots[i]; at == 0 || x.r.Equal(x.powers[at-1], a) {
			return &x.slots[i]
		}
	}
}

// find returns the exponent of a, or -1.
func (x *powerIndex[E]) find(a E) int { return int(*x.slot(a)) - 1 }

// mix spreads a key into the high bits.
func mix(key uint64) uint64 { return key * 0x9e3779b97f4a7c15 }
