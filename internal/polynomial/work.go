package polynomial

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/cost"
)

// These estimate the algorithms, for a caller that has limits to keep.

// PowWork is that of PowLinear, modulo a polynomial of n terms.
func (p Ring[E]) PowWork(n, exponentBits int) float64 {
	const productsInABit, productsInTheReciprocal = 2, 2
	return float64(productsInABit*exponentBits+productsInTheReciprocal) * (p.c.Work(2*n) + cost.PolynomialCall)
}

// GCDWork is that of GCD, on n terms.
func (p Ring[E]) GCDWork(n int) float64 {
	const productsInALevel, callsInAStep = 6, 4
	costs := p.c.Costs()
	step := costs.Inv + callsInAStep*(cost.PolynomialCall+float64(min(n, cost.ShortEuclid))*costs.Vec/2)
	return float64(n)*step + productsInALevel*float64(bits.Len(uint(n/cost.ShortEuclid)))*p.c.Work(n)
}

// ShiftWork is that of Shift on n terms, where it cannot divide. It also covers FromRoots and DivMod.
func (p Ring[E]) ShiftWork(n int) float64 {
	return float64(bits.Len(uint(n))) * (p.c.Work(n+1) + 2*cost.PolynomialCall)
}

// EvalWork is that of EvalVec, for n ≥ 1 terms and at least one point.
func (p Ring[E]) EvalWork(n, points int) float64 { return p.planEvaluation(n, points).work }

// Footprint returns about the most bytes that any of them holds, on n terms.
func (p Ring[E]) Footprint(n int) float64 {
	const copies, spectra = 8, 3
	return float64(n)*p.c.Costs().Bytes*float64(copies+bits.Len(uint(n))) + spectra*p.c.Bytes(2*n)
}
