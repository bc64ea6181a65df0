package ntt

import (
	"cmp"
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

const (
	// Grain is the most lanes in a vector.
	Grain = 16
	// Shortest is the length of the shortest transform that every instruction set has kernels for.
	Shortest = 64
	// cachedBytes is the longest block that stays in the first-level cache.
	cachedBytes = 16 << 10
	// tailBlocks is how many blocks of two vectors a tail kernel takes together.
	tailBlocks = 4
	// portableTail is the length of a block in the portable tail.
	portableTail = 4
)

// A transform is the one implementation of Transform.
type transform[W Word] struct {
	p         W
	bound     W
	negInv    W // -1/p, modulo the size of a word
	radix     uint64
	twiddles  [2]twiddles[W] // by direction
	constants [3]W           // p, the bound and -1/p, for the kernels
	set       *kernelSet[W]
	portable  *kernelSet[W]
}

func newTransform[W Word](p uint64, lazy bool, set, portable *kernelSet[W]) *transform[W] {
	t := &transform[W]{p: W(p), bound: W(p), negInv: W(-word.InverseWrapped(p)), set: set, portable: portable}
	switch {
	case lazy && isNarrow[W]():
		t.bound *= 2
	case lazy:
		t.bound *= 4
	}
	t.constants, t.radix = [3]W{t.p, t.bound, t.negInv}, t.powerOfTwo(t.set.radixBits)
	return t
}

func (s *kernelSet[W]) isPortable() bool { return s.lanes == 0 }

func (t *transform[W]) isMontgomery() bool { return !isNarrow[W]() && t.bound == t.p }

func (t *transform[W]) Accepts(x uint64) bool {
	if t.isMontgomery() {
		return x < uint64(t.p)
	}
	return x < 2*uint64(t.bound)
}

func cachedBlock[W Word]() int {
	if isNarrow[W]() {
		return cachedBytes / 4
	}
	return cachedBytes / 8
}

func (t *transform[W]) Run(d Direction, a []W, b, leaf int) {
	if len(a) <= cachedBlock[W]() {
		t.runInCache(d, a, b, leaf)
		return
	}
	quarter := len(a) / 4
	if d == Forward {
		t.Quarters(d, a, b, 0, quarter)
	}
	for i := range 4 {
		t.Run(d, a[i*quarter:][:quarter], 4*b+i, leaf)
	}
	if d == Inverse {
		t.Quarters(d, a, b, 0, quarter)
	}
}

func (t *transform[W]) RunFromHalf(a []W, leaf int) {
	half, eighth := len(a)/2, len(a)/8
	if t.set.isPortable() || half <= cachedBlock[W]() {
		copy(a[half:], a[:half])
		t.Run(Forward, a[half:], 1, leaf)
		t.Run(Forward, a[:half], 0, leaf)
		return
	}
	t.pass(t.set.quarters[Forward], Forward, a, blocks{first: 1, count: 1, length: half}, 2, eighth, half)
	t.Run(Forward, a[:half], 0, leaf)
	for b := 4; b < 8; b++ {
		t.Run(Forward, a[b*eighth:][:eighth], b, leaf)
	}
}

func (t *transform[W]) Quarters(d Direction, a []W, b, lo, hi int) {
	t.quarters(t.set, d, a[lo:], blocks{first: b, count: 1, length: len(a)}, hi-lo)
}

// blocks are consecutive blocks of one level.
type blocks struct{ first, count, length int }

// split returns the blocks that many levels below.
func (b blocks) split(levels int) blocks {
	return blocks{first: b.first << levels, count: b.count << levels, length: b.length >> levels}
}

// runInCache takes the levels two at a time, after one alone if they are odd, down to the tail or the leaves.
func (t *transform[W]) runInCache(d Direction, a []W, b, leaf int) {
	set := t.set
	for len(a) < 2*tailBlocks*set.lanes {
		set = cmp.Or(set.narrower, t.portable)
	}
	whole := blocks{first: b, count: 1, length: len(a)}
	last := leaf // the length of the blocks that the passes end with
	if leaf == 1 {
		last = max(2*set.lanes, portableTail)
	}
	levels := bits.Len(uint(len(a)/last)) - 1
	odd := levels % 2
	if d == Forward {
		if odd == 1 {
			t.halves(set, d, a, whole)
		}
		for l := odd; l < levels; l += 2 {
			t.quarters(set, d, a, whole.split(l), len(a)>>(l+2))
		}
	}
	if leaf == 1 {
		t.tail(set, d, a, whole.split(levels))
	}
	if d == Forward {
		return
	}
	for l := levels - 2; l >= odd; l -= 2 {
		t.quarters(set, d, a, whole.split(l), len(a)>>(l+2))
	}
	if odd == 1 {
		t.halves(set, d, a, whole)
	}
}

// halves does one level of each block.
func (t *transform[W]) halves(set *kernelSet[W], d Direction, a []W, b blocks) {
	if set.isPortable() {
		halvesGo(t, d, a, b, b.length/2)
		return
	}
	t.pass(set.halves[d], d, a, b, 1, b.length/2, 0)
}

// quarters does two levels, on the first span elements of each quarter of each block.
func (t *transform[W]) quarters(set *kernelSet[W], d Direction, a []W, b blocks, span int) {
	if set.isPortable() {
		quartersGo(t, d, a, b, span)
		return
	}
	t.pass(set.quarters[d], d, a, b, 2, span, 0)
}

// pass checks the bounds of a kernel that does that many levels, and calls it. It writes its
// results shift elements further on.
func (t *transform[W]) pass(kernel passKernel[W], d Direction, a []W, b blocks, levels, span, shift int) {
	table, part := &t.twiddles[d], b.length>>levels
	_, _ = a[b.count*b.length-part+span+shift-1], table.w[(b.first+b.count)<<(levels-1)-1]
	kernel(&a[0], &table.w[0], &table.quotients[0], part, span, b.first, b.count, shift, &t.constants)
}

// tail does the levels inside blocks of two vectors, or of four elements, and reduces the values of a forward transform.
func (t *transform[W]) tail(set *kernelSet[W], d Direction, a []W, b blocks) {
	if set.isPortable() {
		tailGo(t, d, a, b)
		return
	}
	table := &t.twiddles[d]
	_ = table.w[(b.first+b.count)*set.lanes-1]
	set.tail[d](&a[0], &table.w[0], &table.quotients[0], b.first, b.count/tailBlocks, &t.constants)
}
