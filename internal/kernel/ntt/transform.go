// Package ntt is the number-theoretic transform modulo primes of up to 31 bits.
//
// A transform halves a polynomial's modulus level by level: block b holds it modulo
// x^(2·half) - w[b]², and becomes blocks 2b and 2b+1, modulo x^half ∓ w[b]. So the value
// at ωⁱ ends at the index that has the bits of i in reverse order.
//
// Every length that the package takes is a positive multiple of [Grain].
package ntt

import "math/bits"

const (
	// Grain is the most lanes in a vector.
	Grain = 16
	// Shortest is the length of the shortest transform.
	Shortest = 64
	// cachedBlock is the longest block that stays in the first-level cache.
	cachedBlock = 1 << 12
	// tailBlocks is how many blocks of two vectors a tail kernel takes together.
	tailBlocks = 4
)

// A Direction says whether a transform goes forward or back.
type Direction int

// Forward takes coefficients below twice the bound to values below the bound. Inverse takes
// such values to the coefficients times the length, which are below the bound too.
const (
	Forward Direction = iota
	Inverse
)

// A Transform is a prime with its twiddles and the kernels in use. It never changes.
type Transform struct {
	Prime
	twiddles  [2]twiddles // by direction
	constants [3]uint32   // p, the bound and -1/p, for the kernels
	set       *kernelSet
	narrower  *Transform // the same transform, with the kernels for shorter vectors
}

// twiddles are the twiddle factors of the blocks, each with ⌊w·2³²/p⌋ for Shoup's product.
type twiddles struct{ w, quotients []uint32 }

type (
	passKernel func(a, w, quotients *uint32, part, span, first, blocks, shift int, c *[3]uint32)
	tailKernel func(a, w, quotients *uint32, first, groups int, c *[3]uint32)
)

// A kernelSet is the kernels of one instruction set and one kind of bound. It has every kernel, or it is the
// portable set, with no kernel and no lanes.
type kernelSet struct {
	lanes            int
	halves, quarters [2]passKernel // by direction
	tail             [2]tailKernel
	scale            func(dst, a *uint32, n int, w, quotient uint64, c *[3]uint32)
	dot              func(dst *uint32, x, y *[]uint32, terms, n int, c *[3]uint32)
	weigh            func(dst *uint32, x *[]uint32, y *uint32, terms, n int, c *[3]uint32)
	// narrower has the kernels for a transform that is too short for these.
	narrower *kernelSet
}

var noKernels kernelSet

// Lanes returns how many residues a kernel takes at once: 1 without kernels.
func Lanes() int { return max(kernels(false).lanes, 1) }

// TableWords returns the room that New needs for transforms up to that length.
func TableWords(longest int) int { return 2*longest + 1 } // A tail reads one word past its twiddles.

// New returns the transforms modulo p, up to a length that p has. It keeps its tables in room.
func New(p Prime, longest int, room []uint32) *Transform {
	return newWithRoot(p, p.root(longest), longest, room)
}

// NewWithRoot is New, where ω is the given root of unity, whose order is the length.
func NewWithRoot(p Prime, root uint32, length int) *Transform {
	return newWithRoot(p, root, length, make([]uint32, TableWords(length)))
}

func newWithRoot(p Prime, root uint32, longest int, room []uint32) *Transform {
	t := &Transform{Prime: p, constants: [3]uint32{p.P, p.bound, p.negInv}, set: kernels(p.bound == p.P)}
	n := longest / 2
	room = room[:TableWords(longest)]
	t.twiddles[Forward] = t.fillTwiddles(root, room[:n], room[n:2*n])
	t.twiddles[Inverse] = t.fillTwiddles(p.Inv(root), room[2*n:3*n], room[3*n:4*n])
	t.narrower = &Transform{Prime: p, twiddles: t.twiddles, constants: t.constants, set: t.set.narrower}
	return t
}

// fillTwiddles sets w[b] to the power of the root whose exponent has the bits of b in reverse order.
func (t *Transform) fillTwiddles(root uint32, w, quotients []uint32) twiddles {
	w[0] = 1
	for n := len(w) / 2; n >= 1; n /= 2 {
		w[n], root = root, t.Mul(root, root)
	}
	for n := 2; n < len(w); n *= 2 {
		if n < Grain {
			t.scaleGo(w[n:2*n], w[:n], w[n], t.Quotient(w[n]))
		} else {
			t.Scale(w[n:2*n], w[:n], w[n])
		}
	}
	// From w·2³² = quotient·p + rest, the quotient is -rest/p modulo 2³².
	t.Scale(quotients, w, t.ToMont(1))
	for i, rest := range quotients {
		quotients[i] = rest * t.negInv
	}
	return twiddles{w: w, quotients: quotients}
}

// Reach returns the longest length that the tables serve.
func (t *Transform) Reach() int { return 2 * len(t.twiddles[Forward].w) }

// Points sets even and odd to 2³² times the points at which a forward transform evaluates: those of the
// even and of the odd indexes, from first on, which is even.
func (t *Transform) Points(even, odd []uint32, first int) {
	w, radix := t.twiddles[Forward].w[first/2:], t.ToMont(1)
	t.Scale(even, w, radix)
	t.Scale(odd, w, t.P-radix)
}

// Run takes a, which is block b of its level, through all the levels below, or back from them.
// Its length is a power of two, from Shortest on.
func (t *Transform) Run(d Direction, a []uint32, b int) {
	if len(a) <= cachedBlock {
		t.runInCache(d, a, b)
		return
	}
	quarter := len(a) / 4
	if d == Forward {
		t.Quarters(d, a, b, 0, quarter)
	}
	for i := range 4 {
		t.Run(d, a[i*quarter:][:quarter], 4*b+i)
	}
	if d == Inverse {
		t.Quarters(d, a, b, 0, quarter)
	}
}

// RunFromHalf is a whole forward transform whose upper half stands for zeros, whatever it holds. The length
// is at least twice Shortest. Its first level is only a copy, which a long one leaves to its next pass.
func (t *Transform) RunFromHalf(a []uint32) {
	half, eighth := len(a)/2, len(a)/8
	if t.set.lanes == 0 || half <= cachedBlock {
		copy(a[half:], a[:half])
		t.Run(Forward, a[half:], 1)
		t.Run(Forward, a[:half], 0)
		return
	}
	t.pass(t.set.quarters[Forward], Forward, a, blocks{first: 1, count: 1, length: half}, 2, eighth, half)
	t.Run(Forward, a[:half], 0)
	for b := 4; b < 8; b++ {
		t.Run(Forward, a[b*eighth:][:eighth], b)
	}
}

// Quarters does two levels of a, which is block b of its level, on the elements from lo to hi of
// each quarter. Such ranges are independent, and so are the quarters afterwards. The ends are multiples
// of Shortest.
func (t *Transform) Quarters(d Direction, a []uint32, b, lo, hi int) {
	t.quarters(d, a[lo:], blocks{first: b, count: 1, length: len(a)}, hi-lo)
}

// blocks are consecutive blocks of one level.
type blocks struct{ first, count, length int }

// split returns the blocks that many levels below.
func (b blocks) split(levels int) blocks {
	return blocks{first: b.first << levels, count: b.count << levels, length: b.length >> levels}
}

// runInCache takes the levels two at a time, after one alone if they are odd, down to the tail.
func (t *Transform) runInCache(d Direction, a []uint32, b int) {
	set := t.set
	if len(a) < 2*tailBlocks*set.lanes {
		t.narrower.runInCache(d, a, b)
		return
	}
	whole := blocks{first: b, count: 1, length: len(a)}
	levels := bits.Len(uint(len(a)/max(2*set.lanes, 1))) - 1
	odd := levels % 2
	if d == Forward {
		if odd == 1 {
			t.halves(d, a, whole, len(a)/2)
		}
		for l := odd; l < levels; l += 2 {
			t.quarters(d, a, whole.split(l), len(a)>>(l+2))
		}
		t.tail(d, a, whole.split(levels))
		return
	}
	t.tail(d, a, whole.split(levels))
	for l := levels - 2; l >= odd; l -= 2 {
		t.quarters(d, a, whole.split(l), len(a)>>(l+2))
	}
	if odd == 1 {
		t.halves(d, a, whole, len(a)/2)
	}
}

// halves does one level, on the first span elements of each half of each block.
func (t *Transform) halves(d Direction, a []uint32, b blocks, span int) {
	if t.set.lanes == 0 {
		t.halvesGo(d, a, b, span)
		return
	}
	t.pass(t.set.halves[d], d, a, b, 1, span, 0)
}

// quarters does two levels, on the first span elements of each quarter of each block.
func (t *Transform) quarters(d Direction, a []uint32, b blocks, span int) {
	if t.set.lanes == 0 {
		t.quartersGo(d, a, b, span)
		return
	}
	t.pass(t.set.quarters[d], d, a, b, 2, span, 0)
}

// pass checks the bounds of a kernel that does that many levels, and calls it. It writes its
// results shift elements further on.
func (t *Transform) pass(kernel passKernel, d Direction, a []uint32, b blocks, levels, span, shift int) {
	table, part := &t.twiddles[d], b.length>>levels
	_, _ = a[b.count*b.length-part+span+shift-1], table.w[(b.first+b.count)<<(levels-1)-1]
	kernel(&a[0], &table.w[0], &table.quotients[0], part, span, b.first, b.count, shift, &t.constants)
}

// tail does the levels inside blocks of two vectors, and leaves values below the bound. With
// no kernels, the blocks are single elements.
func (t *Transform) tail(d Direction, a []uint32, b blocks) {
	switch set, table := t.set, &t.twiddles[d]; {
	case set.lanes > 0:
		_ = table.w[(b.first+b.count)*set.lanes-1]
		set.tail[d](&a[0], &table.w[0], &table.quotients[0], b.first, b.count/tailBlocks, &t.constants)
	case d == Forward:
		for i, x := range a {
			a[i] = below(x, t.bound)
		}
	}
}
