package bulk

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Kernels are the inner loops that a ring has of its own. Every field is optional.
//
// The slices of a call have one length, and are either the same or apart. A Ring hands
// the arithmetic kernels a piece at a time, and never an empty slice.
type Kernels[E any] struct {
	Adder            Adder[E]
	Multiplier       Multiplier[E]
	ScaledMultiplier ScaledMultiplier[E]
	Dotter           Dotter[E]
	Faller           Faller[E]
	Powerer          Powerer[E]
	BigPowerer       BigPowerer[E]
	Reducer          Reducer[E]
	Scanner          Scanner[E]
	Transposer       Transposer[E]
	Hasher           Hasher[E]
	Importer         Importer[E]
	Estimator        Estimator

	// Plain is the modulus, if it is a word and each element is its own residue in memory.
	Plain *word.Modulus
	// Flat says that an element in memory is nothing but a number in [0, m), in words with the
	// lowest first: its residue times a fixed unit, which is 1 or Montgomery's radix.
	Flat bool
}

// An Adder adds and subtracts slices, and adds a constant to one.
type Adder[E any] interface {
	AddVec(dst, a, b []E)
	SubVec(dst, a, b []E)
	OffsetVec(dst, a []E, c E)
}

// A Multiplier multiplies slices, and one by a constant.
type Multiplier[E any] interface {
	MulVec(dst, a, b []E)
	ScaleVec(dst, a []E, c E)
}

// A ScaledMultiplier finds a[i]·b[i]/Radix faster than a[i]·b[i], where Radix is a unit
// of its choice. So a ring on plain residues can offer Montgomery's product.
type ScaledMultiplier[E any] interface {
	MulScaled(dst, a, b []E)
	Radix() E
}

// A Dotter sums a[i]·b[i].
type Dotter[E any] interface{ Dot(a, b []E) E }

// A Faller multiplies dst[i] by the falling factorial of n[i] < 2³¹ that has n[i] mod stride
// factors, for a power of two. Only a ring whose costs have a Fall is asked to.
type Faller[E any] interface {
	FallVec(dst []E, n []uint32, stride int)
}

// A Powerer takes a power whose exponent is a word.
type Powerer[E any] interface{ Pow(a E, e uint64) E }

// A BigPowerer takes a power whose exponent is any natural number.
type BigPowerer[E any] interface{ Exp(a E, e *big.Int) E }

// A Reducer returns the element that a stands for. A ring needs one if its elements
// are plain integers, which a user may pass negative or unreduced.
type Reducer[E any] interface{ Canonical(a E) E }

// A Scanner returns the index of the first value that is 0 or not canonical, or -1.
type Scanner[E any] interface{ IndexIrregular(a []E) int }

// A Transposer writes the transpose of src, a matrix with that many rows.
type Transposer[E any] interface {
	Transpose(dst, src []E, rows int)
}

// A Hasher gives equal keys to equal elements, and seldom to others.
type Hasher[E any] interface {
	Key(a E) uint64
	Keys(dst []uint64, a []E)
}

// An Importer reduces small numbers into the ring.
type Importer[E any] interface{ Import(dst []E, a []uint32) }

// An Estimator tells the planners how fast the ring is.
type Estimator interface{ Costs() cost.Ring }

// complete puts loops in the place of each missing kernel that any ring may be asked for.
func (k *Kernels[E]) complete(l loops[E]) {
	if k.Adder == nil {
		k.Adder = l
	}
	if k.Multiplier == nil {
		k.Multiplier = l
	}
	if k.ScaledMultiplier == nil {
		k.ScaledMultiplier = l
	}
	if k.Dotter == nil {
		k.Dotter = l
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
func (r *Ring[E]) Radix() E { return r.kernels.ScaledMultiplier.Radix() }

// Pow returns aᵉ.
func (r *Ring[E]) Pow(a E, e uint64) E { return r.kernels.Powerer.Pow(a, e) }

// Canonical returns the element that a stands for.
func (r *Ring[E]) Canonical(a E) E { return r.kernels.Reducer.Canonical(a) }

// Transpose writes the transpose of src, a matrix with that many rows.
func (r *Ring[E]) Transpose(dst, src []E, rows int) { r.kernels.Transposer.Transpose(dst, src, rows) }

// Key returns a hash of a. The key of a plain integer is its value.
func (r *Ring[E]) Key(a E) uint64 { return r.kernels.Hasher.Key(a) }

// Keys sets dst[i] to the Key of a[i].
func (r *Ring[E]) Keys(dst []uint64, a []E) { r.kernels.Hasher.Keys(dst, a) }

// Import reduces small numbers into the ring.
func (r *Ring[E]) Import(dst []E, a []uint32) { r.kernels.Importer.Import(dst, a) }

// Costs returns how fast the ring is.
func (r *Ring[E]) Costs() cost.Ring { return r.kernels.Estimator.Costs() }

// Plain returns the modulus if each element is its own residue in memory, and else nil.
func (r *Ring[E]) Plain() *word.Modulus { return r.kernels.Plain }

// Flat reports whether an element in memory is a number, as [Kernels] describes.
func (r *Ring[E]) Flat() bool { return r.kernels.Flat }
