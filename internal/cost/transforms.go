package cost

import (
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// Transforms describes a convolution by number-theoretic transforms, in the terms of package convolve.
type Transforms struct {
	Primes, Digits, Phases, Plane, Slots int
	Kind                                 ntt.Kind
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

// WordButterfly is a product modulo a prime of that kind, with a sum and a difference.
func WordButterfly(k ntt.Kind) float64 {
	lanes := float64(k.Lanes)
	switch {
	case k.Lanes == 1 && k.Wide && !k.Tight:
		return 1
	case k.Lanes == 1 && k.Wide:
		return 2.5
	case k.Lanes == 1:
		return 1.3
	case k.IFMA:
		return 1.35 / lanes
	case k.Wide && k.Tight:
		return 44 / (lanes * lanes) // AVX2 lacks the comparisons and the products of 64-bit lanes.
	case k.Wide:
		return 15 / (lanes * lanes)
	}
	return 1.6 / lanes
}

// Transform is one point of a transform of that length, modulo one prime.
func Transform(length int, k ntt.Kind) float64 {
	return WordButterfly(k) * float64(bits.Len(uint(length))-1) / 2
}

// Convolve returns the costs of a convolution over a ring.
func Convolve(c Ring, t Transforms) Convolution {
	const callsOfAPhase, callsOfAPlane = 100, 180
	primes, digits := float64(t.Primes), float64(t.Digits)
	term := WordButterfly(t.Kind) / 2 // one term of a sum of products
	if t.Kind.Wide && !t.Kind.IFMA {
		term *= 2.5
	}
	convert := digits * Move / 4
	if !t.InPlace {
		convert = c.Convert / float64(t.Slots)
	}
	w := Convolution{
		Load:      convert + primes*term*(digits+1),
		Transform: primes * Transform(t.Plane, t.Kind),
		Pointwise: primes * term * float64(t.Phases+3),
		Store:     convert + primes*2*term,
		Bytes:     primes * float64(t.Kind.Bytes()) * (2 + 2/float64(max(t.Phases, 1))),
		Phase:     callsOfAPhase + callsOfAPlane*primes,
	}
	if t.Kind.Wide {
		w.Phase += callsOfAPlane * primes
	}
	switch {
	case t.Direct:
		w.Load = convert + term
	case t.Kind.Wide:
		w.Store += term * (primes + 3) * (digits/2 + 2)
	default:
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

// Butterfly is one butterfly of a transform in the ring's own arithmetic.
func (c Ring) Butterfly() float64 {
	const sumOfAByte = 0.1 // in a slice
	switch {
	case c.FusedButterfly > 0:
		return c.FusedButterfly
	case c.Boxed:
		return c.Vec + 2*c.Add()
	}
	return c.Vec + 2*max(sumOfAByte*c.Bytes, 2)
}

// DirectProduct is a cyclic product by three such transforms, with that many levels.
func (c Ring) DirectProduct(levels int) float64 {
	const transforms, products = 3, 2 // Each point has one product of values, and one by 1/n.
	points := math.Ldexp(1, levels)
	return LeastConvolution + points*(transforms*float64(levels)/2*c.Butterfly()+products*c.Vec+c.Bytes*Move/8)
}

// LimbButterfly is the FusedButterfly of a modulus, or 0 if it has no such kernel.
func LimbButterfly(m *limbs.Modulus) float64 {
	switch {
	case !m.HasButterflies():
		return 0
	case m.Multiplication() == limbs.ByIFMA:
		return 6
	}
	return 16
}
