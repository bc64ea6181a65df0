package ring

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// PrimePower is the factor Pᴱ.
type PrimePower struct {
	P uint64
	E int
}

// BigPrimePower is the factor Pᴱ.
type BigPrimePower struct {
	P *big.Int
	E int
}

// IsPrime reports whether n is prime. It is exact, and costs O(log n) products. Below 2²⁰ it is a look-up, in a
// table that is sieved a few thousand numbers at a time, as the questions need them.
func IsPrime(n uint64) bool { return primality.IsPrime(n) }

// IsPrimeBig reports whether n is prime, which no negative number is. Past 64 bits, prime
// means that it passes the Baillie–PSW test; no composite is known to. That costs a few
// powers. The errors are [ErrDomain] for nil, a [*LimitError], and the context's error.
func IsPrimeBig(ctx context.Context, n *big.Int, opts ...Option) (bool, error) {
	if err := fault.Operands(n); err != nil {
		return false, err
	}
	m := budget.Start(ctx, budget.Apply(opts))
	if err := factor.Supplied(m, integer.Adopt(n)); err != nil {
		return false, err
	}
	prime, err := factor.IsPrimeBig(m, n)
	return prime && err == nil, err
}

// Factor returns the prime powers of n, ascending: none for 0 and 1. A product
// of two 32-bit primes mostly takes under 100 µs, and now and then a millisecond.
func Factor(n uint64) []PrimePower {
	// Factor is short enough to be inlined. A caller who does not keep the slice then has it on the stack.
	const usualCount = 4
	return appendFactors(make([]PrimePower, 0, usualCount), n)
}

// appendFactors passes the slice on with no copy. If it were inlined, Factor would be too long for that.
//
//go:noinline
func appendFactors(powers []PrimePower, n uint64) []PrimePower {
	return opaque.As[[]PrimePower](factor.AppendWord(opaque.As[[]factor.Power](powers), n))
}

// The two types have the same fields, or this would not compile.
var _ = PrimePower(factor.Power{})

// FactorBig returns the prime powers of n, ascending. An n below 1 is
// [ErrDomain]. Past 64 bits, prime means that it passes the Baillie–PSW test.
//
// Any n of 60 digits takes about half a second, and of 70 digits several seconds. For a longer n the cost
// depends on the second largest prime: at 60 bits, a fraction of a second for an n of 256 bits, and seconds
// for thousands of bits on a CPU with IFMA. At the work limit it stops with a [*LimitError].
func FactorBig(ctx context.Context, n *big.Int, opts ...Option) ([]BigPrimePower, error) {
	if n == nil || n.Sign() <= 0 {
		return nil, fault.New(ErrDomain, "only a positive number has prime factors")
	}
	found, _, err := factor.Big(budget.Start(ctx, budget.Apply(opts)), n)
	if err != nil {
		return nil, err
	}
	powers := make([]BigPrimePower, len(found))
	for i, f := range found {
		powers[i] = BigPrimePower(f)
	}
	return powers, nil
}

// Totient returns Euler's φ(n), the number of units modulo n, and 0 for 0. It
// costs a [Factor].
func Totient(n uint64) uint64 {
	var room [integer.WordPrimes]factor.Power
	for _, f := range factor.AppendWord(room[:0], n) {
		n -= n / f.P
	}
	return n
}

// TotientBig returns Euler's φ(n), with the cost and errors of [FactorBig].
func TotientBig(ctx context.Context, n *big.Int, opts ...Option) (*big.Int, error) {
	powers, err := FactorBig(ctx, n, opts...)
	if err != nil {
		return nil, err
	}
	phi := integer.Copy(n)
	for _, f := range powers {
		phi.Sub(phi, integer.Quo(phi, f.P))
	}
	return phi, nil
}

// ExtGCD returns g = gcd(a, b) and Bézout's coefficients: ax + by = g. They are
// the least ones, |x| ≤ max(1, |b|/2g) and |y| ≤ max(1, |a|/2g), so the results
// fit for all inputs. It costs O(log min(|a|, |b|)) divisions.
func ExtGCD[T constraints.Integer](a, b T) (g uint64, x, y int64) {
	g, x, y = word.ExtGCD(word.Abs(a), word.Abs(b))
	if a < 0 {
		x = -x
	}
	if b < 0 {
		y = -y
	}
	return g, x, y
}
