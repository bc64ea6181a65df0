package crt

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modany/composite"
)

// BigBinomials is [Binomials] for numbers of any size. It factors the modulus only
// as far as the queries need.
type BigBinomials struct{ binomials *composite.Binomials }

// NewBigBinomials builds no table yet. It finds the factors of m that come cheaply, but leaves an m of more than 768
// bits until a query needs its factors. A binomial that is shorter than such an m is found exactly.
func NewBigBinomials(ctx context.Context, m *big.Int, opts ...Option) (*BigBinomials, error) {
	return newBigBinomials(ctx, m, opts, true)
}

// binomialsOfOneCall is NewBigBinomials, whose work also counts against the limit of a query.
func binomialsOfOneCall(ctx context.Context, m *big.Int, opts []Option) (*BigBinomials, error) {
	return newBigBinomials(ctx, m, opts, false)
}

func newBigBinomials(ctx context.Context, m *big.Int, opts []Option, isShared bool) (*BigBinomials, error) {
	if err := fault.BigModulus(m); err != nil {
		return nil, err
	}
	b, err := composite.New(ctx, integer.Copy(m), budget.Apply(opts), isShared)
	if err != nil {
		return nil, err
	}
	return &BigBinomials{binomials: b}, nil
}

// Binomial returns C(n, k), which is 0 unless 0 ≤ k ≤ n.
func (b *BigBinomials) Binomial(ctx context.Context, n, k *big.Int) (*big.Int, error) {
	if err := fault.Operands(n, k); err != nil {
		return nil, err
	}
	if k.Sign() < 0 || k.Cmp(n) > 0 {
		return new(big.Int), nil
	}
	return b.binomials.Binomial(ctx, n, k)
}

func (b *BigBinomials) modulus() *big.Int { return b.binomials.Modulus() }
