package polynomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/poly/convolve"
)

// A column is two polynomials.
type column [2]bulk.Vec

// A matrix takes a column (a, b) to a times its first column plus b times its second.
type matrix [2]column

func (p Ring) identity() matrix {
	return matrix{{p.r.VecOf(p.r.One), bulk.Vec{}}, {bulk.Vec{}, p.r.VecOf(p.r.One)}}
}

func (c column) longest() int { return max(c[0].Len(), c[1].Len()) }

func (m matrix) longest() int { return max(m[0].longest(), m[1].longest()) }

// apply replaces each column with coefficients lo to hi of m times it, modulo xⁿ - 1 for some n ≥ hi.
// No operand is longer than hi. Each is transformed once.
func (p Ring) apply(m matrix, lo, hi int, columns []column) {
	n := p.c.Length(hi)
	prepare := func(c column) [2]convolve.Factor {
		return [2]convolve.Factor{p.c.Prepare(c[0], n), p.c.Prepare(c[1], n)}
	}
	first, second := prepare(m[0]), prepare(m[1])
	for i := range columns {
		c := prepare(columns[i])
		for row := range 2 {
			columns[i][row] = p.r.New(hi - lo)
			p.c.CyclicSum(columns[i][row], lo, first[row], c[0], second[row], c[1])
		}
		p.c.Release(c[0], c[1])
	}
	p.c.Release(first[0], first[1], second[0], second[1])
}

// applyShrinking returns m times a column, trimmed, where the product is known to be no longer than the column.
func (p Ring) applyShrinking(m matrix, c column) column {
	result := []column{c}
	p.apply(m, 0, max(c.longest(), m.longest(), 1), result)
	return p.trimColumn(result[0])
}

func (p Ring) trimColumn(c column) column { return column{p.Trim(c[0]), p.Trim(c[1])} }

// compose returns the matrix that applies first, and then second.
func (p Ring) compose(second, first matrix) matrix {
	p.apply(second, 0, max(first.longest(), 1)+max(second.longest(), 1)-1, first[:])
	return matrix{p.trimColumn(first[0]), p.trimColumn(first[1])}
}
