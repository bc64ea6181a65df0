package polynomial

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/cost"
)

// Berlekamp and Massey's algorithm keeps two polynomials, C = 1 and B = x at first. At term i, the
// discrepancy d is coefficient i of C times the sequence. C becomes C - dB, and B becomes xB, or else
// xC/d if the order has to grow. So a run of steps is a matrix, which depends only on as many coefficients
// of the residuals: C and B times the sequence. That lets it work by halves.
type massey[E any] struct {
	Ring[E]
	done, order int
}

// FindRecurrence returns the shortest c with a[i] = Σ c[j]·a[i-1-j] for every i from len(c) on.
func (p Ring[E]) FindRecurrence(a []E) ([]E, error) {
	m := massey[E]{Ring: p}
	steps, err := m.run(column[E]{a, p.timesX(a)[:len(a)]})
	if err != nil {
		return nil, err
	}
	connection := p.Padded(p.Add(steps[0][0], p.timesX(steps[1][0])), m.order+1)
	p.negate(connection)
	return connection[1:], nil
}

func (p Ring[E]) timesX(a []E) []E { return append([]E{p.r.Zero}, a...) }

// run takes a step for each coefficient of the residuals.
func (m *massey[E]) run(residuals column[E]) (matrix[E], error) {
	n, half := len(residuals[0]), len(residuals[0])/2
	if n <= cost.ShortEuclid {
		return m.runByTerms(residuals)
	}
	first, err := m.run(column[E]{residuals[0][:half], residuals[1][:half]})
	if err != nil {
		return first, err
	}
	rest := []column[E]{residuals}
	m.apply(first, half, n, rest)
	second, err := m.run(rest[0])
	return m.compose(second, first), err
}

// runByTerms lays a row of the matrix and its residual end to end, so that a step treats them as one slice.
func (m *massey[E]) runByTerms(residuals column[E]) (matrix[E], error) {
	n := len(residuals[0])
	entry := n + 1 // the room of an entry
	c, b, spare := m.Zeros(2*entry+n), m.Zeros(2*entry+n), m.Zeros(2*entry+n)
	c[0], b[entry] = m.r.One, m.r.One
	copy(c[2*entry:], residuals[0])
	copy(b[2*entry:], residuals[1])
	for i := range n {
		if d := c[2*entry+i]; !m.IsZero(d) {
			m.r.ScaleVec(spare, b, d)
			if 2*m.order <= m.done {
				inverse, err := m.r.Inv(d)
				if err != nil {
					return matrix[E]{}, fmt.Errorf("the discrepancy at term %d: %w", m.done, err)
				}
				m.r.ScaleVec(b, c, inverse)
				m.order = m.done + 1 - m.order
			}
			m.subtractFrom(c, spare)
		}
		copy(b[1:], b)
		b[0] = m.r.Zero
		m.done++
	}
	return matrix[E]{m.trimColumn(column[E]{c[:entry], b[:entry]}), m.trimColumn(column[E]{c[entry : 2*entry], b[entry : 2*entry]})}, nil
}
