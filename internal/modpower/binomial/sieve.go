package binomial

import (
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// A sieve counts the carries in the lowest digits of a query. Modulo a small prime power,
// that is enough to catch most of the binomials that are 0.
type sieve struct {
	radix word.Divisor // pˢ, for s digits
	sums  []uint8      // of the digits of each number below the radix; nil if it would catch too few
	// fatal is e·(p-1), since each carry makes the digits of k and n-k sum to p-1 more
	// than those of n.
	fatal uint64
}

// sieveDigits returns how many digits a sieve takes, of at most that many: 0 if it is not worth having.
func (b *radix) sieveDigits(most int) int {
	_, digits := word.LargestPower(b.prime, mostCachedEntries)
	digits = min(digits, most)
	// About every other digit carries.
	if digits < 2*b.e || b.prime > math.MaxUint8/uint64(digits) {
		return 0
	}
	return digits
}

func (b *radix) sieveBytes(mostDigits int) float64 { return b.power(b.sieveDigits(mostDigits)) }

func (b *radix) newSieve(mostDigits int) sieve {
	digits := b.sieveDigits(mostDigits)
	if digits == 0 {
		return sieve{}
	}
	radix, _ := word.Power(b.prime, digits)
	return sieve{radix: word.NewDivisor(radix), sums: sumsOfDigits[uint8](b.prime, radix), fatal: uint64(b.e) * (b.prime - 1)}
}

// catches reports whether the sieve shows C(n, k) to be 0. It looks at two groups of digits.
// It ignores a carry from the first group into the second, so it may count too few carries, and never too many.
func (s *sieve) catches(n, k uint64) bool {
	if s.sums == nil {
		return false
	}
	highN, a := s.radix.DivMod(n)
	highK, b := s.radix.DivMod(k)
	excess := s.excess(a, b)
	if excess >= s.fatal {
		return true
	}
	_, a = s.radix.DivMod(highN)
	_, b = s.radix.DivMod(highK)
	return excess+s.excess(a, b) >= s.fatal
}

// excess returns p-1 times the carries in a group of digits, which is a in n and b in k.
func (s *sieve) excess(a, b uint64) uint64 {
	// With a borrow, b + c = a + pˢ, whose digits sum to one more than those of a.
	c, borrow := bits.Sub64(a, b, 0)
	c += s.radix.D & -borrow
	return uint64(s.sums[b]) + uint64(s.sums[c]) - uint64(s.sums[a]) - borrow
}

// survivors lists in space the indexes of the queries that it does not catch. Which queries it catches is random,
// so the loop has no branch.
func (s *sieve) survivors(space, n, k []uint64) []uint64 {
	if s.sums == nil {
		for i := range space {
			space[i] = uint64(i)
		}
		return space
	}
	k = k[:len(n)]
	var count uint64
	for i := range n {
		_, a := s.radix.DivMod(n[i])
		_, b := s.radix.DivMod(k[i])
		space[count] = uint64(i)
		count += (s.excess(a, b) - s.fatal) >> 63
	}
	return space[:count]
}
