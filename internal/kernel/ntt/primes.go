package ntt

import (
	"math"
	"math/bits"
	"sync"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// A Prime is odd, and fits a word.
type Prime struct {
	P     uint64
	Bits  float32 // just under the logarithm of P
	sylow uint64  // a root of unity whose order is Longest
}

// NewPrime returns p as a Prime, if p passes Euler's criterion for a non-residue g. By Proth's theorem that proves
// p prime if p-1 = k·2ⁿ with k < 2ⁿ. The number p must be odd, and no perfect square, or there would be no such g.
func NewPrime(p uint64) (_ Prime, ok bool) {
	g, m := uint64(2), word.New(p)
	for word.Jacobi(g, p) == 1 {
		g++
	}
	if m.Pow(g, p/2) != p-1 {
		return Prime{}, false
	}
	return Prime{P: p, Bits: float32(math.Log2(float64(p)) - 0.001), sylow: m.Pow(g, p>>bits.TrailingZeros64(p-1))}, true
}

// longestLevels is the levels of the longest transform that any prime is asked for. That length fits every int.
const longestLevels = 30

// Longest returns the length of the longest transform: the power of two in p-1, up to 2³⁰.
func (p Prime) Longest() int { return 1 << min(bits.TrailingZeros64(p.P-1), longestLevels) }

// Mul returns ab mod p, where one of the two is below p.
func (p Prime) Mul(a, b uint64) uint64 { return word.Mul(a, b, p.P) }

// Inv returns 1/a mod p, for a unit.
func (p Prime) Inv(a uint64) uint64 {
	x, _ := word.InverseBinary(a, p.P)
	return x
}

// Root returns a root of unity whose order is a power of two, up to Longest. Each root is the square of the next.
func (p Prime) Root(order int) uint64 {
	x := p.sylow
	for range bits.TrailingZeros64(p.P-1) - bits.TrailingZeros(uint(order)) {
		x = p.Mul(x, x)
	}
	return x
}

// The primes that [Serving] lists lie between 2^LeastPrimeBits and 2³⁰. There are about 10⁸/n of
// them for the length n, which lies between these two.
const (
	LeastPrimeBits = 27
	ShortestServed = 1 << 18
	LongestServed  = 1 << 23
)

// Serving returns the primes for a Transform[uint32] of that length, descending.
func Serving(length int) []Prime { return serving[length]() }

var serving = func() map[int]func() []Prime {
	lists := map[int]func() []Prime{}
	for length := ShortestServed; length <= LongestServed; length *= 2 {
		lists[length] = sync.OnceValue(func() []Prime { return findPrimes(narrowLazyBits, uint64(length), math.MaxInt) })
	}
	return lists
}()

// The first wide primes serve the product of two words, and take no time to find. All of them serve the longest points.
const firstWidePrimes, allWidePrimes = 4, 140

var (
	ifmaPrimes        = sync.OnceValue(func() []Prime { return findPrimes(IFMABits, 1<<longestLevels, firstWidePrimes) })
	firstScalarPrimes = sync.OnceValue(func() []Prime { return findPrimes(wideLazyBits, 1<<32, firstWidePrimes) })
	allScalarPrimes   = sync.OnceValue(func() []Prime { return findPrimes(wideLazyBits, 1<<32, allWidePrimes) })
)

// WidePrimes returns primes for a Transform[uint64] of any length, descending, whose product has more than that
// many bits, up to 8,400. They have 49 bits where IFMA multiplies them and a few are enough, and else 61.
func WidePrimes(bitLen int) []Prime {
	switch {
	case bitLen >= firstWidePrimes*(IFMABits-1):
		return allScalarPrimes()
	case WideKind(1).IFMA:
		return ifmaPrimes()
	}
	return firstScalarPrimes()
}

// findPrimes tests the numbers below 2^bitLen that are 1 modulo the length, until it has enough primes. The length
// is more than 2^(bitLen/2+1). So none of those numbers is a perfect square, as NewPrime requires: its square root
// would be ±1 modulo half the length, and that root is less than half the length.
func findPrimes(bitLen int, length uint64, enough int) (found []Prime) {
	for candidate := 1<<bitLen - length + 1; candidate > 1<<LeastPrimeBits && len(found) < enough; candidate -= length {
		if p, ok := NewPrime(candidate); ok {
			found = append(found, p)
		}
	}
	return found
}
