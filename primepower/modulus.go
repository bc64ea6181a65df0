package primepower

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/ring"
)

// modulus is q = pᵉ, checked.
type modulus struct {
	p, q *big.Int
	e    int
}

func (q modulus) String() string { return integer.BriefPower(q.p, q.e) }

// open starts a call, and checks its arguments.
func open(ctx context.Context, p *big.Int, e int, opts []Option, operands ...*big.Int) (m *budget.Meter, q modulus, err error) {
	m = budget.Start(ctx, budget.Apply(opts))
	if e < 0 {
		return nil, q, fault.New(ring.ErrDomain, fmt.Sprintf("the exponent %d is negative", e))
	}
	if err := fault.Operands(operands...); err != nil {
		return nil, q, err
	}
	if err := factor.RequirePrime(m, p); err != nil {
		return nil, q, err
	}
	if err := checkSupplied(m, p); err != nil {
		return nil, q, err
	}
	q = modulus{p: integer.Copy(p), e: e}
	if size := float64(e) * integer.Log2(p); cost.BigPower(size) > cost.Candidates {
		if err := m.Check(budget.Cost{Work: cost.BigPower(size), Memory: size}, func() string { return "computing " + q.String() }); err != nil {
			return nil, q, err
		}
	}
	q.q = integer.Pow(p, e)
	return m, q, nil
}

// checkSupplied checks the primes of ring.Factors. Each must divide p-1, or be p
// itself, the one prime of the modulus.
func checkSupplied(m *budget.Meter, p *big.Int) error {
	if len(m.Factors) == 0 {
		return nil
	}
	isP := func(supplied *big.Int) bool { return supplied != nil && supplied.Cmp(p) == 0 }
	m.Factors = slices.DeleteFunc(slices.Clone(m.Factors), isP)
	return factor.Supplied(m, integer.Sub(p, integer.One))
}

// fits returns an error if pᵉ is too large for T. It leaves other faults to open.
func fits[T constraints.Integer](p T, e int) error {
	if p < 2 || e < 0 {
		return nil
	}
	if q, ok := word.Power(uint64(p), e); !ok || !word.Fits[T](q) {
		return fault.New(ring.ErrOverflow, fmt.Sprintf("%d^%d does not fit %T", p, e, p))
	}
	return nil
}

// onWords runs f, the function for big numbers of that name, on words, with the default limits.
func onWords[T constraints.Integer](name string, f func(ctx context.Context, a, b, p *big.Int, e int, opts ...Option) (*big.Int, error), a, b, p T, e int) (T, error) {
	if err := fits(p, e); err != nil {
		return 0, err
	}
	return fault.Narrow[T](f(context.Background(), word.Big(a), word.Big(b), word.Big(p), e, budget.Advise(name)))
}
