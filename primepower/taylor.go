package primepower

import (
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
)

// A taylor expands Q(YP + d) in Y, for one Q and many d. Once the context is
// cancelled its steps end early, and at returns that error.
type taylor[E any] struct {
	m             *budget.Meter
	r             *bulk.Ring[E]
	weights, rows [][]E // weights[i][j] = C(i+j, i)·Pⁱ, and rows[i][j] is that times Q[i+j]
	powers        []E
}

// newTaylor takes a Q of that many terms to the first short ones of its expansion.
func newTaylor[E any](m *budget.Meter, r *bulk.Ring[E], radix E, terms, short int) *taylor[E] {
	t := &taylor[E]{m: m, r: r, powers: make([]E, terms)}
	binomials, scale := slices.Repeat([]E{r.One}, terms), r.One
	for i := 0; i < short && m.Tick(0) == nil; i++ {
		binomials = binomials[:terms-i]
		t.weights, t.rows = append(t.weights, make([]E, len(binomials))), append(t.rows, make([]E, len(binomials)))
		r.ScaleVec(t.weights[i], binomials, scale)
		for j := 1; j < len(binomials); j++ {
			binomials[j] = r.Add(binomials[j], binomials[j-1])
		}
		scale = r.Mul(scale, radix)
	}
	return t
}

func (t *taylor[E]) set(poly []E) {
	for i := 0; i < len(t.rows) && t.m.Tick(0) == nil; i++ {
		t.r.MulVec(t.rows[i], t.weights[i], poly[i:])
	}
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
