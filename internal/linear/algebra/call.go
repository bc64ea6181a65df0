// Package algebra answers the questions of package ring/matrix. It checks shapes, picks the ring to work in and the
// method, and reserves the work before it starts.
package algebra

import (
	"context"
	"errors"
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/internal/linear/gauss"
	"github.com/zmod-go/zmod/ring"
)

// A Question is what every call has: the user's ring, a context and options.
type Question struct {
	Ring    *bulk.Ring
	Context context.Context
	Options []ring.Option
}

// A call is a question that is being answered.
type call struct {
	user  *bulk.Ring
	meter *budget.Meter
	// The work is done over the ring of p, which has the user's modulus.
	p *dense.Multiplier
	r *bulk.Ring
	// what and subject name the task.
	what    string
	subject dense.Matrix
}

// start checks the operands, of which the first is the subject of the task. End the call with end.
func (q Question) start(what string, operands ...dense.Matrix) (*call, error) {
	c, err := q.startInOwnRing(what, operands...)
	if err == nil {
		c.use(c.workingRing(operands...))
	}
	return c, err
}

// startInOwnRing leaves the choice of a ring to its caller.
func (q Question) startInOwnRing(what string, operands ...dense.Matrix) (*call, error) {
	for _, a := range operands {
		if err := Check(a); err != nil {
			return nil, err
		}
	}
	isSmall := max(operands[0].Rows, operands[0].Cols, operands[len(operands)-1].Cols) <= cost.SmallMatrixSide && q.Ring.Flat()
	return &call{user: q.Ring, meter: budget.For(q.Context, isSmall, q.Options...), what: what, subject: operands[0]}, nil
}

// startOnSquare is start for one square matrix.
func (q Question) startOnSquare(what string, a dense.Matrix) (*call, error) {
	if a.Rows != a.Cols && Check(a) == nil {
		return nil, fault.New(fault.ErrDomain, fmt.Sprintf("%s needs a square matrix, such as %d×%[2]d, and this one is %s", what, a.Rows, shape(a)))
	}
	return q.start(what, a)
}

func (c *call) use(r *bulk.Ring) { c.r, c.p = r, dense.NewMultiplier(c.meter, r) }

// end takes the address of the call's error.
func (c *call) end(err *error) {
	if *err == nil {
		c.meter.Finish()
	}
	if errors.Is(*err, gauss.ErrNoPivot) {
		*err = fault.New(fault.ErrDomain, c.what+" has met a column with a zero divisor and no unit, and cannot go on from it, since an entry is not an integer")
	}
	c.meter.Return()
}

// workingRing returns the fastest ring with the user's modulus. Only integers can move to it.
func (c *call) workingRing(operands ...dense.Matrix) *bulk.Ring {
	r := c.user
	m, entries := r.IntModulus(), 0
	for _, a := range operands {
		if !r.HasOnlyIntegers() && !c.areIntegers(a.Data) {
			return r
		}
		entries += a.Data.Len()
	}
	var isFastest bool
	switch narrow.Choose(m) {
	case narrow.Word32:
		isFastest = r.Plain() != nil && r.Size() == 4
	case narrow.Word64:
		isFastest = r.Plain() != nil
	case narrow.Limbs:
		isFastest = r.Flat() && (dense.IsWrapping(r) || !isWrappingModulus(r))
	default:
		isFastest = true
	}
	switch {
	case r.HasOnlyIntegers() && (isFastest || entries < cost.LeastConverted):
		return r
	case isWrappingModulus(r):
		return bulk.NewWrapping(narrow.NoInverse)
	}
	return narrow.New(m)
}

// areIntegers gives up if the context is cancelled, which the reservation that follows then reports.
func (c *call) areIntegers(a bulk.Vec) bool {
	for piece := range a.Chunks(cost.ElementsInCache) {
		if !c.user.AreIntegers(piece) || c.meter.Tick(0) != nil {
			return false
		}
	}
	return true
}

func isWrappingModulus(r *bulk.Ring) bool {
	m := r.IntModulus()
	return m.BitLen() == 65 && m.TrailingZeros() == 64
}

func (c *call) task() string {
	return fmt.Sprintf("%s of a %s matrix modulo %v", c.what, shape(c.subject), c.user.IntModulus())
}

// reserve sets aside the cost of a method, with that of taking so many entries from the user's ring and back.
func (c *call) reserve(method budget.Cost, operandEntries, resultEntries float64) error {
	user := c.user.Costs()
	moving := budget.Cost{Work: (operandEntries + resultEntries) * user.Convert, Memory: resultEntries * user.Bytes}
	return c.meter.Reserve(method.Plus(moving), c.task)
}

// isTrivial reports whether the ring has one element. It has no pivots, and everything in it is 0.
func (c *call) isTrivial() bool { return c.r.IsZero(c.r.One) }

// load copies an operand to dst, a matrix over the working ring, and reduces it.
func (c *call) load(dst, a dense.Matrix) error {
	if a.IsEmpty() {
		return nil
	}
	return c.user.Each(c.meter, a.Rows, 1, float64(a.Cols)*c.user.Costs().Convert, func(lo, hi int) {
		rows := a.Part(lo, 0, hi-lo, a.Cols)
		rows.Data = elements(c.user, rows.Data.To((hi-lo)*a.Cols))
		dense.Convert(c.r, dst.Part(lo, 0, hi-lo, a.Cols), c.user, rows)
	})
}

// elements returns the reduced entries of a user's matrix. They may be the matrix's own.
func elements(r *bulk.Ring, a bulk.Vec) bulk.Vec {
	if !r.MayBeUnreduced {
		return r.Elements(a)
	}
	reduced := a.Clone()
	r.ReduceInPlace(reduced)
	return reduced
}

// copyOf is load into a new matrix, which may have gaps between its rows.
func (c *call) copyOf(a dense.Matrix) (dense.Matrix, error) {
	dst := dense.Spaced(c.r, a.Rows, a.Cols)
	return dst, c.load(dst, a)
}

// result returns a matrix over the working ring as the user's, unless there is an error. It has no gaps, and no two of its
// entries share memory.
func (c *call) result(a dense.Matrix, err error) (dense.Matrix, error) {
	if err != nil {
		return dense.Matrix{}, err
	}
	if c.r == c.user && a.Data.Len() == a.Rows*a.Cols {
		if c.user.Compact() {
			return a, nil
		}
		return a, c.p.EachRow(a, func(i int) { unshared(c.user, a.Part(i, 0, 1, a.Cols)) })
	}
	dst := dense.Zeros(c.user, a.Rows, a.Cols)
	if a.IsEmpty() {
		return dst, nil
	}
	return dst, c.user.Each(c.meter, a.Rows, 1, float64(a.Cols)*c.user.Costs().Convert, func(lo, hi int) {
		rows := dst.Part(lo, 0, hi-lo, a.Cols)
		dense.Convert(c.user, rows, c.r, a.Part(lo, 0, hi-lo, a.Cols))
		unshared(c.user, rows)
	})
}

// unshared gives each entry memory of its own, where entries may point to memory. The matrix has no gaps.
func unshared(r *bulk.Ring, a dense.Matrix) dense.Matrix {
	r.Unshare(a.Data.To(a.Rows * a.Cols))
	return a
}

// element returns an element of the working ring as the user's.
func (c *call) element(x bulk.Elem) bulk.Elem {
	if c.r == c.user {
		return x
	}
	return c.user.FromInt(c.r.ToInt(x))
}
