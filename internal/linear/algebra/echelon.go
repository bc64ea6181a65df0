package algebra

import (
	"errors"
	"fmt"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/internal/linear/gauss"
)

// Rank returns the rank over a field.
func (q Question) Rank(a dense.Matrix) (_ int, err error) {
	c, err := q.start("the rank", a)
	if err != nil {
		return 0, err
	}
	defer c.end(&err)
	if c.isTrivial() {
		return 0, nil
	}
	m := c.r.IntModulus()
	err = factor.RequirePrime(c.meter, m)
	switch {
	case errors.Is(err, fault.ErrNotPrime):
		return 0, fault.New(fault.ErrDomain, fmt.Sprintf("a rank needs a field, and %v is not prime; Howell gives the echelon form modulo any number", m))
	case err != nil:
		return 0, err
	case c.packsBits(a):
		return c.rankOfBits(a)
	}
	if err := c.reserve(gauss.EliminationCost(c.p, a.Rows, a.Cols), a.Entries(), 0); err != nil {
		return 0, err
	}
	e, err := c.eliminate(a, false)
	if errors.Is(err, gauss.ErrNoPivot) {
		return 0, fault.New(fault.ErrDomain, "a rank needs a field, and this ring has a zero divisor")
	}
	if err != nil {
		return 0, err
	}
	return e.Rank(), nil
}

// Howell returns the Howell form.
func (q Question) Howell(a dense.Matrix) (_ dense.Matrix, err error) {
	c, err := q.start("the Howell form", a)
	if err != nil {
		return dense.Matrix{}, err
	}
	defer c.end(&err)
	switch {
	case a.IsEmpty():
		return dense.Zeros(c.user, 0, a.Cols), c.meter.Tick(0)
	case c.packsBits(a):
		return c.howellOfBits(a)
	}
	resultEntries := func(rank, _ int) float64 { return float64(rank) * float64(a.Cols) }
	e, err := c.eliminateToReduce(a, resultEntries, func() (*gauss.Elimination, error) { return c.eliminate(a, true) })
	if err != nil {
		return dense.Matrix{}, err
	}
	return c.result(e.Howell(c.p, c.task))
}

// Kernel returns the Howell form of the kernel.
func (q Question) Kernel(a dense.Matrix) (_ dense.Matrix, err error) {
	c, err := q.start("the kernel", a)
	if err != nil {
		return dense.Matrix{}, err
	}
	defer c.end(&err)
	switch {
	case c.isTrivial():
		return dense.Zeros(c.user, 0, a.Cols), c.meter.Tick(0)
	case c.packsBits(a):
		return c.kernelOfBits(a)
	}
	resultEntries := func(_, loose int) float64 { return float64(loose) * float64(a.Cols) }
	e, err := c.eliminateToReduce(a, resultEntries, func() (*gauss.Elimination, error) { return c.eliminateReversed(a) })
	if err != nil {
		return dense.Matrix{}, err
	}
	return c.result(e.Kernel(c.p))
}

// eliminateToReduce reserves an elimination and the reduction that follows it, and then eliminates. The reduction depends on the
// rank and on the loose columns. So it is first reserved for a full rank, and then again for the rank that was found.
func (c *call) eliminateToReduce(a dense.Matrix, resultEntries func(rank, loose int) float64, eliminate func() (*gauss.Elimination, error)) (*gauss.Elimination, error) {
	elimination := gauss.EliminationCost(c.p, a.Rows, a.Cols)
	reduction := func(rank, loose int) budget.Cost {
		entries, user := resultEntries(rank, loose), c.user.Costs()
		result := budget.Cost{Work: entries * user.Convert, Memory: entries * (user.Bytes + c.p.Costs.Bytes)}
		return gauss.ReductionCost(c.p, rank, loose).Plus(result)
	}
	full := min(a.Rows, a.Cols)
	expected := reduction(full, a.Cols-full)
	if err := c.reserve(elimination.Plus(expected), a.Entries(), 0); err != nil {
		return nil, err
	}
	e, err := eliminate()
	if err != nil {
		return nil, err
	}
	c.meter.Release(expected.Work)
	c.meter.Keep(elimination.Memory)
	return e, c.meter.Reserve(reduction(e.Rank(), e.Loose()), c.task)
}

// eliminateReversed returns the complete elimination of a user's matrix with its columns reversed.
func (c *call) eliminateReversed(a dense.Matrix) (*gauss.Elimination, error) {
	lu, err := c.copyOf(a)
	if err != nil {
		return nil, err
	}
	if err := c.p.EachRow(lu, func(i int) { c.r.Reverse(lu.Row(i)) }); err != nil {
		return nil, err
	}
	return gauss.Eliminate(c.p, lu, true, c.task)
}
