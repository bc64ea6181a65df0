package cost

import "math"

// ForeignExtension are the costs of a user's extension of that degree, given those of one residue. Its products are taken
// to be about as fast as Karatsuba's, on machine words where a residue fits one.
func ForeignExtension(residue Ring, degree int) Ring {
	c, d := residue, float64(degree)
	if c.Bits <= 64 {
		c.Mul = Words(c.Bits, 8, 1).Mul
	}
	c.Mul *= math.Pow(d, karatsuba)
	c.Vec, c.Dot, c.Inv, c.Convert = c.Mul, c.Mul, d*(c.Inv+c.Mul), d*c.Convert
	c.Bytes *= d
	return c
}

// Quotient are the costs of slices of n coefficients in a base ring, given those of a product and of an inverse.
func Quotient(base Ring, n int, mul, inv float64) Ring {
	const sliceHeader, allocation = 24, 40
	terms := float64(n)
	return Ring{
		Mul: mul, Vec: mul, Dot: mul, Inv: inv, FusedButterfly: terms * coordinateButterfly(base),
		Convert: allocation + terms*base.Convert, Bytes: sliceHeader + terms*base.Bytes, Bits: base.Bits, Boxed: true,
	}
}

// Packed are the costs of that many coordinates side by side, which are multiplied term by term.
func Packed(base Ring, degree int) Ring {
	const call, productOfWords = 10, 2
	d, each := float64(degree), base.Mul
	if base.Bytes <= 8 {
		each = productOfWords
	}
	mul := call + d*(d+2)*each
	return Ring{
		Mul: mul, Vec: mul, Dot: mul, Inv: base.Inv + 2*d*mul, FusedButterfly: d * coordinateButterfly(base),
		Convert: d, Bytes: d * base.Bytes, Bits: base.Bits, Boxed: true,
	}
}

// coordinateButterfly is a butterfly in the base of an extension. Words have the kernels of the transform.
func coordinateButterfly(base Ring) float64 {
	if base.Bytes <= 8 {
		return base.Vec
	}
	return base.Butterfly()
}

// Quartic are the costs of a packed field whose own kernel takes that many elements at once, or 0.
func Quartic(c Ring, lanes int) Ring {
	c.Mul, c.Vec = 15, 9
	if lanes > 0 {
		c.Vec = 4 / float64(lanes)
	}
	c.Dot = 1.5 * c.Vec
	return c
}

// CarrylessProduct is one product of words in a slice, where a kernel takes that many at once, or 0.
func CarrylessProduct(lanes int) float64 {
	if lanes == 0 {
		return 60
	}
	return 3.2 / float64(lanes)
}

// Binary are the costs of a binary field on elements of that many bytes.
func Binary(bytes, lanes int) Ring {
	const call, widening, pair = 6, 1, 3.5
	product := CarrylessProduct(lanes)
	c := Ring{Mul: call + product, Vec: product, Inv: 25 * float64(bytes), Convert: 2, Bytes: float64(bytes), Bits: 2, Boxed: true}
	switch bytes {
	case 1:
		c.Mul, c.Vec = 4, 0.2 // Most products in a slice are by a constant.
	case 2, 4:
		c.Vec += widening
	case 16:
		c.Mul, c.Vec = pair*c.Mul, 2*pair*c.Vec
	}
	c.Dot = max(c.Vec, 1)
	return c
}

// AdditiveTransform is such a transform of n words, with its change of basis.
func AdditiveTransform(n, lanes int) float64 {
	const sumsOfATerm = 3
	return LeastConvolution + float64(n)*(math.Log2(float64(n))/2*CarrylessProduct(lanes)+sumsOfATerm)
}
