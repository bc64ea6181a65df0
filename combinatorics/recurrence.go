package combinatorics

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// A Recurrence defines a sequence by its first terms, and by a rule whose coefficients are polynomials in the index:
//
//	Divisor(i)·a[i] = Coefficients[0](i)·a[i-1] + … + Coefficients[d-1](i)·a[i-d] + Extra(i)
//
// The rule holds from i = len(Initial) on. A polynomial has its lowest coefficient first, as in package poly.
type Recurrence[E any] struct {
	Initial      []E   // a[0], a[1], …: at least d terms
	Coefficients [][]E // An empty one is 0.
	Extra        []E   // If it is empty, it is 0.
	Divisor      []E   // If it is empty, it is 1.
}

// Term returns a[n], by the method that finds a [Factorial]: O(√n log n) products of elements, times d² for the
// transforms and d³ for the rest. That divides by the numbers up to about √n. Where the modulus has a smaller prime,
// its power pᵉ takes O(min(n, pᵉ) + log n) steps.
//
// Too few initial terms are [ring.ErrDomain]. If the divisor is no unit at some index up to n, the error is a
// [*ring.NoInverseError], whose modulus may be a divisor of m. For constant coefficients, poly.Term is faster.
//
// If the recurrence has an element that is not an integer, as in a ring F_p[i] of your own, it takes n steps.
func Term[E any](ctx context.Context, r ring.Ring[E], of Recurrence[E], n uint64, opts ...Option) (E, error) {
	return TermBig(ctx, r, of, new(big.Int).SetUint64(n), opts...)
}

// TermBig is [Term] for an n of any size.
func TermBig[E any](ctx context.Context, r ring.Ring[E], of Recurrence[E], n *big.Int, opts ...Option) (E, error) {
	k := bulk.Of(r)
	ask := func(n integer.Int) sequence.Question { return sequence.Term(k, viewRecurrence(k, of), n) }
	return answerOne(ctx, r, bigTerm(ask, n), opts)
}

// Terms returns a[0], …, a[n], in O(dn). The errors are those of [Term].
func Terms[E any](ctx context.Context, r ring.Ring[E], of Recurrence[E], n int, opts ...Option) ([]E, error) {
	k := bulk.Of(r)
	return answer(ctx, r, sequence.Terms(k, viewRecurrence(k, of), n), opts)
}

func viewRecurrence[E any](r *bulk.Ring, of Recurrence[E]) sequence.Recurrence {
	view := sequence.Recurrence{Initial: bulk.View(r, of.Initial), Extra: bulk.View(r, of.Extra), Divisor: bulk.View(r, of.Divisor)}
	for _, coefficient := range of.Coefficients {
		view.Coefficients = append(view.Coefficients, bulk.View(r, coefficient))
	}
	return view
}
