package ntt

import "math/bits"

// A Word holds one residue. A transform on uint32 is narrow, and one on uint64 is wide.
type Word interface{ uint32 | uint64 }

func isNarrow[W Word]() bool { return ^W(0)>>31 == 1 }

func bitsOf[W Word]() int { return bits.Len64(uint64(^W(0))) }

// The kernels leave out most reductions, as Harvey's butterflies do. They keep numbers below a bound, or below twice
// that bound. A prime is lazy if its word has room for a bound above p, and else tight.
//
//	word    prime          bound  product
//	narrow  below 2³⁰      2p     Shoup's
//	narrow  below 2³¹      p      Shoup's
//	wide    below 2⁶¹      4p     Shoup's
//	wide    any            p      Montgomery's. No number ever reaches p.
const (
	narrowLazyBits = 30
	wideLazyBits   = 61
	// IFMABits is the length of the longest prime for IFMA, whose operands have 52 bits.
	IFMABits = 49
	// NarrowBits is the length of the longest prime for a narrow transform.
	NarrowBits = 31
)

func isLazy[W Word](p uint64) bool {
	if isNarrow[W]() {
		return p>>narrowLazyBits == 0
	}
	return p>>wideLazyBits == 0
}

type (
	passKernel[W Word] func(a, w, quotients *W, part, span, first, blocks, shift int, c *[3]W)
	tailKernel[W Word] func(a, w, quotients *W, first, groups int, c *[3]W)
)

// A kernelSet is the kernels of one instruction set and one kind of prime. It has every kernel, except perhaps weigh.
// Or it is the portable set, with no kernel and no lanes.
type kernelSet[W Word] struct {
	lanes            int
	radixBits        int              // of Montgomery's reduction in dot and weigh
	halves, quarters [2]passKernel[W] // by direction
	tail             [2]tailKernel[W]
	scale            func(dst, a *W, n int, w, quotient uint64, c *[3]W)
	dot              func(dst *W, x, y *[]W, terms, n int, c *[3]W)
	weigh            func(dst *W, x *[]uint32, y *W, terms, n int, c *[3]W)
	// narrower has the kernels for a transform that is too short for these.
	narrower *kernelSet[W]
}

var (
	portableNarrow = kernelSet[uint32]{radixBits: 32}
	portableWide   = kernelSet[uint64]{radixBits: 64}
)

// A Kind says which kernels serve a prime, for an estimate of their speed.
type Kind struct {
	Lanes       int // of a kernel; 1 if there is none
	Wide, Tight bool
	IFMA        bool
}

// NarrowKind returns the kind of a narrow transform modulo p.
func NarrowKind(p uint64) Kind {
	tight := !isLazy[uint32](p)
	return Kind{Lanes: max(narrowKernels(tight).lanes, 1), Tight: tight}
}

// WideKind returns the kind of a wide transform modulo p.
func WideKind(p uint64) Kind {
	set := wideKernels(p)
	return Kind{Lanes: max(set.lanes, 1), Wide: true, Tight: !isLazy[uint64](p), IFMA: set.radixBits != portableWide.radixBits}
}

// Bytes returns the size of a residue.
func (k Kind) Bytes() int {
	if k.Wide {
		return 8
	}
	return 4
}
