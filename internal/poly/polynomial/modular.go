package polynomial

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/poly/convolve"
)

// A Modulus is a monic polynomial f of degree d ≥ 1, ready for many reductions. A residue has exactly d coefficients.
// A Modulus never changes, and any call over its ring may use it, once that call has admitted f.
type Modulus struct {
	F bulk.Vec

	// If f has few terms, a reduction folds: it replaces xᵈ with the other terms, negated. The gaps descend.
	folds bool
	terms []bulk.Tap

	// Otherwise the quotient of a product by f is the top of its upper half times ⌊x²ᵈ⁻¹/f⌋, as in Barrett's reduction.
	// The remainder has d terms, so the quotient times f is needed only modulo xⁿ - 1, for a cyclic length n ≥ d.
	reciprocal, negated convolve.Factor
	cyclicLength        int // 0 if f folds, or is too short for transforms
}

func (m *Modulus) takesTransforms() bool { return m.cyclicLength > 0 }

// Degree returns d.
func (m *Modulus) Degree() int { return m.F.Len() - 1 }

// NewModulus prepares f, which must not change afterwards. ReleaseModulus may end its use.
func (p Ring) NewModulus(f bulk.Vec) *Modulus {
	m, d := &Modulus{F: f}, f.Len()-1
	m.terms, m.folds = p.foldingTerms(f)
	if m.folds {
		return m
	}
	reciprocal := p.Zeros(d)
	p.setInverse(reciprocal, p.Reversed(f), p.r.One)
	m.reciprocal = p.c.Prepare(p.Reversed(reciprocal), p.c.Length(2*d))
	if p.c.IsShort(d) {
		return m
	}
	m.cyclicLength = p.c.Length(d)
	wrapped := p.Padded(f, m.cyclicLength)
	p.addTo(wrapped, terms(f, m.cyclicLength, f.Len()))
	m.negated = p.c.Prepare(p.Sub(bulk.Vec{}, wrapped), m.cyclicLength)
	return m
}

// ReleaseModulus returns the memory of its transforms to the pool.
func (p Ring) ReleaseModulus(m *Modulus) { p.c.Release(m.reciprocal, m.negated) }

// foldingTerms returns the terms of f below xᵈ, and reports whether folding takes less work than a product does.
func (p Ring) foldingTerms(f bulk.Vec) (taps []bulk.Tap, ok bool) {
	d := f.Len() - 1
	for e := p.nextTerm(f, 0); e < d; e = p.nextTerm(f, e+1) {
		taps = append(taps, p.r.NewTap(d-e, p.r.Neg(f.Peek(e))))
		runs := (d-1)/(d-e) + 1
		work := float64(len(taps)) * (float64(d)*p.c.Costs().Horner() + float64(runs)*2*cost.SliceCall)
		if work > p.c.Work(2*d)+cost.PolynomialCall {
			return nil, false
		}
	}
	return taps, true
}

// ReduceTo writes the residue of a, which has from d to 2d coefficients. It overwrites a, which is apart from dst.
func (p Ring) ReduceTo(dst, a bulk.Vec, m *Modulus) {
	d := m.Degree()
	space := p.r.Borrow(d)
	defer p.r.Return(space)
	if m.folds || a.Len() == d {
		p.fold(a, m, space.Vec)
		bulk.Copy(dst, a)
		return
	}
	quotient := space.To(a.Len() - d)
	p.c.Times(quotient, d-1, a.From(d), m.reciprocal)
	if !m.takesTransforms() {
		p.c.Mul(dst, 0, quotient, m.F)
		p.r.SubVec(dst, a, dst)
		return
	}
	p.c.Times(dst, 0, quotient, m.negated)
	p.addTo(a, terms(a, m.cyclicLength, a.Len()))
	p.r.AddVec(dst, a, dst)
}

// fold leaves the residue at the start of a. A run of coefficients is no longer than a gap, so none falls on itself.
func (p Ring) fold(a bulk.Vec, m *Modulus, spare bulk.Vec) {
	if len(m.terms) == 0 {
		return
	}
	d, run := m.Degree(), m.terms[len(m.terms)-1].Gap
	for hi := a.Len(); hi > d; hi -= run {
		lo := max(hi-run, d)
		for _, tap := range m.terms {
			lower := a.Slice(lo-tap.Gap, hi-tap.Gap)
			p.r.AddMultiple(lower, lower, a.Slice(lo, hi), tap, spare)
		}
	}
}

// Residue returns the residue of any polynomial, in new memory. It reduces d coefficients at a time, from the top.
func (p Ring) Residue(a bulk.Vec, m *Modulus) bulk.Vec {
	d := m.Degree()
	lo := max(a.Len()-d, 0)
	residue, space := p.Padded(a.From(lo), d), p.r.Borrow(2*d)
	defer p.r.Return(space)
	for ; lo > 0; lo -= d {
		next := bulk.Copy(space.Vec, a.Slice(max(lo-d, 0), lo))
		bulk.Copy(space.From(next), residue)
		p.ReduceTo(residue, space.To(next+d), m)
	}
	return residue
}

// MulModTo writes the product of two residues, either of which may be dst. It costs at most 2 M(d).
func (p Ring) MulModTo(dst, a, b bulk.Vec, m *Modulus) {
	product := p.r.Borrow(2*m.Degree() - 1)
	defer p.r.Return(product)
	p.c.Mul(product.Vec, 0, a, b)
	p.ReduceTo(dst, product.Vec, m)
}

// PowLinear returns the residue of (x + c)ᵉ.
func (p Ring) PowLinear(c bulk.Elem, e *big.Int, m *Modulus) bulk.Vec {
	d := m.Degree()
	power, square, product := p.Padded(p.r.VecOf(p.r.One), d), p.Zeros(2*d), p.Zeros(2*d)
	for bit := e.BitLen() - 1; bit >= 0 && p.Err() == nil; bit-- {
		short := p.Trim(power) // The first powers have few terms.
		p.c.Mul(square, 0, short, short)
		if e.Bit(bit) == 1 {
			p.r.ScaleVec(product, square, c)
			p.addTo(product.From(1), square.To(2*d-1))
			square, product = product, square
		}
		p.ReduceTo(power, square.To(max(2*short.Len(), d)), m)
	}
	return power
}
