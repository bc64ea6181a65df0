package polynomial

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// These return about the most bytes that an algorithm holds beside its result of n terms, for an operand of that many
// terms. They take any n, since a caller may ask about more than could ever be held.

// scratch returns the bytes of so many elements, and of so many cyclic products of one length at a time.
func scratch(p Ring, elements, products, length float64) float64 {
	return p.roomFor(elements).Memory + p.cyclicCostHolding(length, products).Memory
}

// InvScratch returns the scratch bytes of InvSeries. A short operand is multiplied a chunk at a time, on that many cores.
func InvScratch(p Ring, terms, n float64, cores int) float64 {
	chunks := float64(cores) * max(2*cost.ChunkRatio*terms, cost.LeastChunk)
	return scratch(p, min(terms, n/2), 1, min(chunks, n))
}

// LogScratch returns the scratch bytes of LogSeries, which holds the reciprocals, a derivative and a quotient.
func LogScratch(p Ring, terms, n float64) float64 {
	if dividesByTerms(p, terms, n) {
		return scratch(p, 2*n+terms, 0, 0)
	}
	return scratch(p, 3.5*n+terms, threeSpectra, n)
}

// ExpScratch returns the scratch bytes of ExpSeries, which holds the reciprocals, a derivative, half an inverse and a third spectrum.
func ExpScratch(p Ring, terms, n float64) float64 {
	return scratch(p, 2.5*n+terms, threeSpectra, n)
}

// SqrtScratch returns the scratch bytes of SqrtSeries, for a caller that copies the result.
func SqrtScratch(p Ring, n float64) float64 { return scratch(p, 2.5*n, 1, n) }

// PowScratch returns the scratch bytes of PowSeries, for an operand that has no zeros at its top.
func PowScratch(p Ring, a bulk.Vec, e *big.Int, n float64, cores int) float64 {
	exponent, _ := e.Float64()
	if exponent < 0 {
		return max(InvScratch(p, float64(a.Len()), n, cores), p.roomFor(n).Memory+powerScratch(p, n, e, -exponent, n))
	}
	valuation := p.Valuation(a)
	if valuation < 0 || exponent == 0 {
		return 0
	}
	if valuation > 0 {
		n = max(n-float64(valuation)*exponent, 0)
	}
	return powerScratch(p, min(float64(a.Len()-valuation), n), e, exponent, n)
}

// powerScratch returns the scratch bytes of positivePower. A long exponent may take either of its methods.
func powerScratch(p Ring, terms float64, e *big.Int, exponent, n float64) float64 {
	if terms <= 1 || exponent == 1 {
		return 0
	}
	length := min((terms-1)*exponent+1, n)
	bySquaring := scratch(p, 2*length, 1, min((terms-1)*exponent+1, 2*n))
	if e.BitLen() <= cost.SquaringBits {
		return bySquaring
	}
	return max(bySquaring, p.roomFor(2*n).Memory+ExpScratch(p, terms, n))
}

// ExtrapolateScratch returns the scratch bytes of Extrapolate, by the dearer of its two methods.
func ExtrapolateScratch(p Ring, samples, n float64) float64 {
	return max(scratch(p, 4*samples+2*n, 1, samples+n), scratch(p, 10*samples+2*n, 1, 2*samples))
}

// BluesteinScratch returns the scratch bytes of NewBluestein and then one Evaluate, with the tables that a Bluestein keeps.
func BluesteinScratch(p Ring, n int) float64 { return scratch(p, 6*float64(n), 1, 2*float64(n)) }
