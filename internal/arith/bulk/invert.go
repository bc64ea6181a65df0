package bulk

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// InvertScratch returns the scratch space that InvertUnits needs for n elements.
func InvertScratch(n int) int { return n + n/8 + 256 }

// InvertUnits sets dst[i] = 1/src[i] with one inversion and 3(n-1) products. If
// some element is not a unit, it returns the inversion's error and writes nothing.
//
// It is Montgomery's trick as a tree: from t = 1/ab come 1/a = tb and 1/b = ta.
// Each level is three slice products with no chain to wait for, and the unit in
// MulScaled cancels: s·(1/sab)·b = 1/a.
func (r *Ring) InvertUnits(dst, src, scratch Vec) error {
	n := src.Len()
	if n <= 1 {
		if n == 0 {
			return nil
		}
		x, err := r.InvTo(dst.RoomAt(0), src.Peek(0))
		if err == nil {
			dst.Set(0, x)
		}
		return err
	}
	half := pairs(n)
	up, scratch := scratch.To(n-half), scratch.From(n-half)
	r.pairUp(up, src, half)
	if err := r.InvertUnits(up, up, scratch); err != nil {
		return err
	}
	low, high := src.To(half), src.Slice(half, 2*half)
	if dst.StartsAt(src) {
		low = scratch.To(Copy(scratch, low))
	}
	r.MulScaled(dst.To(half), up.To(half), high)
	r.MulScaled(dst.Slice(half, 2*half), up.To(half), low)
	Copy(dst.From(2*half), up.From(half))
	return nil
}

// DivideUnits sets above[i] to above[i]/below[i], and overwrites below, which must
// hold units.
func (r *Ring) DivideUnits(above, below Vec) {
	scratch := r.Borrow(InvertScratch(below.Len()))
	defer r.Return(scratch)
	if err := r.InvertUnits(below, below, scratch.Vec); err != nil {
		panic("bulk: a denominator is no unit: " + err.Error())
	}
	r.MulVec(above, above, below)
}

// pairs returns how many pairs a level of n elements makes: whole vectors if it
// can. The elements left over go up as they are.
func pairs(n int) int {
	if n >= 32 {
		return n / 2 &^ 15
	}
	return n / 2
}

func (r *Ring) pairUp(up, src Vec, half int) {
	r.MulScaled(up.To(half), src.To(half), src.Slice(half, 2*half))
	Copy(up.From(half), src.From(2*half))
}

// NonUnits lists the indexes of the non-units in a, in no order. It descends
// the same tree, and only below the products that have no inverse.
func (r *Ring) NonUnits(a, scratch Vec) []int {
	var suspects []int
	if a.Len() == 1 {
		suspects = []int{0}
	} else {
		half := pairs(a.Len())
		up := scratch.To(a.Len() - half)
		r.pairUp(up, a, half)
		for _, i := range r.NonUnits(up, scratch.From(up.Len())) {
			suspects = append(suspects, i+half)
			if i < half {
				suspects = append(suspects, i)
			}
		}
	}
	found := suspects[:0]
	for _, i := range suspects {
		if _, err := r.Inv(a.Peek(i)); err != nil {
			found = append(found, i)
		}
	}
	return found
}

// InvertBlock is how many elements share an inversion: so many that it costs nothing, and so few that they stay in
// the cache. A foreign ring may invert slowly, and takes all n at once.
func (r *Ring) InvertBlock(n int) int {
	const inCache = 4096
	if r.Foreign {
		return max(n, 1)
	}
	return max(min(n, inCache), 1)
}

// Reciprocals sets dst[i] = 1/(first+i), but writes 0 for each multiple of one of the primes. It stops before a
// block that has any other non-unit, and returns how many it has done, with the ring's error or the meter's.
func (r *Ring) Reciprocals(m *budget.Meter, dst Vec, first int, primes []uint64) (done int, err error) {
	block := r.InvertBlock(dst.Len())
	space := r.Borrow(block + InvertScratch(block))
	defer r.Return(space)
	for part := range dst.Chunks(block) {
		numbers := space.To(part.Len())
		r.Ramp(numbers, r.FromUint64(uint64(first+done)), r.One)
		r.setMultiples(numbers, first+done, primes, 1)
		if err := r.InvertUnits(part, numbers, space.From(block)); err != nil {
			return done, err
		}
		r.setMultiples(part, first+done, primes, 0)
		done += part.Len()
		if err := m.Tick(r.Costs().BatchInv() * float64(part.Len())); err != nil {
			return done, err
		}
	}
	return done, nil
}

// setMultiples writes c for each multiple of a prime, where a[0] stands for first.
func (r *Ring) setMultiples(a Vec, first int, primes []uint64, c uint64) {
	for _, p := range primes {
		for i := word.Residue(-first, p); i < uint64(a.Len()); i += p {
			r.FromUint64At(a, int(i), c)
		}
	}
}
