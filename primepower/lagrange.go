package primepower

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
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
// by nothing, so y may be any element.
func lagrange[E any](m *budget.Meter, r *bulk.Ring[E], values, weights []E, y E) (_ E, err error) {
	sum, before := r.Mul(values[0], weights[0]), y
	for i := 1; i < len(values) && err == nil; i++ {
		y = r.Sub(y, r.One)
		sum = r.Add(r.Mul(sum, y), r.Mul(before, r.Mul(values[i], weights[i])))
		before = r.Mul(before, y)
		if i%16 == 0 {
			err = m.Tick(0)
		}
	}
	return sum, err
}
