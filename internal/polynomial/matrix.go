package polynomial

import (
	"github.com/zmod-go/zmod/internal/convolve"
	"github.com/zmod-go/zmod/internal/memory"
)

// A column is two polynomials.
type column[E any] [2][]E

// A matrix takes a column (a, b) to a times its first column plus b times its second.
type matrix[E any] [2]column[E]

func (p Ring[E]) identity() matrix[E] { return matrix[E]{{{p.r.One}, nil}, {nil, {p.r.One}}} }

func (c column[E]) longest() int { return max(len(c[0]), len(c[1])) }

func (m matrix[E]) longest() int { return max(m[0].longest(), m[1].longest()) }

// apply replaces each column with coefficients lo to hi of m times it, modulo xⁿ - 1 for some n ≥ hi.
// No operand is longer than hi. Each is transformed once.
func (p Ring[E]) apply(m matrix[E], lo, hi int, columns []column[E]) {
	n := p.c.Length(hi)
	prepare := func(c column[E]) [2]convolve.Factor[E] {
		return [2]convolve.Factor[E]{p.c.Prepare(c[0], n), p.c.Prepare(c[1], n)}
	}
	first, second := prepare(m[0]), prepare(m[1])
	for i := range columns {
		c := prepare(columns[i])
		for row := range 2 {
			columns[i][row] = memory.New[E](hi - lo)
			p.c.CyclicSum(columns[i][row], lo, first[row], c[0], second[row], c[1])
		}
		p.c.Release(c[0], c[1])
	}
	p.c.Release(first[0], first[1], second[0], second[1])
}

// applyShrinking returns m times a column, trimmed, where that is known to be no longer than the column.
func (p Ring[E]) applyShrinking(m matrix[E], c column[E]) column[E] {
	result := []column[E]{c}
	p.apply(m, 0, max(c.longest(), m.longest(), 1), result)
	return p.trimColumn(result[0])
}

func (p Ring[E]) trimColumn(c column[E]) column[E] { return column[E]{p.Trim(c[0]), p.Trim(c[1])} }

// compose returns the matrix that applies first, and then second.
func (p Ring[E]) compose(second, first matrix[E]) matrix[E] {
	p.apply(second, 0, max(first.longest(), 1)+max(second.longest(), 1)-1, first[:])
	return matrix[E]{p.trimColumn(first[0]), p.trimColumn(first[1])}
}
