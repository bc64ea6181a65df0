package factored

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Stirling1 returns the Stirling number (n, k) of the first kind.
func (c Metered) Stirling1(n, k integer.Int) (integer.Int, error) {
	if c.tables != nil {
		return c.tables().Stirling1(c.meter, n, k)
	}
	return c.term(sequence.Stirling1(n, k))
}

// Stirling2 returns the Stirling number (n, k) of the second kind.
func (c Metered) Stirling2(n, k integer.Int) (integer.Int, error) {
	if c.tables != nil {
		return c.tables().Stirling2(c.meter, n, k)
	}
	return c.term(sequence.Stirling2(n, k))
}

// reflectedQBinomial is QBinomial for a negative n. Each factor (1 - qⁿ⁻ⁱ) is -qⁿ⁻ⁱ times one with a positive exponent, so
//
//	[n, k] = (-1)ᵏ · q^(nk - k(k-1)/2) · [k-n-1, k].
func (c Metered) reflectedQBinomial(n, k, q integer.Int) (integer.Int, error) {
	if !q.GCD(c.m).Is(1) {
		cause := narrow.NoInverse(q.Mod(c.m).Big(), c.m.Big())
		return zero, fmt.Errorf("%w: the Gaussian binomial (%v, %v) divides by q: %w", fault.ErrDomain, n, k, cause)
	}
	if k.IsNegative() {
		return zero, nil
	}
	scale, err := c.pow(q, n.Mul(k).Sub(k.Mul(k.Sub(one)).Rsh(1)))
	if err != nil {
		return zero, err
	}
	if k.IsOdd() {
		scale = scale.Neg()
	}
	x, err := c.QBinomial(k.Sub(n).Sub(one), k, q)
	return x.MulMod(scale, c.m), err
}

// QBinomial returns the Gaussian binomial [n, k] at q.
func (c Metered) QBinomial(n, k, q integer.Int) (integer.Int, error) {
	if n.IsNegative() {
		return c.reflectedQBinomial(n, k, q)
	}
	q = q.Nearest(c.m)
	if c.tables != nil {
		return c.tables().QBinomial(c.meter, n, k, q)
	}
	return c.term(sequence.QBinomial(n, k, q))
}

func (c Metered) term(q sequence.Question) (integer.Int, error) {
	c.meter.Settle()
	return sequence.Residue(c.meter, c.m, q)
}
