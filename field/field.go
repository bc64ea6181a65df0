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

// Word is a [ring.Word] modulo a prime, and has all its methods.
type Word[T constraints.Integer] struct {
	*wordRing[T]
	hook[T]
	group[T]
}

// New returns the field modulo p. The errors are [ring.ErrModulus] and
// [ring.ErrNotPrime]. It costs a [ring.IsPrime].
func New[T constraints.Integer](p T) (*Word[T], error) {
	r, err := ring.New(p)
	if err != nil {
		return nil, err
	}
	f := &Word[T]{wordRing: r}
	f.toWord = func(a T) uint64 { return uint64(a) }
	return checked(f, &f.hook, r, nil)
}

// Wide is a [ring.Wide] modulo a prime, and has all its methods.
type Wide[L ring.Limbs] struct {
	*wideRing[L]
	hook[ring.WideElem[L]]
	group[ring.WideElem[L]]
}

// NewWide returns the field modulo p. The errors are those of [ring.NewWide],
// and [ring.ErrNotPrime] by the Baillie–PSW test.
func NewWide[L ring.Limbs](p *big.Int) (*Wide[L], error) {
	r, err := ring.NewWide[L](p)
	if err != nil {
		return nil, err
	}
	f := &Wide[L]{wideRing: r}
	return checked(f, &f.hook, r, nil)
}

// Big is a [ring.Big] modulo a prime, and has all its methods.
type Big struct {
	*bigRing
	hook[*big.Int]
	group[*big.Int]
}

// NewBig returns the field modulo p. The errors are [ring.ErrModulus], and
// [ring.ErrNotPrime] by the Baillie–PSW test, which costs a few powers.
func NewBig(p *big.Int) (*Big, error) {
	r, err := ring.NewBig(p)
	if err != nil {
		return nil, err
	}
	f := &Big{bigRing: r}
	return checked(f, &f.hook, r, nil)
}

type wrapped[E any] struct {
	anyRing[E]
	hook[E]
	group[E]
}

// From returns r as a field, with the errors and cost of [NewBig].
func From[E any](r ring.Ring[E]) (Field[E], error) {
	twin, err := ring.NewBig(r.Modulus())
	if err != nil {
		return nil, err
	}
	f := &wrapped[E]{anyRing: r}
	if _, err := checked(f, &f.hook, r, twin); err != nil {
		return nil, err
	}
	return f, nil
}

// checked finishes f, which wraps r, if the modulus is prime.
func checked[E any, F Field[E]](f F, h *hook[E], r ring.Ring[E], twin bulk.Scalar[*big.Int]) (none F, err error) {
	p := r.Modulus()
	if err := factor.RequirePrime(nil, p); err != nil {
		return none, err
	}
	bulk.Extend(h, f, r)
	bulk.Of[E](f).Twin = twin
	f.units().init(f, p)
	return f, nil
}
