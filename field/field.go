package field

import (
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/ring"
)

// Field is a ring whose modulus is prime. Only this package makes one: use
// [From] for a ring of your own. A type that embeds a field is one too, and is
// computed with through its own methods, but keeps no table from call to call
// unless it goes through From.
type Field[E any] interface {
	ring.Ring[E]
	units() *group[E]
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
	group[E]
}

// From returns r as a field, with the errors and cost of [NewBig].
//
// The ring may be a field of pᵏ elements whose Modulus is p, such as GF(2⁸). Its methods do not tell k, so this
// package sees only the subfield that an operand generates. For an integer, that is Z/p: -1 has no square root
// modulo 7, even in F₇[i]. [Generator] and [RootOfUnity] have no operand, and also answer modulo p. If any other
// element has no root in its subfield, the error is [ring.ErrDomain], since the rest of the field may hold one.
func From[E any](r ring.Ring[E]) (Field[E], error) {
	modulusInfo, err := ring.NewBig(r.Modulus())
	if err != nil {
		return nil, err
	}
	f := &wrapped[E]{anyRing: r}
	if _, err := checked(f, &f.hook, r, modulusInfo); err != nil {
		return nil, err
	}
	return f, nil
}

// checked finishes f, which wraps r, if the modulus is prime.
func checked[E any, F Field[E]](f F, h *hook[E], r ring.Ring[E], modulusInfo bulk.Scalar[*big.Int]) (none F, err error) {
	bulk.Extend(h, f, r)
	bulk.Of[E](f).ModulusInfo = modulusInfo
	g := f.units()
	g.owner = f
	g.init(bulk.Of[E](f), newFactorization())
	if err := factor.RequirePrime(nil, g.p); err != nil {
		return none, err
	}
	return f, nil
}
