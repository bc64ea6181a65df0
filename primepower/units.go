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

// The level of a unit x is the exponent of p in x - 1. The principal units are those whose
// level is at least 1, or at least 2 for p = 2. Raising one to the power p adds exactly 1
// to its level.
//
// The units modulo pᵉ are the product of two cyclic groups: the principal units, and the
// torsion, which is the roots of unity. So a question about units is first put to the
// field modulo p, which tells the torsion apart, and is then lifted through the principal
// units. For p = 2 the torsion is ±1.

// A unitGroup is the units modulo pᵉ during one call, under that call's limits.
//
// It keeps the first error, as a bufio.Writer does, so that an algorithm need not check
// each step. After an error every power is 1, which soon ends any loop.
type unitGroup struct {
	modulus
	m   *budget.Meter
	err error
}

func startCall(ctx context.Context, p *big.Int, e int, opts []Option, operands ...*big.Int) (*unitGroup, error) {
	m, q, err := open(ctx, p, e, opts, operands...)
	return &unitGroup{modulus: q, m: m}, err
}

// principalLevel returns the least level of a principal unit.
func (l *unitGroup) principalLevel() int {
	if l.isDyadic() {
		return 2
	}
	return 1
}

// isDyadic reports whether p is 2.
func (l *unitGroup) isDyadic() bool { return l.p.Bit(0) == 0 }

// power returns pᵉ.
func (l *unitGroup) power(e int) *big.Int { return integer.Pow(l.p, e) }

// done returns x, or the call's error.
func (l *unitGroup) done(x *big.Int) (*big.Int, error) {
	if l.err != nil {
		return nil, l.err
	}
	return x, nil
}

// unsolvable records that there is no answer. After another kind of error the powers
// prove nothing, and that error stays.
func (l *unitGroup) unsolvable(cause string) {
	if l.err == nil || errors.Is(l.err, ring.ErrNoSolution) {
		l.err = fault.New(ring.ErrNoSolution, cause+" modulo "+l.String())
	}
}

// pow returns aᵏ mod q, for a unit a if k is negative.
func (l *unitGroup) pow(a, k, q *big.Int) (x *big.Int) {
	if l.err == nil {
		x, l.err = bulk.BigPow(l.m, a, k, q, l.String)
	}
	if l.err != nil {
		return big.NewInt(1)
	}
	return x
}

// split writes x mod pᵉ as unit·pᵛ, with v = e for 0.
func (l *unitGroup) split(x *big.Int) (unit *big.Int, v int) {
	x = integer.Mod(x, l.q)
	if x.Sign() == 0 {
		return x, l.e
	}
	return integer.Remove(x, l.p)
}

// level returns the exponent of p in x - 1, up to e.
func (l *unitGroup) level(x *big.Int) int {
	_, v := l.split(integer.Sub(x, integer.One))
	return v
}

// inField asks the field modulo p a question. After an error, the answer is 1.
func (l *unitGroup) inField(ask func(primeField) (*big.Int, error)) (x *big.Int) {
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
