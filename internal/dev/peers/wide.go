package main

import (
	"math/big"
	"slices"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"

	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/field/gnark"
	"github.com/zmod-go/zmod/ring"
)

type (
	wideRing = ring.Wide[[4]uint64]
	wideElem = ring.WideElem[[4]uint64]
)

var wideRows = []sweep{
	row("`Wide` product, BN254", "gnark `Mul`",
		onBN254("independent", gnarkProducts, wideProducts), onBN254("in a chain", gnarkChain, wideChain)),
	row("`Wide` inverse, BN254", "gnark `Inverse` or `math/big`",
		onBN254("gnark", gnarkInverses, wideInverses), onBN254("`math/big`", bigInverses, wideInverses)),
	row("`Wide` `BatchInv` of 4,096, BN254", "gnark `BatchInvert`",
		onBN254("", gnarkBatch, func(r *wideRing, a []wideElem) side { return batchInv(r, a, wideWord(r)) })),
	row("Adapter `BatchInv` of 4,096, BN254", "gnark `BatchInvert`", single(func() trial {
		a := elements()
		return trial{gnarkBatch(a), func() side { return batchInv(gnark.New[fr.Vector](), a, gnarkWord) }}
	})),
	row("`Wide` `Dot` of 4,096, BN254", "gnark `InnerProduct`", onBN254("", gnarkDot, wideDot)),
	row("`Wide` `PowBig`, BN254", "gnark `Exp`", over("%d-bit exponents", widePowers, 64, 128, 254)...),
	row("`Wide` `Sqrt`, BN254, each side's tables built", "gnark `Sqrt`", single(wideSquareRoots)),
}

func elements() []fr.Element {
	return drawn(batch, func() (x fr.Element) { return *x.MustSetRandom() })
}

func residue(x fr.Element) *big.Int { return x.BigInt(new(big.Int)) }

// digest stands for a residue in the comparison of answers.
func digest(x *big.Int) uint64 { return new(big.Int).Mod(x, big.NewInt(1<<61-1)).Uint64() }

func gnarkWord(x fr.Element) uint64 { return digest(residue(x)) }

func wideWord(r *wideRing) func(wideElem) uint64 {
	return func(x wideElem) uint64 { return digest(r.ToBig(x)) }
}

func onBN254(name string, peer func([]fr.Element) side, ours func(*wideRing, []wideElem) side) namedCase {
	return namedCase{name: name, draw: func() trial { return bn254Trial(elements(), peer, ours) }}
}

func bn254Trial(a []fr.Element, peer func([]fr.Element) side, ours func(*wideRing, []wideElem) side) trial {
	return trial{peer(a), func() side {
		r := must(ring.NewWide[[4]uint64](fr.Modulus()))
		return ours(r, mapped(mapped(a, residue), r.FromBig))
	}}
}

func gnarkProducts(a []fr.Element) side {
	dst := make([]fr.Element, len(a)-1)
	return repeated(100, len(dst), func() []fr.Element {
		for i := range dst {
			dst[i].Mul(&a[i], &a[i+1])
		}
		return dst
	}, gnarkWord)
}

func wideProducts(r *wideRing, a []wideElem) side {
	dst := make([]wideElem, len(a)-1)
	return repeated(100, len(dst), func() []wideElem {
		for i := range dst {
			dst[i] = r.Mul(a[i], a[i+1])
		}
		return dst
	}, wideWord(r))
}

func gnarkChain(a []fr.Element) side {
	return repeated(100, len(a), func() []fr.Element {
		x := a[0]
		for i := range a {
			x.Mul(&x, &a[i])
		}
		return []fr.Element{x}
	}, gnarkWord)
}

func wideChain(r *wideRing, a []wideElem) side {
	return repeated(100, len(a), func() []wideElem {
		x := a[0]
		for i := range a {
			x = r.Mul(x, a[i])
		}
		return []wideElem{x}
	}, wideWord(r))
}

func gnarkInverses(a []fr.Element) side {
	return repeated(2, len(a), func() []fr.Element { return mapped(a, func(x fr.Element) fr.Element { return *x.Inverse(&x) }) }, gnarkWord)
}

func bigInverses(a []fr.Element) side {
	x, dst, p := mapped(a, residue), mapped(a, residue), fr.Modulus()
	return repeated(2, len(a), func() []*big.Int {
		for i := range dst {
			dst[i].ModInverse(x[i], p)
		}
		return dst
	}, digest)
}

func wideInverses(r *wideRing, a []wideElem) side {
	return repeated(2, len(a), func() []wideElem { return mapped(a, func(x wideElem) wideElem { return must(r.Inv(x)) }) }, wideWord(r))
}

func gnarkBatch(a []fr.Element) side {
	return warm(repeated(timesFor(len(a)), len(a), func() []fr.Element { return fr.BatchInvert(a) }, gnarkWord))
}

func gnarkDot(a []fr.Element) side {
	x, y := fr.Vector(a), slices.Concat(a[1:], a[:1])
	return repeated(100, len(a), func() []fr.Element { return []fr.Element{x.InnerProduct(y)} }, gnarkWord)
}

func wideDot(r *wideRing, a []wideElem) side {
	b := slices.Concat(a[1:], a[:1])
	return repeated(100, len(a), func() []wideElem { return []wideElem{ring.Dot(r, a, b)} }, wideWord(r))
}

// indexed returns a side that makes one element for each index.
func indexed[E any](n int, f func(i int) E, word func(E) uint64) side {
	dst := make([]E, n)
	return repeated(1, n, func() []E {
		for i := range dst {
			dst[i] = f(i)
		}
		return dst
	}, word)
}

const fewElements = 500

func widePowers(bits int) trial {
	e := mapped(elements(), func(x fr.Element) *big.Int { return new(big.Int).Rsh(residue(x), uint(fr.Bits-bits)) })
	return bn254Trial(elements()[:fewElements], func(a []fr.Element) side {
		return indexed(len(a), func(i int) (z fr.Element) { return *z.Exp(a[i], e[i]) }, gnarkWord)
	}, func(r *wideRing, a []wideElem) side {
		return indexed(len(a), func(i int) wideElem { return must(ring.PowBig(r, a[i], e[i])) }, wideWord(r))
	})
}

// wideSquareRoots compares the squares of the roots, since either root is right.
func wideSquareRoots() trial {
	squares := mapped(elements()[:fewElements], func(x fr.Element) fr.Element { return *x.Square(&x) })
	return bn254Trial(squares, func(a []fr.Element) side {
		return warm(indexed(len(a), func(i int) (z fr.Element) { return *z.Sqrt(&a[i]) }, func(x fr.Element) uint64 { return gnarkWord(*x.Square(&x)) }))
	}, func(r *wideRing, a []wideElem) side {
		f := must(field.NewWide[[4]uint64](fr.Modulus()))
		return warm(indexed(len(a), func(i int) wideElem { return must(field.Sqrt(f, a[i])) }, func(x wideElem) uint64 { return wideWord(r)(r.Mul(x, x)) }))
	})
}
