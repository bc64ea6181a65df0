// Package testkit is what the tests of all packages share: awkward inputs,
// oracles on math/big, and switches for the kernels.
package testkit

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/zmod-go/zmod/internal/kernel/isa"
)

// EachISA runs f with every choice of kernels that this machine supports.
func EachISA(t *testing.T, f func(t *testing.T)) {
	t.Helper()
	defer func(saved isa.Features) { isa.Use = saved }(isa.Use)
	for _, isa.Use = range isa.Supported() {
		t.Run(isa.Use.String(), f)
	}
}

// Rand returns a seeded generator.
func Rand() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// WordModuli are moduli of every kind at the borders of every integer type.
var WordModuli = []uint64{
	1, 2, 3, 4, 12, 127, 128, 251, 255, 256, 32767, 65521, 65535, 65536, 720720, 998244353, 1000000007,
	1<<31 - 1, 1 << 31, 1<<31 + 1, 3486784401, 1<<32 - 5, 1<<32 - 2, 1<<32 - 1, 1 << 32, 1<<32 + 1, 1<<32 + 15,
	1e12 + 39, 1e18, 1<<61 - 1, 1<<63 - 25, 1<<63 - 1, 1 << 63, 1<<63 + 1, 12157665459056928801,
	(1<<32 - 5) * (1<<32 - 5), 1<<64 - 1<<32 + 1, 1<<64 - 59, 1<<64 - 2, 1<<64 - 1,
}

// Word returns a residue modulo m: half the time an awkward one.
func Word(rng *rand.Rand, m uint64) uint64 {
	if rng.IntN(2) == 0 {
		return rng.Uint64N(m)
	}
	anchors := [...]uint64{0, m, m / 2, 1 << 31, 1 << 32, 1 << 63, 1 << rng.IntN(64)}
	return (anchors[rng.IntN(len(anchors))] + rng.Uint64N(5) - 2) % m
}

// Bits returns a number below 2ⁿ: half the time with limbs of all zeros or ones.
func Bits(rng *rand.Rand, n int) *big.Int {
	x, awkward := new(big.Int), rng.IntN(2) == 0
	for range n/64 + 1 {
		limb := rng.Uint64()
		if awkward {
			limb = [...]uint64{0, 1, 1 << 63, 1<<64 - 1, 1<<64 - 1, limb}[rng.IntN(6)]
		}
		x.Lsh(x, 64).Or(x, U(limb))
	}
	return x.Mod(x, new(big.Int).Lsh(U(1), uint(n)))
}

// Below returns a residue modulo m: often an awkward one.
func Below(rng *rand.Rand, m *big.Int) *big.Int {
	x := Bits(rng, m.BitLen()+1)
	if rng.IntN(6) == 0 {
		x.SetInt64(rng.Int64N(7) - 3)
	}
	return x.Mod(x, m)
}

// U returns x as a big.Int.
func U(x uint64) *big.Int { return new(big.Int).SetUint64(x) }

// Int reads a sum of products of powers, such as "3^100*7^20+-1".
func Int(s string) *big.Int {
	sum := new(big.Int)
	for term := range strings.SplitSeq(s, "+") {
		product := U(1)
		for factor := range strings.SplitSeq(term, "*") {
			base, exponent, isPower := strings.Cut(factor, "^")
			x, ok := new(big.Int).SetString(base, 10)
			if !ok {
				panic("testkit: bad number " + s)
			}
			if isPower {
				x.Exp(x, Int(exponent), nil)
			}
			product.Mul(product, x)
		}
		sum.Add(sum, product)
	}
	return sum
}

// BN254 is the order of that curve's scalar field.
const BN254 = "21888242871839275222246405745257275088548364400416034343698204186575808495617"

// Mod returns x mod m as a word.
func Mod(x *big.Int, m uint64) uint64 { return new(big.Int).Mod(x, U(m)).Uint64() }

// MulMod returns ab mod m.
func MulMod(a, b, m uint64) uint64 { return Mod(new(big.Int).Mul(U(a), U(b)), m) }

// Inverse returns gcd(a, m), and 1/a mod m if that is 1 and else 0.
func Inverse(a, m *big.Int) (x, gcd *big.Int) {
	x = new(big.Int)
	gcd = new(big.Int).GCD(x, nil, a, m)
	if gcd.Cmp(U(1)) != 0 {
		return new(big.Int), gcd
	}
	return x.Mod(x, m), gcd
}

// Primorial returns the product of the primes below bound.
func Primorial(bound int64) *big.Int {
	product := big.NewInt(1)
	for n := range bound {
		if p := big.NewInt(n); p.ProbablyPrime(0) {
			product.Mul(product, p)
		}
	}
	return product
}

// Binomial returns the exact C(n, k), for a small min(k, n-k).
func Binomial(n, k *big.Int) *big.Int {
	rest := new(big.Int).Sub(n, k)
	if k.Sign() < 0 || rest.Sign() < 0 {
		return new(big.Int)
	}
	if rest.Cmp(k) < 0 {
		k = rest
	}
	return new(big.Int).Quo(falling(n, k.Int64()), new(big.Int).MulRange(1, k.Int64()))
}

func falling(n *big.Int, k int64) *big.Int {
	if k <= 1 {
		return new(big.Int).Exp(n, big.NewInt(k), nil)
	}
	return new(big.Int).Mul(falling(n, k/2), falling(new(big.Int).Sub(n, big.NewInt(k/2)), k-k/2))
}

// NoAllocs fails the test if f allocates. The race detector makes pools forget,
// so under it nothing is checked.
func NoAllocs(t *testing.T, name string, f func()) {
	t.Helper()
	if n := testing.AllocsPerRun(50, f); n != 0 && !Race {
		t.Errorf("%s: %v allocations, want none", name, n)
	}
}
