package primepower

import "github.com/zmod-go/zmod/internal/bulk"

// lagrangeWeights returns (-1)^(n-1-i) / i!(n-1-i)! for i < n ≤ p.
func lagrangeWeights[E any](r *bulk.Ring[E], n int) []E {
	weights, inv := make([]E, n), make([]E, n)
	_ = r.Rising(nil, weights, inv, r.One) // (n-1)! is a unit
	for i := range weights {
		if weights[i] = r.Mul(inv[i], inv[n-1-i]); (n-1-i)&1 == 1 {
			weights[i] = r.Neg(weights[i])
		}
	}
	return weights
}

// lagrange evaluates at y the polynomial with those values at 0, 1, …. It divides
// by nothing, so y may be any element.
func lagrange[E any](r *bulk.Ring[E], values, weights []E, y E) E {
	sum, before := r.Mul(values[0], weights[0]), y
	for i := 1; i < len(values); i++ {
		y = r.Sub(y, r.One)
		sum = r.Add(r.Mul(sum, y), r.Mul(before, r.Mul(values[i], weights[i])))
		before = r.Mul(before, y)
	}
	return sum
}
