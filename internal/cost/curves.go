package cost

import "github.com/zmod-go/zmod/internal/kernel/limbs"

// The step of the elliptic curve method is a product and a sum, on each of several
// curves. These are its costs on the three kinds of arithmetic.

// CurvesOnLimbs is a step on arrays of that many words, which multiply in that way.
func CurvesOnLimbs(curves, words int, way limbs.Multiplication) float64 {
	_, product := limbProducts(float64(words), way)
	return float64(curves) * (1.5*product + 3)
}

// CurvesOnDigits is a step of all the curves in a block of 52-bit digits, with IFMA.
func CurvesOnDigits(digits int) float64 {
	n := float64(digits)
	return 70 + 6*n + 0.55*n*n
}

// CurvesOnBig is a step on math/big.
func CurvesOnBig(curves, bitLen int) float64 { return 1.3 * float64(curves) * BigMul(bitLen) }

// CurveBatch is setting up a batch of curves, and their gcds after each stage.
const CurveBatch = 3e4
