package sequence

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// A Recurrence is the public type of that name, on the elements of a bulk.Ring.
type Recurrence struct {
	Initial        bulk.Vec
	Coefficients   []bulk.Vec
	Extra, Divisor bulk.Vec
}

// A rule is a user's recurrence, with the ring of its elements.
type rule struct {
	Recurrence
	r *bulk.Ring
}

// Term asks for term n of a recurrence over a ring.
func Term(r *bulk.Ring, of Recurrence, n integer.Int) Question {
	given := rule{Recurrence: of, r: r}
	q := termOf("term", n, func(c *counter, n integer.Int) []planner.Method[bulk.Vec] { return c.term(given, n) })
	return given.checked(q, func(c inRing) (bulk.Vec, error) {
		var last bulk.Elem
		err := unrollInRing(c, of, n, func(_ uint64, term bulk.Elem) { last = term })
		return c.single(last, err)
	})
}

// Terms asks for terms 0..n of a recurrence over a ring.
func Terms(r *bulk.Ring, of Recurrence, n int) Question {
	given := rule{Recurrence: of, r: r}
	q := termsOf("terms up to", n, func(c *counter, n integer.Int) []planner.Method[bulk.Vec] { return c.terms(given, n) })
	return given.checked(q, func(c inRing) (bulk.Vec, error) {
		terms, err := c.list(n)
		if err != nil {
			return terms, err
		}
		return terms, unrollInRing(c, of, q.n, func(i uint64, term bulk.Elem) { terms.Set(int(i), term) })
	})
}

// checked returns a question about the rule, which takes the given method if some element is not an integer.
func (given rule) checked(q Question, byArithmetic func(inRing) (bulk.Vec, error)) Question {
	if d := len(given.Coefficients); given.Initial.Len() < d {
		cause := fmt.Sprintf("a recurrence of order %d needs that many initial terms, not %d", d, given.Initial.Len())
		return Invalid(fault.New(fault.ErrDomain, cause))
	}
	for _, a := range append([]bulk.Vec{given.Initial, given.Extra, given.Divisor}, given.Coefficients...) {
		if !given.r.AreIntegers(a) {
			q.inRing = byArithmetic
		}
	}
	return q
}

// in returns the recurrence over a ring whose modulus divides that of the rule.
func (given rule) in(r *bulk.Ring) Recurrence {
	reduced := func(a bulk.Vec) bulk.Vec { return r.FromInts(given.r.ToInts(given.r.Elements(a))) }
	of := Recurrence{Initial: reduced(given.Initial), Extra: reduced(given.Extra), Divisor: reduced(given.Divisor)}
	for _, coefficient := range given.Coefficients {
		of.Coefficients = append(of.Coefficients, reduced(coefficient))
	}
	return of
}

func (c *counter) term(given rule, n integer.Int) []planner.Method[bulk.Vec] {
	of := given.in(c.r)
	if n.Less(integer.Of(of.Initial.Len())) {
		return c.singles(planner.Known(of.Initial.At(index(n))))
	}
	last := c.r.Zero
	methods := []planner.Method[bulk.Elem]{unroll(c, of, n, func(terms bulk.Vec, _ uint64) { last = terms.At(terms.Len() - 1) }, func() bulk.Elem { return last })}
	if isWorthMatrices(integer.Of(len(of.Coefficients)), n) {
		methods = append(methods, c.termByMatrices(of, n))
	}
	return c.singles(methods...)
}

func (c *counter) terms(given rule, n integer.Int) []planner.Method[bulk.Vec] {
	of := given.in(c.r)
	var all bulk.Vec
	rest := unroll(c, of, n, func(terms bulk.Vec, first uint64) { bulk.Copy(all.From(int(first)), terms) }, func() bulk.Vec { return all })
	return c.lists(planner.Method[bulk.Vec]{Name: rest.Name, Cost: rest.Plus(c.passes(n, cost.Move, 1)), Run: func() bulk.Vec {
		all = c.p.Padded(of.Initial, index(n)+1)
		return rest.Run()
	}})
}

// termByMatrices keeps the last d terms, each times the product of the divisors so far, and then that product.
func (c *counter) termByMatrices(of Recurrence, n integer.Int) planner.Method[bulk.Elem] {
	d, given := max(len(of.Coefficients), 1), of.Initial.Len()
	atStep := func(a bulk.Vec) bulk.Vec { return c.p.Trim(c.p.Shift(a, c.r.FromUint64(uint64(given)))) }
	divisor := c.integers(1)
	if of.Divisor.Len() > 0 {
		divisor = atStep(of.Divisor)
	}
	rows := make([][]bulk.Vec, d+1)
	for i := range rows {
		rows[i] = make([]bulk.Vec, d+1)
	}
	for j, coefficient := range of.Coefficients {
		rows[0][j] = atStep(coefficient)
		if j > 0 {
			rows[j][j-1] = divisor
		}
	}
	rows[0][d], rows[d][d] = atStep(of.Extra), divisor
	state := c.r.Concat(c.p.Padded(c.p.Reversed(of.Initial), d), c.integers(1))
	return planner.Then(c.walk(rows, state, n.Add(one).Sub(integer.Of(given))), free, func(state bulk.Vec) bulk.Elem {
		inverse, err := c.r.Inv(state.Peek(d))
		if err != nil {
			c.stop(fmt.Errorf("the product of the divisors up to term %v: %w", n, err))
			return c.r.Zero
		}
		return c.r.Mul(state.Peek(0), inverse)
	})
}

// unroll returns the method that calls use on pieces of the terms after the initial ones, up to number n.
// Then it returns the result.
func unroll[T any](c *counter, of Recurrence, n integer.Int, use func(terms bulk.Vec, first uint64), result func() T) planner.Method[T] {
	if !n.Add(one).IsWord() {
		return planner.Method[T]{Cost: budget.Impossible}
	}
	d := len(of.Coefficients)
	piece := int(min(uint64(bulk.WholeVectors(longestPiece/(d+2))), n.Word()) + 1)
	coefficients := of.Extra.Len() + of.Divisor.Len()
	for _, a := range of.Coefficients {
		coefficients += a.Len()
	}
	termWork := float64(coefficients)*c.costs.Horner() + float64(d+1)*2*c.costs.Mul
	total := c.passes(n, termWork, 0).Plus(c.passes(integer.Of(piece), 0, float64(d+4)))
	return planner.Method[T]{Name: "its recurrence, term by term", Cost: total, Run: func() T {
		// The window has the last d terms, and then room for a piece.
		window, values := c.p.Padded(of.Initial.From(of.Initial.Len()-d), d+piece), c.p.Zeros((d+2)*piece)
		for first := uint64(of.Initial.Len()); first <= n.Word() && c.err() == nil; {
			count := int(min(uint64(piece), n.Word()+1-first))
			c.extendTerms(of, window.To(d+count), values, first)
			if c.p.Proceed(termWork * float64(count)) {
				use(window.Slice(d, d+count), first)
			}
			bulk.Copy(window, window.Slice(count, count+d))
			first += uint64(count)
		}
		return result()
	}}
}

// extendTerms fills the window after its first d terms with those from number first on. It has room for the values
// of the polynomials.
func (c *counter) extendTerms(of Recurrence, window, room bulk.Vec, first uint64) {
	d := len(of.Coefficients)
	terms := window.From(d)
	row := func(j int) bulk.Vec { return room.Part(j*terms.Len(), terms.Len()) }
	indexes, inverses := row(d), row(d+1)
	c.r.Ramp(indexes, c.r.FromUint64(first), c.r.One)
	for j, coefficient := range of.Coefficients {
		polynomial.Horner(c.r, row(j), coefficient, indexes)
	}
	polynomial.Horner(c.r, terms, of.Extra, indexes)
	if of.Divisor.Len() > 0 {
		polynomial.Horner(c.r, inverses, of.Divisor, indexes)
		if i := c.p.InvertAll(inverses); i >= 0 {
			_, err := c.r.Inv(inverses.Peek(i))
			c.stop(fmt.Errorf("the divisor of term %d: %w", first+uint64(i), err))
			return
		}
		c.r.MulVec(terms, terms, inverses)
		for j := range d {
			c.r.MulVec(row(j), row(j), inverses)
		}
	}
	c.r.Recur(window, room, d)
}
