package ntt

import (
	"math"
	"math/bits"
	"sync"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// A Prime lies below 2³⁰, and is 1 modulo a large power of two.
type Prime struct {
	P     uint32
	inv   uint32  // 1/P mod 2³²
	sylow uint32  // a root of unity whose order is that power of two
	bits  float32 // just under the logarithm of P
}

func (p Prime) add(a, b uint32) uint32 { return min(a+b, a+b-p.P) }

func (p Prime) sub(a, b uint32) uint32 { return min(a-b, a-b+p.P) }

// mont returns ab/2³², for any a and b < p.
func (p Prime) mont(a, b uint32) uint32 {
	x := uint64(a) * uint64(b)
	return p.sub(uint32(x>>32), uint32(uint64(uint32(x)*p.inv)*uint64(p.P)>>32))
}

// Mul returns ab.
func (p Prime) Mul(a, b uint32) uint32 { return uint32(uint64(a) * uint64(b) % uint64(p.P)) }

// ToMont returns a·2³².
func (p Prime) ToMont(a uint32) uint32 { return uint32(uint64(a) << 32 % uint64(p.P)) }

func (p Prime) longest() int { return 1 << bits.TrailingZeros32(p.P-1) }

// root returns a root of unity of an order that is a power of two. Each is the
// square of the next.
func (p Prime) root(order int) uint32 {
	x := p.sylow
	for n := p.longest(); n > order; n /= 2 {
		x = p.Mul(x, x)
	}
	return x
}

// MaxSize is the longest transform: nine primes serve it.
const MaxSize = 1 << 23

// allPrimes are those that serve a length of 2²⁰, descending.
var allPrimes = sync.OnceValue(func() (all []Prime) {
	for p := uint64(1<<30 - 1<<20 + 1); p > 1<<27; p -= 1 << 20 {
		// By Proth's theorem, p is prime exactly when a non-residue to the power
		// (p-1)/2 is -1. The search for one ends, since no such p is a square.
		g, m := uint64(2), word.New(p)
		for word.Jacobi(g, p) == 1 {
			g++
		}
		if m.Pow(g, p/2) == p-1 {
			sylow := m.Pow(g, p>>bits.TrailingZeros64(p-1))
			all = append(all, Prime{P: uint32(p), inv: uint32(m.Mont.Inv), sylow: uint32(sylow), bits: float32(math.Log2(float64(p)) - 0.001)})
		}
	}
	return all
})

// Choose calls use on primes that serve the size until their product passes any
// sum of size/4 products of numbers of bitLen bits. It returns how many, or 0 if
// there are too few.
func Choose(size, bitLen int, use func(Prime)) (count int) {
	need := float32(2*bitLen + bits.Len(uint(size)) - 3)
	for _, p := range allPrimes() {
		if p.longest() >= size {
			use(p)
			count, need = count+1, need-p.bits
			if need <= 0 {
				return count
			}
		}
	}
	return 0
}
