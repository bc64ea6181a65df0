// Package factorial finds products of consecutive integers modulo any number: one, a batch of factorials, or a row
// of binomials.
package factorial

import (
	"fmt"
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/poly/product"
)

// Falling returns n(n-1)…(n-k+1) modulo a positive number.
func Falling(m *budget.Meter, modulus, n *big.Int, k uint64) (*big.Int, error) {
	if err := factor.Supplied(m, integer.Adopt(modulus)); err != nil {
		return nil, err
	}
	start := integer.Sub(n, word.Big(k))
	x, err := rising(m, modulus, start.Add(start, integer.One), k)
	if err != nil {
		return nil, err
	}
	m.Finish()
	return x, nil
}

// Of returns n! modulo a positive number.
func Of(m *budget.Meter, modulus *big.Int, n uint64) (*big.Int, error) {
	return Falling(m, modulus, word.Big(n), n)
}

// rising returns the product of the n numbers from start on.
func rising(m *budget.Meter, modulus, start *big.Int, n uint64) (*big.Int, error) {
	task := func() string { return fmt.Sprintf("a product of %d numbers modulo %s", n, integer.Brief(modulus)) }
	if isShort(modulus, start, n) {
		return exactly(m, modulus, start, n, task)
	}
	whole := narrow.New(integer.Adopt(modulus))
	plan := product.Choose(whole.Costs(), n, math.MaxUint64, m.Room())
	if n == 0 || plan.Stride == 0 && plan.Work < min(cost.Piece, m.Left()) {
		return multiply(m, whole, start, n, plan, task)
	}
	primes, err := factor.Repaid(m, modulus, plan.Work)
	if err != nil {
		return nil, err
	}
	if !primes.IsComplete() {
		// Trial division is long work too, so a refusal has to come before it.
		if err := m.Check(plan.Cost, task); err != nil {
			return nil, err
		}
		primes, err = primes.SearchUpTo(m, plan.Units(n))
		if err != nil {
			return nil, err
		}
	}
	s := splitFor(primes, n)
	primes.Explain(m)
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
	r := narrow.New(integer.Adopt(modulus))
	run := func(start *big.Int, n uint64) (*big.Int, error) {
		return multiply(m, r, start, n, product.Choose(r.Costs(), n, units, m.Room()), task)
	}
	p := modulus.Uint64()
	if !modulus.IsUint64() || n <= p/2 || !primality.IsPrime(p) {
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

// multiply reserves the cost of a plan, and returns the product of the n numbers from start on.
func multiply(m *budget.Meter, r *bulk.Ring, start *big.Int, n uint64, plan product.Plan, task func() string) (*big.Int, error) {
	if err := m.Reserve(plan.Cost, task); err != nil {
		return nil, err
	}
	if m.Explain != nil {
		way := "factor by factor"
		if plan.Stride > 0 {
			way = "by shifting sample points"
		}
		m.ExplainModulo(r.IntModulus().String(), plan.Describe(fmt.Sprintf("a product of %d numbers, %s", n, way)))
	}
	x, err := product.Of(m, r, product.Run{Start: r.FromBig(start), Length: n}, plan)
	return r.ToBig(x), err
}
