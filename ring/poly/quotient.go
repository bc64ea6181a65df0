package poly

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/poly/quotient"
	"github.com/zmod-go/zmod/ring"
)

// A Quotient is r[x]/(f): the polynomials over a ring r, modulo a polynomial f of degree n. It is a [ring.Extension],
// so every generic function takes it, and [ring.PowBig] on it is the modular power of a polynomial.
//
// An operand is any polynomial: it may be empty, or longer than f. A result has exactly n coefficients, and shares
// memory with nothing. A Quotient is safe for concurrent use if r is.
type Quotient[E any] struct {
	hook[[]E]
	ring *quotient.Ring
}

// hook is embedded under this name so that it adds no exported field.
type hook[E any] = bulk.Hook[E]

// NewQuotient returns r[x]/(f), in O(M(n)). A constant f is [ring.ErrDomain], and a leading coefficient that is no unit
// matches [ring.ErrNoInverse].
//
// A product then costs 2 M(n), or M(n) if f has few terms. Modulo xⁿ ± 1 it costs half of M(n), if n is a power of two
// and the modulus is a prime with the roots of f.
func NewQuotient[E any](r ring.Ring[E], f []E) (*Quotient[E], error) {
	base := bulk.Of(r)
	prepared, err := quotient.New(base, bulk.View(base, f))
	if err != nil {
		return nil, err
	}
	q, layout := &Quotient[E]{ring: prepared}, opaque.OfSlices()
	prepared.InitTable(bulk.NewAdapter[[]E](q, layout), layout)
	bulk.Attach(&q.hook, q, &prepared.Table)
	return q, nil
}

func (q *Quotient[E]) in(a []E) bulk.Vec { return bulk.View(q.ring.Base, a) }

// Reduce returns the remainder of a by f, in n coefficients.
func (q *Quotient[E]) Reduce(a []E) []E { return bulk.Slice[E](q.ring.Reduce(q.in(a))) }

// Modulus returns the modulus of r.
func (q *Quotient[E]) Modulus() *big.Int { return q.ring.Base.Modulus() }

// Degree returns the number of coordinates: n, times the Degree of r if r is a [ring.Extension].
func (q *Quotient[E]) Degree() int { return q.ring.Table.Degree() }

// Coordinates returns the coordinates of one coefficient after another. If r is a ring of your own and no
// [ring.Extension], it panics on a coefficient that is not an integer.
func (q *Quotient[E]) Coordinates(a []E) []*big.Int {
	return bulk.BigCoordinates(&q.ring.Table, bulk.Wrap(&q.ring.Table, a))
}

// FromCoordinates undoes Coordinates, and reduces each integer. Missing coordinates are 0, and too many panic.
func (q *Quotient[E]) FromCoordinates(c []*big.Int) []E {
	return bulk.Unwrap[[]E](bulk.FromBigCoordinates(&q.ring.Table, c))
}

// FromInt64 returns a constant.
func (q *Quotient[E]) FromInt64(x int64) []E {
	return bulk.Slice[E](q.ring.Constant(q.ring.Base.FromInt64(x)))
}

// FromUint64 returns a constant.
func (q *Quotient[E]) FromUint64(x uint64) []E {
	return bulk.Slice[E](q.ring.Constant(q.ring.Base.FromUint64(x)))
}

// FromBig returns a constant.
func (q *Quotient[E]) FromBig(x *big.Int) []E {
	return bulk.Slice[E](q.ring.Constant(q.ring.Base.FromBig(x)))
}

// ToBig returns the first coordinate.
func (q *Quotient[E]) ToBig(a []E) *big.Int { return q.ring.Base.ToBig(q.ring.ConstantTerm(q.in(a))) }

// Equal reports whether f divides a - b.
func (q *Quotient[E]) Equal(a, b []E) bool { return q.ring.Equal(q.in(a), q.in(b)) }

// Add returns a + b.
func (q *Quotient[E]) Add(a, b []E) []E { return bulk.Slice[E](q.ring.Add(q.in(a), q.in(b))) }

// Sub returns a - b.
func (q *Quotient[E]) Sub(a, b []E) []E { return bulk.Slice[E](q.ring.Sub(q.in(a), q.in(b))) }

// Neg returns -a.
func (q *Quotient[E]) Neg(a []E) []E { return bulk.Slice[E](q.ring.Neg(q.in(a))) }

// Mul returns ab.
func (q *Quotient[E]) Mul(a, b []E) []E { return bulk.Slice[E](q.ring.Mul(q.in(a), q.in(b))) }

// Inv returns 1/a, as [InvMod] does. For a zero divisor the error matches [ring.ErrNoInverse]. If r is an extension
// with zero divisors, it may have to solve Degree linear equations.
func (q *Quotient[E]) Inv(a []E) ([]E, error) {
	inverse, err := q.ring.Inv(q.in(a))
	return bulk.Slice[E](inverse), err
}
