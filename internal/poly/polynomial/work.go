package polynomial

import (
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
)

// These estimate the algorithms, for a caller that has limits to keep.

// PowWork returns the work of PowLinear, modulo a polynomial of n terms.
func (p Ring) PowWork(n, exponentBits int) float64 {
	return float64(exponentBits+1) * p.MulModWork(n) // The reciprocal takes about one more product.
}

// MulModWork returns the work of MulModTo, modulo a polynomial of n terms.
func (p Ring) MulModWork(n int) float64 { return 2 * (p.c.Work(2*n) + cost.PolynomialCall) }

// GCDWork returns the work of GCD, on n terms.
func (p Ring) GCDWork(n int) float64 {
	const productsInALevel, callsInAStep = 6, 4
	costs := p.c.Costs()
	step := costs.Inv + callsInAStep*(cost.PolynomialCall+float64(min(n, cost.ShortEuclid))*costs.Vec/2)
	return float64(n)*step + productsInALevel*float64(bits.Len(uint(n/cost.ShortEuclid)))*p.c.Work(n)
}

// ShiftWork returns the work of Shift on n terms, where it cannot divide. It also covers FromRoots and DivMod.
func (p Ring) ShiftWork(n int) float64 {
	return float64(bits.Len(uint(n))) * (p.c.Work(n+1) + 2*cost.PolynomialCall)
}

// EvalWork returns the work of EvalVec, for n ≥ 1 terms and at least one point.
func (p Ring) EvalWork(n, points int) float64 { return p.planEvaluation(n, points).work }

// Footprint returns about the most bytes that any of them holds, on n terms.
func (p Ring) Footprint(n int) float64 {
	const copies, spectra = 8, 3
	return float64(n)*p.c.Costs().Bytes*float64(copies+bits.Len(uint(n))) + spectra*p.c.Bytes(2*n) + p.c.FixedBytes(2*n)
}

// The estimates below take any number of terms, since a caller may ask about more than could ever be held.

// cyclicCost returns the cost of one cyclic product.
func (p Ring) cyclicCost(length float64) budget.Cost { return p.cyclicCostHolding(length, 1) }

// cyclicCostHolding is cyclicCost for an algorithm that holds the spectra of that many products at a time.
func (p Ring) cyclicCostHolding(length, products float64) budget.Cost {
	const longestPlanned = 1 << 30 // in bits. A longer product is priced in proportion.
	planned := min(max(length, 1), max(float64(longestPlanned/(p.c.Costs().Bits+32)), 1))
	n, scale := int(planned), max(length/planned, 1)
	return budget.Cost{Work: scale * (p.c.Work(n) + cost.PolynomialCall), Memory: scale * (products*p.c.Bytes(n) + p.c.FixedBytes(n))}
}

// threeSpectra is what an algorithm holds if it keeps a third spectrum beside the two of a product.
const threeSpectra = 1.5

// roomFor is the cost of that many new elements.
func (p Ring) roomFor(elements float64) budget.Cost {
	return memory.Fresh(elements * p.c.Costs().Bytes)
}

// MulCost returns the cost of Mul or MulSeries, on two factors of n terms.
func (p Ring) MulCost(n float64) budget.Cost { return p.cyclicCost(2 * n).Plus(p.roomFor(n)) }

// InvCost returns the cost of InvSeries, for n terms.
func (p Ring) InvCost(n float64) budget.Cost {
	const products, copies = 3.3, 1.5
	return p.cyclicCost(n).Times(products).Plus(p.roomFor(copies * n))
}

// DivCost returns the cost of DivSeries, for n terms.
func (p Ring) DivCost(n float64) budget.Cost {
	const products, copies = 4.3, 2.5
	return p.cyclicCost(n).Times(products).Plus(p.roomFor(copies * n))
}

// ExpCost returns the cost of ExpSeries, for n terms.
func (p Ring) ExpCost(n float64) budget.Cost {
	const products, copies = 6, 4.5
	return p.cyclicCostHolding(n, threeSpectra).Times(products).Plus(p.roomFor(copies * n))
}

// TreeCost returns the cost of a subproduct tree on n points, for FromRoots.
func (p Ring) TreeCost(n float64) budget.Cost {
	const callsInALeafStep = 4
	leaf := min(n, cost.LongestLeaf)
	total := p.roomFor(3 * n)
	total.Work += cost.PolynomialCall + leaf*(n*p.c.Costs().Horner()+callsInALeafStep*cost.SliceCall)
	if math.IsInf(n, 1) {
		return total
	}
	for h := leaf; h < n; h *= 2 {
		total.Work += n / (2 * h) * p.cyclicCost(2*h).Work
		total = total.Plus(p.roomFor(n))
	}
	total.Memory += p.cyclicCost(n).Memory
	return total
}

// FromNewtonCost returns the cost of FromNewton, on n points.
func (p Ring) FromNewtonCost(n float64) budget.Cost {
	return p.TreeCost(n).Times(2).Plus(p.roomFor(n))
}

// ToNewtonCost returns the cost of ToNewton, on n points.
func (p Ring) ToNewtonCost(n float64) budget.Cost {
	return p.TreeCost(n).Times(4).Plus(p.roomFor(3 * n))
}

// CoefficientCost returns the cost of Coefficient, for a denominator of n terms and an index of that many bits.
func (p Ring) CoefficientCost(n float64, indexBits int) budget.Cost {
	const productsInABit, copies, spectra = 2.5, 6, 3
	step := p.cyclicCostHolding(n, spectra)
	steps := max(float64(indexBits)-math.Log2(n)+1, 0)
	if steps == 0 {
		return p.DivCost(math.Ldexp(1, indexBits))
	}
	return step.Times(productsInABit).Plus(p.roomFor(copies * n)).Times(steps).Then(p.DivCost(n))
}
