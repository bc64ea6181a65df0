package polynomial

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/poly/convolve"
)

// A Fourier evaluates n coefficients at the powers of a root of unity ω of order n. It never changes.
//
// Where the kernels serve the ring and the length, it is their transform. Else it is Bluestein's,
// which is one cyclic product, since jk = C(k,2) + C(j+1,2) - C(k-j,2). But if the root or a
// coefficient is not an integer, a power of two takes Cooley and Tukey's method, in the ring's own arithmetic.
type Fourier struct {
	root   bulk.Vec // ω alone
	native *convolve.Fourier
	chirp  bulk.Vec        // ω^C(k,2), for k from 0 to n
	kernel convolve.Factor // ω^-C(t,2), for t from 1-n to n-1
}

// NewFourier needs a root of unity of order n ≥ 1.
func (p Ring) NewFourier(root bulk.Elem, n int) *Fourier {
	f := &Fourier{root: p.r.VecOf(root), native: p.c.NewFourier(root, n)}
	if f.native != nil || takesButterflies(p, n) {
		return f
	}
	f.chirp = p.r.New(n + 1)
	inverses, powers := p.r.New(n+1), p.r.Powers(root, n)
	_ = p.r.Running(nil, f.chirp, inverses, func(dst bulk.Vec, first int) { bulk.Copy(dst, powers.From(first)) }) // They are units.
	// For a negative t, C(t,2) = C(1-t,2).
	f.kernel = p.c.Prepare(p.r.Concat(p.Reversed(inverses.From(2)), inverses.To(n)), p.c.Length(2*n-1))
	return f
}

// Evaluate replaces the coefficients with the values.
func (p Ring) Evaluate(f *Fourier, a bulk.Vec) {
	p.Admit(f.root)
	if takesButterflies(p, a.Len()) {
		butterflies(p.r, a, f.root.At(0))
		return
	}
	if f.native != nil {
		p.c.Evaluate(f.native, a)
		return
	}
	twisted := p.r.Borrow(a.Len())
	defer p.r.Return(twisted)
	p.r.MulVec(twisted.Vec, a, f.chirp.From(1))
	p.c.Times(a, a.Len()-1, twisted.Vec, f.kernel)
	p.r.MulVec(a, a, f.chirp.To(a.Len()))
}

func takesButterflies(p Ring, n int) bool { return p.c.ByArithmetic() && n&(n-1) == 0 }

// butterflies is Cooley and Tukey's transform, for a length that is a power of two.
func butterflies(r *bulk.Ring, a bulk.Vec, root bulk.Elem) {
	n := a.Len()
	shift := bits.UintSize - bits.TrailingZeros(uint(n))
	for i := range a.Len() {
		if j := int(bits.Reverse(uint(i)) >> shift); i < j {
			first := a.At(i)
			a.Set(i, a.Peek(j))
			a.Set(j, first)
		}
	}
	twiddles := r.Powers(root, n/2+1)
	for half := 1; half < n; half *= 2 {
		stride := n / (2 * half)
		for block := range a.Chunks(2 * half) {
			for j := range half {
				even, odd := block.At(j), r.Mul(block.Peek(half+j), twiddles.Peek(j*stride))
				r.AddAt(block, j, even, odd)
				r.SubAt(block, half+j, even, odd)
			}
		}
	}
}
