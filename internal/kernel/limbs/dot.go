package limbs

import (
	"unsafe"

	"github.com/zmod-go/zmod/internal/kernel/vec"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// leastUnreduced is the fewest products that repay summing them exactly and dividing once.
const leastUnreduced = 16

// Dot sets z to the sum of x[i]·y[i]/R.
func (m *Modulus[L]) Dot(z *L, x, y []L) {
	y = y[:len(x)]
	var sum, product L
	switch {
	case m.powerOfTwo && !m.odd:
		m.dotLow(&sum, x, y)
	case len(x) >= leastUnreduced:
		m.dotUnreduced(&sum, x, y)
	default:
		for i := range x {
			m.Mul(&product, &x[i], &y[i])
			m.Add(&sum, &sum, &product)
		}
	}
	*z = sum
}

// flat returns the limbs of all the numbers, one number after another.
func flat[L Array](x []L) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(x))), len(x)*len(*new(L)))
}

// dotUnreduced sums the products of limbs by columns, carries once, and divides once.
func (m *Modulus[L]) dotUnreduced(z *L, x, y []L) {
	n := len(*z)
	var columns [2*Max + 1]word.Triple
	vec.LimbProducts(m.features, columns[:], flat(x), flat(y), n)
	// The sum has 2n+1 limbs, and remainder wants one more that is 0.
	var sum [2*Max + 2]uint64
	var carried word.Triple
	for j, column := range columns[:2*n+1] {
		carried = carried.Plus(column)
		sum[j], carried = carried.Low, word.Triple{Low: carried.Middle, Middle: carried.High}
	}
	remainder(Slice(z), sum[:2*n+2], Slice(&m.m))
	m.Decode(z, z)
}

// dotLow sums a column of limb products at a time, as far as the mask reaches.
func (m *Modulus[L]) dotLow(z *L, x, y []L) {
	var sum word.Triple
	for column := 0; 64*column < m.bitLen-1 && len(x) > 0; column++ {
		sum = word.Triple{Low: sum.Middle, Middle: sum.High}
		for j := 0; j <= column; j++ {
			sum.AddEvery(len(*z), flat(x)[j:], flat(y)[column-j:])
		}
		(*z)[column] = sum.Low & m.mask[column]
	}
}
