package field

import (
	"context"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/extension/galois"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

// An Extension is a field of pᵏ elements, where k is its Degree. Every function of this package works in all of it.
type Extension[E any] interface {
	Field[E]
	ring.Extension[E]
}

type (
	anyExtension[E any] = ring.Extension[E]

	wrappedExtension[E any] struct {
		anyExtension[E]
		hook[E]
		fieldUnits[E]
	}
)

// NewExtension returns base[x]/(f), for an irreducible f with its lowest coefficient first. The base may be an extension too.
// The elements are polynomials, as in a [poly.Quotient].
//
// A constant f is [ring.ErrDomain]. So is a reducible f, and the error then tells the degree of a factor. The test of f runs with
// the default limits. To set others, pass a Quotient to [FromExtension].
func NewExtension[E any](base Field[E], f []E) (Extension[[]E], error) {
	q, err := poly.NewQuotient(base, f)
	if err != nil {
		return nil, err
	}
	return FromExtension(context.Background(), q)
}

// FromExtension returns r as a field. It tests that r is one: the errors are [ring.ErrNotPrime] for its modulus, and
// [ring.ErrDomain] if it has zero divisors. For a [poly.Quotient] the test is [IsIrreducible]. For a type of your own, it takes
// Degree powers, and the ranks of two matrices of that side.
func FromExtension[E any](ctx context.Context, r ring.Extension[E], opts ...Option) (Extension[E], error) {
	k := bulk.Of(r)
	if err := requireField(ctx, k, opts); err != nil {
		return nil, err
	}
	f := &wrappedExtension[E]{anyExtension: r}
	bulk.Attach(&f.hook, f, k)
	f.owner = f
	return f, nil
}

func requireField(ctx context.Context, r *bulk.Ring, opts []Option) error {
	m := budget.Start(ctx, budget.Apply(opts))
	if err := factor.RequirePrime(m, r.IntModulus()); err != nil {
		return err
	}
	return galois.RequireField(m, r)
}
