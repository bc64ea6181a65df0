package primepower

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// lagrangeWeights returns (-1)^(n-1-i) / i!(n-1-i)! for i < n ≤ p.
func lagrangeWeights[E any](m *budget.Meter, r *bulk.Ring[E], n int) ([]E, error) {
	weights, inv := make([]E, n), make([]E, n)
	err := r.Rising(m, weights, inv, r.One)
	for i := 0; i < n && err == nil; i++ {
		weights[i] = r.Mul(inv[i], inv[n-1-i])
		if (n-1-i)&1 == 1 {
			weights[i] = r.Neg(weights[i])
		}
		err = m.Tick(0)
	}
	return weights, err
}

// lagrange evaluates at y the polynomial with those values at 0, 1, …. It divides
// by nothing, so y may be any element. Term i needs the product of y-j for all j ≠ i:
// the factors before i are kept in one running product, and those after it multiply
// the sum.
func lagrange[E any](m *budget.Meter, r *bulk.Ring[E], values, weights []E, y E) (_ E, err error) {
	const termsPerTick = 16
	sum, before := r.Mul(values[0], weights[0]), y
	for i := 1; i < len(values) && err == nil; i++ {
		y = r.Sub(y, r.One)
		sum = r.Add(r.Mul(sum, y), r.Mul(before, r.Mul(values[i], weights[i])))
		before = r.Mul(before, y)
		if i%termsPerTick == 0 {
			err = m.Tick(0)
		}
	}
	return sum, err
}

// lagrangeWork is the work of lagrange on that many values: a product for the sum, two
// for the term, one for the running factor, and two sums that cost about one more.
func lagrangeWork(c cost.Ring, values int) float64 { return 5 * c.Mul * float64(values) }

// lagrangeVec is lagrange with a lane for each point y[j]. timesValue multiplies each lane
// by the value at i of that lane's polynomial.
func lagrangeVec[E any](r *bulk.Ring[E], dst, weights, y []E, timesValue func(lanes []E, i int)) {
	space := r.Borrow(3 * len(y))
	defer r.Return(space)
	before, factor, term := (*space)[:len(y)], (*space)[len(y):][:len(y)], (*space)[2*len(y):]
	bulk.Fill(dst, weights[0])
	timesValue(dst, 0)
	copy(before, y)
	for i := 1; i < len(weights); i++ {
		r.OffsetVec(factor, y, r.FromInt64(int64(-i)))
		r.ScaleVec(term, before, weights[i])
		timesValue(term, i)
		r.MulVec(dst, dst, factor)
		r.AddVec(dst, dst, term)
		r.MulVec(before, before, factor)
	}
}

// lagrangeVecWork is the work of one lane of lagrangeVec.
func lagrangeVecWork(c cost.Ring, values int) float64 { return 5 * c.Vec * float64(values) }
