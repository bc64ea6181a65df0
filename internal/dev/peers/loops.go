package main

import (
	"math/rand/v2"
	"slices"
	"unsafe"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/ring"
)

// These rows are a user's own inner loops. The peer is the same loop with % and a constant,
// which reduces once a step.

const (
	constantPrime = 998244353
	remainder     = "`% P` in plain Go"
	loopRepeats   = 100
)

type (
	fast = ring.Const998244353
	elem = ring.Elem[ring.Mod998244353]
)

var loopRows = []sweep{
	row("A recurrence and Horner's rule on `Const998244353`, with `MulAdd`", remainder,
		loop("a recurrence", plainRecurrence, newFast, fusedRecurrence),
		loop("Horner's rule", plainHorner, newFast, fusedHorner)),
	row("The same loops on `Const998244353`, with `Mul` and `Add`", remainder,
		loop("a recurrence", plainRecurrence, newFast, constRecurrence),
		loop("Horner's rule", plainHorner, newFast, constHorner)),
	row("The recurrence with its newest term added last", remainder,
		loop("", plainRecurrence, newFast, constRecurrenceReversed)),
	row("The same loops on `Elem`", remainder,
		loop("a recurrence", plainRecurrence, ring.NewElem[ring.Mod998244353, uint64], elemRecurrence),
		loop("Horner's rule", plainHorner, ring.NewElem[ring.Mod998244353, uint64], elemHorner)),
	row("`Table.Binomial` in a loop", "three lookups and two `% P`", slices.Concat(
		over("`uint32`, n < %.0e", tableLoop(must(ring.New[uint32](constantPrime)), widen), tableSizes...),
		over("`uint64`, n < %.0e", tableLoop(must(ring.New[uint64](constantPrime)), same), tableSizes...),
		over("`Const`, n < %.0e", tableLoop(ring.ConstRing[fast](), fast.Uint64), tableSizes...))...),
}

func newFast(x uint64) fast { return ring.NewConst[fast](x) }

var tableSizes = []float64{1e3, 1e5, 1e7}

// loop runs a loop over a batch of random residues.
func loop[E any](name string, plain func([]uint64) uint64, element func(uint64) E, ours func([]E) uint64) namedCase {
	return namedCase{name: name, draw: func() trial {
		a := units(batch, constantPrime)
		elements := mapped(a, element)
		return trial{eachIndex(loopRepeats, func(int) uint64 { return plain(a) }).counting(loopRepeats * batch), func() side {
			return eachIndex(loopRepeats, func(int) uint64 { return ours(elements) }).counting(loopRepeats * batch)
		}}
	}}
}

// Each loop is written out for each type, since a generic one would inline nothing.

func plainRecurrence(a []uint64) uint64 {
	x, y, c, d := a[0], a[1], a[2], a[3]
	for range a {
		x, y = y, (y*c+x*d)%constantPrime
	}
	return y
}

func fusedRecurrence(a []fast) uint64 {
	x, y, c, d := a[0], a[1], a[2], a[3]
	for range a {
		x, y = y, y.MulAdd(c, x.Mul(d))
	}
	return y.Uint64()
}

func constRecurrence(a []fast) uint64 {
	x, y, c, d := a[0], a[1], a[2], a[3]
	for range a {
		x, y = y, y.Mul(c).Add(x.Mul(d))
	}
	return y.Uint64()
}

func constRecurrenceReversed(a []fast) uint64 {
	x, y, c, d := a[0], a[1], a[2], a[3]
	for range a {
		x, y = y, x.Mul(d).Add(y.Mul(c))
	}
	return y.Uint64()
}

func elemRecurrence(a []elem) uint64 {
	x, y, c, d := a[0], a[1], a[2], a[3]
	for range a {
		x, y = y, y.Mul(c).Add(x.Mul(d))
	}
	return y.Uint64()
}

func plainHorner(a []uint64) (sum uint64) {
	x := a[0]
	for _, c := range a {
		sum = (sum*x + c) % constantPrime
	}
	return sum
}

func fusedHorner(a []fast) uint64 {
	sum, x := fast{}, a[0]
	for _, c := range a {
		sum = sum.MulAdd(x, c)
	}
	return sum.Uint64()
}

func constHorner(a []fast) uint64 {
	sum, x := fast{}, a[0]
	for _, c := range a {
		sum = sum.Mul(x).Add(c)
	}
	return sum.Uint64()
}

func elemHorner(a []elem) uint64 {
	sum, x := elem{}, a[0]
	for _, c := range a {
		sum = sum.Mul(x).Add(c)
	}
	return sum.Uint64()
}

// tableLoop times random queries on tables that are built. The peer's entries are as wide as zmod's.
func tableLoop[E any](r ring.Ring[E], word func(E) uint64) func(size float64) trial {
	return func(size float64) trial {
		const queries = 200_000
		n := drawn(queries, func() int { return rand.IntN(int(size)) })
		k := mapped(n, func(n int) int { return rand.IntN(n + 1) })
		peer := plainTableLoop[uint32]
		if unsafe.Sizeof(*new(E)) == 8 {
			peer = plainTableLoop[uint64]
		}
		return trial{peer(int(size), n, k), func() side {
			table := must(combinatorics.NewTable(r, int(size)))
			dst := slices.Repeat([]E{r.FromUint64(1)}, queries)
			return repeated(1, queries, func() []E {
				return askTable(dst, table, n, k)
			}, word)
		}}
	}
}

func plainTableLoop[T uint32 | uint64](size int, n, k []int) side {
	fact, inv := plainFactorials[T](size, constantPrime)
	dst := slices.Repeat([]T{1}, len(n))
	return repeated(1, len(n), func() []T {
		return askSlices(dst, fact, inv, n, k)
	}, func(x T) uint64 { return uint64(x) })
}

//go:noinline
func askTable[E any](dst []E, table *combinatorics.Table[E], n, k []int) []E {
	n, k = n[:len(dst)], k[:len(dst)]
	for i := range dst {
		dst[i] = table.Binomial(n[i], k[i])
	}
	return dst
}

//go:noinline
func askSlices[T uint32 | uint64](dst, fact, inv []T, n, k []int) []T {
	n, k = n[:len(dst)], k[:len(dst)]
	for i := range dst {
		dst[i] = T(uint64(fact[n[i]]) * uint64(inv[k[i]]) % constantPrime * uint64(inv[n[i]-k[i]]) % constantPrime)
	}
	return dst
}

// plainFactorials returns 0!, …, n! and their inverses, modulo a prime below 2³².
func plainFactorials[T uint32 | uint64](n int, p uint64) (fact, inv []T) {
	fact, inv = make([]T, n+1), make([]T, n+1)
	x := uint64(1)
	for i := range fact {
		fact[i], x = T(x), x*uint64(i+1)%p
	}
	x = must(ring.Inverse(uint64(fact[n]), p))
	for i := n; i >= 0; i-- {
		inv[i], x = T(x), x*uint64(i)%p
	}
	return fact, inv
}
