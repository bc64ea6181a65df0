package main

import (
	"math/rand/v2"
	"runtime"
	"runtime/debug"

	"github.com/consensys/gnark-crypto/field/goldilocks"
	"github.com/consensys/gnark-crypto/field/koalabear"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/ring"
)

const batch, tableSize = 4096, 1_000_000

var wordRows = []row{
	{"One inverse, 30-bit prime", "NTL `InvMod`", 1.5, oneInverse(30)},
	{"One inverse, 59-bit prime", "NTL `InvMod`", 1.5, oneInverse(59)},
	{"`BatchInv` of 4,096, KoalaBear", "gnark `BatchInvert`", 15, koalaBearBatch},
	{"`BatchInv` of 4,096, Goldilocks", "gnark `BatchInvert`", 3, goldilocksBatch},
	{"`Inverses` to 10^6, 30-bit prime", "the recurrence", 4, onUsedPages(inverses)},
	{"The same list on fresh pages", "the recurrence", 0, onFreshPages(inverses)},
	{"Both factorial tables to 10^6", "plain loops", 5, onUsedPages(factorialTables)},
	{"The same tables on fresh pages", "plain loops", 0, onFreshPages(factorialTables)},
	{"`MulVec` of 4,096, 31-bit modulus", "FLINT `nmod_mul`", 8, products},
}

// primeFrom returns the first prime from n on.
func primeFrom(n uint64) uint64 {
	for !ring.IsPrime(n) {
		n++
	}
	return n
}

func prime(bits int) uint64 { return primeFrom(1<<(bits-1) + rand.Uint64N(1<<(bits-1)-2000)) }

func narrow(a []uint64) []uint32 { return mapped(a, func(x uint64) uint32 { return uint32(x) }) }

func oneInverse(bits int) func() trial {
	return func() trial {
		p := prime(bits)
		a := units(100_000, p)
		return trial{filling(len(a), func(dst []uint64) { ntlInverses(dst, a, p) }), func() side {
			r := must(ring.New(p))
			return each(a, func(x uint64) uint64 { return must(r.Inv(x)) })
		}}
	}
}

func batchInv[E any](times int, r ring.Ring[E], a []E, word func(E) uint64) side {
	dst := make([]E, len(a))
	return repeated(times, len(a), func() []E { return must(dst, ring.BatchInv(r, dst, a)) }, word)
}

func koalaBearBatch() trial {
	p := koalabear.Modulus().Uint64()
	a := units(batch, p)
	theirs := mapped(a, koalabear.NewElement)
	return trial{
		repeated(200, batch, func() []koalabear.Element { return koalabear.BatchInvert(theirs) }, func(x koalabear.Element) uint64 { return x.Uint64() }),
		func() side { return batchInv(1000, must(ring.New(uint32(p))), narrow(a), widen) },
	}
}

func goldilocksBatch() trial {
	p := goldilocks.Modulus().Uint64()
	a := units(batch, p)
	theirs := mapped(a, goldilocks.NewElement)
	return trial{
		repeated(200, batch, func() []goldilocks.Element { return goldilocks.BatchInvert(theirs) }, func(x goldilocks.Element) uint64 { return x.Uint64() }),
		func() side { return batchInv(500, must(ring.New(p)), a, same) },
	}
}

func inverses() trial {
	p := uint32(prime(30))
	recurrence := func() []uint32 {
		inv := make([]uint32, tableSize+1)
		inv[1] = 1
		for i := uint32(2); i <= tableSize; i++ {
			inv[i] = uint32(uint64(p-p/i) * uint64(inv[p%i]) % uint64(p))
		}
		return inv
	}
	return trial{repeated(1, tableSize, recurrence, widen), func() side {
		return repeated(1, tableSize, func() []uint32 { return must(ring.Inverses(must(ring.New(p)), tableSize)) }, widen)
	}}
}

func factorialTables() trial {
	p, probes := prime(30), units(1000, tableSize+1)
	loops := func() []uint32 {
		fact, inv, x := make([]uint32, tableSize+1), make([]uint32, tableSize+1), uint64(1)
		for i := range fact {
			fact[i], x = uint32(x), x*uint64(i+1)%p
		}
		x = must(ring.Inverse(uint64(fact[tableSize]), p))
		for i := tableSize; i >= 0; i-- {
			inv[i], x = uint32(x), x*uint64(i)%p
		}
		return mapped(probes, func(i uint64) uint32 { return fact[i] ^ inv[i] })
	}
	return trial{repeated(1, tableSize, loops, widen), func() side {
		return repeated(1, tableSize, func() []uint32 {
			t := must(combinatorics.NewTable(must(ring.New(uint32(p))), tableSize))
			return mapped(probes, func(i uint64) uint32 { return t.Factorial(int(i)) ^ t.InvFactorial(int(i)) })
		}, widen)
	}}
}

func products() trial {
	const times = 2000
	m := 1<<30 + rand.Uint64N(1<<30)
	a, b := units(batch, m), units(batch, m)
	peer := filling(batch, func(dst []uint64) { flintProducts(dst, a, b, m, times) })
	peer.items *= times
	return trial{peer, func() side {
		r, dst, a, b := must(ring.New(uint32(m))), make([]uint32, batch), narrow(a), narrow(b)
		return repeated(times, batch, func() []uint32 {
			ring.MulVec(r, dst, a, b)
			return dst
		}, widen)
	}}
}

// onFreshPages hands the heap back to the system before each side runs.
func onFreshPages(draw func() trial) func() trial {
	return func() trial {
		t := draw()
		debug.FreeOSMemory()
		return trial{t.peer, func() side {
			debug.FreeOSMemory()
			return t.zmod()
		}}
	}
}

// onUsedPages runs each side once before it is timed, so that it finds its pages in the heap.
func onUsedPages(draw func() trial) func() trial {
	return func() trial {
		t := draw()
		runtime.GC()
		t.peer.run()
		return trial{t.peer, func() side {
			ours := t.zmod()
			runtime.GC()
			ours.run()
			return ours
		}}
	}
}
