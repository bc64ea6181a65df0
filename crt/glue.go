package crt

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// factored is a modulus with its prime powers, during one call.
type factored struct {
	m      *big.Int
	powers []factor.BigPower
	meter  *budget.Meter
}

// open starts a call: it checks the arguments, and factors the modulus.
func open(ctx context.Context, m *big.Int, opts []Option, operands ...*big.Int) (f factored, err error) {
	if err := fault.BigModulus(m, operands...); err != nil {
		return f, err
	}
	f = factored{m: integer.Copy(m), meter: budget.Start(ctx, budget.Apply(opts))}
	f.powers, _, err = factor.Big(f.meter, m)
	return f, err
}

// pow returns aᵏ mod m, on the call's limits.
func (f factored) pow(a, k *big.Int) (*big.Int, error) {
	return bulk.BigPow(f.meter, a, k, f.m, func() string { return integer.Brief(f.m) })
}

// each asks a question of every prime power, on the call's limits.
func each[R any](f factored, ask func(ctx context.Context, p *big.Int, e int, shared Option) (R, error)) (answers []R, err error) {
	answers = make([]R, len(f.powers))
	for i, q := range f.powers {
		answers[i], err = ask(f.meter.Context(), q.P, q.E, f.meter.Share())
		if err != nil {
			return nil, err
		}
	}
	return answers, nil
}

// weights returns, for each of the prime powers of m, the number that is 1 modulo
// it and 0 modulo the rest of m.
func weights(meter *budget.Meter, m *big.Int, powers []factor.BigPower) ([]*big.Int, error) {
	all := make([]*big.Int, len(powers))
	for i, q := range powers {
		if err := meter.Tick(0); err != nil {
			return nil, err
		}
		value := q.Value()
		rest := integer.Quo(m, value)
		inverse, _ := integer.Inverse(integer.Mod(rest, value), value)
		all[i] = inverse.Mul(inverse, rest)
	}
	return all, nil
}

// glue returns the sum of each residue times its weight.
func glue(m *big.Int, weights, residues []*big.Int) *big.Int {
	x, term := new(big.Int), new(big.Int)
	for i, w := range weights {
		x.Add(x, term.Mul(w, residues[i]))
	}
	return x.Mod(x, m)
}

// onWords runs f, the function for big numbers of that name, on words, with the default limits.
func onWords[T constraints.Integer](name string, f func(ctx context.Context, a, b, m *big.Int, opts ...Option) (*big.Int, error), a, b, m T) (T, error) {
	return fault.Narrow[T](f(context.Background(), word.Big(a), word.Big(b), word.Big(m), budget.Advise(name)))
}

func bigs[T constraints.Integer](words []T) []*big.Int {
	all := make([]*big.Int, len(words))
	for i, x := range words {
		all[i] = word.Big(x)
	}
	return all
}
