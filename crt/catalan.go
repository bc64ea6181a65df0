package crt

import (
	"context"
	"math"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Catalan returns C(2n, n)/(n+1) mod m, which is 0 for a negative n. 2n need not fit T. It is one [Binomial] where n+1 is
// a unit, and else the difference of two, in cost and for the work limit.
func Catalan[T constraints.Integer](n, m T) (T, error) {
	b, err := NewBinomials(m, budget.Advise("crt.CatalanBig"))
	if err != nil {
		return 0, err
	}
	return b.Catalan(n)
}

// CatalanBig is [Catalan] for numbers of any size.
func CatalanBig(ctx context.Context, n, m *big.Int, opts ...Option) (*big.Int, error) {
	b, err := binomialsOfOneCall(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	return b.Catalan(ctx, n)
}

// Catalan is the function [Catalan], with the shared tables.
func (b *Binomials[T]) Catalan(n T) (T, error) {
	if n > 0 && uint64(n) > math.MaxUint64/2 {
		return fault.Narrow[T](b.Big().Catalan(context.Background(), word.Big(n)))
	}
	return fault.Word[T](catalan(integer.Of(n), integer.Of(b.m), func(n, k integer.Int) (integer.Int, error) {
		x, err := b.uncancellable(n.Word(), k.Word())
		return integer.Of(x), err
	}))
}

// Catalan is the function [CatalanBig], with the shared tables.
func (b *BigBinomials) Catalan(ctx context.Context, n *big.Int) (*big.Int, error) {
	if err := fault.Operands(n); err != nil {
		return nil, err
	}
	return fault.Big(catalan(integer.FromBig(n), integer.Adopt(b.modulus()), func(n, k integer.Int) (integer.Int, error) {
		x, err := b.Binomial(ctx, n.View(), k.View())
		if err != nil {
			return integer.Int{}, err
		}
		return integer.Adopt(x), nil
	}))
}

// catalan takes the binomials modulo m of 0 ≤ k ≤ n.
func catalan(n, m integer.Int, natural func(n, k integer.Int) (integer.Int, error)) (integer.Int, error) {
	if n.IsNegative() {
		return integer.Int{}, nil
	}
	next := n.Add(integer.Of(1))
	central, err := natural(n.Add(n), n)
	if inverse, gcd := next.Inverse(m); err != nil || gcd.Is(1) {
		return central.MulMod(inverse, m), err
	}
	beside, err := natural(n.Add(n), next)
	return central.Sub(beside).Mod(m), err
}
