package polynomial

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/cost"
)

// These return about the most bytes that an algorithm holds beside its result of n terms, for an operand of that many
// terms. They take any n, since a caller may ask about more than could ever be held.

// scratch is that of so many elements, and of so many cyclic products of one length at a time.
func scratch[E any](p Ring[E], elements, products, length float64) float64 {
	return p.roomFor(elements).Memory + p.cyclicCostHolding(length, products).Memory
}

// InvScratch is that of InvSeries. A short operand is multiplied a chunk at a time, on that many cores.
func InvScratch[E any](p Ring[E], terms, n float64, cores int) float64 {
	chunks := float64(cores) * max(2*cost.ChunkRatio*terms, cost.LeastChunk)
	return scratch(p, min(terms, n/2), 1, min(chunks, n))
}

// LogScratch is that of LogSeries, which holds the reciprocals, a derivative and a quotient.
func LogScratch[E any](p Ring[E], terms, n float64) float64 {
	if dividesByTerms(p, terms, n) {
		return scratch(p, 2*n+terms, 0, 0)
	}
	return scratch(p, 3.5*n+terms, threeSpectra, n)
}

// ExpScratch is that of ExpSeries, which holds the reciprocals, a derivative, half an inverse and a third spectrum.
func ExpScratch[E any](p Ring[E], terms, n float64) float64 {
	return scratch(p, 2.5*n+terms, threeSpectra, n)
}

// SqrtScratch is that of SqrtSeries, for a caller that copies the result.
func SqrtScratch[E any](p Ring[E], n float64) float64 { return scratch(p, 2.5*n, 1, n) }

// PowScratch is that of PowSeries, for an operand that has no zeros at its top.
func PowScratch[E any](p Ring[E], a []E, e *big.Int, n float64, cores int) float64 {
	exponent, _ := e.Float64()
	if exponent < 0 {
		return max(InvScratch(p, float64(len(a)), n, cores), p.roomFor(n).Memory+powerScratch(p, n, e, -exponent, n))
	}
	valuation := p.Valuation(a)
	if valuation < 0 || exponent == 0 {
		return 0
	}
	if valuation > 0 {
		n = max(n-float64(valuation)*exponent, 0)
	}
	return powerScratch(p, min(float64(len(a)-valuation), n), e, exponent, n)
}

// powerScratch is that of positivePower. A long exponent may take either of its methods.
func powerScratch[E any](p Ring[E], terms float64, e *big.Int, exponent, n float64) float64 {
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

// ExtrapolateScratch is that of Extrapolate, by the dearer of its two methods.
func ExtrapolateScratch[E any](p Ring[E], samples, n float64) float64 {
	return max(scratch(p, 4*samples+2*n, 1, samples+n), scratch(p, 10*samples+2*n, 1, 2*samples))
}

// FourierScratch is that of NewFourier and then one Evaluate, with the tables that a Fourier keeps.
func FourierScratch[E any](p Ring[E], n int) float64 {
	const nativeBytes = 12 // for each point: its value, a twiddle factor and the quotient of that
	switch {
	case p.c.HasFourier(n):
		return nativeBytes * float64(n)
	case takesButterflies(p, n):
		return scratch(p, float64(n)/2, 0, 0)
	}
	return scratch(p, 6*float64(n), 1, 2*float64(n))
}
