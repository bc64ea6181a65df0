package crt

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modany/composite"
	"github.com/zmod-go/zmod/ring"
)

// SignedBinomial returns n(n-1)…(n-k+1)/k! mod m for any n, and 0 for a negative
// k: C(-4, 3) is -20. It costs a [Binomial].
func SignedBinomial[T constraints.Integer](n, k, m T) (T, error) {
	if err := fault.Modulus(m); err != nil {
		return 0, err
	}
	return signedBinomial(n, k, uint64(m), func(n, k uint64) (T, error) {
		x, err := loneBinomial("crt.SignedBinomialBig", n, k, uint64(m))
		return T(x), err
	})
}

// signedBinomial takes the binomials modulo m of 0 ≤ k ≤ n.
func signedBinomial[T constraints.Integer](n, k T, m uint64, natural func(n, k uint64) (T, error)) (T, error) {
	switch {
	case k < 0 || n >= 0 && k > n:
		return 0, nil
	case n >= 0:
		return natural(uint64(n), uint64(k))
	}
	x, err := natural(word.Abs(n)-1+uint64(k), uint64(k))
	if k&1 == 1 {
		x = T(word.Sub(0, uint64(x), m))
	}
	return x, err
}

// SignedBinomialBig is [SignedBinomial] for numbers of any size.
func SignedBinomialBig(ctx context.Context, n, k, m *big.Int, opts ...Option) (*big.Int, error) {
	b, err := binomialsOfOneCall(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	return b.SignedBinomial(ctx, n, k)
}

// SignedBinomial is the function [SignedBinomial], with the shared tables.
func (b *Binomials[T]) SignedBinomial(n, k T) (T, error) {
	return signedBinomial(n, k, b.m, b.uncancellable)
}

func (b *Binomials[T]) uncancellable(n, k uint64) (T, error) {
	return b.natural(context.Background(), n, k)
}

// SignedBinomial is the function [SignedBinomialBig], with the shared tables.
func (b *BigBinomials) SignedBinomial(ctx context.Context, n, k *big.Int) (*big.Int, error) {
	if n == nil || k == nil || n.Sign() >= 0 {
		return b.Binomial(ctx, n, k)
	}
	x, err := b.Binomial(ctx, integer.Sub(k, integer.Add(n, integer.One)), k)
	if err == nil && k.Bit(0) == 1 {
		x.Mod(x.Neg(x), b.modulus())
	}
	return x, err
}

// Multinomial returns (k₁+k₂+…)!/(k₁!k₂!…) mod m, which is 0 if one is negative.
// Their sum need not fit T. Each is a [Binomial], in cost and for the work limit.
func Multinomial[T constraints.Integer](ks []T, m T) (T, error) {
	if err := fault.Modulus(m); err != nil {
		return 0, err
	}
	// The small binomials of one call share no engine, so they share one allowance of work.
	x, err := multinomial(ks, uint64(m), func(n, k uint64) (T, error) {
		x, ok := composite.Small(n, k, uint64(m), cost.Piece/float64(len(ks)))
		if !ok {
			return 0, errNotOnWords
		}
		return T(x), nil
	})
	if err == nil {
		return x, nil
	}
	b, _ := NewBinomials(m, budget.Advise("crt.MultinomialBig")) // A positive word has no error.
	return b.Multinomial(ks...)
}

// errNotOnWords tells a caller of multinomial to take its slower route. No user sees it.
var errNotOnWords = errors.New("the multinomial needs more than words")

// multinomial takes the binomials modulo m of 0 ≤ k ≤ n.
func multinomial[T constraints.Integer](ks []T, m uint64, natural func(n, k uint64) (T, error)) (T, error) {
	if len(ks) > 0 && slices.Min(ks) < 0 {
		return 0, nil
	}
	x, n := 1%m, uint64(0)
	for _, k := range ks {
		var carry uint64
		n, carry = bits.Add64(n, uint64(k), 0)
		if carry != 0 {
			return 0, errNotOnWords
		}
		choices, err := natural(n, uint64(k))
		if err != nil {
			return 0, err
		}
		x = word.Mul(x, uint64(choices), m)
	}
	return T(x), nil
}

// MultinomialBig is [Multinomial] for numbers of any size.
func MultinomialBig(ctx context.Context, ks []*big.Int, m *big.Int, opts ...Option) (*big.Int, error) {
	b, err := binomialsOfOneCall(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	return b.Multinomial(ctx, ks...)
}

// Multinomial is the function [Multinomial], with the shared tables.
func (b *Binomials[T]) Multinomial(ks ...T) (T, error) {
	x, err := multinomial(ks, b.m, b.uncancellable)
	if !errors.Is(err, errNotOnWords) {
		return x, err
	}
	all := make([]*big.Int, len(ks))
	for i, k := range ks {
		all[i] = word.Big(k)
	}
	return fault.Narrow[T](b.Big().Multinomial(context.Background(), all...))
}

// Multinomial is the function [MultinomialBig], with the shared tables.
func (b *BigBinomials) Multinomial(ctx context.Context, ks ...*big.Int) (*big.Int, error) {
	if err := fault.Operands(ks...); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(ks, func(k *big.Int) bool { return k.Sign() < 0 }) {
		return new(big.Int), nil
	}
	x, n := integer.Mod(integer.One, b.modulus()), new(big.Int)
	for _, k := range ks {
		choices, err := b.Binomial(ctx, n.Add(n, k), k)
		if err != nil {
			return nil, err
		}
		x = integer.MulMod(x, choices, b.modulus())
	}
	return x, nil
}

// Row returns C(n, 0), …, C(n, n) mod m. It is [combinatorics.Row], which takes any
// ring and states the cost and the errors for n.
func Row[T constraints.Integer](n int, m T) ([]T, error) {
	r, err := ring.New(m)
	if err != nil {
		return nil, err
	}
	return combinatorics.Row(r, n)
}
