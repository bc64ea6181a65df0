package convolve

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// A Fourier is the transform modulo m itself, at a root of unity that a user has chosen. It never
// changes, and any convolver of its ring may use it.
type Fourier struct{ engine }

// HasFourier reports whether the kernels serve m and a root of order n.
func (c *Convolver) HasFourier(n int) bool {
	return c.ownPrime != nil && !c.byArithmetic && n >= ntt.Shortest && n&(n-1) == 0
}

// NewFourier returns the transform for a root of order n, or nil if the kernels do not serve m and n.
func (c *Convolver) NewFourier(root bulk.Elem, n int) *Fourier {
	if !c.HasFourier(n) {
		return nil
	}
	p := &plan{format: c.format, octave: octaveOf(n), primes: c.ownPrime, direct: true, longestPlane: n}
	p.setWork(c.costs)
	return &Fourier{engine{
		plan:       p,
		transforms: []*ntt.Transform{ntt.NewWithRoot(c.ownPrime[0], uint32(c.r.ToInt(root).Word()), n)},
		basis:      &basis{resultDigits: 1, toShare: []uint32{uint32(n)}}, // It cancels the division by the length.
	}}
}

// Evaluate replaces n coefficients with the values at the powers of the root, in their order.
func (c *Convolver) Evaluate(f *Fourier, a bulk.Vec) {
	s := c.allocate(&f.engine, shape{phases: 1, plane: a.Len()}, 1)
	defer c.release(s)
	c.load(s, sliceOf(a))
	reverseIndexes(s.at(0, 0))
	c.store(sliceOf(a), 0, s)
}

// reverseIndexes swaps each number with the one whose index has the same bits in reverse order.
// The three top and the three bottom bits run fastest, so that it works on runs that lie together.
func reverseIndexes(a []uint32) {
	const side = 8
	reversed := [side]int{0, 4, 2, 6, 1, 5, 3, 7}
	stride, shift := len(a)/side, bits.UintSize+1-bits.Len(uint(len(a)))
	for middle := 0; middle < stride; middle += side {
		mirror := int(bits.Reverse(uint(middle)) >> shift)
		if mirror < middle {
			continue
		}
		for top, bottomOfMirror := range reversed {
			for bottom, topOfMirror := range reversed {
				i, j := top*stride+middle+bottom, topOfMirror*stride+mirror+bottomOfMirror
				if mirror != middle || i < j {
					a[i], a[j] = a[j], a[i]
				}
			}
		}
	}
}
