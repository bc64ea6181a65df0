package sequence

import (
	"cmp"
	"fmt"
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// The fast methods take their operands out of the caller's ring, as integers. A ring from outside zmod may have other
// elements, such as i in F_p[i]. For those, this file has methods that need only the ring's arithmetic.

// An inRing is a call of one of them.
type inRing struct {
	m    *budget.Meter
	r    *bulk.Ring
	name string // of what it finds
}

func (c inRing) task() string { return "finding " + c.name + " from elements that are not integers" }

// repeat reserves the work of n steps, and then takes them. Each costs that many products.
func (c inRing) repeat(n integer.Int, products float64, step func(i uint64) error) error {
	work := products * c.r.Costs().Mul
	total := budget.Cost{Work: work * n.Float()}
	if !n.IsWord() {
		total = budget.Impossible
	}
	err := c.m.Reserve(total, c.task)
	for i := uint64(0); i < n.Word() && err == nil; i++ {
		err = cmp.Or(step(i), c.m.Tick(work))
	}
	return err
}

// list returns room for terms 0..n.
func (c inRing) list(n int) (terms bulk.Vec, err error) {
	size := memory.Fresh((float64(n) + 1) * c.r.Costs().Bytes)
	if err := c.m.Reserve(size, c.task); err != nil {
		return bulk.Vec{}, err
	}
	c.m.Keep(size.Memory)
	err = c.r.Make(c.m, n+1, &terms)
	return terms, err
}

// FallingOfNonInteger asks for x(x-1)…(x-k+1).
func FallingOfNonInteger(x bulk.Elem, k uint64) Question {
	return Question{name: fmt.Sprintf("a product of %d factors", k), inRing: func(c inRing) (bulk.Vec, error) {
		return c.single(fallingInRing(c, x, integer.Of(k)))
	}}
}

// fallingInRing returns x(x-1)…(x-k+1). The factors repeat after m of them.
func fallingInRing(c inRing, x bulk.Elem, k integer.Int) (bulk.Elem, error) {
	r, modulus := c.r, c.r.IntModulus()
	periods, rest := k.Quo(modulus), k.Mod(modulus)
	product, ofRest := r.One, r.One
	err := c.repeat(lesser(k, modulus), 2, func(i uint64) error {
		product, x = r.Mul(product, x), r.Sub(x, r.One)
		if rest.Is(i + 1) {
			ofRest = product
		}
		return nil
	})
	return r.Mul(r.PowInt(product, periods), ofRest), err
}

// qBinomialInRing returns [n, k] as a quotient of two products, or else from a table.
func qBinomialInRing(c inRing, n, k uint64, q bulk.Elem) (bulk.Elem, error) {
	const productsInAStep = 6
	r := c.r
	if k > n {
		return r.FromUint64(0), nil
	}
	k = min(k, n-k)
	if c.m.Fits(budget.Cost{Work: productsInAStep * r.Costs().Mul * float64(k)}) {
		// These are [n-k+i] and [i], and then their products. [i+1] is 1 + q[i].
		high, _ := qNumbers{r: r, q: q}.at(integer.Of(n - k))
		low, above, below := r.Zero, r.One, r.One
		err := c.repeat(integer.Of(k), productsInAStep, func(uint64) error {
			high, low = r.Add(r.One, r.Mul(q, high)), r.Add(r.One, r.Mul(q, low))
			above, below = r.Mul(above, high), r.Mul(below, low)
			return nil
		})
		if err != nil {
			return r.Zero, err
		}
		if inverse, err := r.Inv(below); err == nil {
			return r.Mul(above, inverse), nil
		}
	}
	if n > math.MaxInt {
		return r.Zero, c.m.Check(budget.Impossible, c.task)
	}
	table, err := newQTable(c.m, r, q, int(n))
	if err != nil {
		return r.Zero, err
	}
	return table.BinomialTo(bulk.Elem{}, int(n), int(k)), nil
}

func qBinomialRowInRing(c inRing, n int, q bulk.Elem) (bulk.Vec, error) {
	const productsInAnEntry = 6
	row, err := c.list(n)
	if err != nil {
		return bulk.Vec{}, err
	}
	table, err := newQTable(c.m, c.r, q, n)
	if err != nil {
		return bulk.Vec{}, err
	}
	return row, c.repeat(integer.Of(row.Len()), productsInAnEntry, func(k uint64) error {
		row.Set(int(k), table.BinomialTo(bulk.Elem{}, n, int(k)))
		return nil
	})
}

// unrollInRing calls use on terms 0..n of a recurrence, in their order.
func unrollInRing(c inRing, of Recurrence, n integer.Int, use func(i uint64, term bulk.Elem)) error {
	r, d := c.r, len(of.Coefficients)
	products := float64(2*(of.Extra.Len()+of.Divisor.Len()+d) + 1)
	for _, coefficient := range of.Coefficients {
		products += 2 * float64(coefficient.Len())
	}
	if of.Divisor.Len() > 0 {
		products += r.Costs().Inv / r.Costs().Mul
	}
	latest := r.New(d + 1) // The latest term comes first.
	return c.repeat(n.Add(one), products, func(i uint64) (err error) {
		bulk.Copy(latest.From(1), latest)
		if i < uint64(of.Initial.Len()) {
			latest.Set(0, r.Canonical(of.Initial.At(int(i))))
		} else {
			var term bulk.Elem
			term, err = nextTerm(r, of, latest.From(1), i)
			latest.Set(0, term)
		}
		use(i, r.Copy(latest.Peek(0)))
		return err
	})
}

// nextTerm returns term i, given those before it with the latest first.
func nextTerm(r *bulk.Ring, of Recurrence, before bulk.Vec, i uint64) (bulk.Elem, error) {
	index := r.FromUint64(i)
	sum := polynomial.Eval(r, of.Extra, index)
	for j, coefficient := range of.Coefficients {
		sum = r.Add(sum, r.Mul(polynomial.Eval(r, coefficient, index), before.Peek(j)))
	}
	if of.Divisor.Len() == 0 {
		return sum, nil
	}
	inverse, err := r.Inv(polynomial.Eval(r, of.Divisor, index))
	if err != nil {
		return r.Zero, fmt.Errorf("the divisor of term %d: %w", i, err)
	}
	return r.Mul(sum, inverse), nil
}

// answerInRing answers a question that has such a method.
func answerInRing(m *budget.Meter, r *bulk.Ring, q Question) (bulk.Vec, error) {
	if err := cmp.Or(q.check(), factor.Supplied(m, r.IntModulus())); err != nil {
		return bulk.Vec{}, err
	}
	terms, err := q.inRing(inRing{m: m, r: r, name: q.name})
	if err != nil {
		return bulk.Vec{}, err
	}
	m.Finish()
	return terms, nil
}

// single returns one term as a list.
func (c inRing) single(term bulk.Elem, err error) (bulk.Vec, error) {
	if err != nil {
		return bulk.Vec{}, err
	}
	return c.r.VecOf(term), nil
}
