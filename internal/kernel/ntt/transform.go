package ntt

import "github.com/zmod-go/zmod/internal/budget"

// A transform halves a polynomial's modulus level by level: block b holds it
// modulo x^(2·half) - w[b]², and becomes blocks 2b and 2b+1, modulo x^half ∓ w[b].
// Values lie in [0, p), and twiddles are in Montgomery form.

// field is a prime with its twiddles and the kernels in use.
type field struct {
	prime
	w   []uint32
	set *kernelSet // nil without kernels
}

type (
	levelKernel func(a, w *uint32, half, span, blocks int, p, inv uint64)
	tailKernel  func(a, w *uint32, first, pairs int, p, inv uint64)
)

type kernelSet struct {
	lanes                    int
	forward, inverse         levelKernel
	forwardTail, inverseTail tailKernel
	mulAdd                   func(dst, a *uint32, n int, c, p, inv uint64)
}

// twiddle makes the table for transforms up to that size.
func (f *field) twiddle(m *budget.Meter, size int) (err error) {
	if err := budget.Make(m, size/2, &f.w); err != nil {
		return err
	}
	f.w[0] = f.toMont(1)
	for n := 1; n < len(f.w) && err == nil; n *= 2 {
		root := f.toMont(f.root(4 * n))
		err = m.Each(n, 16, 1, func(lo, hi int) { f.mulAdd(f.w[n+lo:n+hi], f.w[lo:hi], root) })
	}
	return err
}

// mulAdd adds a·c/2³² to dst, for any a and c < p.
func (f *field) mulAdd(dst, a []uint32, c uint32) {
	n := 0
	a = a[:len(dst)]
	if f.set != nil && len(dst) >= f.set.lanes {
		n = len(dst) &^ (f.set.lanes - 1)
		f.set.mulAdd(&dst[0], &a[0], n, uint64(c), uint64(f.p), uint64(f.inv))
	}
	for i := n; i < len(dst); i++ {
		dst[i] = f.add(dst[i], f.mont(a[i], c))
	}
}

// level does the first span butterflies of the blocks from number first on.
func (f *field) level(forward bool, a []uint32, first, half, span, blocks int) {
	w, a := f.w[first:first+blocks], a[:(2*blocks-1)*half+span]
	if f.set != nil && span%f.set.lanes == 0 {
		kernel := f.set.inverse
		if forward {
			kernel = f.set.forward
		}
		kernel(&a[0], &w[0], half, span, blocks, uint64(f.p), uint64(f.inv))
		return
	}
	p := f.prime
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
			x[i], y[i] = p.add(u, y[i]), p.mont(u+p.p-y[i], twiddle)
		}
	}
}

// cachedBlock is the longest block that stays in the first-level cache.
const cachedBlock = 1 << 12

// tailSize returns the length of the blocks that a tail kernel finishes, or 1.
func (f *field) tailSize(n int) int {
	if f.set == nil || n < 4*f.set.lanes {
		return 1
	}
	return 2 * f.set.lanes
}

// forward takes a, which is block b of its level, through the remaining levels.
func (f *field) forward(a []uint32, b int) {
	n := len(a)
	if n > cachedBlock {
		f.level(true, a, b, n/2, n/2, 1)
		f.forward(a[:n/2], 2*b)
		f.forward(a[n/2:], 2*b+1)
		return
	}
	tail := f.tailSize(n)
	for blocks := 1; blocks < n/tail; blocks *= 2 {
		f.level(true, a, b*blocks, n/blocks/2, n/blocks/2, blocks)
	}
	if tail > 1 {
		f.set.forwardTail(&a[0], &f.w[0], b*(n/tail), n/tail/2, uint64(f.p), uint64(f.inv))
	}
}

// inverse goes back through those levels. It uses the same twiddles, not their
// inverses, so a whole transform and its way back leave n·a[-i] at index i.
func (f *field) inverse(a []uint32, b int) {
	n := len(a)
	if n > cachedBlock {
		f.inverse(a[:n/2], 2*b)
		f.inverse(a[n/2:], 2*b+1)
		f.level(false, a, b, n/2, n/2, 1)
		return
	}
	tail := f.tailSize(n)
	if tail > 1 {
		f.set.inverseTail(&a[0], &f.w[0], b*(n/tail), n/tail/2, uint64(f.p), uint64(f.inv))
	}
	for blocks := n / tail / 2; blocks >= 1; blocks /= 2 {
		f.level(false, a, b*blocks, n/blocks/2, n/blocks/2, blocks)
	}
}

// strip does the levels above rows of that length, on span columns from the
// start of a. Strips are independent, and so are the rows below them.
func (f *field) strip(forward bool, a []uint32, rows, row, span int) {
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
