// Package integer has [Int], an integer that stays in a word for as long as it fits, and
// what math/big lacks: valuations, roots and short printing. Its functions return new
// numbers, and change none.
package integer

import (
	"fmt"
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// One is the number 1. It is never changed or handed out.
var One = big.NewInt(1)

// IsOne reports whether x is 1.
func IsOne(x *big.Int) bool { return x.Cmp(One) == 0 }

// IsPowerOfTwo reports whether a positive x is 1, 2, 4, ….
func IsPowerOfTwo(x *big.Int) bool { return int(x.TrailingZeroBits()) == x.BitLen()-1 }

// Copy returns x.
func Copy(x *big.Int) *big.Int { return new(big.Int).Set(x) }

// Add returns x + y.
func Add(x, y *big.Int) *big.Int { return new(big.Int).Add(x, y) }

// Sub returns x - y.
func Sub(x, y *big.Int) *big.Int { return new(big.Int).Sub(x, y) }

// Mul returns xy.
func Mul(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

// Quo returns x/y, rounded toward zero.
func Quo(x, y *big.Int) *big.Int { return new(big.Int).Quo(x, y) }

// Mod returns x mod m in [0, m).
func Mod(x, m *big.Int) *big.Int { return new(big.Int).Mod(x, m) }

// MulMod returns xy mod m in [0, m).
func MulMod(x, y, m *big.Int) *big.Int { return Mod(Mul(x, y), m) }

// GCD returns the greatest common divisor.
func GCD(x, y *big.Int) *big.Int { return new(big.Int).GCD(nil, nil, x, y) }

// Divides reports whether d divides x.
func Divides(d, x *big.Int) bool { return Mod(x, d).Sign() == 0 }

// Pow returns xᵉ.
func Pow(x *big.Int, e int) *big.Int {
	if power, fits := word.Power(x.Uint64(), e); fits && x.IsUint64() {
		return word.Big(power)
	}
	return new(big.Int).Exp(x, big.NewInt(int64(e)), nil)
}

// Inverse returns g = gcd(a, m), and an x in [0, m) with ax ≡ g.
func Inverse(a, m *big.Int) (x, g *big.Int) {
	if a.IsUint64() && m.IsUint64() {
		gcd, _, y := word.ExtGCD(m.Uint64(), a.Uint64())
		return word.Big(word.Residue(y, m.Uint64())), word.Big(gcd)
	}
	x = new(big.Int)
	g = new(big.Int).GCD(x, nil, a, m)
	return x.Mod(x, m), g
}

// Divide returns a/b mod m, for a unit b.
func Divide(a, b, m *big.Int) *big.Int {
	x, _ := Inverse(b, m)
	return MulMod(a, x, m)
}

// Float returns x roughly, or an infinity.
func Float(x *big.Int) float64 {
	f, _ := x.Float64()
	return f
}

// Log2 returns the logarithm of a positive x.
func Log2(x *big.Int) float64 {
	shift := max(x.BitLen()-64, 0)
	return math.Log2(Float(new(big.Int).Rsh(x, uint(shift)))) + float64(shift)
}

// Remove writes x ≠ 0 as rest·pᵉ with the greatest e, for p ≥ 2.
func Remove(x, p *big.Int) (rest *big.Int, e int) {
	q, r := new(big.Int).QuoRem(x, p, new(big.Int))
	if r.Sign() != 0 {
		return Copy(x), 0
	}
	rest, e = Remove(q, Mul(p, p))
	q.QuoRem(rest, p, r)
	if r.Sign() == 0 {
		return q, 2*e + 2
	}
	return rest, 2*e + 1
}

// Root returns ⌊x^(1/k)⌋, for x ≥ 1, by Newton's iteration from above.
func Root(x *big.Int, k int) *big.Int {
	log := Log2(x) / float64(k)
	shift := max(int(log)-50, 0)
	root := big.NewInt(int64(math.Exp2(log-float64(shift))*(1+1e-6)) + 1)
	root.Lsh(root, uint(shift))
	for {
		next := Add(Quo(x, Pow(root, k-1)), Mul(root, big.NewInt(int64(k-1))))
		next.Quo(next, big.NewInt(int64(k)))
		if next.Cmp(root) >= 0 {
			return root
		}
		root = next
	}
}

// Digits returns the count lowest digits of 0 ≤ x < baseᶜᵒᵘⁿᵗ, the lowest first.
func Digits(x, base *big.Int, count int) []*big.Int {
	if count == 1 {
		return []*big.Int{Copy(x)}
	}
	digits := make([]*big.Int, 0, count+1)
	for _, pair := range Digits(x, Mul(base, base), (count+1)/2) {
		high, low := pair.QuoRem(pair, base, new(big.Int))
		digits = append(digits, low, high)
	}
	return digits[:count]
}

// Brief prints x for a message: in full unless it is very long.
func Brief(x *big.Int) string {
	if x.BitLen() > 400 {
		return fmt.Sprintf("(a number of %d bits)", x.BitLen())
	}
	return x.String()
}
