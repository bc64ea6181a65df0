// Package ntt is the number-theoretic transform modulo primes of 30 bits.
package ntt

// A transform halves a polynomial's modulus level by level: block b holds it
// modulo x^(2·half) - w[b]², and becomes blocks 2b and 2b+1, modulo x^half ∓ w[b].
// Values lie in [0, p), and twiddles are in Montgomery form.

// Transform is a prime with its twiddles and the kernels in use.
type Transform struct {
	Prime
	w   []uint32
	set *kernelSet
}

type (
	levelKernel func(a, w *uint32, half, span, blocks int, p, inv uint64)
	tailKernel  func(a, w *uint32, first, pairs int, p, inv uint64)
)

// A kernelSet is the kernels of one instruction set. Portable Go stands in for any that
// is nil, but the two tails come together.
type kernelSet struct {
	lanes                    int
	forward, inverse         levelKernel
	forwardTail, inverseTail tailKernel
	mulAdd                   func(dst, a *uint32, n int, c, p, inv uint64)
}

// New returns the transform modulo p. Its twiddles are zeros, half as many as the
// longest transform has points, and FillTwiddles has to fill them.
func New(p Prime, twiddles []uint32) *Transform {
	twiddles[0] = p.ToMont(1)
	return &Transform{Prime: p, w: twiddles, set: kernels()}
}

// FillTwiddles sets the twiddles from n+lo to n+hi, where n is a power of two, hi ≤ n,
// and the first n are set.
func (f *Transform) FillTwiddles(n, lo, hi int) {
	f.MulAdd(f.w[n+lo:n+hi], f.w[lo:hi], f.ToMont(f.root(4*n)))
}

// Lanes returns how many residues a kernel takes at once: 1 without kernels.
func Lanes() int {
	return max(kernels().lanes, 1)
}

// MulAdd adds a·c/2³² to dst, for any a and c < p.
func (f *Transform) MulAdd(dst, a []uint32, c uint32) {
	n := 0
	a = a[:len(dst)]
	if f.set.mulAdd != nil && len(dst) >= f.set.lanes {
		n = len(dst) &^ (f.set.lanes - 1)
		f.set.mulAdd(&dst[0], &a[0], n, uint64(c), uint64(f.P), uint64(f.inv))
	}
	for i := n; i < len(dst); i++ {
		dst[i] = f.add(dst[i], f.mont(a[i], c))
	}
}

// level does the first span butterflies of the blocks from number first on.
func (f *Transform) level(forward bool, a []uint32, first, half, span, blocks int) {
	w, a := f.w[first:first+blocks], a[:(2*blocks-1)*half+span]
	kernel := f.set.inverse
	if forward {
		kernel = f.set.forward
	}
	if kernel != nil && span%f.set.lanes == 0 {
		kernel(&a[0], &w[0], half, span, blocks, uint64(f.P), uint64(f.inv))
		return
	}
	p := f.Prime
	for b, twiddle := range w {
		x, y := a[2*b*half:][:span], a[(2*b+1)*half:][:span]
		if forward {
			for i, u := range x {
				v := p.mont(y[i], twiddle)
				x[i], y[i] = p.add(u, v), p.sub(u, v)
			}
			continue
		}
		for i, u := range x {
			x[i], y[i] = p.add(u, y[i]), p.mont(u+p.P-y[i], twiddle)
		}
	}
}

// cachedBlock is the longest block that stays in the first-level cache.
const cachedBlock = 1 << 12

// tailSize returns the length of the blocks that a tail kernel finishes, or 1.
func (f *Transform) tailSize(n int) int {
	if f.set.forwardTail == nil || n < 4*f.set.lanes {
		return 1
	}
	return 2 * f.set.lanes
}

// Forward takes a, which is block b of its level, through the remaining levels.
func (f *Transform) Forward(a []uint32, b int) {
	n := len(a)
	if n > cachedBlock {
		f.level(true, a, b, n/2, n/2, 1)
		f.Forward(a[:n/2], 2*b)
		f.Forward(a[n/2:], 2*b+1)
		return
	}
	tail := f.tailSize(n)
	for blocks := 1; blocks < n/tail; blocks *= 2 {
		f.level(true, a, b*blocks, n/blocks/2, n/blocks/2, blocks)
	}
	if tail > 1 {
		f.set.forwardTail(&a[0], &f.w[0], b*(n/tail), n/tail/2, uint64(f.P), uint64(f.inv))
	}
}

// Inverse goes back through those levels. It uses the same twiddles, not their
// inverses, so a whole transform and its way back leave n·a[-i] at index i.
func (f *Transform) Inverse(a []uint32, b int) {
	n := len(a)
	if n > cachedBlock {
		f.Inverse(a[:n/2], 2*b)
		f.Inverse(a[n/2:], 2*b+1)
		f.level(false, a, b, n/2, n/2, 1)
		return
	}
	tail := f.tailSize(n)
	if tail > 1 {
		f.set.inverseTail(&a[0], &f.w[0], b*(n/tail), n/tail/2, uint64(f.P), uint64(f.inv))
	}
	for blocks := n / tail / 2; blocks >= 1; blocks /= 2 {
		f.level(false, a, b*blocks, n/blocks/2, n/blocks/2, blocks)
	}
}

// Strip does the levels above rows of that length, on span columns from the
// start of a. Strips are independent, and so are the rows below them.
func (f *Transform) Strip(forward bool, a []uint32, rows, row, span int) {
	for step := 1; step < rows; step *= 2 {
		blocks := rows / step / 2
		if forward {
			blocks = step
		}
		half := rows / blocks / 2 * row
		for offset := 0; offset < half; offset += row {
			f.level(forward, a[offset:], 0, half, span, blocks)
		}
	}
}
