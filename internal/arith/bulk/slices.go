package bulk

import (
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
)

// Ramp sets dst[i] = start + i·step.
func (r *Ring) Ramp(dst Vec, start, step Elem) {
	if dst.Len() == 0 {
		return
	}
	dst.Set(0, start)
	room := r.BorrowRoom()
	for n := 1; n < dst.Len(); n *= 2 {
		r.OffsetVec(dst.Slice(n, min(2*n, dst.Len())), dst, step)
		step = r.AddTo(room, step, step)
	}
	r.ReturnRoom(room)
}

// Powers returns the first n ≥ 1 powers of a, from a⁰ on.
func (r *Ring) Powers(a Elem, n int) Vec {
	powers := r.New(n)
	r.SetPowers(powers, a)
	return powers
}

// SetPowers is Powers into a slice.
func (r *Ring) SetPowers(dst Vec, a Elem) {
	dst.Set(0, r.One)
	room := r.BorrowRoom()
	for done := 1; done < dst.Len(); done *= 2 {
		r.ScaleVec(dst.Slice(done, min(2*done, dst.Len())), dst, a)
		a = r.MulTo(room, a, a)
	}
	r.ReturnRoom(room)
}

// IndexOfPower returns the least x < bound with aˣ = target, or -1. It tries each in turn.
func (r *Ring) IndexOfPower(a, target Elem, bound int) int {
	if m := r.Plain(); m != nil {
		return m.IndexOfPower(a.Bits(), target.Bits(), bound)
	}
	power := r.Copy(r.One)
	for x := range bound {
		if r.Equal(power, target) {
			return x
		}
		power = r.MulTo(power, power, a)
	}
	return -1
}

// Fold returns the product of a, which it overwrites.
func (r *Ring) Fold(a Vec) Elem {
	for a.Len() > 16 {
		half := a.Len() / 2 &^ 7
		r.MulVec(a.To(half), a.To(half), a.From(a.Len()-half))
		a = a.To(a.Len() - half)
	}
	if a.Len() == 0 {
		return r.One
	}
	for half := a.Len() / 2; half > 0; half = a.Len() / 2 {
		r.MulVec(a.To(half), a.To(half), a.From(a.Len()-half))
		a = a.To(a.Len() - half)
	}
	return a.At(0)
}

// Reduced returns a if all its values are elements other than 0. Otherwise it returns the
// elements that they stand for, in spare.
func (r *Ring) Reduced(spare, a Vec) Vec {
	first := r.IndexIrregular(a)
	if first < 0 {
		return a
	}
	Copy(spare, a.To(first))
	for i := first; i < a.Len(); i++ {
		spare.Set(i, r.Canonical(a.Peek(i)))
	}
	return spare.To(a.Len())
}

// Elements returns a, unless the ring is on plain integers and some of them lie outside [0, m).
// It then returns their residues, in a new slice.
func (r *Ring) Elements(a Vec) Vec {
	if r.kernels.Ranger != nil && r.IndexUnreduced(a) >= 0 {
		return r.Reduced(r.New(a.Len()), a)
	}
	return a
}

// ReduceInPlace replaces each machine integer or *big.Int with the element that it stands for.
func (r *Ring) ReduceInPlace(a Vec) {
	switch {
	case r.kernels.Ranger != nil:
		first := r.IndexUnreduced(a)
		if first < 0 {
			return
		}
		a = a.From(first)
	case !r.MayBeUnreduced:
		return
	}
	for i := range a.Len() {
		a.Set(i, r.Canonical(a.Peek(i)))
	}
}

// Unshare gives each element memory of its own, where elements may point to memory.
func (r *Ring) Unshare(a Vec) {
	if !r.Compact() {
		r.OffsetVec(a, a, r.Zero)
	}
}

// WholeVectors rounds n up to a length that every kernel takes without a tail.
func WholeVectors(n int) int {
	const mostLanes = 16
	return (n + mostLanes - 1) &^ (mostLanes - 1)
}

// SumTo returns the sum of a, whose values may be unreduced, in a room.
func (r *Ring) SumTo(room Elem, a Vec) Elem { return r.combineInLanes(room, a, r.Zero, (*Ring).AddVec) }

// ProductTo returns the product of a, whose values may be unreduced, in a room.
func (r *Ring) ProductTo(room Elem, a Vec) Elem {
	return r.combineInLanes(room, a, r.One, (*Ring).MulVec)
}

// combineInLanes deals the elements to lanes, so that none waits for another, and then combines the lanes.
func (r *Ring) combineInLanes(room Elem, a Vec, neutral Elem, combine func(r *Ring, dst, a, b Vec)) Elem {
	const mostLanes = 512 // They stay in the first-level cache.
	width := min(a.Len(), mostLanes)
	if width == 0 {
		return r.AddTo(room, neutral, r.Zero)
	}
	space := r.Borrow(2 * width)
	defer r.Return(space)
	lanes, spare := space.To(width), space.From(width)
	Copy(lanes, r.Reduced(spare, a.To(width)))
	for row := range a.From(width).Chunks(width) {
		combine(r, lanes.To(row.Len()), lanes, r.Reduced(spare, row))
	}
	for half := width / 2; half > 0; half = width / 2 {
		width -= half
		combine(r, lanes.To(half), lanes, lanes.From(width))
	}
	return r.AddTo(room, lanes.Peek(0), r.Zero) // A sum shares no memory with an operand.
}

// Reverse puts the elements in the opposite order.
func (r *Ring) Reverse(a Vec) {
	space := r.Borrow(min(a.Len()/2, cost.ElementsInCache))
	defer r.Return(space)
	for a.Len() > 1 {
		n := min(a.Len()/2, space.Len())
		head, tail := a.To(n), a.From(a.Len()-n)
		Copy(space.Vec, head)
		opaque.CopyReversed(head, tail)
		opaque.CopyReversed(tail, space.To(n))
		a = a.Slice(n, a.Len()-n)
	}
}

// Concat returns a new slice with the elements of a, and then those of b.
func (r *Ring) Concat(a, b Vec) Vec {
	both := r.New(a.Len() + b.Len())
	Copy(both.From(Copy(both, a)), b)
	return both
}
