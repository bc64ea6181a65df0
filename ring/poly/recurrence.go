package poly

import (
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/poly/shortest"
	"github.com/zmod-go/zmod/ring"
)

// Term returns a[n], where the sequence starts with the given terms and goes on by the linear recurrence
//
//	a[i] = c[0]·a[i-1] + c[1]·a[i-2] + … + c[d-1]·a[i-d].
//
// It needs no division, and costs O(M(d) log n). Fewer than d terms, or an n that is negative or nil,
// is [ring.ErrDomain].
func Term[E any](r ring.Ring[E], c, terms []E, n *big.Int) (E, error) {
	p := start(r)
	defer p.end()
	switch {
	case n == nil:
		return r.FromUint64(0), fault.Operands(n)
	case n.Sign() < 0:
		return r.FromUint64(0), fault.New(ring.ErrDomain, "a sequence has no term "+integer.Brief(n))
	case len(terms) < len(c):
		return r.FromUint64(0), fault.New(ring.ErrDomain, fmt.Sprintf("a recurrence of order %d needs that many terms, not %d", len(c), len(terms)))
	case n.Cmp(big.NewInt(int64(len(terms)))) < 0:
		return bulk.Result[E](p.r, bulk.Operand(p.r, terms[n.Int64()])), nil
	}
	skipped := len(terms) - len(c)
	return bulk.Result[E](p.r, p.Term(in(p, c), in(p, terms[skipped:]), integer.Sub(n, big.NewInt(int64(skipped))))), nil
}

// FindRecurrence returns the coefficients, as [Term] takes them, of a shortest linear recurrence that the
// terms satisfy, modulo any m. The last coefficients may be 0. It does not factor m.
//
// With at least twice as many terms as coefficients, there is only one such recurrence modulo a prime. Modulo a composite
// there may still be several, and it returns the one whose first coefficient is nearest to 0, then its second, and so on.
//
// It is Berlekamp and Massey's algorithm, in O(M(n) log n), and that again each time that a zero divisor splits m. Modulo
// a power pᵉ in m, a multiple of p makes it take Reeds and Sloane's algorithm, in O(n²·min(e, n)). It can fail only if
// a term is not an integer, and it meets a zero divisor.
func FindRecurrence[E any](r ring.Ring[E], terms []E) ([]E, error) {
	c := start(r)
	defer c.end()
	result, err := c.findRecurrence(in(c, terms))
	return outOrError[E](c, result, err)
}

func (c metered) findRecurrence(terms bulk.Vec) (bulk.Vec, error) {
	result, err := c.FindRecurrence(terms)
	if err != nil && c.r.AreIntegers(terms) {
		return shortest.Recurrence(c.meter, c.r, terms), nil
	}
	return result, err
}
