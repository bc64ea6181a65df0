package main

import (
	"runtime"
	"runtime/debug"
	"slices"

	"github.com/consensys/gnark-crypto/field/goldilocks"
	"github.com/consensys/gnark-crypto/field/koalabear"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/ring"
)

const batch = 4096

var wordRows = []sweep{
	row("One inverse", "NTL `InvMod` or FLINT `n_invmod`", slices.Concat(
		over("NTL, %d bits", oneInverse(ntlInverses), 16, 30, 59), over("FLINT, %d bits", oneInverse(flintInverses), 16, 30, 64))...),
	row("`BatchInv`, KoalaBear", "gnark `BatchInvert`", over("%d elements", koalaBearBatch, batchSizes...)...),
	row("`BatchInv`, Goldilocks", "gnark `BatchInvert`", over("%d elements", goldilocksBatch, batchSizes...)...),
	row("`Inverses`, 30-bit prime", "the recurrence", onBothPages(inverses)...),
	row("Both factorial tables, 30-bit prime", "plain loops", onBothPages(factorialTables)...),
	row("`MulVec` of 4,096, KoalaBear", "gnark `Vector.Mul`", single(koalaBearProducts)),
	row("`MulVec` of 4,096, 30 and 31 bits", "Montgomery's product in AVX2, in C", over("%d bits", products, 30, 31)...),
	row("`Dot` of 4,096, 62 bits", "FLINT `_nmod_vec_dot`", over("%d bits", dots, 62)...),
	row("`Dot` of 4,096, other lengths of modulus", "FLINT `_nmod_vec_dot`", over("%d bits", dots, 20, 30, 32, 40, 55, 64)...),
}

var batchSizes = []int{64, batch, 1 << 18}

// primeFrom returns the first prime from n on.
func primeFrom(n uint64) uint64 {
	for !ring.IsPrime(n) {
		n++
	}
	return n
}

// prime returns a random prime of that length.
func prime(bits int) uint64 {
	for {
		if p := even(bits) + 1; ring.IsPrime(p) {
			return p
		}
	}
}

func narrow(a []uint64) []uint32 { return mapped(a, func(x uint64) uint32 { return uint32(x) }) }

func oneInverse(peer func(dst, a []uint64, p uint64)) func(bits int) trial {
	return func(bits int) trial {
		p := prime(bits)
		a := units(50_000, p)
		return trial{filling(len(a), func(dst []uint64) { peer(dst, a, p) }), func() side {
			r := must(ring.New(p))
			return each(a, func(x uint64) uint64 { return must(r.Inv(x)) })
		}}
	}
}

// timesFor returns how often to repeat work on n elements, so that it takes long enough to time.
func timesFor(n int) int { return max(100_000/n, 1) }

// batchInv allocates its result, as gnark-crypto does.
func batchInv[E any](r ring.Ring[E], a []E, word func(E) uint64) side {
	return warm(repeated(timesFor(len(a)), len(a), func() []E {
		dst := make([]E, len(a))
		return must(dst, ring.BatchInv(r, dst, a))
	}, word))
}

func koalaBearWord(x koalabear.Element) uint64 { return x.Uint64() }

func koalaBearBatch(n int) trial {
	p := koalabear.Modulus().Uint64()
	a := units(n, p)
	theirs := mapped(a, koalabear.NewElement)
	return trial{
		warm(repeated(timesFor(n), n, func() []koalabear.Element { return koalabear.BatchInvert(theirs) }, koalaBearWord)),
		func() side { return batchInv(must(ring.New(uint32(p))), narrow(a), widen) },
	}
}

func goldilocksBatch(n int) trial {
	p := goldilocks.Modulus().Uint64()
	a := units(n, p)
	theirs := mapped(a, goldilocks.NewElement)
	return trial{
		warm(repeated(timesFor(n), n, func() []goldilocks.Element { return goldilocks.BatchInvert(theirs) }, func(x goldilocks.Element) uint64 { return x.Uint64() })),
		func() side { return batchInv(must(ring.New(p)), a, same) },
	}
}

func inverses(n int) trial {
	p := uint32(prime(30))
	recurrence := func() []uint32 {
		inv := make([]uint32, n+1)
		inv[1] = 1
		for i := uint32(2); i < uint32(len(inv)); i++ {
			inv[i] = uint32(uint64(p-p/i) * uint64(inv[p%i]) % uint64(p))
		}
		return inv
	}
	return trial{repeated(1, n, recurrence, widen), func() side {
		return repeated(1, n, func() []uint32 { return must(ring.Inverses(must(ring.New(p)), n)) }, widen)
	}}
}

func factorialTables(n int) trial {
	p, probes := prime(30), units(100, uint64(n)+1)
	loops := func() []uint32 {
		fact, inv := plainFactorials[uint32](n, p)
		return mapped(probes, func(i uint64) uint32 { return fact[i] ^ inv[i] })
	}
	return trial{repeated(1, n, loops, widen), func() side {
		return repeated(1, n, func() []uint32 {
			t := must(combinatorics.NewTable(must(ring.New(uint32(p))), n))
			return mapped(probes, func(i uint64) uint32 { return t.Factorial(int(i)) ^ t.InvFactorial(int(i)) })
		}, widen)
	}}
}

const productRepeats = 1000

func mulVec(m uint64, a, b []uint64) side {
	r, dst, x, y := must(ring.New(uint32(m))), make([]uint32, batch), narrow(a), narrow(b)
	return repeated(productRepeats, batch, func() []uint32 {
		ring.MulVec(r, dst, x, y)
		return dst
	}, widen)
}

func koalaBearProducts() trial {
	p := koalabear.Modulus().Uint64()
	a, b := units(batch, p), units(batch, p)
	dst, x, y := make(koalabear.Vector, batch), mapped(a, koalabear.NewElement), mapped(b, koalabear.NewElement)
	return trial{repeated(productRepeats, batch, func() []koalabear.Element {
		dst.Mul(x, y)
		return dst
	}, koalaBearWord), func() side { return mulVec(p, a, b) }}
}

// products gives the peer one operand in Montgomery's form, so that its result is plain.
func products(bits int) trial {
	m := even(bits) + 1
	a, b := units(batch, m), units(batch, m)
	dst, x, y := make([]uint32, batch), narrow(a), mapped(b, func(x uint64) uint32 { return uint32(x << 32 % m) })
	return trial{repeated(1, productRepeats*batch, func() []uint32 {
		montgomeryProducts(dst, x, y, uint32(m), productRepeats)
		return dst
	}, widen), func() side { return mulVec(m, a, b) }}
}

// dots gives zmod the narrowest type that holds the modulus. FLINT has only one.
func dots(bits int) trial {
	m := prime(bits)
	a, b := units(batch, m), units(batch, m)
	return trial{filling(productRepeats, func(dst []uint64) { flintDots(dst, a, b, m) }).counting(productRepeats * batch), func() side {
		if bits <= 32 {
			return dotsOn(uint32(m), narrow(a), narrow(b))
		}
		return dotsOn(m, a, b)
	}}
}

func dotsOn[T uint32 | uint64](m T, a, b []T) side {
	r := must(ring.New(m))
	return eachIndex(productRepeats, func(int) uint64 { return uint64(ring.Dot(r, a, b)) }).counting(productRepeats * batch)
}

// onBothPages returns the cases of a table: on pages that the heap has, and on fresh ones.
func onBothPages(draw func(n int) trial) []namedCase {
	used := func(n int) trial {
		t := draw(n)
		return trial{warm(t.peer), func() side { return warm(t.zmod()) }}
	}
	fresh := func(n int) trial {
		t := draw(n)
		debug.FreeOSMemory()
		return trial{t.peer, func() side {
			debug.FreeOSMemory()
			return t.zmod()
		}}
	}
	return slices.Concat(over("to %d", used, 10_000, 1_000_000), over("to %d, on fresh pages", fresh, 1_000_000))
}

// warm runs a side once before it is timed, so that it finds its pages in the heap.
func warm(s side) side {
	if !onlyAnswers {
		runtime.GC()
		s.run()
	}
	return s
}
