// Package bulk is a ring seen a slice at a time.
//
// A call through an interface is never inlined, so algorithms are written over
// slices, and pay for dispatch once a slice. Each of zmod's rings brings the [Kernels]
// that it has. Loops over a ring's scalar methods stand in for the others.
package bulk

import (
	"math/big"
	"sync"
	"unsafe"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
)

// Scalar is the public ring.Ring.
type Scalar[E any] interface {
	Modulus() *big.Int
	FromInt64(int64) E
	FromUint64(uint64) E
	FromBig(*big.Int) E
	ToBig(E) *big.Int
	Equal(a, b E) bool
	Add(a, b E) E
	Sub(a, b E) E
	Neg(a E) E
	Mul(a, b E) E
	Inv(a E) (E, error)
}

// Ring is a ring with its kernels.
type Ring[E any] struct {
	Scalar[E]
	kernels   Kernels[E]
	Zero, One E
	// Serial marks a ring from outside, which may not be safe for concurrent use, and may not be Z/m.
	Serial bool
	// ModulusInfo, if set, is a ring.Big with the same modulus. It remembers the modulus's
	// kind and totient for a ring from outside, which has no place for them.
	ModulusInfo Scalar[*big.Int]

	// The pool lends scratch space.
	memory.Pool[E]
	// Convolvers is where package convolve keeps what it has prepared for the ring.
	Convolvers sync.Pool
}

// A Hook is embedded in each of zmod's rings. It lets [Of] find the ring's kernels,
// and adds nothing to the ring's API.
type Hook[E any] struct{ ring Ring[E] }

func (h *Hook[E]) bulk() *Ring[E] { return &h.ring }

// Attach fills in h, which s embeds.
func Attach[E any](h *Hook[E], s Scalar[E], k Kernels[E]) {
	h.ring.Scalar, h.ring.kernels = s, k
	h.ring.kernels.complete(loops[E]{&h.ring})
	h.ring.Zero, h.ring.One = s.FromUint64(0), s.FromUint64(1)
}

// Own returns the kernels of s if it is exactly one of zmod's rings. A user's type
// that embeds one inherits its unexported methods, but may override the others, so
// every fast route asks here first.
func Own[E any](s Scalar[E]) (r *Ring[E], ok bool) {
	hooked, ok := s.(interface{ bulk() *Ring[E] })
	if !ok || hooked.bulk().Scalar != s {
		return nil, false
	}
	return hooked.bulk(), true
}

// Of returns s with its own kernels, or else with loops over its methods.
func Of[E any](s Scalar[E]) *Ring[E] {
	if r, ok := Own(s); ok {
		return r
	}
	h := new(Hook[E])
	Attach(h, s, Kernels[E]{Reducer: foreign[E]{&h.ring}, Estimator: foreign[E]{&h.ring}})
	h.ring.Serial = true
	return &h.ring
}

// Extend fills in h, which s embeds, with the kernels of the ring that s wraps.
func Extend[E any](h *Hook[E], s, inner Scalar[E]) {
	r := Of(inner)
	Attach(h, s, r.kernels)
	h.ring.Serial = r.Serial
}

// Shed drops the scratch space and the tables that the ring keeps for its next call.
func Shed[E any](r *Ring[E]) {
	r.Drain()
	memory.Drain(&r.Convolvers)
}

// Cast views a slice as one of another type with the same layout.
func Cast[To, From any](a []From) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(a))), len(a))
}

// Copy returns an element equal to a that shares no memory with it.
func (r *Ring[E]) Copy(a E) E { return r.Add(a, r.Zero) }

// IntModulus returns the modulus.
func (r *Ring[E]) IntModulus() integer.Int {
	if m := r.Plain(); m != nil {
		return integer.Of(m.M)
	}
	return integer.Adopt(r.Modulus())
}

// FromInt reduces any integer into the ring.
func (r *Ring[E]) FromInt(x integer.Int) E {
	switch m := r.Plain(); {
	case x.IsWord():
		return r.FromUint64(x.Word())
	case m != nil:
		return r.FromUint64(x.Mod(integer.Of(m.M)).Word())
	}
	return r.FromBig(x.View())
}

// ToInt returns the residue of an element, for which IsInteger must hold.
func (r *Ring[E]) ToInt(a E) integer.Int {
	if r.Plain() != nil {
		return integer.Of(r.Key(a))
	}
	return integer.Adopt(r.ToBig(a))
}

// FromInts is FromInt on each integer.
func (r *Ring[E]) FromInts(a []integer.Int) []E {
	elements := make([]E, len(a))
	for i, x := range a {
		elements[i] = r.FromInt(x)
	}
	return elements
}

// ToInts is ToInt on each element.
func (r *Ring[E]) ToInts(a []E) []integer.Int {
	residues := make([]integer.Int, len(a))
	for i, x := range a {
		residues[i] = r.ToInt(x)
	}
	return residues
}

// ResidueAt reads a[i] with no check of i. The ring must have a Plain modulus, and elements
// of four or eight bytes. It compiles to one load.
func ResidueAt[E any](a []E, i int) uint64 {
	size := unsafe.Sizeof(*new(E))
	p := unsafe.Add(unsafe.Pointer(unsafe.SliceData(a)), uintptr(i)*size)
	if size == 4 {
		return uint64(*(*uint32)(p))
	}
	return *(*uint64)(p)
}

// FromResidue makes an element of such a ring.
func FromResidue[E any](x uint64) (a E) {
	switch p := unsafe.Pointer(&a); unsafe.Sizeof(a) {
	case 4:
		*(*uint32)(p) = uint32(x)
	case 8:
		*(*uint64)(p) = x
	}
	return a
}

// Hash makes a Key from the words of an element.
func Hash[W uint32 | uint64](words []W) (h uint64) {
	for _, w := range words {
		h = Spread(h ^ h>>29 ^ uint64(w))
	}
	return h
}

// Spread mixes a key into its high bits, by the golden ratio.
func Spread(key uint64) uint64 { return key * 0x9e3779b97f4a7c15 }
