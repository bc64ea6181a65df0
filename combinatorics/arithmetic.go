package combinatorics

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/internal/polynomial"
)

// The fast methods take their operands out of the caller's ring, as integers. A ring from outside zmod may have other
// elements, such as i in F_p[i]. For those, this file has methods that need only the ring's arithmetic.

// An inRing is a call of one of them.
type inRing[E any] struct {
	m    *budget.Meter
	r    *bulk.Ring[E]
	name string // of what it finds
}

func (c inRing[E]) task() string { return "finding " + c.name + " from elements that are not integers" }

// repeat reserves the work of n steps, and then takes them. Each costs that many products.
func (c inRing[E]) repeat(n integer.Int, products float64, step func(i uint64) error) error {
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
func (c inRing[E]) list(n int) (terms []E, err error) {
	size := memory.Fresh((float64(n) + 1) * c.r.Costs().Bytes)
	if err := c.m.Reserve(size, c.task); err != nil {
		return nil, err
	}
	c.m.Keep(size.Memory)
	err = memory.Make(c.m, n+1, &terms)
	return terms, err
}

// fallingInRing returns x(x-1)…(x-k+1). The factors repeat after m of them.
func fallingInRing[E any](c inRing[E], x E, k integer.Int) (E, error) {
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
func qBinomialInRing[E any](c inRing[E], n, k uint64, q E) (E, error) {
	const productsInAStep = 6
	r := c.r
	if k > n {
		return r.FromUint64(0), nil
	}
	k = min(k, n-k)
	if c.m.Fits(budget.Cost{Work: productsInAStep * r.Costs().Mul * float64(k)}) {
		// These are [n-k+i] and [i], and then their products. [i+1] is 1 + q[i].
		high, _ := qNumbers[E]{r: r, q: q}.at(integer.Of(n - k))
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
	return table.Binomial(int(n), int(k)), nil
}

func qBinomialRowInRing[E any](c inRing[E], n int, q E) ([]E, error) {
	const productsInAnEntry = 6
	row, err := c.list(n)
	if err != nil {
		return nil, err
	}
	table, err := newQTable(c.m, c.r, q, n)
	if err != nil {
		return nil, err
	}
	return row, c.repeat(integer.Of(len(row)), productsInAnEntry, func(k uint64) error {
		row[k] = table.Binomial(n, int(k))
		return nil
	})
}

// unrollInRing calls use on terms 0..n of a recurrence, in their order.
func unrollInRing[E any](c inRing[E], of Recurrence[E], n integer.Int, use func(i uint64, term E)) error {
	r, d := c.r, len(of.Coefficients)
	products := float64(2*(len(of.Extra)+len(of.Divisor)+d) + 1)
	for _, coefficient := range of.Coefficients {
		products += 2 * float64(len(coefficient))
	}
	if len(of.Divisor) > 0 {
		products += r.Costs().Inv / r.Costs().Mul
	}
	latest := make([]E, d+1) // The latest term comes first.
	return c.repeat(n.Add(one), products, func(i uint64) (err error) {
		copy(latest[1:], latest)
		if i < uint64(len(of.Initial)) {
			latest[0] = r.Canonical(of.Initial[i])
		} else {
			latest[0], err = nextTerm(r, of, latest[1:], i)
		}
		use(i, r.Copy(latest[0]))
		return err
	})
}

// nextTerm returns term i, given those before it with the latest first.
func nextTerm[E any](r *bulk.Ring[E], of Recurrence[E], before []E, i uint64) (E, error) {
	index := r.FromUint64(i)
	sum := polynomial.Eval(r, of.Extra, index)
	for j, coefficient := range of.Coefficients {
		sum = r.Add(sum, r.Mul(polynomial.Eval(r, coefficient, index), before[j]))
	}
	if len(of.Divisor) == 0 {
		return sum, nil
	}
	inverse, err := r.Inv(polynomial.Eval(r, of.Divisor, index))
	if err != nil {
		return r.Zero, fmt.Errorf("the divisor of term %d: %w", i, err)
	}
	return r.Mul(sum, inverse), nil
}

// answerInRing starts a call, and ends it with what find returns.
func answerInRing[E, R any](ctx context.Context, r *bulk.Ring[E], q question, opts []Option, failed R, find func(inRing[E]) (R, error)) (R, error) {
	c := inRing[E]{m: budget.Start(ctx, budget.Apply(opts)), r: r, name: q.name}
	if err := cmp.Or(q.check(), factor.Supplied(c.m, r.IntModulus())); err != nil {
		return failed, err
	}
	result, err := find(c)
	if err != nil {
		return failed, err
	}
	c.m.Finish()
	return result, nil
}
