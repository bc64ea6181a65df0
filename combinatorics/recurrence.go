package combinatorics

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/polynomial"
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
	rule, isIntegral, err := residuesOf(k, of)
	if err != nil {
		return r.FromUint64(0), err
	}
	q := bigTermOf("term", n, func(c counter, n integer.Int) []method[list] { return c.term(rule, n) })
	if isIntegral {
		return answerOne(ctx, r, q, opts)
	}
	return answerInRing(ctx, k, q, opts, r.FromUint64(0), func(c inRing[E]) (last E, err error) {
		err = unrollInRing(c, of, q.n, func(_ uint64, term E) { last = term })
		return last, err
	})
}

// Terms returns a[0], …, a[n], in O(dn). The errors are those of [Term].
func Terms[E any](ctx context.Context, r ring.Ring[E], of Recurrence[E], n int, opts ...Option) ([]E, error) {
	k := bulk.Of(r)
	rule, isIntegral, err := residuesOf(k, of)
	if err != nil {
		return nil, err
	}
	q := termsOf("terms up to", n, func(c counter, n integer.Int) []method[list] { return c.terms(rule, n) })
	if isIntegral {
		return answer(ctx, r, q, opts)
	}
	return answerInRing(ctx, k, q, opts, nil, func(c inRing[E]) ([]E, error) {
		terms, err := c.list(n)
		if err != nil {
			return nil, err
		}
		return terms, unrollInRing(c, of, q.n, func(i uint64, term E) { terms[i] = term })
	})
}

// residuesOf checks a recurrence, and takes it out of its ring. That is possible only if all its elements are integers.
func residuesOf[E any](r *bulk.Ring[E], of Recurrence[E]) (rule Recurrence[integer.Int], isIntegral bool, err error) {
	if d := len(of.Coefficients); len(of.Initial) < d {
		cause := fmt.Sprintf("a recurrence of order %d needs that many initial terms, not %d", d, len(of.Initial))
		return rule, false, fault.New(fault.ErrDomain, cause)
	}
	isIntegral = true
	rule = mapRecurrence(of, func(a []E) []integer.Int {
		isIntegral = isIntegral && bulk.AreIntegers(r, a)
		if !isIntegral {
			return nil
		}
		return r.ToInts(r.Elements(a))
	})
	return rule, isIntegral, nil
}

func mapRecurrence[A, B any](of Recurrence[A], f func([]A) []B) Recurrence[B] {
	mapped := Recurrence[B]{Initial: f(of.Initial), Extra: f(of.Extra), Divisor: f(of.Divisor)}
	for _, coefficient := range of.Coefficients {
		mapped.Coefficients = append(mapped.Coefficients, f(coefficient))
	}
	return mapped
}

func (c *counterOn[E]) term(residues Recurrence[integer.Int], n integer.Int) []method[list] {
	of := mapRecurrence(residues, c.r.FromInts)
	if n.Less(integer.Of(len(of.Initial))) {
		return c.singles(known(of.Initial[index(n)]))
	}
	last := c.r.Zero
	methods := []method[E]{unroll(c, of, n, func(terms []E, _ uint64) { last = terms[len(terms)-1] }, func() E { return last })}
	if isWorthMatrices(integer.Of(len(of.Coefficients)), n) {
		methods = append(methods, c.termByMatrices(of, n))
	}
	return c.singles(methods...)
}

func (c *counterOn[E]) terms(residues Recurrence[integer.Int], n integer.Int) []method[list] {
	of := mapRecurrence(residues, c.r.FromInts)
	var all []E
	rest := unroll(c, of, n, func(terms []E, first uint64) { copy(all[first:], terms) }, func() []E { return all })
	return c.lists(method[[]E]{name: rest.name, Cost: rest.Plus(c.passes(n, cost.Move, 1)), run: func() []E {
		all = c.p.Padded(of.Initial, index(n)+1)
		return rest.run()
	}})
}

// termByMatrices keeps the last d terms, each times the product of the divisors so far, and then that product.
func (c *counterOn[E]) termByMatrices(of Recurrence[E], n integer.Int) method[E] {
	d, given := max(len(of.Coefficients), 1), len(of.Initial)
	atStep := func(a []E) []E { return c.p.Trim(c.p.Shift(a, c.r.FromUint64(uint64(given)))) }
	divisor := c.integers(1)
	if len(of.Divisor) > 0 {
		divisor = atStep(of.Divisor)
	}
	rows := make([][][]E, d+1)
	for i := range rows {
		rows[i] = make([][]E, d+1)
	}
	for j, coefficient := range of.Coefficients {
		rows[0][j] = atStep(coefficient)
		if j > 0 {
			rows[j][j-1] = divisor
		}
	}
	rows[0][d], rows[d][d] = atStep(of.Extra), divisor
	state := append(c.p.Padded(c.p.Reversed(of.Initial), d), c.r.One)
	return then(c.walk(rows, state, n.Add(one).Sub(integer.Of(given))), free, func(state []E) E {
		inverse, err := c.r.Inv(state[d])
		if err != nil {
			c.stop(fmt.Errorf("the product of the divisors up to term %v: %w", n, err))
			return c.r.Zero
		}
		return c.r.Mul(state[0], inverse)
	})
}

// unroll returns the method that calls use on pieces of the terms after the initial ones, up to number n.
// Then it returns the result.
func unroll[E, T any](c *counterOn[E], of Recurrence[E], n integer.Int, use func(terms []E, first uint64), result func() T) method[T] {
	if !n.Add(one).IsWord() {
		return method[T]{Cost: budget.Impossible}
	}
	d := len(of.Coefficients)
	piece := int(min(uint64(bulk.WholeVectors(longestPiece/(d+2))), n.Word()) + 1)
	termWork := float64(len(slices.Concat(of.Coefficients...))+len(of.Extra)+len(of.Divisor))*c.costs.Horner() + float64(d+1)*2*c.costs.Mul
	total := c.passes(n, termWork, 0).Plus(c.passes(integer.Of(piece), 0, float64(d+4)))
	return method[T]{name: "its recurrence, term by term", Cost: total, run: func() T {
		// The window has the last d terms, and then room for a piece.
		window, values := c.p.Padded(of.Initial[len(of.Initial)-d:], d+piece), c.p.Zeros((d+2)*piece)
		for first := uint64(len(of.Initial)); first <= n.Word() && c.err() == nil; {
			count := int(min(uint64(piece), n.Word()+1-first))
			c.extendTerms(of, window[:d+count], values, first)
			if c.p.Proceed(termWork * float64(count)) {
				use(window[d:d+count], first)
			}
			copy(window, window[count:count+d])
			first += uint64(count)
		}
		return result()
	}}
}

// extendTerms fills the window after its first d terms with those from number first on. It has room for the values
// of the polynomials.
func (c *counterOn[E]) extendTerms(of Recurrence[E], window, room []E, first uint64) {
	d := len(of.Coefficients)
	terms := window[d:]
	row := func(j int) []E { return room[j*len(terms):][:len(terms)] }
	indexes, inverses := row(d), row(d+1)
	c.r.Ramp(indexes, c.r.FromUint64(first), c.r.One)
	for j, coefficient := range of.Coefficients {
		polynomial.Horner(c.r, row(j), coefficient, indexes)
	}
	polynomial.Horner(c.r, terms, of.Extra, indexes)
	if len(of.Divisor) > 0 {
		polynomial.Horner(c.r, inverses, of.Divisor, indexes)
		if i := c.p.InvertAll(inverses); i >= 0 {
			_, err := c.r.Inv(inverses[i])
			c.stop(fmt.Errorf("the divisor of term %d: %w", first+uint64(i), err))
			return
		}
	}
	for i := range terms {
		for j := range d {
			terms[i] = c.r.Add(terms[i], c.r.Mul(row(j)[i], window[d+i-1-j]))
		}
		if len(of.Divisor) > 0 {
			terms[i] = c.r.Mul(terms[i], inverses[i])
		}
	}
}
