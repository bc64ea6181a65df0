package word

import (
	"math"
	"math/big"
	"math/bits"

	"golang.org/x/exp/constraints"
)

// Abs returns |a|, which fits even for the least int64.
func Abs[T constraints.Integer](a T) uint64 {
	if a < 0 {
		return -uint64(a)
	}
	return uint64(a)
}

// Residue returns a mod m in [0, m).
func Residue[T constraints.Integer](a T, m uint64) uint64 {
	r := Abs(a)
	if r >= m {
		r %= m
	}
	if a < 0 && r != 0 {
		return m - r
	}
	return r
}

// BigResidue returns a mod m in [0, m), and allocates nothing.
func BigResidue(a *big.Int, m uint64) uint64 {
	var r uint64
	for words, i := a.Bits(), len(a.Bits())-1; i >= 0; i-- {
		_, r = bits.Div64(r>>(64-bits.UintSize), r<<(bits.UintSize-1)<<1|uint64(words[i]), m)
	}
	if a.Sign() < 0 {
		return Sub(0, r, m)
	}
	return r
}

// Residues sets dst[i] = a[i] mod m. It is fastest where a[i] lies in [-m, m).
func Residues[T constraints.Integer](dst []T, a []int64, m *Modulus) {
	dst = dst[:len(a)]
	for i, x := range a {
		residue := uint64(x) + m.M&uint64(x>>63)
		if Abs(x) >= m.M {
			residue = m.Reduce(Abs(x))
			if x < 0 {
				residue = Sub(0, residue, m.M)
			}
		}
		dst[i] = T(residue)
	}
}

// Wrapped returns x mod 2⁶⁴.
func Wrapped(x *big.Int) uint64 {
	var low uint64
	for i, w := range x.Bits()[:min(len(x.Bits()), 64/bits.UintSize)] {
		low |= uint64(w) << (i * bits.UintSize)
	}
	if x.Sign() < 0 {
		return -low
	}
	return low
}

// Select returns ifOne or ifZero, as bit is 1 or 0. It takes no branch, which a random bit
// would mispredict.
func Select(bit, ifOne, ifZero uint64) uint64 { return ifZero ^ (ifZero^ifOne)&-bit }

// Fits reports whether T can hold x.
func Fits[T constraints.Integer](x uint64) bool { return T(x) >= 0 && uint64(T(x)) == x }

// Big returns a as a new big.Int.
func Big[T constraints.Integer](a T) *big.Int {
	if a < 0 {
		return big.NewInt(int64(a))
	}
	return new(big.Int).SetUint64(uint64(a))
}

// Power returns bᵉ, and whether it fits a word.
func Power(b uint64, e int) (uint64, bool) {
	if b <= 1 && e > 0 {
		return b, true
	}
	x := uint64(1)
	for range e {
		var hi uint64
		hi, x = bits.Mul64(x, b)
		if hi != 0 {
			return 0, false
		}
	}
	return x, true
}

// LargestPower returns the greatest bᵉ ≤ limit, and e, for b ≥ 2 and limit ≥ 1.
func LargestPower(b, limit uint64) (power uint64, e int) {
	power = 1
	for power <= limit/b {
		power *= b
		e++
	}
	return power, e
}

// ExactRoot returns the k-th root of n, if n is a k-th power and k ≥ 2.
func ExactRoot(n uint64, k int) (uint64, bool) {
	// A root has at most 32 bits, so a float64 is off by far less than a half.
	f := math.Sqrt(float64(n))
	if k != 2 {
		f = math.Pow(float64(n), 1/float64(k))
	}
	root := uint64(f + 0.5)
	power, ok := Power(root, k)
	return root, ok && power == n
}

// PerfectPower writes n ≥ 2 as bᵉ with the least b.
func PerfectPower(n uint64) (b uint64, e int) {
	e = 1
	for _, k := range [...]int{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61} {
		for n>>k != 0 {
			root, ok := ExactRoot(n, k)
			if !ok {
				break
			}
			n, e = root, e*k
		}
	}
	return n, e
}

// FactorialExponent returns the exponent of the prime p in n!, by Legendre's formula.
func FactorialExponent(n, p uint64) (e uint64) {
	for n >= p {
		n /= p
		e += n
	}
	return e
}

// Remove writes x ≠ 0 as rest·pᵉ with the greatest e, for p ≥ 2.
func Remove(x, p uint64) (rest uint64, e int) {
	for ; x%p == 0; e++ {
		x /= p
	}
	return x, e
}

// LeastDivisibleFactorial returns the least n such that pᵉ divides n!, which must fit a
func LeastDivisibleFactorial(p uint64, e int) uint64 {
	// The exponent of p in n! is less than n/(p-1).
	n := (p - 1) * uint64(e) / p * p
	for FactorialExponent(n, p) < uint64(e) {
		n += p
	}
	return n
}
