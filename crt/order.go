package crt

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/primepower"
	"github.com/zmod-go/zmod/ring"
)

// Order returns the least n ≥ 1 with aⁿ ≡ 1 (mod m), or [ring.ErrNoSolution] for a
// non-unit. It factors m, and p-1 for each of its primes.
func Order[T constraints.Integer](a, m T) (T, error) {
	return fault.Narrow[T](OrderBig(context.Background(), word.Big(a), word.Big(m), budget.Advise("crt.OrderBig")))
}

// OrderBig is [Order] for numbers of any size.
func OrderBig(ctx context.Context, a, m *big.Int, opts ...Option) (*big.Int, error) {
	if fault.BigModulus(m, a) == nil {
		if g := integer.GCD(a, m); !integer.IsOne(g) {
			return nil, unsolvable("no power of "+integer.Brief(a)+", which shares the factor "+integer.Brief(g)+", is 1", m)
		}
	}
	f, err := open(ctx, m, opts, a)
	if err != nil {
		return nil, err
	}
	return f.order(a)
}

func unsolvable(cause string, m *big.Int) error {
	return fault.New(ring.ErrNoSolution, cause+" modulo "+integer.Brief(m))
}

func (f factored) order(a *big.Int) (*big.Int, error) {
	orders, err := each(f, func(ctx context.Context, p *big.Int, e int, shared Option) (*big.Int, error) {
		return primepower.OrderBig(ctx, a, p, e, shared)
	})
	if err != nil {
		return nil, err
	}
	n := big.NewInt(1)
	for _, order := range orders {
		n = integer.LCM(n, order)
	}
	return n, nil
}

// Carmichael returns λ(m), the greatest order of a unit, which every other
// divides. It factors m.
func Carmichael[T constraints.Integer](m T) (T, error) {
	return fault.Narrow[T](CarmichaelBig(context.Background(), word.Big(m), budget.Advise("crt.CarmichaelBig")))
}

// CarmichaelBig is [Carmichael] for numbers of any size.
func CarmichaelBig(ctx context.Context, m *big.Int, opts ...Option) (*big.Int, error) {
	f, err := open(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	lambda, _ := f.carmichael()
	return lambda, nil
}

// carmichael returns λ(m), and whether that is the number of units.
func (f factored) carmichael() (lambda *big.Int, cyclic bool) {
	lambda, units := big.NewInt(1), big.NewInt(1)
	for _, q := range f.powers {
		size := integer.Mul(integer.Pow(q.P, q.E-1), integer.Sub(q.P, integer.One))
		units.Mul(units, size)
		if q.P.Bit(0) == 0 && q.E >= 3 {
			size.Rsh(size, 1)
		}
		lambda = integer.LCM(lambda, size)
	}
	return lambda, lambda.Cmp(units) == 0
}

// Generator returns the least primitive root. Only 1, 2, 4, pᵉ and 2pᵉ have one,
// for an odd prime p; else the error is [ring.ErrNoSolution]. It costs an [Order]
// for each number that it tries.
func Generator[T constraints.Integer](m T) (T, error) {
	return fault.Narrow[T](GeneratorBig(context.Background(), word.Big(m), budget.Advise("crt.GeneratorBig")))
}

// GeneratorBig is [Generator] for numbers of any size.
func GeneratorBig(ctx context.Context, m *big.Int, opts ...Option) (*big.Int, error) {
	f, err := open(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	lambda, cyclic := f.carmichael()
	if !cyclic {
		return nil, unsolvable("no primitive root exists", m)
	}
	g, _, err := f.leastWithOrderMultiple(lambda)
	return g, err
}

// RootOfUnity returns an element of order exactly n. The error is
// [ring.ErrNoSolution] unless n divides [Carmichael] of m, and [ring.ErrDomain]
// below 1. It costs an [Order] for each number that it tries.
func RootOfUnity[T constraints.Integer](n, m T) (T, error) {
	return fault.Narrow[T](RootOfUnityBig(context.Background(), word.Big(n), word.Big(m), budget.Advise("crt.RootOfUnityBig")))
}

// RootOfUnityBig is [RootOfUnity] for numbers of any size.
func RootOfUnityBig(ctx context.Context, n, m *big.Int, opts ...Option) (*big.Int, error) {
	if n == nil || n.Sign() <= 0 {
		return nil, fault.New(ring.ErrDomain, "an order must be positive")
	}
	f, err := open(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	if lambda, _ := f.carmichael(); !integer.Divides(n, lambda) {
		return nil, unsolvable("nothing has the order "+integer.Brief(n), m)
	}
	a, order, err := f.leastWithOrderMultiple(n)
	if err != nil {
		return nil, err
	}
	return f.pow(a, integer.Quo(order, n))
}

// leastWithOrderMultiple returns the least unit whose order n divides, which must exist.
func (f factored) leastWithOrderMultiple(n *big.Int) (a, order *big.Int, err error) {
	task := func() string { return "the search for a unit modulo " + integer.Brief(f.m) }
	for candidate := uint64(0); ; candidate++ {
		a = word.Big(candidate)
		// With many small primes in m, a long run of numbers are no units.
		if err := f.meter.Spend(cost.Coprimality(f.m.BitLen()), task); err != nil {
			return nil, nil, err
		}
		if !integer.IsOne(integer.GCD(a, f.m)) {
			continue
		}
		order, err = f.order(a)
		if err != nil {
			return nil, nil, err
		}
		if integer.Divides(n, order) {
			return a, order, nil
		}
	}
}
