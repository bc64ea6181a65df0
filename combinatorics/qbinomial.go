package combinatorics

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// QBinomial returns the Gaussian binomial [n, k] at q, which is 0 for k > n. It is a polynomial in q, so every q has one:
// 0, ±1 and the roots of unity too. At q = 1 it is C(n, k), and at a prime power it counts the subspaces of dimension k
// in a space of dimension n over the field of q elements.
//
// Let j be the lesser of k and n-k. It costs O(j) where 1+q, 1+q+q², … are units up to j terms, and at most
// O(M(j) log n) elsewhere. crt.QBinomial reaches any n and k where q has a small order. For many, see [NewQTable].
//
// If q is not an integer, as in a ring GF(2⁸) of your own, it costs O(j), or else what a [NewQTable] up to n does.
func QBinomial[E any](ctx context.Context, r ring.Ring[E], n, k uint64, q E, opts ...Option) (E, error) {
	of := bulk.Of(r)
	if !bulk.IsInteger(of, q) {
		named := question{name: fmt.Sprintf("Gaussian binomial (%d, %d)", n, k)}
		return answerInRing(ctx, of, named, opts, r.FromUint64(0), func(c inRing[E]) (E, error) { return qBinomialInRing(c, n, k, q) })
	}
	return answerOne(ctx, r, qBinomialOf(integer.Of(n), integer.Of(k), of.ToInt(of.Canonical(q))), opts)
}

func qBinomialOf(n, k, q integer.Int) question {
	return entryOf("Gaussian binomial", n, k, func(c counter, n, k integer.Int) []method[list] { return c.qBinomial(n, k, q) })
}

// A rectangle stands for the Gaussian binomial [a+b, a], which counts the partitions that fit one of a by b. It has a ≤ b.
type rectangle struct{ a, b integer.Int }

func rectangleOf(n, k integer.Int) rectangle {
	a := lesser(k, n.Sub(k))
	return rectangle{a: a, b: n.Sub(a)}
}

func (c *counterOn[E]) qBinomial(n, k, residue integer.Int) []method[list] {
	q, box := c.r.FromInt(residue), rectangleOf(n, k)
	switch {
	case box.a.IsNegative():
		return c.singles(known(c.r.Zero))
	case box.a.Is(0):
		return c.singles(known(c.r.One))
	}
	// If some power of q is 0, that one is, and a partition with a longer side adds nothing.
	longest := integer.Of(c.modulus.BitLen())
	if longest.Less(box.b) && c.spendOnPlan(c.costs.Pow(longest.BitLen())) && c.p.IsZero(c.r.PowInt(q, longest)) {
		box = rectangle{a: lesser(box.a, longest), b: longest}
	}
	methods := []method[E]{c.qBinomialByDoubling(q, box)}
	if c.r.Equal(q, c.r.One) {
		return c.singles(append(methods, c.binomial(box))...)
	}
	switch d, sure := c.firstNonUnit(q, box.a); {
	case d.Is(0) && sure:
		methods = append(methods, c.qBinomialByProducts(q, box, nil))
	case d.Is(0) && !c.mixed:
		methods = append(methods, c.qBinomialByProducts(q, box, &methods[0]))
	case d.IsPositive() && c.spendOnPlan(2*c.costs.Pow(d.BitLen())):
		if number, _ := (qNumbers[E]{r: c.r, q: q}).at(d); c.p.IsZero(number) {
			methods = append(methods, c.qLucas(q, box, d))
		}
	}
	return c.singles(methods...)
}

// spendOnPlan charges arithmetic that choosing a method needs, and reports whether to go on.
func (c *counterOn[E]) spendOnPlan(work float64) bool {
	c.p.Do(func(m *budget.Meter) error {
		return m.Spend(work, func() string { return "choosing a method for a Gaussian binomial modulo " + c.label() })
	})
	return c.err() == nil
}

// binomial returns the method for C(a+b, a).
func (c *counterOn[E]) binomial(box rectangle) method[E] {
	n := box.a.Add(box.b)
	if c.above != nil && c.isPrimePower() {
		run := func() E { return c.binomialsAbove()(n, box.a) }
		return method[E]{name: "a binomial", Cost: budget.Cost{Work: cost.Candidates}, run: run}
	}
	return cheapest(c.m, c.units,
		c.lastTerm(binomialsOf(n), box.a),
		then(c.binomialAndSum(n, box.a), free, func(x []E) E { return x[0] }))
}

// firstNonUnit returns the least d ≤ last for which [d] is no unit, or 0 if it has found none. It is sure of that
// unless its search was cut short.
func (c *counterOn[E]) firstNonUnit(q E, last integer.Int) (d integer.Int, sure bool) {
	if c.above != nil && c.isPrimePower() && c.power.P.IsWord() {
		d = c.orderOf(c.r.ToInt(q))
		if last.Less(d) {
			return zero, true
		}
		return d, true
	}
	// A long search is worth it only where nothing else can answer.
	effort := float64(cost.Brief)
	if c.isPrimePower() && c.qNumberWork()*last.Float() > c.m.Left() {
		effort = cost.IdleFactoring
	}
	// It leaves work for a method, and for the searches modulo other parts.
	const shareOfWork, piecesHeld = 4, 4
	effort = min(effort, c.m.Left()/shareOfWork) - c.costs.Inv
	end := min(bound(last), uint64(max(effort, 0)/c.qNumberWork()))
	length := min(end, longestPiece, uint64(max(c.m.Room()/piecesHeld/c.costs.Bytes, 1)))
	if end == 0 || !c.spendOnPlan(c.qNumberWork()*float64(length)) {
		return zero, false
	}
	numbers, room := newQNumbers(c.r, q, length), c.p.Zeros(int(length))
	done := uint64(0)
	for ; done < end && effort > 0; done += length {
		piece := room[:min(length, end-done)]
		work := c.qNumberWork()*float64(len(piece)) + c.costs.Inv
		if !c.spendOnPlan(work) {
			return zero, false
		}
		numbers.fill(piece, integer.Of(done+1))
		if _, err := c.r.Inv(c.r.Fold(slices.Clone(piece))); err != nil {
			// A bisection finds which of them it is.
			if !c.spendOnPlan(work + c.costs.Inv*math.Log2(float64(len(piece)))) {
				return zero, false
			}
			return integer.Of(done + 1 + uint64(c.p.InvertAll(piece))), true
		}
		effort -= work
	}
	return zero, done >= end && last.Is(end)
}

// orderOf returns the least d for which p divides [d], or 0 if there is none. That is the order of q, or p if that is 1.
func (c *counterOn[E]) orderOf(q integer.Int) (d integer.Int) {
	p := c.power.P
	switch residue := q.Mod(p); {
	case residue.Is(0):
		return zero
	case residue.Is(1):
		return p
	}
	c.p.Do(func(m *budget.Meter) (err error) {
		d, err = c.above.Open(integer.Power{P: p, E: 1}).Order(m, q)
		return err
	})
	return d
}

// qNumberWork is that of finding one, and multiplying by it.
func (c *counterOn[E]) qNumberWork() float64 { return 3 * c.costs.Vec }

// qBinomialByProducts is [b+1]…[b+a] over [1]…[a]. If the divisor may be no unit, a fallback takes over where it is none.
func (c *counterOn[E]) qBinomialByProducts(q E, box rectangle, fallback *method[E]) method[E] {
	if !box.a.IsWord() {
		return method[E]{Cost: budget.Impossible}
	}
	termWork := c.qNumberWork() + 2*c.costs.Pow(box.b.BitLen())/longestPiece
	productAfter := func(numbers qNumbers[E], last integer.Int) E {
		return c.combine(box.a.Word(), termWork, c.r.One, c.r.Mul, func(piece []E, first uint64) E {
			numbers.fill(piece, last.Add(integer.Of(first+1)))
			return c.r.Fold(piece)
		})
	}
	total := c.pieceCost(box.a, 2*termWork).Plus(budget.Cost{Work: 2*c.costs.Pow(box.b.BitLen()) + termWork*min(box.a.Float(), longestPiece)})
	return method[E]{name: "a quotient of two products", Cost: total, run: func() E {
		numbers := newQNumbers(c.r, q, box.a.Word())
		divisor := productAfter(numbers, zero)
		if _, err := c.r.Inv(divisor); err != nil && fallback != nil {
			return c.instead(*fallback)
		}
		return c.over(productAfter(numbers, box.b), divisor)
	}}
}

// instead runs a method that was not planned, if it is within the limits.
func (c *counterOn[E]) instead(x method[E]) E {
	c.p.Do(func(m *budget.Meter) error {
		return m.Reserve(x.Cost, func() string { return x.name + " modulo " + c.label() })
	})
	if c.err() != nil {
		return c.r.Zero
	}
	if c.m.Explain != nil {
		c.m.ExplainModulo(c.label(), "a divisor is no unit, so "+x.String())
	}
	return x.run()
}

// qLucas needs [d] to be 0, and those before it to be units. Then [n, k] = C(⌊n/d⌋, ⌊k/d⌋)·[n mod d, k mod d].
func (c *counterOn[E]) qLucas(q E, box rectangle, d integer.Int) method[E] {
	n := box.a.Add(box.b)
	if n.Mod(d).Less(box.a.Mod(d)) {
		return known(c.r.Zero).named("the q-Lucas theorem gives 0")
	}
	low := c.qBinomialByProducts(q, rectangleOf(n.Mod(d), box.a.Mod(d)), nil)
	high := c.binomial(rectangleOf(n.Quo(d), box.a.Quo(d)))
	return then(high, low.Cost, func(x E) E { return c.r.Mul(x, low.run()) }).named("the q-Lucas theorem")
}

// qBinomialByDoubling divides by nothing. The coefficient of xᵃ in H(b+1) = 1/(1-x)(1-qx)…(1-qᵇx) is [a+b, a], and
// H(i+j)(x) = H(i)(x)·H(j)(qⁱx).
func (c *counterOn[E]) qBinomialByDoubling(q E, box rectangle) method[E] {
	factors := box.b.Add(one)
	step := c.p.MulCost(box.a.Float() + 1).Plus(c.passes(box.a, 3*c.costs.Vec+c.costs.Add()/2, 2))
	return method[E]{name: "doubling its generating function", Cost: step.Times(float64(factors.BitLen())), run: func() E {
		h, power, count := slices.Repeat(c.integers(1), index(box.a)+1), q, factors.View()
		for bit := count.BitLen() - 2; bit >= 0 && c.err() == nil; bit-- {
			later := slices.Clone(h)
			c.p.Twist(later, c.r.One, power)
			h, power = c.p.MulSeries(h, later, len(h)), c.r.Mul(power, power)
			if count.Bit(bit) == 1 {
				c.p.Twist(h, c.r.One, q)
				c.accumulate(h) // This divides by 1-x.
				power = c.r.Mul(power, q)
			}
		}
		return h[len(h)-1]
	}}
}
