package cost

import "math/bits"

// Transforms describes a convolution by number-theoretic transforms, in the terms of package convolve.
type Transforms struct {
	Primes, Digits, Phases, Plane, Slots int
	Lanes                                int // of a kernel
	Direct, InPlace                      bool
}

// Convolution is what each stage of a convolution costs, for one of its points and
// all of its primes.
type Convolution struct {
	Load      float64 // reducing a coefficient modulo the primes
	Transform float64 // one transform, forward or back
	Pointwise float64 // one product of transforms
	Store     float64 // recombining the residues into a coefficient
	Bytes     float64 // two transforms, and the tables
	Phase     float64 // the fixed work of each phase of a product, which is not for each point
}

// butterfly is a product modulo a 30-bit prime, with a sum and a difference.
func butterfly(lanes int) float64 {
	if lanes == 1 {
		return 1.3
	}
	return 1.6 / float64(lanes)
}

// Transform is one point of a transform of that length, modulo one prime.
func Transform(length, lanes int) float64 {
	return butterfly(lanes) * float64(bits.Len(uint(length))-1) / 2
}

// Convolve returns the costs of a convolution over a ring.
func Convolve(c Ring, t Transforms) Convolution {
	const callsOfAPhase, callsOfAPlane = 100, 180
	primes, digits := float64(t.Primes), float64(t.Digits)
	term := butterfly(t.Lanes) / 2 // one term of a sum of products
	convert := digits * Move / 4
	if !t.InPlace {
		convert = c.Convert / float64(t.Slots)
	}
	w := Convolution{
		Load:      convert + primes*term*(digits+1),
		Transform: primes * Transform(t.Plane, t.Lanes),
		Pointwise: primes * term * float64(t.Phases+3),
		Store:     convert + primes*2*term,
		Bytes:     primes * (8 + 8/float64(max(t.Phases, 1))),
		Phase:     callsOfAPhase + callsOfAPlane*primes,
	}
	if !t.Direct {
		w.Store += term * (primes + 5) * (digits + 3)
	}
	if t.Slots > 1 { // The digits of a result are twice as many, and an element has to be reduced.
		w.Store += term*primes*digits + c.Mul/float64(t.Slots)
	}
	return w
}

// Product is the work of one product with that many points and phases, from operands of half that length.
func (w Convolution) Product(points, phases int) float64 {
	return LeastConvolution + float64(phases)*w.Phase + float64(points)*(w.Load+3*w.Transform+w.Pointwise+w.Store)
}

const (
	// Doubling is the fixed work each time that shifting sample points doubles its degree.
	Doubling = 2e3
	// SliceCall is the fixed work of an operation on slices.
	SliceCall = 8
	// EvalCalls is the fixed work of evaluating a long polynomial at one point.
	EvalCalls = 200
	// PolynomialCall is the fixed work of an operation on short polynomials, with its allocation.
	PolynomialCall = 150
	// LeastConvolution is the fixed work of a product by transforms.
	LeastConvolution = 500
)

// DotCall is the fixed work of a dot product, which ends with a reduction.
func (c Ring) DotCall() float64 { return SliceCall + 2*c.Mul }
