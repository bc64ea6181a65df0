package polynomial

import (
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/convolve"
	"github.com/zmod-go/zmod/internal/memory"
)

// A Fourier evaluates n coefficients at the powers of a root of unity ω of order n. It never changes.
//
// Where the kernels serve the ring and the length, it is their transform. Else it is Bluestein's,
// which is one cyclic product, since jk = C(k,2) + C(j+1,2) - C(k-j,2). But if the root or a
// coefficient is not an integer, a power of two takes Cooley and Tukey's method, in the ring's own arithmetic.
type Fourier[E any] struct {
	root   []E // ω alone
	native *convolve.Fourier
	chirp  []E                // ω^C(k,2), for k from 0 to n
	kernel convolve.Factor[E] // ω^-C(t,2), for t from 1-n to n-1
}

// NewFourier needs a root of unity of order n ≥ 1.
func (p Ring[E]) NewFourier(root E, n int) *Fourier[E] {
	f := &Fourier[E]{root: []E{root}, native: p.c.NewFourier(root, n)}
	if f.native != nil || takesButterflies(p, n) {
		return f
	}
	f.chirp = memory.New[E](n + 1)
	inverses, powers := memory.New[E](n+1), p.r.Powers(root, n)
	_ = p.r.Running(nil, f.chirp, inverses, func(dst []E, first int) { copy(dst, powers[first:]) }) // They are units.
	// For a negative t, C(t,2) = C(1-t,2).
	f.kernel = p.c.Prepare(slices.Concat(p.Reversed(inverses[2:]), inverses[:n]), p.c.Length(2*n-1))
	return f
}

// Evaluate replaces the coefficients with the values.
func (p Ring[E]) Evaluate(f *Fourier[E], a []E) {
	p.Admit(f.root)
	if takesButterflies(p, len(a)) {
		butterflies(p.r, a, f.root[0])
		return
	}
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

func takesButterflies[E any](p Ring[E], n int) bool { return p.c.ByArithmetic() && n&(n-1) == 0 }

// butterflies is Cooley and Tukey's transform, for a length that is a power of two.
func butterflies[E any](r *bulk.Ring[E], a []E, root E) {
	n := len(a)
	shift := bits.UintSize - bits.TrailingZeros(uint(n))
	for i := range a {
		if j := int(bits.Reverse(uint(i)) >> shift); i < j {
			a[i], a[j] = a[j], a[i]
		}
	}
	twiddles := r.Powers(root, n/2+1)
	for half := 1; half < n; half *= 2 {
		stride := n / (2 * half)
		for block := range slices.Chunk(a, 2*half) {
			for j := range half {
				even, odd := block[j], r.Mul(block[half+j], twiddles[j*stride])
				block[j], block[half+j] = r.Add(even, odd), r.Sub(even, odd)
			}
		}
	}
}
