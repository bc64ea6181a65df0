package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	bls "github.com/consensys/gnark-crypto/ecc/bls12-381/fr"
	blsfft "github.com/consensys/gnark-crypto/ecc/bls12-381/fr/fft"
	"github.com/consensys/gnark-crypto/ecc/bn254/fr"
	frfft "github.com/consensys/gnark-crypto/ecc/bn254/fr/fft"
	"github.com/consensys/gnark-crypto/field/babybear"
	babyfft "github.com/consensys/gnark-crypto/field/babybear/fft"
	"github.com/consensys/gnark-crypto/field/goldilocks"
	goldfft "github.com/consensys/gnark-crypto/field/goldilocks/fft"
	"github.com/consensys/gnark-crypto/field/koalabear"
	koalafft "github.com/consensys/gnark-crypto/field/koalabear/fft"
	"github.com/consensys/gnark-crypto/utils"
	lattigo "github.com/tuneinsight/lattigo/v6/ring"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/field/gnark"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

var transformRows = []sweep{
	row("`ForwardReversed`, BabyBear and KoalaBear", "gnark `FFT`", slices.Concat(babyBear.reversedCases(), koalaBear.reversedCases())...),
	row("`ForwardReversed`, Goldilocks", "gnark `FFT`", goldilocksField.reversedCases()...),
	row("`ForwardReversed`, BN254 and BLS12-381", "gnark `FFT`", slices.Concat(bn254.reversedCases(), bls12381.reversedCases())...),
	row("`Forward` of 2^16, in natural order", "gnark `FFT`", koalaBear.naturalCase(), goldilocksField.naturalCase(), bn254.naturalCase()),
	row("A negacyclic product, primes of 45 to 61 bits", "Lattigo `NTT`", slices.Concat(negacyclicCases(45), negacyclicCases(55), negacyclicCases(61))...),
}

// powersOfTwo are the lengths of a sweep.
var powersOfTwo = []int{1 << 10, 1 << 13, 1 << 16, 1 << 20}

// overLengths returns a case for each length, with the number of repeats that makes its time long enough to measure.
func overLengths(name string, lengths []int, draw func(n, repeats int) trial) []namedCase {
	const (
		termsInATiming = 1 << 18
		// A comparison of answers takes no longer case than this. The tests of the longest cases are zmod's own.
		longestCompared = 1 << 15
	)
	return mapped(lengths, func(n int) namedCase {
		return namedCase{name: fmt.Sprintf("%s, %d terms", name, n), draw: func() trial {
			if onlyAnswers {
				return draw(min(n, longestCompared), 1)
			}
			return draw(n, max(termsInATiming/n, 1))
		}}
	})
}

// A gnarkField is one of gnark-crypto's fields, with its transform on one core.
type gnarkField[E any] struct {
	name   string
	ring   func() ring.Ring[E]
	domain func(n uint64) gnarkDomain[E]
}

type gnarkDomain[E any] struct {
	root, shift    E
	plain, onCoset func([]E)
}

var (
	babyBear = gnarkField[babybear.Element]{
		name: "BabyBear", ring: func() ring.Ring[babybear.Element] { return gnark.New[babybear.Vector]() },
		domain: func(n uint64) gnarkDomain[babybear.Element] {
			d := babyfft.NewDomain(n)
			return domainOf(d.Generator, d.FrMultiplicativeGen, d.FFT, babyfft.DIF, babyfft.WithNbTasks(1), babyfft.OnCoset())
		},
	}
	koalaBear = gnarkField[koalabear.Element]{
		name: "KoalaBear", ring: func() ring.Ring[koalabear.Element] { return gnark.New[koalabear.Vector]() },
		domain: func(n uint64) gnarkDomain[koalabear.Element] {
			d := koalafft.NewDomain(n)
			return domainOf(d.Generator, d.FrMultiplicativeGen, d.FFT, koalafft.DIF, koalafft.WithNbTasks(1), koalafft.OnCoset())
		},
	}
	goldilocksField = gnarkField[goldilocks.Element]{
		name: "Goldilocks", ring: func() ring.Ring[goldilocks.Element] { return gnark.New[goldilocks.Vector]() },
		domain: func(n uint64) gnarkDomain[goldilocks.Element] {
			d := goldfft.NewDomain(n)
			return domainOf(d.Generator, d.FrMultiplicativeGen, d.FFT, goldfft.DIF, goldfft.WithNbTasks(1), goldfft.OnCoset())
		},
	}
	bn254 = gnarkField[fr.Element]{
		name: "BN254", ring: func() ring.Ring[fr.Element] { return gnark.New[fr.Vector]() },
		domain: func(n uint64) gnarkDomain[fr.Element] {
			d := frfft.NewDomain(n)
			return domainOf(d.Generator, d.FrMultiplicativeGen, d.FFT, frfft.DIF, frfft.WithNbTasks(1), frfft.OnCoset())
		},
	}
	bls12381 = gnarkField[bls.Element]{
		name: "BLS12-381", ring: func() ring.Ring[bls.Element] { return gnark.New[bls.Vector]() },
		domain: func(n uint64) gnarkDomain[bls.Element] {
			d := blsfft.NewDomain(n)
			return domainOf(d.Generator, d.FrMultiplicativeGen, d.FFT, blsfft.DIF, blsfft.WithNbTasks(1), blsfft.OnCoset())
		},
	}
)

func domainOf[E, D, O any](root, shift E, fft func([]E, D, ...O), dif D, oneCore, onCoset O) gnarkDomain[E] {
	return gnarkDomain[E]{root: root, shift: shift, plain: func(a []E) { fft(a, dif, oneCore) }, onCoset: func(a []E) { fft(a, dif, oneCore, onCoset) }}
}

// randomElements returns the powers of a random element, which are quicker to make than as many random elements.
func randomElements[E any](r ring.Ring[E], n int) []E {
	return ring.Powers(r, ring.Pow(r, r.FromUint64(rand.Uint64()), rand.Uint64()), n)
}

// fingerprint returns the answers of a side that leaves elements in a slice: the value of that polynomial at a point.
func fingerprint[E any](r ring.Ring[E], a []E) []uint64 {
	value, x := r.FromUint64(0), r.FromUint64(0x9e3779b97f4a7c15)
	for _, c := range a {
		value = r.Add(r.Mul(value, x), c)
	}
	return []uint64{uint64(len(a)), digest(r.ToBig(value))}
}

// inPlace returns the side that transforms a copy of a, again and again.
func inPlace[E any](r ring.Ring[E], a []E, repeats int, transform func([]E)) side {
	x := slices.Clone(a)
	run := func() {
		for range repeats {
			transform(x)
		}
	}
	return warm(side{repeats, run, func() []uint64 { return fingerprint(r, x) }})
}

func (f gnarkField[E]) reversedCases() []namedCase {
	plain := overLengths(f.name, powersOfTwo, func(n, repeats int) trial {
		r, d := f.ring(), f.domain(uint64(n))
		a := randomElements(r, n)
		return trial{inPlace(r, a, repeats, d.plain), func() side {
			return inPlace(r, a, repeats, must(poly.NewTransform(f.ring(), d.root, n)).ForwardReversed)
		}}
	})
	return append(plain, overLengths(f.name+" on a coset", powersOfTwo, func(n, repeats int) trial {
		r, d := f.ring(), f.domain(uint64(n))
		a := randomElements(r, n)
		return trial{inPlace(r, a, repeats, d.onCoset), func() side {
			return inPlace(r, a, repeats, must(must(poly.NewTransform(f.ring(), d.root, n)).Coset(d.shift)).ForwardReversed)
		}}
	})...)
}

func (f gnarkField[E]) naturalCase() namedCase {
	return overLengths(f.name, []int{1 << 16}, func(n, repeats int) trial {
		r, d := f.ring(), f.domain(uint64(n))
		a := randomElements(r, n)
		peer := func(x []E) {
			d.plain(x)
			utils.BitReverse(x)
		}
		return trial{inPlace(r, a, repeats, peer), func() side {
			return inPlace(r, a, repeats, must(poly.NewTransform(f.ring(), d.root, n)).Forward)
		}}
	})[0]
}

// negacyclicCases multiply two polynomials modulo xⁿ + 1, into a third. Each side keeps its tables and its scratch space.
func negacyclicCases(bits int) []namedCase {
	return overLengths(fmt.Sprint(bits, " bits"), powersOfTwo, func(n, repeats int) trial {
		q := even(bits)&^uint64(2*n-1) + 1
		for !ring.IsPrime(q) {
			q = even(bits)&^uint64(2*n-1) + 1
		}
		a, b, scratch := units(n, q), units(n, q), units(n, q)
		repeating := func(multiply func(dst []uint64)) side {
			return warm(filling(n, func(dst []uint64) {
				for range repeats {
					multiply(dst)
				}
			}).counting(repeats))
		}
		s := must(lattigo.NewRing(n, []uint64{q})).SubRings[0]
		peer := repeating(func(dst []uint64) {
			s.NTTLazy(a, dst)
			s.NTTLazy(b, scratch)
			s.MForm(dst, dst)
			s.MulCoeffsMontgomeryLazy(dst, scratch, dst)
			s.INTT(dst, dst)
		})
		return trial{peer, func() side {
			r, shift := must(ring.New(q)), must(crt.RootOfUnity(uint64(2*n), q))
			t := must(must(poly.NewTransform(r, r.Mul(shift, shift), n)).Coset(shift))
			return repeating(func(dst []uint64) {
				copy(dst, a)
				copy(scratch, b)
				t.ForwardReversed(dst)
				t.ForwardReversed(scratch)
				ring.MulVec(r, dst, dst, scratch)
				t.InverseReversed(dst)
			})
		}}
	})
}
