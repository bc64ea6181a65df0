package bulk

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/opaque"
)

// This file is the way from a public ring on elements of type E to its Ring. It is all that Go has to compile for E.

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

// Coordinated is what the public ring.Extension adds to a Scalar.
type Coordinated[E any] interface {
	Degree() int
	Coordinates(a E) []*big.Int
	FromCoordinates(c []*big.Int) E
}

// A publicRing is a Scalar on any type of element.
type publicRing interface{ Modulus() *big.Int }

// A Hook is embedded in each of zmod's public rings. It lets [Of] find the Ring, and adds nothing to the public API.
type Hook[E any] struct {
	ring *Ring
	lazy *LazyWords // It stands in for a ring of nil.
	// owner is the public ring that embeds the hook.
	owner Scalar[E]
	// kind, if set, is a ring.Big with the same modulus. See [KeepKind].
	kind Scalar[*big.Int]
}

func (h *Hook[E]) bulk() *Hook[E] { return h }

// Attach makes r the Ring of a public ring, which embeds h.
func Attach[E any](h *Hook[E], owner Scalar[E], r *Ring) { h.owner, h.ring = owner, r }

// AttachLazily is Attach for a ring that is made when [Of] first needs it.
func AttachLazily[E any](h *Hook[E], owner Scalar[E], l *LazyWords) { h.owner, h.lazy = owner, l }

// Share gives a public ring, which embeds h, the Ring of another of zmod's rings.
func Share[E any](h *Hook[E], owner, other Scalar[E]) {
	*h = *hookOf(other)
	h.owner = owner
}

// hookOf returns the hook of s if s is exactly one of zmod's rings, and else nil. A user's type that embeds one
// inherits its hook, but may override its methods.
func hookOf[E any](s Scalar[E]) *Hook[E] {
	if hooked, ok := s.(interface{ bulk() *Hook[E] }); ok {
		if h := hooked.bulk(); h.owner == s {
			return h
		}
	}
	return nil
}

// IsOwn reports whether s is exactly one of zmod's rings.
func IsOwn[E any](s Scalar[E]) bool { return hookOf(s) != nil }

// KeepKind lets a ring.Big remember the kind and the totient of the modulus, for a field around a foreign ring.
func KeepKind[E any](h *Hook[E], kind Scalar[*big.Int]) { h.kind = kind }

// KeptKind returns what KeepKind was given, or nil.
func KeptKind[E any](s Scalar[E]) Scalar[*big.Int] {
	if h := hookOf(s); h != nil {
		return h.kind
	}
	return nil
}

// Of returns the Ring of s: its own, or else a new one that calls its methods.
func Of[E any](s Scalar[E]) *Ring {
	switch h := hookOf(s); {
	case h == nil:
		return adapt(s)
	case h.ring == nil:
		return &h.lazy.Words().Ring
	default:
		return h.ring
	}
}

func adapt[E any](s Scalar[E]) *Ring {
	f := newForeign(s, opaque.For[E]())
	if c, ok := s.(Coordinated[E]); ok {
		f.splitter = &foreignSplitter{
			terms:           c.Degree(),
			coordinates:     func(a Elem) []*big.Int { return c.Coordinates(Unwrap[E](a)) },
			fromCoordinates: func(x []*big.Int) Elem { return opaque.Wrap(f.layout, Elem{}, c.FromCoordinates(x)) },
		}
	}
	return f.init(NewAdapter(s, f.layout))
}

// View returns a slice of the ring's elements as a Vec, with no copy.
func View[E any](r *Ring, a []E) Vec { return opaque.View(r.Layout, a) }

// Slice undoes View.
func Slice[E any](v Vec) []E { return opaque.Slice[E](v) }

// Wrap returns one of the ring's elements as an Elem.
func Wrap[E any](r *Ring, a E) Elem { return opaque.Wrap(r.Layout, Elem{}, a) }

// Lend is Wrap into a borrowed room, which allocates nothing. Hand the result back with ReturnRoom.
func Lend[E any](r *Ring, a E) Elem { return opaque.Wrap(r.Layout, r.BorrowRoom(), a) }

// Unwrap undoes Wrap.
func Unwrap[E any](a Elem) E { return opaque.Unwrap[E](a) }

// Reclaim returns a result that may lie in a borrowed room, and hands that room back.
func Reclaim[E any](r *Ring, room, result Elem) E {
	value := Unwrap[E](result)
	r.ReturnRoom(room)
	return value
}

// Canonical returns the element that a stands for.
func Canonical[E any](r *Ring, a E) E {
	room := Lend(r, a)
	return Reclaim[E](r, room, r.Canonical(room))
}

// Operand is Wrap for an element from a user, which may be negative or unreduced.
func Operand[E any](r *Ring, a E) Elem { return r.Canonical(Wrap(r, a)) }

// Result is Unwrap for an element that goes to a user. It shares no memory with any other.
func Result[E any](r *Ring, a Elem) E {
	room := r.BorrowRoom()
	return Reclaim[E](r, room, r.AddTo(room, a, r.Zero))
}

// ResultOrError is Result, or 0 with an error.
func ResultOrError[E any](r *Ring, a Elem, err error) (E, error) {
	if err != nil {
		a = r.Zero
	}
	return Result[E](r, a), err
}
