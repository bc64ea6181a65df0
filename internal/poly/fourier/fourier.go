// Package fourier is the transform of a power-of-two length, in the ring's own arithmetic: Cooley and Tukey's
// butterflies forward, and Gentleman and Sande's back.
//
// Its levels and blocks are those of package ntt, which has the kernels for words. The transform is linear, so it
// works on elements in Montgomery form as they are.
package fourier

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// A Direct evaluates n coefficients at shift·rootⁱ. It never changes, and is safe for concurrent use if its ring is.
type Direct struct {
	r *bulk.Ring
	// work is the ring that does the arithmetic. It is r, unless another ring with the same modulus is so much
	// faster that it repays converting the elements.
	work *bulk.Ring
	// ofBase is nil, unless r is an extension whose base has the root and the shift. It then does all the work.
	ofBase    *Direct
	method    method
	top       int     // the number of the block that is the whole transform
	butterfly float64 // the work of one
	brief     bool    // The transform is too short to repay goroutines.
}

// A method does the levels of a transform in the work ring.
type method interface {
	// run takes a block through all the levels below it, or back from them.
	run(d ntt.Direction, a bulk.Vec, block int)
	// quarters does two levels of a block, on the elements from lo to hi of each quarter.
	quarters(d ntt.Direction, a bulk.Vec, block, lo, hi int)
	// divide takes what the inverse levels leave to the coefficients.
	divide(a bulk.Vec)
}

// New needs a power of two n that is a unit, a root whose order is n modulo each prime of the ring, and a shift that is a unit.
func New(r *bulk.Ring, root, shift bulk.Elem, n int) *Direct {
	if e := r.Extension(); e != nil && !r.Foreign && r.IsInteger(root) && r.IsInteger(shift) {
		ofBase := New(e.Base, e.Base.FromInt(r.ToInt(root)), e.Base.FromInt(r.ToInt(shift)), n)
		return &Direct{r: r, ofBase: ofBase, brief: ofBase.brief}
	}
	t := &Direct{r: r, work: workRing(r, n)}
	if t.work != r {
		root, shift = t.work.FromInt(r.ToInt(root)), t.work.FromInt(r.ToInt(shift))
	}
	if !t.work.Equal(shift, t.work.One) {
		t.top = 1
	}
	if hasWordKernels(t.work, n) {
		words, kind := newOnWords(t.work, root, shift, n)
		t.method, t.butterfly = words, cost.WordButterfly(kind)
	} else {
		t.method, t.butterfly = newOnElements(t.work, root, shift, n), t.work.Costs().Butterfly()
	}
	t.brief = t.levelsWork(n) < cost.Parallel
	return t
}

// levelsWork returns the work of a block of that length, with all the levels below it.
func (t *Direct) levelsWork(length int) float64 {
	return t.butterfly * float64(length/2) * float64(bits.Len(uint(length))-1)
}

// Bytes returns about the memory of a Direct, with the scratch space of one call.
func Bytes(r *bulk.Ring, n int, hasShift bool) float64 {
	work, tables := workRing(r, n), 1.0 // Each direction has half as many twiddle factors as there are points.
	if hasShift {
		tables *= 2
	}
	if hasWordKernels(work, n) {
		tables *= 2 // Each twiddle factor has a quotient.
	}
	const copies = 1 // of the elements in the work ring, or of the twiddle factors while they are made
	return (tables + copies) * float64(n) * work.Costs().Bytes
}

// An Order is that of the values.
type Order bool

// In the natural order, value i lies at index i. In the other, it lies at the index that has the bits of i in reverse order.
const (
	Natural     Order = true
	BitReversed Order = false
)

// Run replaces the coefficients with the values, or the values with the coefficients. Those must be elements of the ring.
// It works on the cores of the meter, which may be nil, and returns the meter's error.
func (t *Direct) Run(m *budget.Meter, d ntt.Direction, order Order, a bulk.Vec) error {
	switch {
	case t.ofBase != nil:
		return t.runInBase(m, d, order, a)
	case t.work == t.r:
		return t.runInOrder(m, d, order, a)
	}
	space := t.work.Borrow(a.Len())
	defer t.work.Return(space)
	t.work.Convert(space.Vec, t.r, a)
	err := t.runInOrder(m, d, order, space.Vec)
	t.r.Convert(a, t.work, space.Vec)
	return err
}

// runInBase transforms each coefficient of the elements by itself, since the transform is linear over the base.
func (t *Direct) runInBase(m *budget.Meter, d ntt.Direction, order Order, a bulk.Vec) error {
	e, at := t.r.Extension(), bulk.Places{Element: 1, Term: a.Len()}
	space := e.Base.Borrow(e.Terms * a.Len())
	defer e.Base.Return(space)
	e.Split(space.Vec, at, a)
	for j := range e.Terms {
		if err := t.ofBase.Run(m, d, order, space.Part(j*a.Len(), a.Len())); err != nil {
			return err
		}
	}
	e.Join(a, space.Vec, at)
	return nil
}

// IsBrief reports whether a transform is too short to need a meter.
func (t *Direct) IsBrief() bool { return t.brief }

func (t *Direct) runInOrder(m *budget.Meter, d ntt.Direction, order Order, a bulk.Vec) error {
	if order == Natural && d == ntt.Inverse {
		reverseIndexes(t.work, a)
	}
	err := t.runInPlace(m, d, a)
	if order == Natural && d == ntt.Forward {
		reverseIndexes(t.work, a)
	}
	return err
}

func (t *Direct) runInPlace(m *budget.Meter, d ntt.Direction, a bulk.Vec) error {
	if t.brief {
		t.method.run(d, a, t.top)
		if d == ntt.Inverse {
			t.method.divide(a)
		}
		return m.Tick(t.levelsWork(a.Len()))
	}
	s := stage{Direct: t, direction: d, a: a, blocks: 1, cores: 1}
	if m != nil && !t.work.Foreign {
		s.cores = m.Cores()
	}
	err := s.levels(m)
	if err == nil && d == ntt.Inverse {
		s.step = dividing
		err = s.perform(m, a.Len(), ntt.Shortest, t.butterfly)
	}
	return err
}
