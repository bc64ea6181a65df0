package field

import (
	"context"
	"iter"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/extension/polyfactor"
	"github.com/zmod-go/zmod/internal/modprime/rabin"
)

// PolyRoots returns every x with a[0] + a[1]·x + a[2]·x² + … = 0, each once, in no set order, or
// [ring.ErrNoSolution]. Every element is a root of the zero polynomial.
//
// For degree n over q elements it costs about 2 log q products of n terms, and up to log n times that if most of the
// factors are linear. The context and the limits hold for the search, not for the loop over the roots.
//
// In a field of your own that is no [ring.Extension], it finds only the roots that are integers. So past degree 1, the coefficients must be
// integers once they are divided by the leading one, or the error is [ring.ErrDomain].
func PolyRoots[E any](ctx context.Context, f Field[E], a []E, opts ...Option) (iter.Seq[E], error) {
	m, r, err := startOnPolynomials(ctx, f, opts)
	if err != nil {
		return nil, err
	}
	find := rabin.All
	if r.Extension() != nil {
		find = polyfactor.Roots
	}
	roots, err := find(m, r, bulk.View(r, a))
	if err != nil {
		return nil, err
	}
	return func(yield func(E) bool) {
		roots(func(x bulk.Elem) bool { return yield(bulk.Result[E](r, x)) })
	}, nil
}
