package field

import (
	"context"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/modprime/units"
	"github.com/zmod-go/zmod/ring"
)

// Field is a finite field: Z/p for a prime p, or an [Extension] of that. Only this package makes one: use
// [From] for a ring of your own. A type that embeds a field is one too, and is
// computed with through its own methods, but keeps no table from call to call
// unless it goes through From.
type Field[E any] interface {
	ring.Ring[E]
	units() *fieldUnits[E]
}

// These are embedded under unexported names, so that they add no exported field.
type (
	hook[E any]                     = bulk.Hook[E]
	wordRing[T constraints.Integer] = ring.Word[T]
	wideRing[L ring.Limbs]          = ring.Wide[L]
	bigRing                         = ring.Big
	anyRing[E any]                  = ring.Ring[E]
)

type wrapped[E any] struct {
	anyRing[E]
	hook[E]
	fieldUnits[E]
}

// From returns r as a field, with the errors and cost of [NewBig].
//
// A [ring.Extension] is tested as by [FromExtension], and all its elements count.
//
// Any other ring may be a field of pᵏ elements whose Modulus is p, such as GF(2⁸). Its methods do not tell k, so this
// package sees only the subfield that an operand generates. For an integer, that is Z/p: -1 has no square root
// modulo 7, even in F₇[i]. [Generator] and [RootOfUnity] have no operand, and also answer modulo p. If any other
// element has no root in its subfield, the error is [ring.ErrDomain], since the rest of the field may hold one.
func From[E any](r ring.Ring[E]) (Field[E], error) {
	kind, err := ring.NewBig(r.Modulus())
	if err != nil {
		return nil, err
	}
	f, k := &wrapped[E]{anyRing: r}, bulk.Of(r)
	err = attach(f, &f.hook, k)
	if err == nil && k.Extension() != nil {
		err = requireField(context.Background(), k, nil)
	}
	if err != nil {
		return nil, err
	}
	bulk.KeepKind(&f.hook, kind)
	return f, nil
}

// fieldUnits is what a field has beside its ring.
type fieldUnits[E any] struct {
	group units.Lazy
	owner Field[E] // the field that embeds this
}

func (u *fieldUnits[E]) units() *fieldUnits[E] { return u }

// attach makes f, which embeds h, the field on the ring r. The error is that the modulus is not prime.
func attach[E any](f Field[E], h *hook[E], r *bulk.Ring) error {
	bulk.Attach(h, f, r)
	f.units().owner = f
	return factor.RequirePrime(nil, r.IntModulus())
}

// unitsOf returns the group that f keeps, if f is exactly one of this package's types. A user's type that embeds
// a field may override its methods, and so gets a new group over those. The error is that its modulus is not prime.
func unitsOf[E any](f Field[E]) (*units.Group, error) {
	u := f.units()
	own := u.group.Made()
	if own == nil {
		own = u.group.Make(bulk.Of[E](u.owner))
	}
	if u.owner != f {
		return own.Over(bulk.Of[E](f))
	}
	return own, nil
}

// start begins a call that takes options. End it with End.
func start[E any](ctx context.Context, f Field[E], opts []Option) units.Metered {
	g, err := unitsOf(f)
	return units.Start(ctx, g, err, opts)
}
