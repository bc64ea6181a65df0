package integer

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// An Int is an integer of any size, which never changes. Its zero value is 0.
//
// While operands and results are below 2⁶⁴ in size, its methods are machine arithmetic and
// allocate nothing. Past that they move to math/big by themselves. So an algorithm on Int
// is written once for words and for big numbers, and cannot overflow.
type Int struct {
	_        [0]func() // It forbids ==, which would compare pointers.
	abs      uint64    // It is the size, unless that needs more than a word.
	large    *big.Int  // It is the number if that needs more than a word, and else nil.
	negative bool
}

// Of returns a machine integer as an Int.
func Of[T constraints.Integer](x T) Int { return Int{abs: word.Abs(x), negative: x < 0} }

// FromBig returns a copy of x.
func FromBig(x *big.Int) Int {
	n := Adopt(x)
	if n.large != nil {
		n.large = Copy(x)
	}
	return n
}

// Adopt is FromBig with no copy, for an x that no one will change.
func Adopt(x *big.Int) Int {
	if x.BitLen() > 64 {
		return Int{large: x, negative: x.Sign() < 0}
	}
	var abs uint64
	for i, w := range x.Bits() {
		abs |= uint64(w) << (i * bits.UintSize)
	}
	return signed(abs, x.Sign() < 0)
}

func signed(abs uint64, negative bool) Int { return Int{abs: abs, negative: negative && abs != 0} }

// Big returns x as a new big.Int.
func (x Int) Big() *big.Int {
	if x.large != nil {
		return Copy(x.large)
	}
	return x.View()
}

// View is Big for a caller that only reads the result.
func (x Int) View() *big.Int {
	if x.large != nil {
		return x.large
	}
	z := new(big.Int).SetUint64(x.abs)
	if x.negative {
		z.Neg(z)
	}
	return z
}

// IsWord reports whether x lies in [0, 2⁶⁴).
func (x Int) IsWord() bool { return x.large == nil && !x.negative }

// Word returns x, for which IsWord must hold.
func (x Int) Word() uint64 { return x.abs }

// Int64 returns x, which must fit.
func (x Int) Int64() int64 {
	if x.negative {
		return -int64(x.abs)
	}
	return int64(x.abs)
}

// Is reports whether x is that word.
func (x Int) Is(w uint64) bool { return x.abs == w && x.IsWord() }

// IsNegative reports whether x < 0.
func (x Int) IsNegative() bool { return x.negative }

// IsPositive reports whether x > 0.
func (x Int) IsPositive() bool { return !x.negative && !x.Is(0) }

// IsOdd reports whether 2 does not divide x.
func (x Int) IsOdd() bool {
	if x.large != nil {
		return x.large.Bits()[0]&1 == 1
	}
	return x.abs&1 == 1
}

// BitLen returns the length of |x|.
func (x Int) BitLen() int {
	if x.large != nil {
		return x.large.BitLen()
	}
	return bits.Len64(x.abs)
}

// TrailingZeros returns the exponent of 2 in x ≠ 0.
func (x Int) TrailingZeros() int {
	if x.large != nil {
		return int(x.large.TrailingZeroBits())
	}
	return bits.TrailingZeros64(x.abs)
}

// Cmp returns -1, 0 or 1, as x is below, at or above y.
func (x Int) Cmp(y Int) int {
	if x.IsWord() && y.IsWord() {
		return cmp.Compare(x.abs, y.abs)
	}
	return x.View().Cmp(y.View())
}

// Less reports whether x < y.
func (x Int) Less(y Int) bool { return x.Cmp(y) < 0 }

// Equal reports whether x = y.
func (x Int) Equal(y Int) bool {
	if x.large != nil && y.large != nil {
		return x.large.Cmp(y.large) == 0
	}
	return x.large == y.large && x.abs == y.abs && x.negative == y.negative
}

// Neg returns -x.
func (x Int) Neg() Int {
	if x.large != nil {
		return Adopt(new(big.Int).Neg(x.large))
	}
	return signed(x.abs, !x.negative)
}

// Abs returns |x|.
func (x Int) Abs() Int {
	if x.negative {
		return x.Neg()
	}
	return x
}

// bothShort reports whether x and y are below 2⁶⁴ in size.
func bothShort(x, y Int) bool { return x.large == nil && y.large == nil }

// Add returns x + y.
func (x Int) Add(y Int) Int {
	sum, carry := bits.Add64(x.abs, y.abs, 0)
	switch {
	case !bothShort(x, y) || x.negative == y.negative && carry != 0:
		return Adopt(Add(x.View(), y.View()))
	case x.negative == y.negative:
		return signed(sum, x.negative)
	case x.abs >= y.abs:
		return signed(x.abs-y.abs, x.negative)
	}
	return signed(y.abs-x.abs, y.negative)
}

// Sub returns x - y.
func (x Int) Sub(y Int) Int {
	if !bothShort(x, y) {
		return Adopt(Sub(x.View(), y.View()))
	}
	return x.Add(signed(y.abs, !y.negative))
}

// Mul returns xy.
func (x Int) Mul(y Int) Int {
	high, low := bits.Mul64(x.abs, y.abs)
	if !bothShort(x, y) || high != 0 {
		return Adopt(Mul(x.View(), y.View()))
	}
	return signed(low, x.negative != y.negative)
}

// Quo returns x/y, rounded toward zero.
func (x Int) Quo(y Int) Int {
	if !bothShort(x, y) {
		return Adopt(Quo(x.View(), y.View()))
	}
	return signed(x.abs/y.abs, x.negative != y.negative)
}

// Rsh returns ⌊x/2ⁿ⌋, for x ≥ 0.
func (x Int) Rsh(n int) Int {
	if x.large != nil {
		return Adopt(new(big.Int).Rsh(x.large, uint(n)))
	}
	return Int{abs: x.abs >> n}
}

// Pow returns xᵉ, for e ≥ 0.
func (x Int) Pow(e int) Int {
	if x.large == nil {
		if power, fits := word.Power(x.abs, e); fits {
			return signed(power, x.negative && e&1 == 1)
		}
	}
	return Adopt(Pow(x.View(), e))
}

// Sqrt returns ⌊√x⌋, for x ≥ 0.
func (x Int) Sqrt() Int {
	if x.large != nil {
		return Adopt(new(big.Int).Sqrt(x.large))
	}
	// Rounding to a float64 can raise the root to the next integer, and never lowers it past one.
	root := min(uint64(math.Sqrt(float64(x.abs))), math.MaxUint32)
	if root*root > x.abs {
		root--
	}
	return Int{abs: root}
}

// Float returns x roughly, or an infinity.
func (x Int) Float() float64 {
	if x.IsWord() {
		return float64(x.abs)
	}
	return Float(x.View())
}

// Log2 returns the logarithm of a positive x.
func (x Int) Log2() float64 {
	if x.large != nil {
		return Log2(x.large)
	}
	return math.Log2(float64(x.abs))
}

// String prints x for a message, as [Brief] does.
func (x Int) String() string { return Brief(x.View()) }

// Each returns the Int of each item.
func Each[A any](a []A, toInt func(A) Int) []Int {
	list := make([]Int, len(a))
	for i, x := range a {
		list[i] = toInt(x)
	}
	return list
}
