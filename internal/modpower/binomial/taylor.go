package binomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
)

// A taylor expands a polynomial Q(YP + d) in Y, for one Q and many d. Term i of the
// expansion is Pⁱ times the sum of C(i+j, i)·Q[i+j]·dʲ over j.
type taylor struct {
	m       *budget.Meter
	r       *bulk.Ring
	weights []bulk.Vec // weights[i][j] = C(i+j, i)·Pⁱ
	rows    []bulk.Vec // rows[i][j] is that times Q[i+j].
	powers  bulk.Vec   // of d
}

// newTaylor serves a Q of that many terms, and finds the first few of each expansion.
func newTaylor(m *budget.Meter, r *bulk.Ring, radix bulk.Elem, terms, few int) (*taylor, error) {
	t := &taylor{m: m, r: r, powers: r.New(terms)}
	binomials, scale := r.New(terms), r.One
	binomials.Fill(r.One)
	for i := range few {
		binomials = binomials.To(terms - i)
		t.weights = append(t.weights, r.New(binomials.Len()))
		t.rows = append(t.rows, r.New(binomials.Len()))
		r.ScaleVec(t.weights[i], binomials, scale)
		for j := 1; j < binomials.Len(); j++ {
			r.AddAt(binomials, j, binomials.Peek(j), binomials.Peek(j-1))
		}
		scale = r.Mul(scale, radix)
		if err := m.Tick(0); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// set changes Q.
func (t *taylor) set(q bulk.Vec) error {
	for i, row := range t.rows {
		t.r.MulVec(row, t.weights[i], q.From(i))
		if err := t.m.Tick(0); err != nil {
			return err
		}
	}
	return nil
}

// at writes the expansion for d, at that much work a term.
func (t *taylor) at(dst bulk.Vec, d bulk.Elem, work float64) error {
	powers := t.powers
	if t.r.Equal(d, t.r.Zero) {
		powers = powers.To(1)
	}
	t.r.SetPowers(powers, d)
	return t.m.Each(len(t.rows), 1, work, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			n := min(t.rows[i].Len(), powers.Len())
			t.r.DotAt(dst, i, t.rows[i].To(n), powers.To(n))
		}
	})
}
