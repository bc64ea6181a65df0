package algebra

import (
	"errors"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/internal/linear/gauss"
)

// A Solver is a prepared elimination. Nothing changes it.
type Solver struct {
	user, r     *bulk.Ring
	shape       dense.Matrix // with no data
	elimination *gauss.Elimination
}

// NewSolver eliminates in a copy of a.
func (q Question) NewSolver(a dense.Matrix) (_ *Solver, err error) {
	c, err := q.start("the elimination", a)
	if err != nil {
		return nil, err
	}
	defer c.end(&err)
	return c.newSolver(a)
}

func (c *call) newSolver(a dense.Matrix) (*Solver, error) {
	if err := c.reserve(gauss.EliminationCost(c.p, a.Rows, a.Cols), a.Entries(), float64(a.Cols)); err != nil {
		return nil, err
	}
	e, err := c.eliminateReversed(a)
	if err != nil {
		return nil, err
	}
	return &Solver{user: c.user, r: c.r, shape: dense.Matrix{Rows: a.Rows, Cols: a.Cols}, elimination: e}, nil
}

// Solve returns the lexicographically least x with ax = b.
func (q Question) Solve(a dense.Matrix, b bulk.Vec) (_ bulk.Vec, err error) {
	c, err := q.start("the solution", a)
	if err != nil {
		return bulk.Vec{}, err
	}
	defer c.end(&err)
	if err := checkRightSide(a, b.Len()); err != nil {
		return bulk.Vec{}, err
	}
	if c.packsBits(a) && c.user.AreIntegers(b) {
		return c.solveInBits(a, b)
	}
	s, err := c.newSolver(a)
	if err != nil {
		return bulk.Vec{}, err
	}
	return s.Solve(c.meter, b)
}

// Solve returns the lexicographically least x with ax = b. The meter may be nil.
func (s *Solver) Solve(m *budget.Meter, b bulk.Vec) (bulk.Vec, error) {
	if err := checkRightSide(s.shape, b.Len()); err != nil {
		return bulk.Vec{}, err
	}
	r, e := s.r, s.elimination
	if r != s.user && !s.user.AreIntegers(b) {
		var hasOnlyUnits bool
		r = s.user
		e, hasOnlyUnits = e.Over(r)
		if !hasOnlyUnits {
			return bulk.Vec{}, fault.New(fault.ErrDomain, "a pivot is no unit, and cannot divide the right-hand side, since an entry of that is not an integer")
		}
	}
	right := r.New(b.Len())
	dense.ConvertVec(r, right, s.user, elements(s.user, b))
	x, err := e.Solve(m, right)
	if errors.Is(err, fault.ErrNoSolution) {
		err = noSolution(s.user)
	}
	if err != nil {
		return bulk.Vec{}, err
	}
	solution := dense.Of(s.user.New(x.Len()), 1, x.Len())
	dense.ConvertVec(s.user, solution.Data, r, x)
	return unshared(s.user, solution).Data, nil
}

func noSolution(r *bulk.Ring) error {
	return fault.Unsolvable(integer.Whole(r.IntModulus()), "no x has Ax = b")
}
