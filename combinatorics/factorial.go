package combinatorics

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/product"
	"github.com/zmod-go/zmod/ring"
)

// Factorial returns n! for any modulus, with no table. The errors are
// [*ring.LimitError], those of [ring.KnownPrimes], and that of the context.
//
// It takes O(√n log n) products in O(√n) memory, until the transforms or the memory
// limit run out: near n = 10¹⁴ for a word, and sooner for a longer modulus. From
// there its time is O(n). It is O(n) from the start for a modulus of more than about
// 1,400 bits, or with a higher power of a small prime than n! has. Modulo a prime p
// that fits a word, n near p costs what p-n does.
func Factorial[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return Falling(ctx, r, r.FromUint64(n), n, opts...)
}

// Factorials returns 0!, …, n!, in O(n) for any modulus.
func Factorials[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, termsOf("factorials up to", n, counter.factorials), opts)
}

func (c *counterOn[E]) factorials(n integer.Int) []method[list] {
	return c.lists(method[[]E]{name: "a running product", Cost: c.passes(n, c.costs.Running(), 1), run: func() []E {
		terms := c.p.Zeros(index(n) + 1)
		c.rise(terms, nil, c.r.One)
		return terms
	}})
}

// Falling returns n(n-1)…(n-k+1), with the cost and errors of [Factorial] of k. If n is not an integer, as in a ring
// F_p[i] of your own, it takes min(k, m) products.
func Falling[E any](ctx context.Context, r ring.Ring[E], n E, k uint64, opts ...Option) (E, error) {
	if of := bulk.Of(r); !bulk.IsInteger(of, n) {
		q := question{name: fmt.Sprintf("a product of %d factors", k)}
		return answerInRing(ctx, of, q, opts, r.FromUint64(0), func(c inRing[E]) (E, error) { return fallingInRing(c, n, integer.Of(k)) })
	}
	m, modulus := budget.Start(ctx, budget.Apply(opts)), r.Modulus()
	if err := factor.Supplied(m, integer.Adopt(modulus)); err != nil {
		return r.FromUint64(0), err
	}
	start := integer.Sub(r.ToBig(n), word.Big(k))
	x, err := rising(m, modulus, start.Add(start, integer.One), k)
	if err != nil {
		return r.FromUint64(0), err
	}
	m.Finish()
	return r.FromBig(x), nil
}

// rising returns the product of the n numbers from start on.
func rising(m *budget.Meter, modulus, start *big.Int, n uint64) (*big.Int, error) {
	task := func() string { return fmt.Sprintf("a product of %d numbers modulo %s", n, integer.Brief(modulus)) }
	whole := newMultiplier(modulus)
	plan := product.Choose(whole.costs(), n, math.MaxUint64, m.Room())
	if n == 0 || plan.Stride == 0 && plan.Work < min(cost.Piece, m.Left()) {
		return whole.run(m, start, n, plan, task)
	}
	primes, err := findPrimes(m, modulus, plan.Work)
	if err != nil {
		return nil, err
	}
	if !primes.complete() {
		// Trial division is long work too, so a refusal has to come before it.
		if err := m.Check(plan.Cost, task); err != nil {
			return nil, err
		}
		if err := primes.searchUpTo(m, plan.Units(n)); err != nil {
			return nil, err
		}
	}
	s := primes.split(n)
	primes.explain(m)
	if m.Explain != nil && !integer.IsOne(s.vanishing) {
		m.ExplainModulo(integer.Brief(s.vanishing), "0")
	}
	x, err := risingOnUnits(m, s.remaining, start, n, s.units, task)
	if err != nil {
		return nil, err
	}
	return integer.MulMod(x, s.weight(), modulus), nil
}

// risingOnUnits is rising where every number from 1 to units is a unit.
func risingOnUnits(m *budget.Meter, modulus, start *big.Int, n, units uint64, task func() string) (*big.Int, error) {
	start = integer.Mod(start, modulus)
	if start.Sign() == 0 || integer.Add(start, word.Big(n-1)).Cmp(modulus) >= 0 {
		return new(big.Int), nil // the modulus divides a factor
	}
	r := newMultiplier(modulus)
	run := func(start *big.Int, n uint64) (*big.Int, error) {
		return r.run(m, start, n, product.Choose(r.costs(), n, units, m.Room()), task)
	}
	p := modulus.Uint64()
	if !modulus.IsUint64() || n <= p/2 || !ring.IsPrime(p) {
		return run(start, n)
	}
	// By Wilson's theorem, the run and the units on either side of it multiply to -1.
	before, err := run(integer.One, start.Uint64()-1)
	if err != nil {
		return nil, err
	}
	after, err := run(integer.Add(start, word.Big(n)), p-start.Uint64()-n)
	if err != nil {
		return nil, err
	}
	return integer.Divide(big.NewInt(-1), integer.Mul(before, after), modulus), nil
}
