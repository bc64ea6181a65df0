package factor

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/integer"
	"github.com/zmod-go/zmod/internal/word"
)

// IsPrime is the Baillie–PSW test, which no composite below 2⁶⁴ passes.
func IsPrime(n uint64) bool {
	if n < 2 || n&1 == 0 {
		return n == 2
	}
	for _, d := range divisors()[:15] {
		if d.divides(n) {
			return n == d.p
		}
	}
	return n < 59*59 || passesBPSW(n)
}

func passesBPSW(n uint64) bool {
	m, one := word.NewMontgomery(n), -n%n
	return strongFermat(m, one) && extraStrongLucas(m, one)
}

// strongFermat is Miller and Rabin's test to the base 2.
func strongFermat(m word.Montgomery, one uint64) bool {
	s := bits.TrailingZeros64(m.M - 1)
	x := m.MulPow(one, word.Add(one, one, m.M), m.M>>s)
	if x == one {
		return true
	}
	for ; s > 1 && x != m.M-one; s-- {
		x = m.Mul(x, x)
	}
	return x == m.M-one
}

// extraStrongLucas is Grantham's test, with Q = 1 and the least P ≥ 3 for which
// P²-4 is a non-residue. n is not 2⁶⁴-1, which 3 divides.
func extraStrongLucas(m word.Montgomery, one uint64) bool {
	n, two := m.M, word.Add(one, one, m.M)
	p := word.Add(two, one, n)
	for i := uint64(3); ; i, p = i+1, word.Add(p, one, n) {
		symbol := word.Jacobi(i*i-4, n)
		if symbol == -1 {
			break
		}
		if symbol == 0 { // a square ends here too: the base 2 lets only 1093² and 3511² through
			return n == i+2
		}
	}
	s := bits.TrailingZeros64(n + 1)
	// v and w are V(k) and V(k+1) for the leading bits k of d, swapped after a 1.
	d, v, w, swapped := (n+1)>>s, two, p, uint64(0)
	for i := bits.Len64(d) - 1; i >= 0; i-- {
		bit := d >> (i & 63) & 1
		u := v ^ (v^w)&-(bit^swapped)
		v, w, swapped = word.Sub(m.Mul(u, u), two, n), word.Sub(m.Mul(v, w), p, n), bit
	}
	v, w = w, v // d is odd
	// U(d) = 0 exactly when 2V(d+1) = P·V(d).
	if (v == two || v == n-two) && word.Add(w, w, n) == m.Mul(p, v) {
		return true
	}
	for ; s > 1; s-- {
		if v == 0 {
			return true
		}
		v = word.Sub(m.Mul(v, v), two, n)
	}
	return false
}

// IsPrimeBig is the Baillie–PSW test, which no known composite passes.
func IsPrimeBig(m *budget.Meter, n *big.Int) (bool, error) {
	switch {
	case n.IsUint64():
		return IsPrime(n.Uint64()), nil
	case n.Sign() < 0 || n.Bit(0) == 0:
		return false, nil
	case m == nil:
		return n.ProbablyPrime(0), nil
	case slices.ContainsFunc(m.Primes, func(p *big.Int) bool { return p.Cmp(n) == 0 }):
		return true, nil
	}
	n = integer.Copy(n)
	task := func() string { return "testing whether " + integer.Brief(n) + " is prime" }
	prime, err := budget.Await(m, 4*integer.ExpWork(n.BitLen(), n.BitLen()), task, func() bool { return n.ProbablyPrime(0) })
	if prime {
		m.Primes = append(m.Primes, n)
	}
	return prime, err
}
