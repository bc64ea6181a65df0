package polynomial

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// Berlekamp and Massey's algorithm keeps two polynomials, C = 1 and B = x at first. At term i, the
// discrepancy d is coefficient i of C times the sequence. C becomes C - dB, and B becomes xB, or else
// xC/d if the order has to grow. So a run of steps is a matrix, which depends only on as many coefficients
// of the residuals: C and B times the sequence. So the algorithm can divide and conquer.
type massey struct {
	p     Ring
	done  int // how many terms are taken
	order int // of the recurrence so far
}

// FindRecurrence returns the shortest c with a[i] = Σ c[j]·a[i-1-j] for every i from len(c) on.
func (p Ring) FindRecurrence(a bulk.Vec) (bulk.Vec, error) {
	m := massey{p: p}
	steps, err := m.run(column{a, p.timesX(a).To(a.Len())})
	if err != nil {
		return bulk.Vec{}, err
	}
	connection := p.Padded(p.Add(steps[0][0], p.timesX(steps[1][0])), m.order+1)
	p.negate(connection)
	return connection.From(1), nil
}

// timesX returns x·a.
func (p Ring) timesX(a bulk.Vec) bulk.Vec {
	shifted := p.r.New(a.Len() + 1)
	shifted.Set(0, p.r.Zero)
	bulk.Copy(shifted.From(1), a)
	return shifted
}

// run takes a step for each coefficient of the residuals.
func (m *massey) run(residuals column) (matrix, error) {
	n, half := residuals[0].Len(), residuals[0].Len()/2
	if n <= cost.ShortEuclid {
		return m.runByTerms(residuals)
	}
	first, err := m.run(column{residuals[0].To(half), residuals[1].To(half)})
	if err != nil {
		return first, err
	}
	rest := []column{residuals}
	m.p.apply(first, half, n, rest)
	second, err := m.run(rest[0])
	return m.p.compose(second, first), err
}

// runByTerms lays a row of the matrix and its residual end to end, so that a step treats them as one slice.
func (m *massey) runByTerms(residuals column) (matrix, error) {
	n := residuals[0].Len()
	entry := n + 1 // the length of an entry
	c, b, spare := m.p.Zeros(2*entry+n), m.p.Zeros(2*entry+n), m.p.Zeros(2*entry+n)
	c.Set(0, m.p.r.One)
	b.Set(entry, m.p.r.One)
	bulk.Copy(c.From(2*entry), residuals[0])
	bulk.Copy(b.From(2*entry), residuals[1])
	for i := range n {
		if d := c.At(2*entry + i); !m.p.IsZero(d) {
			m.p.r.ScaleVec(spare, b, d)
			if 2*m.order <= m.done {
				inverse, err := m.p.r.Inv(d)
				if err != nil {
					return matrix{}, fmt.Errorf("the discrepancy at term %d: %w", m.done, err)
				}
				m.p.r.ScaleVec(b, c, inverse)
				m.order = m.done + 1 - m.order
			}
			m.p.subtractFrom(c, spare)
		}
		bulk.Copy(b.From(1), b)
		b.Set(0, m.p.r.Zero)
		m.done++
	}
	return matrix{m.p.trimColumn(column{c.To(entry), b.To(entry)}), m.p.trimColumn(column{c.Slice(entry, 2*entry), b.Slice(entry, 2*entry)})}, nil
}
