package primepower

import (
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
)

// A taylor expands a polynomial Q(YP + d) in Y, for one Q and many d. Term i of the
// expansion is Pⁱ times the sum of C(i+j, i)·Q[i+j]·dʲ over j.
type taylor[E any] struct {
	m       *budget.Meter
	r       *bulk.Ring[E]
	weights [][]E // weights[i][j] = C(i+j, i)·Pⁱ
	rows    [][]E // rows[i][j] is that times Q[i+j].
	powers  []E   // of d
}

// newTaylor serves a Q of that many terms, and finds the first few of each expansion.
func newTaylor[E any](m *budget.Meter, r *bulk.Ring[E], radix E, terms, few int) (*taylor[E], error) {
	t := &taylor[E]{m: m, r: r, powers: make([]E, terms)}
	binomials, scale := slices.Repeat([]E{r.One}, terms), r.One
	for i := range few {
		binomials = binomials[:terms-i]
		t.weights = append(t.weights, make([]E, len(binomials)))
		t.rows = append(t.rows, make([]E, len(binomials)))
		r.ScaleVec(t.weights[i], binomials, scale)
		for j := 1; j < len(binomials); j++ {
			binomials[j] = r.Add(binomials[j], binomials[j-1])
		}
		scale = r.Mul(scale, radix)
		if err := m.Tick(0); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// set changes Q.
func (t *taylor[E]) set(q []E) error {
	for i, row := range t.rows {
		t.r.MulVec(row, t.weights[i], q[i:])
		if err := t.m.Tick(0); err != nil {
			return err
		}
	}
	return nil
}

// at writes the expansion for d, at that much work a term.
func (t *taylor[E]) at(dst []E, d E, work float64) error {
	powers := t.powers
	if t.r.Equal(d, t.r.Zero) {
		powers = powers[:1]
	}
	t.r.SetPowers(powers, d)
	return t.m.Each(len(t.rows), 1, work, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			n := min(len(t.rows[i]), len(powers))
			dst[i] = t.r.Dot(t.rows[i][:n], powers[:n])
		}
	})
}
