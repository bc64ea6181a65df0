package sequence

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// QBinomial asks for the Gaussian binomial [n, k] at an integer q.
func QBinomial(n, k, q integer.Int) Question {
	methods := func(c *counter, n, k integer.Int) []planner.Method[bulk.Vec] { return c.qBinomial(n, k, q) }
	return entryOf("Gaussian binomial", n, k, methods).ofLength(rectangleOf(n, k).bits(q))
}

// QBinomialIn is QBinomial at any element of a ring.
func QBinomialIn(r *bulk.Ring, n, k uint64, q bulk.Elem) Question {
	if r.IsInteger(q) {
		return QBinomial(integer.Of(n), integer.Of(k), r.ToInt(q).Nearest(r.IntModulus()))
	}
	return Question{name: fmt.Sprintf("Gaussian binomial (%d, %d)", n, k), inRing: func(c inRing) (bulk.Vec, error) {
		return c.single(qBinomialInRing(c, n, k, q))
	}}
}

// A rectangle stands for the Gaussian binomial [a+b, a], which counts the partitions that fit one of a by b. It has a ≤ b.
type rectangle struct{ a, b integer.Int }

func rectangleOf(n, k integer.Int) rectangle {
	a := lesser(k, n.Sub(k))
	return rectangle{a: a, b: n.Sub(a)}
}

// bits bounds the Gaussian binomial at q. As a polynomial in q its degree is ab, and its coefficients add up to C(a+b, a).
func (box rectangle) bits(q integer.Int) float64 {
	n := box.a.Add(box.b)
	if !box.a.IsPositive() {
		return 0
	}
	ofCoefficients := min(n.Float(), box.a.Float()*log2(n))
	if q.BitLen() <= 1 {
		return ofCoefficients
	}
	return ofCoefficients + box.a.Mul(box.b).Float()*q.Abs().Log2()
}

func (c *counter) qBinomial(n, k, residue integer.Int) []planner.Method[bulk.Vec] {
	q, box := c.r.FromInt(residue), rectangleOf(n, k)
	switch {
	case box.a.IsNegative():
		return c.singles(planner.Known(c.r.Zero))
	case box.a.Is(0):
		return c.singles(planner.Known(c.r.One))
	}
	// If some power of q is 0, then q to the bit length of m is 0. A partition with a longer side than that adds
	// nothing to the sum.
	longest := integer.Of(c.modulus.BitLen())
	if longest.Less(box.b) && c.spendOnPlan(c.costs.Pow(longest.BitLen())) && c.p.IsZero(c.r.PowInt(q, longest)) {
		box = rectangle{a: lesser(box.a, longest), b: longest}
	}
	methods := []planner.Method[bulk.Elem]{c.qBinomialByDoubling(q, box)}
	if c.r.Equal(q, c.r.One) {
		return c.singles(append(methods, c.binomial(box))...)
	}
	search := c.firstNonUnit(q, box.a)
	switch d := search.nonUnit; {
	case d.Is(0) && search.isSure:
		methods = append(methods, c.qBinomialByProducts(q, box, search.passed, nil))
	case d.Is(0) && !c.mixed:
		methods = append(methods, c.qBinomialByProducts(q, box, search.passed, &methods[0]))
	case d.IsPositive() && c.spendOnPlan(2*c.costs.Pow(d.BitLen())):
		if number, _ := (qNumbers{r: c.r, q: q}).at(d); c.p.IsZero(number) {
			methods = append(methods, c.qLucas(q, box, d))
		}
	}
	return c.singles(methods...)
}

// spendOnPlan charges arithmetic that choosing a method needs, and reports whether to go on.
func (c *counter) spendOnPlan(work float64) bool {
	c.p.Do(func(m *budget.Meter) error {
		return m.Spend(work, func() string { return "choosing a method for a Gaussian binomial modulo " + c.label() })
	})
	return c.err() == nil
}

// binomial returns the method for C(a+b, a).
func (c *counter) binomial(box rectangle) planner.Method[bulk.Elem] {
	n := box.a.Add(box.b)
	if c.isPrimePower() {
		run := func() bulk.Elem { return c.binomialEngine()(n, box.a) }
		return planner.Method[bulk.Elem]{Name: "a binomial", Cost: budget.Cost{Work: cost.Candidates}, Run: run}
	}
	return planner.Cheapest(c.m, c.units,
		c.lastTerm(binomialsOf(n), box.a),
		planner.Then(c.binomialAndSum(n, box.a), free, func(x bulk.Vec) bulk.Elem { return x.At(0) }))
}

// qNumberWork returns the work of finding one number [i], and multiplying by it.
func (c *counter) qNumberWork() float64 { return 3 * c.costs.Vec }

// qBinomialByProducts is [b+1]…[b+a] over [1]…[a]. The divisor starts from a known product of at most a numbers.
// If the divisor proves to be no unit, the fallback takes over.
func (c *counter) qBinomialByProducts(q bulk.Elem, box rectangle, known qFactorial, fallback *planner.Method[bulk.Elem]) planner.Method[bulk.Elem] {
	if !box.a.IsWord() {
		return planner.Method[bulk.Elem]{Cost: budget.Impossible}
	}
	termWork := c.qNumberWork() + 2*c.costs.Pow(box.b.BitLen())/longestPiece
	productAfter := func(numbers qNumbers, last integer.Int, count uint64) bulk.Elem {
		return c.combine(count, termWork, c.r.One, c.r.Mul, func(piece bulk.Vec, first uint64) bulk.Elem {
			numbers.fill(piece, last.Add(integer.Of(first+1)))
			return c.r.Fold(piece)
		})
	}
	a := box.a.Word()
	setUp := budget.Cost{Work: 2*c.costs.Pow(box.b.BitLen()) + termWork*min(box.a.Float(), longestPiece)}
	total := c.pieceCost(box.a.Add(integer.Of(a-known.n)), termWork).Plus(setUp)
	return planner.Method[bulk.Elem]{Name: "a quotient of two products", Cost: total, Run: func() bulk.Elem {
		numbers := newQNumbers(c.r, q, a)
		divisor := c.r.Mul(known.value, productAfter(numbers, integer.Of(known.n), a-known.n))
		if _, err := c.r.Inv(divisor); err != nil && fallback != nil {
			return c.instead(*fallback)
		}
		return c.over(productAfter(numbers, box.b, a), divisor)
	}}
}

// instead runs a method that was not planned, if it is within the limits.
func (c *counter) instead(x planner.Method[bulk.Elem]) bulk.Elem {
	c.p.Do(func(m *budget.Meter) error {
		return m.Reserve(x.Cost, func() string { return x.Name + " modulo " + c.label() })
	})
	if c.err() != nil {
		return c.r.Zero
	}
	if c.m.Explain != nil {
		c.m.ExplainModulo(c.label(), "a divisor is no unit, so "+x.String())
	}
	return x.Run()
}

// qLucas needs [d] to be 0, and those before it to be units. Then [n, k] = C(⌊n/d⌋, ⌊k/d⌋)·[n mod d, k mod d].
func (c *counter) qLucas(q bulk.Elem, box rectangle, d integer.Int) planner.Method[bulk.Elem] {
	n := box.a.Add(box.b)
	if n.Mod(d).Less(box.a.Mod(d)) {
		return planner.Known(c.r.Zero).Named("the q-Lucas theorem gives 0")
	}
	low := c.qBinomialByProducts(q, rectangleOf(n.Mod(d), box.a.Mod(d)), c.emptyQFactorial(), nil)
	high := c.binomial(rectangleOf(n.Quo(d), box.a.Quo(d)))
	return planner.Then(high, low.Cost, func(x bulk.Elem) bulk.Elem { return c.r.Mul(x, low.Run()) }).Named("the q-Lucas theorem")
}

// qBinomialByDoubling divides by nothing. The coefficient of xᵃ in H(b+1) = 1/(1-x)(1-qx)…(1-qᵇx) is [a+b, a], and
// H(i+j)(x) = H(i)(x)·H(j)(qⁱx).
func (c *counter) qBinomialByDoubling(q bulk.Elem, box rectangle) planner.Method[bulk.Elem] {
	factors := box.b.Add(one)
	step := c.p.MulCost(box.a.Float() + 1).Plus(c.passes(box.a, 3*c.costs.Vec+c.costs.Add()/2, 2))
	return planner.Method[bulk.Elem]{Name: "doubling its generating function", Cost: step.Times(float64(factors.BitLen())), Run: func() bulk.Elem {
		h, power, count := c.ones(index(box.a)+1), q, factors.View()
		for bit := count.BitLen() - 2; bit >= 0 && c.err() == nil; bit-- {
			later := h.Clone()
			c.p.Twist(later, c.r.One, power)
			h, power = c.p.MulSeries(h, later, h.Len()), c.r.Mul(power, power)
			if count.Bit(bit) == 1 {
				c.p.Twist(h, c.r.One, q)
				c.accumulate(h) // This divides by 1-x.
				power = c.r.Mul(power, q)
			}
		}
		return h.At(h.Len() - 1)
	}}
}
