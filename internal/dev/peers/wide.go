package main

import (
	"math/big"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"

	"github.com/zmod-go/zmod/field/gnark"
	"github.com/zmod-go/zmod/ring"
)

type (
	wideRing = ring.Wide[[4]uint64]
	wideElem = ring.WideElem[[4]uint64]
)

var wideRows = []row{
	{"`Wide` product, BN254, independent", "gnark `Mul`", 0.6, onBN254(gnarkProducts, wideProducts)},
	{"`Wide` product, BN254, in a chain", "gnark `Mul`", 0.6, onBN254(gnarkChain, wideChain)},
	{"`Wide` inverse, BN254", "gnark `Inverse`", 2, onBN254(gnarkInverses, wideInverses)},
	{"`Wide` inverse, BN254", "`math/big` `ModInverse`", 1.3, onBN254(bigInverses, wideInverses)},
	{"`Wide` `BatchInv` of 4,096, BN254", "gnark `BatchInvert`", 1.5, onBN254(gnarkBatch, func(r *wideRing, a []wideElem) side { return batchInv(30, r, a, wideWord(r)) })},
	{"Adapter `BatchInv` of 4,096, BN254", "gnark `BatchInvert`", 2, func() trial {
		a := elements()
		return trial{gnarkBatch(a), func() side { return batchInv(30, gnark.New[fr.Vector](), a, gnarkWord) }}
	}},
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

func onBN254(peer func([]fr.Element) side, ours func(*wideRing, []wideElem) side) func() trial {
	return func() trial {
		a := elements()
		return trial{peer(a), func() side {
			r := must(ring.NewWide[[4]uint64](fr.Modulus()))
			return ours(r, mapped(mapped(a, residue), r.FromBig))
		}}
	}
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
	return repeated(30, len(a), func() []fr.Element { return fr.BatchInvert(a) }, gnarkWord)
}
