// Package narrow chooses the narrowest arithmetic that holds a modulus.
package narrow

import (
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Choose returns the one of its arguments that stands for the fastest arithmetic
// modulo m: on words of 32 or 64 bits, on that many limbs, or on math/big.
//
// Go cannot pass a generic function, so a caller passes an instance of it for each
// type of element. A new width here then fails to compile until all callers have it.
func Choose[F any](m integer.Int, word32, word64, limbs2, limbs3, limbs4, limbs5, limbs6, limbs8, limbs12, unbounded F) F {
	// Limbs reduce by long division modulo such a number, and past 8 math/big does
	// that faster.
	divides := !m.IsOdd() && m.TrailingZeros() < m.BitLen()-1
	switch size := m.BitLen(); {
	case size <= 32:
		return word32
	case size <= 64:
		return word64
	case size <= 2*64:
		return limbs2
	case size <= 3*64:
		return limbs3
	case size <= 4*64:
		return limbs4
	case size <= 5*64:
		return limbs5
	case size <= 6*64:
		return limbs6
	case size <= 8*64:
		return limbs8
	case size <= 12*64 && !divides:
		return limbs12
	}
	return unbounded
}
