package polynomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/poly/convolve"
)

// A Bluestein evaluates any number n of coefficients at the powers of a root of unity ω of order n. That is one cyclic
// product, since jk = C(k,2) + C(j+1,2) - C(k-j,2). It never changes.
type Bluestein struct {
	chirp  bulk.Vec        // ω^C(k,2), for k from 0 to n
	kernel convolve.Factor // ω^-C(t,2), for t from 1-n to n-1
}

// NewBluestein needs a root of unity of order n ≥ 3.
func (p Ring) NewBluestein(root bulk.Elem, n int) *Bluestein {
	b := &Bluestein{chirp: p.r.New(n + 1)}
	inverses, powers := p.r.New(n+1), p.r.Powers(root, n)
	_ = p.r.Running(nil, b.chirp, inverses, func(dst bulk.Vec, first int) { bulk.Copy(dst, powers.From(first)) }) // They are units.
	// For a negative t, C(t,2) = C(1-t,2).
	b.kernel = p.c.Prepare(p.r.Concat(p.Reversed(inverses.From(2)), inverses.To(n)), p.c.Length(2*n-1))
	return b
}

// Evaluate replaces the coefficients with the values.
func (p Ring) Evaluate(b *Bluestein, a bulk.Vec) {
	p.Admit(b.chirp.Part(2, 1)) // That is ω.
	twisted := p.r.Borrow(a.Len())
	defer p.r.Return(twisted)
	p.r.MulVec(twisted.Vec, a, b.chirp.From(1))
	p.c.Times(a, a.Len()-1, twisted.Vec, b.kernel)
	p.r.MulVec(a, a, b.chirp.To(a.Len()))
}
