package cost

import (
	"math"

	"github.com/zmod-go/zmod/internal/kernel/limbs"
)

// Ring is what the arithmetic of one ring costs.
type Ring struct {
	Mul, Inv float64 // one scalar operation, through the interface
	Vec, Dot float64 // one element of MulVec, and of Dot
	Fall     float64 // one element and one step of FallVec; 0 if the ring has no such kernel
	// FusedButterfly is one butterfly of the ring's own kernel; 0 if it has none.
	FusedButterfly float64
	Convert        float64 // taking one element to or from an integer
	Bytes          float64 // the memory of one element
	Boxed          bool    // An element reaches a transform only through math/big.
	Bits           int     // the length of the modulus
}

// Words are the costs of plain integers of that many bytes, where a kernel takes
// that many lanes at once.
func Words(bitLen, bytes, lanes int) Ring {
	c := Ring{Mul: 4, Inv: 40, Vec: 1.6, Dot: 0.6, Convert: 0.8, Bytes: float64(bytes), Bits: bitLen}
	if bitLen > 32 {
		c.Mul, c.Inv, c.Vec = 6, 70, 2.8
	}
	c.Vec /= float64(lanes)
	return c
}

// Wrapping are the costs of words modulo 2⁶⁴. Its Bits are those of an element.
func Wrapping() Ring {
	return Ring{Mul: 3, Inv: 10, Vec: 0.5, Dot: 0.4, Convert: 0.8, Bytes: 8, Bits: 64}
}

// WordFall is the Fall of a kernel with that many lanes. Many CPUs run a vector of sixteen lanes in two halves.
func WordFall(lanes int) float64 {
	const neonLanes = 4
	switch lanes {
	case 1:
		return 1 // Portable code takes two factors a step.
	case neonLanes:
		return 0.45
	}
	return 0.08 + 0.64/float64(lanes)
}

// Limbs are the costs of arrays of that many words, which multiply in that way.
func Limbs(bitLen, words int, way limbs.Multiplication) Ring {
	const (
		perLimb    = 2 // moving an operand through an interface
		invPerLimb = 200
	)
	n := float64(words)
	scalar, vector := limbProducts(n, way)
	c := Ring{Mul: scalar + perLimb*n, Inv: invPerLimb * n, Vec: vector + n/2, Dot: vector + 1.5*n, Bytes: 8 * n, Bits: bitLen}
	if way == limbs.ByMask {
		c.Dot = 0.25 * n * n
	}
	c.Convert = c.Mul
	return c
}

// limbProducts returns the work of one product of n limbs, and of one in a slice.
func limbProducts(n float64, way limbs.Multiplication) (scalar, vector float64) {
	scalar = 3 + 0.65*n*n
	switch way {
	case limbs.ByIFMA:
		return scalar, 0.5 + 0.17*n*n
	case limbs.ByADX:
		if n == limbs.SliceWidth {
			return scalar, 0.6 * scalar
		}
	case limbs.ByMask:
		scalar *= 1.2
	case limbs.ByReciprocal:
		scalar *= 2.5
	case limbs.ByPortableMontgomery:
		scalar *= 3
	case limbs.ByDivision:
		scalar *= 5
	}
	return scalar, scalar
}

// Big are the costs of math/big.
func Big(bitLen int) Ring {
	n, mul := wordsIn(bitLen), BigMul(bitLen)
	return Ring{Mul: mul, Inv: 400*n + 3*n*n, Vec: mul, Dot: 40 + 0.8*math.Pow(n, karatsuba), Convert: 60 + 4*n, Bytes: 96 + 8*n, Bits: bitLen, Boxed: true}
}

// Gnark are the costs of gnark-crypto's elements of that many bytes, with or without
// its vector kernels.
func Gnark(bitLen, bytes int, vectorised bool) Ring {
	const adapter = 12 // borrowing the operands of a scalar call
	size := float64(bytes)
	c := Ring{Vec: 2 + size*size/80, Inv: 40 * size, Convert: 60, Bytes: size, Bits: bitLen}
	c.Mul = c.Vec + adapter
	if vectorised {
		c.Vec = size / 6
	}
	c.Dot = c.Vec
	return c
}

// Vectorised reports whether slices are so much faster that an algorithm should do
// extra products to use them.
func (c Ring) Vectorised() bool { return 2*c.Vec < c.Mul }

// Add is one sum, through the interface.
func (c Ring) Add() float64 { return min(c.Mul/2, 2*c.Convert+2) }

// WithoutPrime is dividing a prime out of an integer, and taking the rest into the ring.
func (c Ring) WithoutPrime() float64 { return 25 + c.Mul + c.Convert }

// Pow is a power whose exponent has that many bits.
func (c Ring) Pow(bitLen int) float64 { return 1.3 * c.Mul * float64(bitLen+20) }

// BatchInv is one element of a batch inversion.
func (c Ring) BatchInv() float64 { return 3 * c.Vec }

// Running is one entry of a table of running products, with its inverse.
func (c Ring) Running() float64 {
	if c.Vectorised() {
		return 5*c.Vec + c.Mul/10
	}
	return 2.5 * c.Mul
}

// Chain is one product that has to wait for the one before it.
func (c Ring) Chain() float64 { return 1.5 * c.Mul }

// Factor is one factor in a product of consecutive integers: a sum and a product,
// both in lanes.
func (c Ring) Factor() float64 { return 1.8 * c.Vec }

// Run is a product of that many consecutive integers. A short one is not worth
// setting up the lanes.
func (c Ring) Run(length float64) float64 {
	const setUp = 100 // products
	return min(2*c.Mul*(length+1), setUp*c.Mul+c.Factor()*length)
}

// Horner is one coefficient of a polynomial, in one lane.
func (c Ring) Horner() float64 { return 1.3*c.Vec + Move }

// LeastFarGap is the shortest gap in a sparse divisor that repays a slice operation.
func (c Ring) LeastFarGap() int {
	if c.Bytes <= 8 {
		return 32
	}
	return 4
}

// SparseTerm is one term of a sparse divisor, which lies that far below the leading term, for n coefficients of a quotient.
func (c Ring) SparseTerm(gap, n int) float64 {
	const inALoopOnWords = 4
	each := c.Mul
	switch {
	case gap >= c.LeastFarGap():
		each = c.Horner() + 2*SliceCall/float64(gap)
	case c.Bytes <= 8 && !c.Boxed:
		each = inALoopOnWords
	}
	return PolynomialCall + float64(n)*each
}

// BabyStep is one step of Shanks's method with that many babies: a product in a lane, and a look-up
// in a hash table, which may be past the cache.
func (c Ring) BabyStep(babies float64) float64 {
	const babiesInCache, lookUp, miss = 1 << 17, 5, 10
	work := c.Vec + c.Bytes/16 + lookUp
	if babies > babiesInCache {
		work += miss
	}
	return work
}

// RhoPowers is about how many powers it takes to set up Pollard's rho, and to end it.
const RhoPowers = 100

// FractionLog is a logarithm from a table of those up to √p.
const FractionLog = 100

// RhoStep is one step of a walk in Pollard's rho: a product in a lane, and a hash.
func (c Ring) RhoStep() float64 { return c.Vec + 0.7 + c.Bytes/16 }
