package limbs

import (
	"github.com/zmod-go/zmod/internal/kernel/vec"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// leastUnreduced is the fewest products that repay summing them exactly and dividing once.
const leastUnreduced = 16

// Dot sets z to the sum of x[i]·y[i]/R.
func (m *Modulus) Dot(z Number, x, y []uint64) {
	y = y[:len(x)]
	var sum, product buffer
	switch {
	case m.powerOfTwo && !m.odd:
		m.dotLow(sum[:m.n], x, y)
	case len(x) >= leastUnreduced*m.n:
		m.dotUnreduced(sum[:m.n], x, y)
	default:
		for i := 0; i < len(x); i += m.n {
			m.Mul(&product[0], &x[i], &y[i])
			m.Add(&sum[0], &sum[0], &product[0])
		}
	}
	copy(m.limbs(z), sum[:])
}

// dotUnreduced sums the products of limbs by columns, carries once, and divides once.
func (m *Modulus) dotUnreduced(z, x, y []uint64) {
	n := len(z)
	var columns [2*Max + 1]word.Triple
	vec.LimbProducts(m.features, columns[:], x, y, n)
	// The sum has 2n+1 limbs, and remainder wants one more that is 0.
	var sum [2*Max + 2]uint64
	var carried word.Triple
	for j, column := range columns[:2*n+1] {
		carried = carried.Plus(column)
		sum[j], carried = carried.Low, word.Triple{Low: carried.Middle, Middle: carried.High}
	}
	remainder(z, sum[:2*n+2], m.m[:n])
	m.Decode(&z[0], &z[0])
}

// dotLow sums a column of limb products at a time, as far as the mask reaches.
func (m *Modulus) dotLow(z, x, y []uint64) {
	var sum word.Triple
	for column := 0; 64*column < m.bitLen-1 && len(x) > 0; column++ {
		sum = word.Triple{Low: sum.Middle, Middle: sum.High}
		for j := 0; j <= column; j++ {
			sum.AddEvery(len(z), x[j:], y[column-j:])
		}
		z[column] = sum.Low & m.mask[column]
	}
}
