package bulk

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Kernels are the inner loops that a ring has of its own. The first four are required, and an
// [Adapter] has them for any ring. The rest are optional capabilities.
//
// The slices of a call have one length, and are either the same or apart. The arithmetic kernels get the Start of
// each, and that length n. A Ring hands them a piece at a time, and never an empty one.
type Kernels struct {
	Adder      Adder
	Multiplier Multiplier
	Dotter     Dotter
	Chainer    Chainer

	ScaledMultiplier ScaledMultiplier
	Faller           Faller
	Butterflier      Butterflier
	TapRunner        TapRunner
	Powerer          Powerer
	BigPowerer       BigPowerer
	Reducer          Reducer
	Scanner          Scanner
	Ranger           Ranger
	Transposer       Transposer
	Hasher           Hasher
	Importer         Importer
	Estimator        Estimator

	// Plain is the modulus, if it is a word and each element is its own residue in memory.
	Plain *word.Modulus
	// Flat says that an element in memory is nothing but a number in [0, m), in words with the
	// lowest first: its residue times a fixed unit, which is 1 or Montgomery's radix.
	Flat bool
	// Compact says that an element holds no pointer, and that memory of zeros is 0. A flat ring is compact.
	Compact bool
	// Extension is nil, unless the ring is known to be more than Z/m.
	Extension *Extension
}

// An Adder adds and subtracts slices, and adds a constant to one.
type Adder interface {
	AddVec(dst, a, b Start, n int)
	SubVec(dst, a, b Start, n int)
	OffsetVec(dst, a Start, n int, c Elem)
}

// A Multiplier multiplies slices, and one by a constant.
type Multiplier interface {
	MulVec(dst, a, b Start, n int)
	ScaleVec(dst, a Start, n int, c Elem)
}

// A ScaledMultiplier finds a[i]·b[i]/Radix faster than a[i]·b[i], where Radix is a unit
// of its choice. So a ring on plain residues can offer Montgomery's product.
type ScaledMultiplier interface {
	MulScaled(dst, a, b Start, n int)
	Radix() Elem
}

// A Dotter sums a[i]·b[i].
type Dotter interface {
	DotTo(room Elem, a, b Start, n int) Elem
}

// A Chainer multiplies a product by each element in turn, forward or backward, and replaces that element with the
// product so far. It returns the last product, which may overwrite the first.
type Chainer interface {
	Chain(product Elem, a Vec, backward bool) Elem
}

// A Faller sets dst[i] to checkpoints[n[i]/stride] times the falling factorial of n[i] < 2³¹ that has n[i] mod stride
// factors, for a power of two. An element of dst may be its own checkpoint. Only a ring whose costs have a Fall is asked to.
type Faller interface {
	FallVec(dst, checkpoints Vec, n []uint32, stride int)
}

// A Powerer takes a power whose exponent is a word.
type Powerer interface {
	PowTo(room, a Elem, e uint64) Elem
}

// A BigPowerer takes a power whose exponent is any natural number.
type BigPowerer interface {
	ExpTo(room, a Elem, e *big.Int) Elem
}

// A Reducer returns the element that a stands for. A ring needs one if its elements
// are plain integers, which a user may pass negative or unreduced.
type Reducer interface{ Canonical(a Elem) Elem }

// A Scanner returns the index of the first value that is 0 or not canonical, or -1.
type Scanner interface{ IndexIrregular(a Vec) int }

// A Ranger returns the index of the first value that is not canonical, or -1. Every ring of zmod's on machine integers
// has one, if some of those are no elements.
type Ranger interface{ IndexUnreduced(a Vec) int }

// A Transposer writes the transpose of src, a matrix with that many rows.
type Transposer interface {
	Transpose(dst, src Vec, rows int)
}

// A Hasher gives equal keys to equal elements, and seldom to others.
type Hasher interface {
	Key(a Elem) uint64
	Keys(dst []uint64, a Vec)
}

// An Importer reduces small numbers into the ring.
type Importer interface{ Import(dst Vec, a []uint32) }

// An Estimator tells the planners how fast the ring is.
type Estimator interface{ Costs() cost.Ring }

// complete puts loops in the place of each missing kernel that any ring may be asked for.
func (k *Kernels) complete(l loops) {
	if k.ScaledMultiplier == nil {
		k.ScaledMultiplier = l
	}
	if k.Powerer == nil {
		k.Powerer = l
	}
	if k.BigPowerer == nil {
		k.BigPowerer = l
	}
	if k.Reducer == nil {
		k.Reducer = l
	}
	if k.Scanner == nil {
		k.Scanner = l
	}
	if k.Transposer == nil {
		k.Transposer = l
	}
	if k.Hasher == nil {
		k.Hasher = l
	}
	if k.Importer == nil {
		k.Importer = l
	}
	if k.Estimator == nil {
		k.Estimator = l
	}
}

// Radix returns the unit by which MulScaled divides.
func (r *Ring) Radix() Elem { return r.kernels.ScaledMultiplier.Radix() }

// Pow returns aᵉ.
func (r *Ring) Pow(a Elem, e uint64) Elem { return r.kernels.Powerer.PowTo(Elem{}, a, e) }

// Canonical returns the element that a stands for.
func (r *Ring) Canonical(a Elem) Elem { return r.kernels.Reducer.Canonical(a) }

// Transpose writes the transpose of src, a matrix with that many rows.
func (r *Ring) Transpose(dst, src Vec, rows int) { r.kernels.Transposer.Transpose(dst, src, rows) }

// Key returns a hash of a. The key of a plain integer is its value.
func (r *Ring) Key(a Elem) uint64 {
	if r.kernels.Plain != nil {
		return a.Bits()
	}
	return r.kernels.Hasher.Key(a)
}

// Keys sets dst[i] to the Key of a[i].
func (r *Ring) Keys(dst []uint64, a Vec) { r.kernels.Hasher.Keys(dst, a) }

// Import reduces small numbers into the ring.
func (r *Ring) Import(dst Vec, a []uint32) { r.kernels.Importer.Import(dst, a) }

// Costs returns how fast the ring is.
func (r *Ring) Costs() cost.Ring { return r.kernels.Estimator.Costs() }

// Plain returns the modulus if each element is its own residue in memory, and else nil.
func (r *Ring) Plain() *word.Modulus { return r.kernels.Plain }

// Flat reports whether an element in memory is a number, as [Kernels] describes.
func (r *Ring) Flat() bool { return r.kernels.Flat }

// Compact reports whether an element holds no pointer, and memory of zeros is 0.
func (r *Ring) Compact() bool { return r.kernels.Flat || r.kernels.Compact }
