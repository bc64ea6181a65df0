package integer

import (
	"fmt"
	"math/big"
	"math/bits"
	"strings"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// These are the methods of Int for divisors and residues. Every modulus m is positive, and
// every residue lies in [0, m).

// Mod returns the residue of x.
func (x Int) Mod(m Int) Int {
	if !bothShort(x, m) {
		return Adopt(Mod(x.View(), m.View()))
	}
	r := word.Residue(x.abs, m.abs)
	if x.negative {
		r = word.Sub(0, r, m.abs)
	}
	return Int{abs: r}
}

// Nearest returns the number nearest to 0 that is congruent to x. Of two, it is the positive one.
func (x Int) Nearest(m Int) Int {
	x = x.Mod(m)
	if m.Rsh(1).Less(x) {
		return x.Sub(m)
	}
	return x
}

// AddMod returns the residue of x + y, for two residues.
func (x Int) AddMod(y, m Int) Int {
	if m.large != nil {
		return x.Add(y).Mod(m)
	}
	return Int{abs: word.Add(x.abs, y.abs, m.abs)}
}

// MulMod returns the residue of xy.
func (x Int) MulMod(y, m Int) Int {
	if m.large != nil {
		return x.Mul(y).Mod(m)
	}
	if !x.IsWord() || !y.IsWord() {
		x, y = x.Mod(m), y.Mod(m)
	}
	high, low := bits.Mul64(x.abs, y.abs)
	_, r := bits.Div64(word.Residue(high, m.abs), low, m.abs)
	return Int{abs: r}
}

// Inverse returns g = gcd(x, m), and a residue y with xy ≡ g.
func (x Int) Inverse(m Int) (y, g Int) {
	x = x.Mod(m)
	if m.large != nil {
		y, g := Inverse(x.View(), m.large)
		return Adopt(y), Adopt(g)
	}
	y.abs, g.abs = word.InverseEuclid(x.abs, m.abs)
	return y, g
}

// DivideMod returns the residue of x/y, for a unit y.
func (x Int) DivideMod(y, m Int) Int {
	inverse, _ := y.Inverse(m)
	return x.MulMod(inverse, m)
}

// Divides reports whether x ≠ 0 divides n.
func (x Int) Divides(n Int) bool { return n.Mod(x.Abs()).Is(0) }

// GCD returns the greatest common divisor.
func (x Int) GCD(y Int) Int {
	if !bothShort(x, y) {
		return Adopt(GCD(x.View(), y.View()))
	}
	return Int{abs: word.GCD(x.abs, y.abs)}
}

// LCM returns the least common multiple of two positive numbers.
func (x Int) LCM(y Int) Int { return x.Mul(y.Quo(x.GCD(y))) }

// Remove writes x ≠ 0 as rest·pᵉ with the greatest e, for p ≥ 2.
func (x Int) Remove(p Int) (rest Int, e int) {
	if !bothShort(x, p) {
		rest, e := Remove(x.View(), p.View())
		return Adopt(rest), e
	}
	x.abs, e = word.Remove(x.abs, p.abs)
	return x, e
}

// CoprimePart returns the greatest divisor of x ≥ 1 that has no prime of d.
func (x Int) CoprimePart(d Int) Int {
	for g := x.GCD(d); !g.Is(1); g = x.GCD(g) {
		x, _ = x.Remove(g)
	}
	return x
}

// A Power is a prime with its exponent.
type Power struct {
	P Int
	E int
}

// Factorization prints prime powers for a message, and then a rest unless that is 1.
func Factorization(powers []Power, rest Int) string {
	var factors []string
	for _, q := range powers {
		factors = append(factors, q.String())
	}
	if !rest.Is(1) {
		factors = append(factors, rest.String()+" (not factored)")
	} else if factors == nil {
		return "1"
	}
	return strings.Join(factors, " * ")
}

// Weight returns the number that is 1 modulo q and 0 modulo m/q, which is coprime to q. A
// number is the sum of its residues modulo the prime powers of m, each times its weight.
func Weight(m, q Int) Int {
	rest := m.Quo(q)
	inverse, _ := rest.Inverse(q)
	return inverse.Mul(rest)
}

// Value returns Pᴱ.
func (q Power) Value() Int {
	if q.E == 1 {
		return q.P
	}
	return q.P.Pow(q.E)
}

// String prints Pᴱ for a message.
func (q Power) String() string {
	if q.E == 1 {
		return q.P.String()
	}
	return fmt.Sprintf("%v^%d", q.P, q.E)
}

// WordPrimes is the most distinct primes in a word: the first 16 multiply to more than 2⁶⁴.
const WordPrimes = 15

// PowerBuffer has room for the prime powers of any word. On the stack, it lets a caller
// append them with no allocation.
type PowerBuffer [WordPrimes]Power

// Whole returns a modulus as its own first power, for a message that does not factor it.
func Whole(m Int) Power { return Power{P: m, E: 1} }

// Product multiplies out prime powers.
func Product(powers []Power) Int {
	n := Of(1)
	for _, q := range powers {
		n = n.Mul(q.Value())
	}
	return n
}

// Jacobi returns the symbol (x/n), for x ≥ 0 and an odd n ≥ 1.
func (x Int) Jacobi(n Int) int {
	if bothShort(x, n) {
		return word.Jacobi(x.abs, n.abs)
	}
	return big.Jacobi(x.View(), n.View())
}
