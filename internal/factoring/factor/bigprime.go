package factor

import (
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// IsPrimeBig is the Baillie–PSW test, which no known composite passes.
func IsPrimeBig(m *budget.Meter, n *big.Int) (bool, error) {
	switch {
	case n.IsUint64():
		return primality.IsPrime(n.Uint64()), nil
	case n.Sign() < 0 || n.Bit(0) == 0 || word.GCD(word.BigResidue(n, oddPrimesTo53), oddPrimesTo53) != 1:
		return false, nil
	case m == nil:
		return passesBigBPSW(n), nil
	case slices.ContainsFunc(m.Primes, func(p *big.Int) bool { return p.Cmp(n) == 0 }):
		return true, nil
	}
	n = integer.Copy(n)
	task := func() string { return "testing whether " + integer.Brief(n) + " is prime" }
	prime, err := budget.Await(m, cost.Primality(n.BitLen()), task, func() bool { return passesBigBPSW(n) })
	if prime {
		m.Primes = append(m.Primes, n)
	}
	return prime, err
}

// oddPrimesTo53 is the product of the odd primes up to 53, the most that a word holds.
const oddPrimesTo53 = 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 * 41 * 43 * 47 * 53

// passesBigBPSW needs an odd n past a word. It stands in for big.Int.ProbablyPrime,
// which panics on a prime modulo which all numbers up to 10,002 are squares.
func passesBigBPSW(n *big.Int) bool { return passesMillerRabin(n) && passesLucas(n) }

var two = big.NewInt(2)

// passesMillerRabin is the test to the base 2. If n is prime and n-1 = 2ˢd with an
// odd d, then 2ᵈ is 1, or reaches -1 in fewer than s squarings.
func passesMillerRabin(n *big.Int) bool {
	minusOne := integer.Sub(n, integer.One)
	s := minusOne.TrailingZeroBits()
	x := new(big.Int).Exp(two, new(big.Int).Rsh(minusOne, s), n)
	if integer.IsOne(x) {
		return true
	}
	for range s {
		if x.Cmp(minusOne) == 0 {
			return true
		}
		x = integer.MulMod(x, x, n)
	}
	return false
}

// passesLucas is Grantham's extra strong test, on the Lucas sequences with Q = 1
// and a P for which P²-4 is a non-residue. If n is prime and n+1 = 2ˢd with an odd
// d, then either U(d) = 0 and V(d) = ±2, or V(2ʳd) = 0 for some r < s-1.
func passesLucas(n *big.Int) bool {
	p := bigLucasParameter(n)
	if p == nil {
		return false
	}
	var product, quotient big.Int
	// step sets z = xy - c, which is how V doubles its index.
	step := func(z, x, y, c *big.Int) {
		product.Mul(x, y)
		product.Add(&product, n)
		product.Sub(&product, c)
		quotient.QuoRem(&product, n, z)
	}
	d := integer.Add(n, integer.One)
	s := d.TrailingZeroBits()
	d.Rsh(d, s)
	// v and w are V(k) and V(k+1), where k is the bits of d that have been read.
	v, w := big.NewInt(2), integer.Copy(p)
	for i := d.BitLen() - 1; i >= 0; i-- {
		if d.Bit(i) == 1 {
			step(v, v, w, p)
			step(w, w, w, two)
		} else {
			step(w, v, w, p)
			step(v, v, v, two)
		}
	}
	// U(d) = 0 exactly when 2V(d+1) = P·V(d).
	uIsZero := integer.Divides(n, integer.Sub(integer.Mul(two, w), integer.Mul(p, v)))
	if uIsZero && (v.Cmp(two) == 0 || integer.Add(v, two).Cmp(n) == 0) {
		return true
	}
	for range s - 1 {
		if v.Sign() == 0 {
			return true
		}
		step(v, v, v, two)
	}
	return false
}

// bigLucasParameter is lucasParameter for a big n, with nil in place of 0. The
// search ends, because every odd number but a square has a non-residue.
func bigLucasParameter(n *big.Int) *big.Int {
	const suspectASquareAt = 20
	for p := uint64(3); ; p++ {
		switch big.Jacobi(word.Big(p*p-4), n) {
		case -1:
			return word.Big(p)
		case 0:
			return nil
		}
		if p == suspectASquareAt && integer.Pow(new(big.Int).Sqrt(n), 2).Cmp(n) == 0 {
			return nil
		}
	}
}
