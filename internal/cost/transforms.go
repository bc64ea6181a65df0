package cost

import "math"

// Convolution is what each stage of a convolution costs, for one of its points and
// all of its primes.
type Convolution struct {
	Load      float64 // reducing an element modulo the primes
	Transform float64 // one transform, forward or back
	Store     float64 // recombining the residues into an element
	Bytes     float64
}

// Convolve returns the costs for a transform of that size, where a kernel takes that
// many lanes at once.
func Convolve(c Ring, size, primes, lanes int) Convolution {
	butterfly := 1.3 // a product and a sum
	if lanes > 1 {
		butterfly = 1.6 / float64(lanes)
	}
	n, digits := float64(primes), float64((c.Bits+31)/32)
	return Convolution{
		Load:      c.Convert + n*butterfly*digits,
		Transform: n * butterfly * (math.Log2(float64(size))/2 + 2),
		Store:     n * (butterfly*(n+1)/2 + c.Convert + 1.3*c.Vec),
		Bytes:     10 * n,
	}
}

// Doubling is the fixed work each time that shifting sample points doubles its degree.
const Doubling = 5e3
