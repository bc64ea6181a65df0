package main

import (
	"slices"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"
	frfft "github.com/consensys/gnark-crypto/ecc/bn254/fr/fft"
	"github.com/consensys/gnark-crypto/field/koalabear"
	koalafft "github.com/consensys/gnark-crypto/field/koalabear/fft"

	"github.com/zmod-go/zmod/field/gnark"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

const (
	transformPrime = 998244353
	longPolynomial = 1 << 19
	manyPoints     = 1 << 17
)

var polynomialRows = []sweep{
	row("`Mul` mod 998244353", "NTL `mul`", slices.Concat(
		ntlProducts[uint32]("`uint32`", fixed(transformPrime)), ntlProducts[uint64]("`uint64`", fixed(transformPrime)))...),
	row("`Mul`, any 30-bit modulus", "NTL `mul`", slices.Concat(
		ntlProducts[uint32]("a prime, `uint32`", func() uint64 { return prime(30) }),
		ntlProducts[uint64]("even, `uint64`", func() uint64 { return even(30) }))...),
	row("`Mul`, any 59-bit modulus", "NTL `mul`", slices.Concat(
		ntlProducts[uint64]("a prime", func() uint64 { return prime(59) }), ntlProducts[uint64]("even", func() uint64 { return even(59) }))...),
	row("`Mul`, moduli of other lengths", "NTL `mul`", slices.Concat(
		ntlProducts[uint32]("16 bits", func() uint64 { return even(16) }), ntlProducts[uint64]("45 bits", func() uint64 { return prime(45) }))...),
	row("`Mul`, 2^19 terms, three moduli", "FLINT `nmod_poly_mul`",
		inWords[uint64]("998244353", fixed(transformPrime), flintProduct),
		inWords[uint64]("10^9+7", fixed(1e9+7), flintProduct),
		inWords[uint64]("61 bits", func() uint64 { return prime(61) }, flintProduct)),
	row("`Mul`, 2^19 terms, KoalaBear as a `Word`", "gnark `FFT`", inWords[uint32]("", fixed(koalabear.Modulus().Uint64()), koalaProduct)),
	row("`Mul`, 2^16 terms, BN254, the adapter", "gnark `FFT`", single(bn254Product)),
	row("`InvSeries`, 2^19 terms, mod 998244353", "NTL `InvTrunc`", inBothWords(fixed(transformPrime), ntlInverse)...),
	row("`InvSeries`, 2^19 terms, mod 998244353", "FLINT `inv_series`", inBothWords(fixed(transformPrime), flintInverse)...),
	row("`ExpSeries`, 2^19 terms, mod 998244353", "FLINT `exp_series`", inBothWords(fixed(transformPrime), flintExponential)...),
	row("`EvalVec`, 2^17 points, mod 998244353", "FLINT `evaluate_nmod_vec_fast`", inBothWords(fixed(transformPrime), flintEvaluation)...),
	row("`Interpolate`, 2^17 points, mod 998244353", "FLINT `interpolate_nmod_vec_fast`", inBothWords(fixed(transformPrime), flintInterpolation)...),
}

// An operation is one of package poly's, on two lists.
type operation int

const (
	product operation = iota
	inverse
	exponential
	evaluation
	interpolation
)

func perform[E any](op operation, r ring.Ring[E], a, b []E) []E {
	switch op {
	case product:
		return poly.Mul(r, a, b)
	case inverse:
		return must(poly.InvSeries(r, a, len(a)))
	case exponential:
		return must(poly.ExpSeries(r, a, len(a)))
	case evaluation:
		return poly.EvalVec(r, a, b)
	}
	return must(poly.Interpolate(r, a, b))
}

// A problem is an operation on words, with the peer's side of it.
type problem struct {
	op      operation
	a, b    []uint64
	repeats int
	peer    side
}

func fixed(m uint64) func() uint64 { return func() uint64 { return m } }

// inWords is a case in which zmod has elements of type T. Each side runs once untimed, and so has its tables.
func inWords[T uint32 | uint64](name string, modulus func() uint64, draw func(m uint64) problem) namedCase {
	return namedCase{name: name, draw: func() trial {
		m := modulus()
		p := draw(m)
		return trial{warm(p.peer), func() side {
			r, convert := must(ring.New(T(m))), func(x uint64) T { return T(x) }
			a, b := mapped(p.a, convert), mapped(p.b, convert)
			return warm(repeated(p.repeats, 1, func() []T { return perform(p.op, r, a, b) }, func(x T) uint64 { return uint64(x) }))
		}}
	}}
}

func inBothWords(modulus func() uint64, draw func(m uint64) problem) []namedCase {
	return []namedCase{inWords[uint32]("`uint32`", modulus, draw), inWords[uint64]("`uint64`", modulus, draw)}
}

// productLengths has the lengths between the powers of two as well, since NTL's transform is truncated.
var productLengths = []int{1 << 10, 3 << 10, 1 << 13, 7 << 13, 1<<17 + 1, 1 << 19, 1 << 20}

func ntlProducts[T uint32 | uint64](name string, modulus func() uint64) []namedCase {
	return overLengths(name, productLengths, func(n, repeats int) trial { return inWords[T](name, modulus, ntlProduct(n, repeats)).draw() })
}

func ntlProduct(n, repeats int) func(m uint64) problem {
	return func(m uint64) problem {
		a, b := units(n, m), units(n, m)
		ntlSetPolynomials(a, b, m, m == transformPrime)
		return problem{product, a, b, repeats, side{repeats, func() { ntlMultiply(repeats) }, func() []uint64 { return ntlResult(2*n - 1) }}}
	}
}

func ntlInverse(m uint64) problem {
	a := units(longPolynomial, m)
	ntlSetPolynomials(a, a, m, true)
	return problem{inverse, a, nil, 1, side{1, func() { ntlInvertSeries(len(a)) }, func() []uint64 { return ntlResult(len(a)) }}}
}

func flintProduct(m uint64) problem {
	a, b := units(longPolynomial, m), units(longPolynomial, m)
	return problem{product, a, b, 1, flintOperation(flintMultiply).side(a, b, m, 2*len(a)-1)}
}

func flintInverse(m uint64) problem {
	a := units(longPolynomial, m)
	return problem{inverse, a, nil, 1, flintOperation(flintInvertSeries).side(a, a, m, len(a))}
}

func flintExponential(m uint64) problem {
	a := units(longPolynomial, m)
	a[0] = 0
	return problem{exponential, a, nil, 1, flintOperation(flintExpSeries).side(a, a, m, len(a))}
}

func flintEvaluation(m uint64) problem {
	a, xs := units(manyPoints, m), units(manyPoints, m)
	return problem{evaluation, a, xs, 1, flintOperation(flintEvaluate).side(a, xs, m, len(a))}
}

func flintInterpolation(m uint64) problem {
	xs, ys := make([]uint64, 0, manyPoints), units(manyPoints, m)
	for seen := map[uint64]bool{}; len(xs) < manyPoints; {
		if x := units(1, m)[0]; !seen[x] {
			xs, seen[x] = append(xs, x), true
		}
	}
	return problem{interpolation, xs, ys, 1, flintOperation(flintInterpolate).side(xs, ys, m, len(xs))}
}

// gnarkProduct is two transforms, a product of vectors and one transform back, with no reordering. It
// allocates its result, and keeps its domain and its scratch space.
func gnarkProduct[E any](a, b []E, forward, back func([]E), multiply func(x, y []E), word func(E) uint64) side {
	scratch := make([]E, 2*len(b))
	return repeated(1, 1, func() []E {
		result := make([]E, 2*len(a))
		copy(result, a)
		clear(scratch[copy(scratch, b):])
		forward(result)
		forward(scratch)
		multiply(result, scratch)
		back(result)
		return result[:len(result)-1]
	}, word)
}

func koalaWord(x koalabear.Element) uint64 { return x.Uint64() }

func koalaProduct(m uint64) problem {
	a, b, domain := units(longPolynomial, m), units(longPolynomial, m), koalafft.NewDomain(2*longPolynomial)
	return problem{product, a, b, 1, gnarkProduct(mapped(a, koalabear.NewElement), mapped(b, koalabear.NewElement),
		func(x []koalabear.Element) { domain.FFT(x, koalafft.DIF, koalafft.WithNbTasks(1)) },
		func(x []koalabear.Element) { domain.FFTInverse(x, koalafft.DIT, koalafft.WithNbTasks(1)) },
		func(x, y []koalabear.Element) { (*koalabear.Vector)(&x).Mul(x, y) }, koalaWord)}
}

const bn254Terms = 1 << 16

func bn254Polynomial() []fr.Element {
	return drawn(bn254Terms, func() (x fr.Element) { return *x.MustSetRandom() })
}

func bn254Product() trial {
	a, b, domain := bn254Polynomial(), bn254Polynomial(), frfft.NewDomain(2*bn254Terms)
	peer := gnarkProduct(a, b,
		func(x []fr.Element) { domain.FFT(x, frfft.DIF, frfft.WithNbTasks(1)) },
		func(x []fr.Element) { domain.FFTInverse(x, frfft.DIT, frfft.WithNbTasks(1)) },
		func(x, y []fr.Element) { (*fr.Vector)(&x).Mul(x, y) }, gnarkWord)
	return trial{warm(peer), func() side {
		f := gnark.New[fr.Vector]()
		return warm(repeated(1, 1, func() []fr.Element { return poly.Mul(f, a, b) }, gnarkWord))
	}}
}
