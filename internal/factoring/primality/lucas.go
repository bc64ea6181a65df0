package primality

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/kernel/wordprime"
)

// passesLucas is Grantham's extra strong Lucas test, for a modulus n that has no prime below 59.
func passesLucas(m word.Montgomery) bool {
	n := m.M
	parameter := lucasParameter(n)
	if parameter == 0 {
		return false
	}
	one := -n % n
	two := word.Add(one, one, n)
	p := two
	for range parameter - 2 {
		p = word.Add(p, one, n)
	}
	twos := bits.TrailingZeros64(n + 1)
	v, w := wordprime.LucasPair(m, two, p, (n+1)>>twos)
	// With d the odd part of n+1, U(d) = 0 exactly when 2V(d+1) = P·V(d).
	if (v == two || v == n-two) && word.Add(w, w, n) == m.Mul(p, v) {
		return true
	}
	for ; twos > 1; twos-- {
		if v == 0 {
			return true
		}
		v = word.Sub(m.Mul(v, v), two, n)
	}
	return false
}

// lucasParameter returns the least P ≥ 3 for which P²-4 is a non-residue, or 0 if
// the search shows that n is composite.
func lucasParameter(n uint64) uint64 {
	// Three numbers in four end here. By reciprocity, (5/n) depends on n modulo 5, and (12/n) on n modulo 12.
	switch {
	case n%5 == 2 || n%5 == 3:
		return 3
	case n%12 == 5 || n%12 == 7:
		return 4
	}
	for p := uint64(5); ; p++ {
		// By reciprocity the first step divides n, and the rest is on small numbers.
		d := p*p - 4
		odd := d >> bits.TrailingZeros64(d)
		symbol := word.Jacobi(n, odd)
		bothAre3Mod4 := odd%4 == 3 && n%4 == 3
		twosFlipSign := bits.TrailingZeros64(d)%2 == 1 && (n%8 == 3 || n%8 == 5)
		if bothAre3Mod4 != twosFlipSign {
			symbol = -symbol
		}
		if symbol == -1 {
			return p
		}
		if symbol == 0 {
			return 0
		}
		if p == 8 { // a square has no non-residue
			if _, square := word.ExactRoot(n, 2); square {
				return 0
			}
		}
	}
}
