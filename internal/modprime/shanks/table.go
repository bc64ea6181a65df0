package shanks

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
)

const (
	slotsForBaby = 3
	babyBytes    = 8 * slotsForBaby
	mostBabies   = 1 << 28
	longestBlock = 256     // of steps in one slice product
	longestLent  = 1 << 16 // of the slots that come from a pool
)

var spareSlots memory.Pool[uint64]

// A table has the baby steps g⁰, g¹, … of a unit. It keeps only a fingerprint of each, and so
// confirms a match by a power.
type table struct {
	r        *bulk.Ring
	g        bulk.Elem
	bound    integer.Int // on the logarithms that it finds
	babies   uint64
	complete bool // The babies are all the powers that g has.

	// A slot has a fingerprint in its high half, and an exponent plus 1 in its low half. A free one is 0.
	slots   []uint64
	hashes  []uint64 // of a block
	fetched uint64   // what hash has loaded, so that the compiler keeps those loads

	block, giants bulk.Vec  // The giants are the first powers of g^-babies.
	leap          bulk.Elem // the next power of g^-babies

	lentSlots    *[]uint64
	lentElements *bulk.Scratch
}

// init takes that many baby steps, or fewer if they come round to 1. Call release afterwards, even after an error.
func (t *table) init(m *budget.Meter, r *bulk.Ring, g bulk.Elem, bound integer.Int, babies uint64) error {
	*t = table{r: r, g: g, bound: bound, babies: babies}
	costs := r.Costs()
	length := int(min(longestBlock, cost.Brief/costs.Mul+1, float64(babies/16+16)))
	t.lentElements = r.Borrow(2 * length)
	t.block, t.giants = t.lentElements.To(length), t.lentElements.From(length)
	if err := t.allocate(m, int(babies)*slotsForBaby, length); err != nil {
		return err
	}
	r.SetPowers(t.block, g)
	stride, stepWork := r.Mul(t.block.Peek(length-1), g), costs.BabyStep(float64(babies))
	for first := uint64(0); first < t.babies; first += uint64(length) {
		if first > 0 {
			r.ScaleVec(t.block, t.block, stride)
		}
		t.insert(first, t.block.To(int(min(uint64(length), babies-first))))
		if err := spend(m, r, stepWork*float64(length)); err != nil {
			return err
		}
	}
	giant, _ := r.Inv(r.Pow(g, t.babies))
	t.giants = t.giants.To(int(min(float64(length), bound.Float()/float64(babies)+1)))
	r.SetPowers(t.giants, giant)
	t.leap = r.Mul(t.giants.Peek(t.giants.Len()-1), giant)
	return m.Tick(0)
}

func (t *table) allocate(m *budget.Meter, slots, hashes int) error {
	var space *[]uint64
	if slots <= longestLent {
		t.lentSlots = spareSlots.Borrow(slots + hashes)
		space = t.lentSlots
		clear(*space)
	} else {
		space = new([]uint64)
		if err := memory.Make(m, slots+hashes, space); err != nil {
			return err
		}
	}
	t.slots, t.hashes = (*space)[:slots], (*space)[slots:]
	return nil
}

// release hands back what the table has borrowed.
func (t *table) release() {
	t.r.Return(t.lentElements)
	if t.lentSlots != nil {
		spareSlots.Return(t.lentSlots)
	}
}

// hash returns the hashes of a block. It also loads the first slot of each hash into the cache. These loads overlap
// in time, while the loads of a probe would each wait for a branch.
func (t *table) hash(block bulk.Vec) []uint64 {
	hashes, fetched := t.hashes[:block.Len()], t.fetched
	t.r.Keys(hashes, block)
	for i, key := range hashes {
		hashes[i] = bulk.Spread(key)
		fetched ^= t.slots[t.home(hashes[i])]
	}
	t.fetched = fetched
	return hashes
}

// home returns the first slot of a hash.
func (t *table) home(hash uint64) int {
	slot, _ := bits.Mul64(hash, uint64(len(t.slots)))
	return int(slot)
}

func (t *table) next(slot int) int {
	if slot+1 == len(t.slots) {
		return 0
	}
	return slot + 1
}

func fingerprint(hash uint64) uint64 { return uint64(uint32(hash ^ hash>>32)) }

// insert adds the babies from an exponent on. The first power of a unit to repeat is 1, and that ends the table.
func (t *table) insert(first uint64, block bulk.Vec) {
	hashOfOne := bulk.Spread(t.r.Key(t.r.One))
	for i, hash := range t.hash(block) {
		exponent := first + uint64(i)
		if hash == hashOfOne && exponent > 0 && t.r.Equal(block.Peek(i), t.r.One) {
			t.babies, t.complete = exponent, true
			return
		}
		slot := t.home(hash)
		for t.slots[slot] != 0 {
			slot = t.next(slot)
		}
		t.slots[slot] = fingerprint(hash)<<32 | (exponent + 1)
	}
}

// match returns the first element of a block that is a baby, with its exponent. The index is -1 if there is none.
func (t *table) match(block bulk.Vec) (index int, exponent uint64) {
	for i, hash := range t.hash(block) {
		for slot := t.home(hash); t.slots[slot] != 0; slot = t.next(slot) {
			if t.slots[slot]>>32 != fingerprint(hash) {
				continue
			}
			exponent = uint64(uint32(t.slots[slot])) - 1
			if t.r.Equal(t.r.Pow(t.g, exponent), block.Peek(i)) {
				return i, exponent
			}
		}
	}
	return -1, 0
}

// find takes the giant steps h, h·g^-babies, …. The babies differ, so the first match gives the least logarithm.
func (t *table) find(m *budget.Meter, h bulk.Elem) (x integer.Int, found bool, err error) {
	block, babies := t.block.To(t.giants.Len()), integer.Of(t.babies)
	work, reach := t.r.Costs().BabyStep(float64(t.babies))*float64(block.Len()), babies.Mul(integer.Of(block.Len()))
	for ; x.Less(t.bound) && err == nil; x = x.Add(reach) {
		t.r.ScaleVec(block, t.giants, h)
		if i, exponent := t.match(block); i >= 0 {
			x = x.Add(babies.Mul(integer.Of(i))).Add(integer.Of(exponent))
			return x, x.Less(t.bound), nil
		}
		if t.complete {
			break
		}
		h, err = t.r.Mul(h, t.leap), spend(m, t.r, work)
	}
	return x, false, err
}
