package main

/*
#include "fields.h"
*/
import "C"

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/consensys/gnark-crypto/field/koalabear"
	"github.com/consensys/gnark-crypto/field/koalabear/extensions"
	"github.com/klauspost/reedsolomon"

	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/field/gnark"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

const composedTerms = 8000

var (
	factoredDegrees = []int{100, 140, 300, 550, 1000}
	quarticLengths  = []int{1 << 8, 1 << 12, 1 << 16}
)

var fieldRows = []sweep{
	row("`PolyFactor`, up to 30 bits", "NTL `CanZass`", slices.Concat(
		factorings("2 bits", fixed(3)), factorings("8 bits", primeOf(8)), factorings("16 bits", primeOf(16)), factorings("22 bits", primeOf(22)),
		factorings("30 bits", primeOf(30)), factorings("998244353", fixed(transformPrime)))...).byLuck(),
	row("`PolyFactor`, 59 bits", "NTL `CanZass`", factorings("59 bits", primeOf(59))...).byLuck(),
	row("`ComposeSeries`", "FLINT `nmod_poly_compose_series`", single(composition)),
	row("`RevertSeries`", "FLINT `nmod_poly_revert_series`", single(reversion)),
	row("Quartic `MulVec`, on `E4`", "gnark-crypto `Vector.Mul`", overQuartics(false, onE4)...),
	row("Quartic `MulVec`, on `[4]uint32`", "gnark-crypto `Vector.Mul`", overQuartics(false, onArrays)...),
	row("Quartic `BatchInv`", "gnark-crypto `BatchInvertE4`", slices.Concat(overQuartics(true, onE4), overQuartics(true, onArrays))...),
	row("A product of polynomials over GF(2^64)", "NTL `GF2EX`", over("low terms %#x", binaryProduct, 0x1b, 0xad93d23594c935a9)...),
	row("`ScaleVec` in GF(2^8)", "reedsolomon `GalMulSlice`", single(scaledBytes)),
	row("`Quotient.Mul`", "`Transform` by hand", slices.Concat(
		quotientProducts[uint32](8380417, 256, 4096), quotientProducts[uint32](transformPrime, 64, 256, 1024, 1<<14, 1<<18),
		quotientProducts[uint64](0x1fffffffffe00001, 256, 1024, 1<<14, 1<<16))...).againstZmod(),
}

// factorings have random monic polynomials. Short ones come many at a time, since their time depends on the degrees of their factors.
func factorings(name string, modulus func() uint64) []namedCase {
	return over(name+", degree %d", func(degree int) trial {
		degree = cutForAnswers(degree, 100+degree/10)
		p, count := modulus(), cutForAnswers(1+2e5/(degree*degree), 1)
		all := drawn(count*(degree+1), func() uint64 { return rand.Uint64N(p) })
		for a := range slices.Chunk(all, degree+1) {
			a[degree] = 1
		}
		C.ntl_set_monic(first(all), C.long(count), C.long(degree+1), C.uint64_t(p), C.int(bit(p == transformPrime)))
		sums := make([]uint64, count)
		peer := side{count, func() { C.ntl_factor() }, func() []uint64 { C.ntl_get_factor_sums(first(sums)); return sums }}
		return trial{peer, func() side {
			f := must(field.New(p))
			return eachIndex(count, func(i int) (sum uint64) {
				for _, factor := range must(field.PolyFactor(context.Background(), f, all[i*(degree+1):][:degree+1])) {
					for _, c := range factor.P {
						sum += c * uint64(factor.E*len(factor.P))
					}
				}
				return sum
			})
		}}
	}, factoredDegrees...)
}

// inSeries is a trial on two series modulo the transform prime, of which the second starts with 0.
func inSeries(peer func(dst, a, b []uint64), ours func(r ring.Ring[uint64], a, b []uint64) []uint64) trial {
	n := cutForAnswers(composedTerms, 1000)
	a, b := units(n, transformPrime), units(n, transformPrime)
	b[0] = 0
	return trial{filling(n, func(dst []uint64) { peer(dst, a, b) }).counting(1), func() side {
		r := must(ring.New[uint64](transformPrime))
		return warm(repeated(1, 1, func() []uint64 { return ours(r, a, b) }, same))
	}}
}

func composition() trial {
	return inSeries(
		func(dst, a, b []uint64) {
			C.flint_compose(first(dst), first(a), first(b), C.long(len(a)), transformPrime)
		},
		func(r ring.Ring[uint64], a, b []uint64) []uint64 { return poly.ComposeSeries(r, a, b, len(a)) })
}

func reversion() trial {
	return inSeries(
		func(dst, _, b []uint64) { C.flint_revert(first(dst), first(b), C.long(len(b)), transformPrime) },
		func(r ring.Ring[uint64], _, b []uint64) []uint64 { return must(poly.RevertSeries(r, b, len(b))) })
}

// powersOf returns the plain coefficients of 1, v, v² and v³.
func powersOf(x extensions.E4) [4]uint32 {
	return [4]uint32{uint32(x.B0.A0.Uint64()), uint32(x.B1.A0.Uint64()), uint32(x.B0.A1.Uint64()), uint32(x.B1.A1.Uint64())}
}

func digestOfArray(x [4]uint32) uint64 {
	return (uint64(x[0])<<32 | uint64(x[1])) + 3*(uint64(x[2])<<32|uint64(x[3]))
}

func digestOfE4(x extensions.E4) uint64 { return digestOfArray(powersOf(x)) }

// A quarticSide multiplies two vectors, or inverts the first.
type quarticSide func(inverts bool, a, b []extensions.E4, repeats int) side

func onE4(inverts bool, a, b []extensions.E4, repeats int) side {
	return inQuartic(gnark.NewExtension[extensions.E4](gnark.New[koalabear.Vector]()), inverts, a, b, repeats, digestOfE4)
}

func onArrays(inverts bool, a, b []extensions.E4, repeats int) side {
	p := koalabear.Modulus().Uint64()
	f := must(field.NewWordExtension[[4]uint32](p, []uint64{p - 3, 0, 0, 0, 1}))
	return inQuartic(f, inverts, mapped(a, powersOf), mapped(b, powersOf), repeats, digestOfArray)
}

// inQuartic allocates the inverses, as the peer does.
func inQuartic[E any](f field.Extension[E], inverts bool, a, b []E, repeats int, word func(E) uint64) side {
	dst := slices.Clone(a)
	return warm(repeated(repeats, len(a), func() []E {
		if inverts {
			inverses := make([]E, len(a))
			check(ring.BatchInv(f, inverses, a))
			return inverses
		}
		ring.MulVec(f, dst, a, b)
		return dst
	}, word))
}

func overQuartics(inverts bool, ours quarticSide) []namedCase {
	return over("n = %d", func(n int) trial {
		random := func() (x extensions.E4) { return *x.MustSetRandom() }
		a, b, dst, repeats := drawn(n, random), drawn(n, random), extensions.Vector(drawn(n, random)), 1<<19/n
		peer := repeated(repeats, n, func() []extensions.E4 {
			if inverts {
				return extensions.BatchInvertE4(a)
			}
			dst.Mul(a, b)
			return dst
		}, digestOfE4)
		return trial{warm(peer), func() side { return ours(inverts, a, b, repeats) }}
	}, quarticLengths...)
}

func binaryProduct(low uint64) trial {
	n := cutForAnswers(1<<14, 1<<11)
	a, b, dst := drawn(n, rand.Uint64), drawn(n, rand.Uint64), make([]uint64, 2*n-1)
	C.ntl_set_binary(first(a), first(b), C.long(n), C.uint64_t(low))
	peer := side{1, func() { C.ntl_multiply_binary() }, func() []uint64 { C.ntl_get_binary(first(dst), C.long(len(dst))); return dst }}
	return trial{warm(peer), func() side {
		f := must(field.NewBinary(64, low))
		return warm(repeated(1, 1, func() []uint64 { return poly.Mul(f, a, b) }, same))
	}}
}

func scaledBytes() trial {
	const n, repeats, low = 64 << 10, 2000, 0x1d
	a, c := drawn(n, func() byte { return byte(rand.Uint32()) }), byte(2+rand.IntN(254))
	dst, word := slices.Clone(a), func(x byte) uint64 { return uint64(x) }
	peer := repeated(repeats, 1, func() []byte { reedsolomon.LowLevel{}.GalMulSlice(c, a, dst); return dst }, word)
	return trial{warm(peer), func() side {
		f := must(field.NewBinary[uint8](8, low))
		clear(dst)
		return warm(repeated(repeats, 1, func() []byte { ring.ScaleVec(f, dst, a, c); return dst }, word))
	}}
}

// quotientProducts are modulo xⁿ + 1. By hand, the transform and the scratch space are kept, and the values stay in bit-reversed order.
func quotientProducts[T uint32 | uint64](p T, lengths ...int) []namedCase {
	return over(fmt.Sprintf("`%T` modulo %d, n = %%d", p, p), func(n int) trial {
		n = cutForAnswers(n, 1<<12)
		random, word, repeats := func() T { return rand.N(p) }, func(x T) uint64 { return uint64(x) }, max(1<<19/n, 2)
		a, b, other, f := drawn(n, random), drawn(n, random), make([]T, n), must(field.New(p))
		shift := must(field.RootOfUnity(context.Background(), f, big.NewInt(int64(2*n))))
		t := must(must(poly.NewTransform(f, f.Mul(shift, shift), n)).Coset(shift))
		byHand := repeated(repeats, 1, func() []T {
			product := slices.Clone(a)
			copy(other, b)
			t.ForwardReversed(product)
			t.ForwardReversed(other)
			ring.MulVec(f, product, product, other)
			t.InverseReversed(product)
			return product
		}, word)
		return trial{warm(byHand), func() side {
			modulus := make([]T, n+1)
			modulus[0], modulus[n] = 1, 1
			q := must(poly.NewQuotient(must(ring.New(p)), modulus))
			return warm(repeated(repeats, 1, func() []T { return q.Mul(a, b) }, word))
		}}
	}, lengths...)
}
