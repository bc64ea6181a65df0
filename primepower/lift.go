package primepower

import (
	"context"
	"errors"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// The units modulo pᵉ are the product of two cyclic groups: the roots of unity,
// which their residues modulo p^floor tell apart, and the principal units, which
// are 1 modulo p^floor. The floor is 2 for p = 2, and else 1. The first group is
// the field's business, or ±1; in the second, raising to the power p moves x - 1
// exactly one power of p up.

// A lift is one call's arithmetic modulo pᵉ. After an error its powers are all 1,
// which ends every loop soon.
type lift struct {
	modulus
	m   *budget.Meter
	err error
}

func startLift(ctx context.Context, p *big.Int, e int, opts []Option, operands ...*big.Int) (*lift, error) {
	m, q, err := open(ctx, p, e, opts, operands...)
	return &lift{modulus: q, m: m}, err
}

func (l *lift) floor() int { return 2 - int(l.p.Bit(0)) }

func (l *lift) power(e int) *big.Int { return integer.Pow(l.p, e) }

// done returns x, or the call's error.
func (l *lift) done(x *big.Int) (*big.Int, error) {
	if l.err != nil {
		return nil, l.err
	}
	return x, nil
}

// unsolvable ends the call, unless an earlier error has made the finding void.
func (l *lift) unsolvable(cause string) {
	if l.err == nil || errors.Is(l.err, ring.ErrNoSolution) {
		l.err = fault.New(ring.ErrNoSolution, cause+" modulo "+l.String())
	}
}

// pow returns aᵏ mod q, for a unit a if k is negative.
func (l *lift) pow(a, k, q *big.Int) (x *big.Int) {
	if l.err == nil {
		x, l.err = bulk.BigPow(l.m, a, k, q, l.String)
	}
	if l.err != nil {
		return big.NewInt(1)
	}
	return x
}

// split writes x mod pᵉ as unit·pᵛ, with v = e for 0.
func (l *lift) split(x *big.Int) (unit *big.Int, v int) {
	x = integer.Mod(x, l.q)
	if x.Sign() == 0 {
		return x, l.e
	}
	return integer.Remove(x, l.p)
}

// depth returns the exponent of p in x - 1, up to e.
func (l *lift) depth(x *big.Int) int {
	_, v := l.split(integer.Sub(x, integer.One))
	return v
}

// inField asks the field modulo p a question, unless the call has failed. The
// answer is 1 if it does.
func (l *lift) inField(ask func(primeField) (*big.Int, error)) (x *big.Int) {
	var f primeField
	if l.err == nil {
		f, l.err = budget.Await(l.m, cost.Primality(l.p.BitLen()), l.String, func() primeField { return newPrimeField(l.m, l.p) })
	}
	if l.err == nil {
		x, l.err = ask(f)
	}
	if l.err != nil {
		return big.NewInt(1)
	}
	return x
}
