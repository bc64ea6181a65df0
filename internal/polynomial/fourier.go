package polynomial

import (
	"slices"

	"github.com/zmod-go/zmod/internal/convolve"
	"github.com/zmod-go/zmod/internal/memory"
)

// A Fourier evaluates n coefficients at the powers of a root of unity ω of order n. It never changes.
//
// Where the kernels serve the ring and the length, it is their transform. Else it is Bluestein's,
// which is one cyclic product, since jk = C(k,2) + C(j+1,2) - C(k-j,2).
type Fourier[E any] struct {
	native *convolve.Fourier
	chirp  []E                // ω^C(k,2), for k from 0 to n
	kernel convolve.Factor[E] // ω^-C(t,2), for t from 1-n to n-1
}

// NewFourier needs a root of unity of order n ≥ 1.
func (p Ring[E]) NewFourier(root E, n int) *Fourier[E] {
	f := &Fourier[E]{native: p.c.NewFourier(root, n)}
	if f.native != nil {
		return f
	}
	f.chirp = memory.New[E](n + 1)
	inverses, powers := memory.New[E](n+1), p.r.Powers(root, n)
	_ = p.r.Running(nil, f.chirp, inverses, func(dst []E, first int) { copy(dst, powers[first:]) }) // They are units.
	// For a negative t, C(t,2) = C(1-t,2).
	f.kernel = p.c.Prepare(slices.Concat(Reversed(inverses[2:]), inverses[:n]), p.c.Length(2*n-1))
	return f
}

// Evaluate replaces the coefficients with the values.
func (p Ring[E]) Evaluate(f *Fourier[E], a []E) {
	if f.native != nil {
		p.c.Evaluate(f.native, a)
		return
	}
	twisted := p.r.Borrow(len(a))
	defer p.r.Return(twisted)
	p.r.MulVec(*twisted, a, f.chirp[1:])
	p.c.Times(a, len(a)-1, *twisted, f.kernel)
	p.r.MulVec(a, a, f.chirp[:len(a)])
}
