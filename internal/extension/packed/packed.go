// Package packed is the extensions whose elements are their coordinates side by side in memory, such as [4]uint32 or
// gnark-crypto's E4. A slice of elements is then a longer slice over Z/p, whose kernels take the sums.
package packed

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/wordext"
)

// Kernels are all that such a field has beside its own arithmetic.
type Kernels struct {
	Table  bulk.Ring
	base   *bulk.Ring // It is flat.
	layout *opaque.Layout
	degree int
	costs  cost.Ring
}

// A Design is what the maker of a field supplies.
type Design struct {
	Base          *bulk.Ring
	Layout        *opaque.Layout
	Adapter       bulk.Adapter
	Multiplier    bulk.Multiplier
	HasPowerBasis bool
	// Quartic, unless it is nil, takes the place of the Multiplier.
	Quartic *wordext.Quartic
	// Frobenius, unless it is nil, is a fast p-th power.
	Frobenius func(room, a bulk.Elem) bulk.Elem
}

// Init makes the Table.
func (k *Kernels) Init(d Design) {
	k.base, k.layout, k.degree = d.Base, d.Layout, d.Layout.Size()/d.Base.Size()
	kernels := bulk.Kernels{
		Adder: k, Multiplier: d.Multiplier, Dotter: k, Chainer: d.Adapter, Scanner: k, Hasher: k, Estimator: k, Compact: true,
		Extension: &bulk.Extension{Splitter: k, Base: d.Base, Terms: k.degree, HasPowerBasis: d.HasPowerBasis, IsField: true, Frobenius: d.Frobenius},
	}
	if d.Base.Plain() != nil {
		kernels.Ranger, kernels.Reducer = k, k
	}
	k.costs = cost.Packed(d.Base.Costs(), k.degree)
	if d.Quartic != nil {
		q := &quartic{Quartic: d.Quartic, table: &k.Table, isPlain: d.Base.Plain() != nil}
		kernels.Multiplier, kernels.ScaledMultiplier = q, q
		k.costs = cost.Quartic(k.costs, d.Quartic.Lanes())
	}
	k.Table.Init(d.Adapter, d.Layout, kernels)
}

// Costs implements bulk.Estimator.
func (k *Kernels) Costs() cost.Ring { return k.costs }

// coordinates returns those of n elements, with no copy.
func (k *Kernels) coordinates(a bulk.Start, n int) bulk.Vec { return k.base.VecAt(a, n*k.degree) }

// coordinatesOf returns those of one element, with no copy.
func (k *Kernels) coordinatesOf(a bulk.Elem) bulk.Vec { return k.base.Parts(k.layout.Single(a)) }

// AddVec implements bulk.Adder.
func (k *Kernels) AddVec(dst, a, b bulk.Start, n int) {
	k.base.AddVec(k.coordinates(dst, n), k.coordinates(a, n), k.coordinates(b, n))
}

// SubVec implements bulk.Adder.
func (k *Kernels) SubVec(dst, a, b bulk.Start, n int) {
	k.base.SubVec(k.coordinates(dst, n), k.coordinates(a, n), k.coordinates(b, n))
}

// run is how many elements a loop takes at a time through its scratch space.
const run = 256

// OffsetVec implements bulk.Adder.
func (k *Kernels) OffsetVec(dst, a bulk.Start, n int, c bulk.Elem) {
	sums, terms, constants := k.layout.VecAt(dst, n), k.layout.VecAt(a, n), k.Table.Borrow(min(n, run))
	defer k.Table.Return(constants)
	constants.Fill(c)
	for lo := 0; lo < n; lo += run {
		k.Table.AddVec(sums.Slice(lo, min(lo+run, n)), terms.From(lo), constants.Vec)
	}
}

// DotTo implements bulk.Dotter.
func (k *Kernels) DotTo(room bulk.Elem, a, b bulk.Start, n int) bulk.Elem {
	r, width := &k.Table, min(n, run)
	x, y, space := r.Elements(k.layout.VecAt(a, n)), r.Elements(k.layout.VecAt(b, n)), r.Borrow(2*width)
	defer r.Return(space)
	sums := space.To(width)
	r.MulVec(sums, x, y)
	for lo := width; lo < n; lo += width {
		products := space.Part(width, min(width, n-lo))
		r.MulVec(products, x.From(lo), y.From(lo))
		r.AddVec(sums.To(products.Len()), sums, products)
	}
	for half := width / 2; half > 0; half = width / 2 {
		width -= half
		r.AddVec(sums.To(half), sums, sums.From(width))
	}
	return r.Assign(room, sums.Peek(0))
}

// IndexIrregular implements bulk.Scanner. Most often no coordinate is irregular, which the base's kernel tells soon.
func (k *Kernels) IndexIrregular(a bulk.Vec) int {
	first := k.base.IndexIrregular(k.base.Parts(a))
	if first < 0 {
		return -1
	}
	first /= k.degree
	zero, words, each := first, opaque.Words[uint32](a), k.layout.Size()/4
	for zero < a.Len() && !areZeros(words[zero*each:][:each]) {
		zero++
	}
	if k.base.Plain() != nil {
		if unreduced := k.IndexUnreduced(a.Slice(first, zero)); unreduced >= 0 {
			return first + unreduced
		}
	}
	if zero == a.Len() {
		return -1
	}
	return zero
}

func areZeros(words []uint32) bool {
	for _, w := range words {
		if w != 0 {
			return false
		}
	}
	return true
}

// IndexUnreduced implements bulk.Ranger.
func (k *Kernels) IndexUnreduced(a bulk.Vec) int {
	if first := k.base.IndexUnreduced(k.base.Parts(a)); first >= 0 {
		return first / k.degree
	}
	return -1
}

// Canonical implements bulk.Reducer.
func (k *Kernels) Canonical(a bulk.Elem) bulk.Elem {
	if k.IndexUnreduced(k.layout.Single(a)) >= 0 {
		a = k.layout.Assign(bulk.Elem{}, a)
		k.base.ReduceInPlace(k.coordinatesOf(a))
	}
	return a
}

// Key implements bulk.Hasher.
func (k *Kernels) Key(a bulk.Elem) uint64 { return hash(opaque.Words[uint32](k.layout.Single(a))) }

// Keys implements bulk.Hasher.
func (k *Kernels) Keys(dst []uint64, a bulk.Vec) {
	words, each := opaque.Words[uint32](a), k.layout.Size()/4
	for i := range a.Len() {
		dst[i] = hash(words[i*each:][:each])
	}
}

func hash(words []uint32) (h uint64) {
	for ; len(words) > 1; words = words[2:] {
		h = bulk.Mix(h, uint64(words[0])|uint64(words[1])<<32)
	}
	if len(words) == 1 {
		h = bulk.Mix(h, uint64(words[0]))
	}
	return h
}

// Split implements bulk.Splitter.
func (k *Kernels) Split(coefficients bulk.Vec, at bulk.Places, a bulk.Vec) {
	for j := 0; j < k.degree && a.Len() > 0; j++ {
		opaque.CopyEvery(coefficients.From(j*at.Term), at.Element, k.base.Parts(a).From(j), k.degree, a.Len())
	}
}

// Join implements bulk.Splitter.
func (k *Kernels) Join(dst, coefficients bulk.Vec, at bulk.Places) {
	for j := 0; j < k.degree && dst.Len() > 0; j++ {
		opaque.CopyEvery(k.base.Parts(dst).From(j), k.degree, coefficients.From(j*at.Term), at.Element, dst.Len())
	}
}

// constant returns an element of the base as an element of the field, in a borrowed room.
func (k *Kernels) constant(x bulk.Elem) bulk.Elem {
	room := k.layout.BorrowRoom()
	clear(opaque.Words[uint32](k.layout.Single(room)))
	k.coordinatesOf(room).Set(0, x)
	return room
}
