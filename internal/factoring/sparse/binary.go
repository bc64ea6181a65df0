package sparse

import (
	"iter"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/bitmatrix"
	"github.com/zmod-go/zmod/internal/linear/binary"
)

// Dependencies returns independent sets of rows whose sums are 0 modulo 2. There are at least as
// many as the rows outnumber the columns that they have. A set says of each row whether it is in.
func Dependencies(m *budget.Meter, rows []Row, columns int, task func() string) (iter.Seq[[]bool], error) {
	e := newElimination(rows, columns, true)
	if err := e.run(m, cost.BinaryFill, task); err != nil {
		return nil, err
	}
	equations, err := e.transposed(m, task)
	if err != nil {
		return nil, err
	}
	if err := m.Reserve(budget.Cost{Work: binary.EliminationWork(equations.Rows, equations.Cols, binary.Reduced)}, task); err != nil {
		return nil, err
	}
	pivots, err := binary.Eliminate(m, equations, binary.Reduced)
	if err != nil {
		return nil, err
	}
	return func(yield func([]bool) bool) {
		for _, free := range binary.FreeColumns(pivots, equations.Cols) {
			if !yield(e.original(binary.Solution(equations, pivots, free))) {
				return
			}
		}
	}, nil
}

// transposed returns an equation for each column that is left. Its unknowns are the rows that are left.
func (e *elimination) transposed(m *budget.Meter, task func() string) (equations binary.Matrix, err error) {
	columns, numbers := e.remaining()
	if err := m.Check(budget.Cost{Memory: binary.Bytes(len(columns), len(e.live))}, task); err != nil {
		return equations, err
	}
	equations = bitmatrix.New(len(columns), len(e.live))
	for unknown, i := range e.live {
		for _, entry := range e.rows[i] {
			equations.Flip(int(numbers[entry.Column]), unknown)
		}
	}
	return equations, nil
}

// original turns a set of the rows that are left into one of the rows at the start, with the same sum.
func (e *elimination) original(unknowns iter.Seq[int]) []bool {
	in := make([]bool, len(e.rows))
	for unknown := range unknowns {
		in[e.live[unknown]] = true
	}
	for _, p := range slices.Backward(e.pivots) {
		for _, target := range p.targets {
			in[p.row] = in[p.row] != in[target]
		}
	}
	return in
}
