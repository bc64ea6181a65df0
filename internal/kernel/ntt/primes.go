package ntt

import (
	"math"
	"math/bits"
	"sync"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// A Prime is odd, and lies below 2³¹.
//
// The kernels leave out most reductions, as Harvey's butterflies do. They keep numbers
// below a bound, or below twice that: the bound is 2p where 4p fits 32 bits, and else p.
type Prime struct {
	P      uint32
	Bits   float32 // just under the logarithm of P
	bound  uint32
	negInv uint32 // -1/P mod 2³²
	sylow  uint32 // a root of unity whose order is Longest
}

// NewPrime returns p as a Prime, if p passes Euler's criterion for a non-residue g. By Proth's theorem that proves
// p prime if p-1 = k·2ⁿ with k < 2ⁿ. The number p must be odd, and no perfect square, or there would be no such g.
func NewPrime(p uint32) (_ Prime, ok bool) {
	g, m := uint64(2), word.New(uint64(p))
	for word.Jacobi(g, m.M) == 1 {
		g++
	}
	if m.Pow(g, m.M/2) != m.M-1 {
		return Prime{}, false
	}
	q := Prime{P: p, bound: p, negInv: -uint32(m.Mont.Inv), sylow: uint32(m.Pow(g, m.M>>bits.TrailingZeros32(p-1)))}
	q.Bits = float32(math.Log2(float64(p)) - 0.001)
	if p>>30 == 0 {
		q.bound = 2 * p
	}
	return q, true
}

// Longest returns the length of the longest transform: the power of two in p-1.
func (p Prime) Longest() int { return 1 << bits.TrailingZeros32(p.P-1) }

// Accepts reports whether a forward transform takes every number up to x as it is.
func (p Prime) Accepts(x uint64) bool { return x < 2*uint64(p.bound) }

// Mul returns ab mod p.
func (p Prime) Mul(a, b uint32) uint32 { return uint32(uint64(a) * uint64(b) % uint64(p.P)) }

// ToMont returns a·2³² mod p.
func (p Prime) ToMont(a uint32) uint32 { return uint32(uint64(a) << 32 % uint64(p.P)) }

// Inv returns 1/a mod p, for a unit.
func (p Prime) Inv(a uint32) uint32 {
	x, _ := word.InverseBinary(uint64(a), uint64(p.P))
	return uint32(x)
}

// root returns a root of unity of an order that is a power of two. Each is the
// square of the next.
func (p Prime) root(order int) uint32 {
	x := p.sylow
	for n := p.Longest(); n > order; n /= 2 {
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

// Serving returns the primes that have a transform of that length, descending.
func Serving(length int) []Prime { return serving[length]() }

var serving = func() map[int]func() []Prime {
	lists := map[int]func() []Prime{}
	for length := ShortestServed; length <= LongestServed; length *= 2 {
		lists[length] = sync.OnceValue(func() []Prime { return findPrimes(uint32(length)) })
	}
	return lists
}()

// findPrimes tests the numbers below 2³⁰ that are 1 modulo the length. None of them is a perfect square, as NewPrime
// requires: its square root would be ±1 modulo length/2 ≥ 2¹⁷, but the root of a number below 2³⁰ is below 2¹⁵.
func findPrimes(length uint32) (found []Prime) {
	for candidate := 1<<30 - length + 1; candidate > 1<<LeastPrimeBits; candidate -= length {
		if p, ok := NewPrime(candidate); ok {
			found = append(found, p)
		}
	}
	return found
}
