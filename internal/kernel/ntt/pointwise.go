package ntt

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// The functions of this file treat each point by itself. dst may be one of the operands.

func (t *transform[W]) Scale(dst, a []W, c uint64) {
	w, quotient := t.Factor(c)
	a = a[:len(dst)]
	whole := len(dst) & -t.set.lanes
	if whole > 0 {
		t.set.scale(&dst[0], &a[0], whole, uint64(w), uint64(quotient), &t.constants)
	}
	scaleGo(t, dst[whole:], a[whole:], w, quotient)
}

func (t *transform[W]) Dot(dst []W, x, y [][]W) {
	y = y[:len(x)]
	if t.set.isPortable() {
		dotGo(t, dst, x, y)
		return
	}
	t.set.dot(&dst[0], &x[0], &y[0], len(x), len(dst), &t.constants)
}

const (
	// DotGrain is the most elements that the kernels of Dot and Weigh take at a time.
	DotGrain = 32
	// MostTerms is the most terms of a wide Dot. Modulo a lazy prime, their sum then fits two words.
	MostTerms = 64
)

func (t *transform[W]) Weigh(dst []W, x [][]uint32, weights []W) {
	weights = weights[:len(x)]
	if t.set.weigh == nil {
		weighGo(t, dst, x, weights)
		return
	}
	t.set.weigh(&dst[0], &x[0], &weights[0], len(x), len(dst), &t.constants)
}

func scaleGo[W Word](t *transform[W], dst, a []W, w, quotient W) {
	p, dst := t.p, dst[:len(a)]
	if t.isMontgomery() {
		for i, x := range a {
			dst[i] = W(montgomery(uint64(x), uint64(w), uint64(quotient), uint64(p)))
		}
		return
	}
	for i, x := range a {
		dst[i] = below(shoup(x, w, quotient, p), p)
	}
}

func dotGo[W Word](t *transform[W], dst []W, x, y [][]W) {
	for lo := 0; lo < len(dst); lo += DotGrain {
		var sums [DotGrain]wideSum
		switch {
		case isNarrow[W]():
			m := narrowSumsOf(t)
			for j, row := range x {
				xs, ys := (*[DotGrain]W)(row[lo:]), (*[DotGrain]W)(y[j][lo:])
				for i := range sums {
					sums[i].low = m.fold(sums[i].low + uint64(xs[i])*uint64(ys[i]))
				}
			}
		case t.isMontgomery():
			addTightProducts(&sums, x, y, lo, uint64(t.p))
		default:
			addLazyProducts(&sums, x, y, lo)
		}
		reduceSums(t, (*[DotGrain]W)(dst[lo:]), &sums)
	}
}

func weighGo[W Word](t *transform[W], dst []W, x [][]uint32, weights []W) {
	m := narrowSumsOf(t)
	for lo := 0; lo < len(dst); lo += DotGrain {
		var sums [DotGrain]wideSum
		for j, row := range x {
			weight := uint64(weights[j])
			for i, digit := range (*[DotGrain]uint32)(row[lo:]) {
				if isNarrow[W]() {
					sums[i].low = m.fold(sums[i].low + uint64(digit)*weight)
				} else {
					sums[i] = sums[i].plus(uint64(digit), weight)
				}
			}
		}
		reduceSums(t, (*[DotGrain]W)(dst[lo:]), &sums)
	}
}

// A wideSum is a sum of products in two words. A narrow transform uses only the low one.
type wideSum struct{ low, high uint64 }

func (s wideSum) plus(x, y uint64) wideSum {
	high, low := bits.Mul64(x, y)
	low, carry := bits.Add64(s.low, low, 0)
	high, _ = bits.Add64(s.high, high, carry)
	return wideSum{low: low, high: high}
}

// addLazyProducts adds the terms from column lo on, two rows at a time. It leaves high words below 8p.
func addLazyProducts[W Word](sums *[DotGrain]wideSum, x, y [][]W, lo int) {
	if len(x)%2 == 1 {
		xs, ys := (*[DotGrain]W)(x[0][lo:]), (*[DotGrain]W)(y[0][lo:])
		for i := range sums {
			sums[i].high, sums[i].low = bits.Mul64(uint64(xs[i]), uint64(ys[i]))
		}
	}
	for j := len(x) - 1; j > 0; j -= 2 {
		xs, ys := (*[DotGrain]W)(x[j][lo:]), (*[DotGrain]W)(y[j][lo:])
		nextXs, nextYs := (*[DotGrain]W)(x[j-1][lo:]), (*[DotGrain]W)(y[j-1][lo:])
		for i := range sums {
			sums[i] = sums[i].plus(uint64(xs[i]), uint64(ys[i])).plus(uint64(nextXs[i]), uint64(nextYs[i]))
		}
	}
}

// addTightProducts keeps the high words below p. The high word of a product is at most p-2, so it has room for the carry.
func addTightProducts[W Word](sums *[DotGrain]wideSum, x, y [][]W, lo int, p uint64) {
	for j, row := range x {
		xs, ys := (*[DotGrain]W)(row[lo:]), (*[DotGrain]W)(y[j][lo:])
		for i, sum := range sums {
			term := wideSum{low: sum.low}.plus(uint64(xs[i]), uint64(ys[i]))
			sums[i] = wideSum{low: term.low, high: word.Add(sum.high, term.high, p)}
		}
	}
}

// reduceSums divides each sum by the radix, by Montgomery's reduction.
func reduceSums[W Word](t *transform[W], dst *[DotGrain]W, sums *[DotGrain]wideSum) {
	if isNarrow[W]() {
		m := narrowSumsOf(t)
		for i := range sums {
			dst[i] = W(m.reduce(sums[i].low))
		}
		return
	}
	if shift := 64 - t.set.radixBits; shift > 0 { // This is the twin of IFMA, whose primes leave room.
		for i, sum := range sums {
			sums[i] = wideSum{low: sum.low << shift, high: sum.high<<shift | sum.low>>(64-shift)}
		}
	}
	m := word.Montgomery{M: uint64(t.p), Inv: uint64(-t.negInv)}
	for i := range sums {
		high := sums[i].high
		for high >= m.M { // That takes more than eight terms, and a lazy prime.
			high -= m.M
		}
		dst[i] = W(m.Reduce(high, sums[i].low))
	}
}

// narrowSums keep a sum of products below bound·2³². A term is below half of that: 4p² or 2³²p where the
// bound is 2p, and p² where it is p. So a sum has room for two more terms before it is folded.
type narrowSums struct {
	p, bound uint64
	negInv   uint32
}

func narrowSumsOf[W Word](t *transform[W]) narrowSums {
	return narrowSums{p: uint64(t.p), bound: uint64(t.bound), negInv: uint32(t.negInv)}
}

// fold takes a sum below 2·bound·2³² to one below bound·2³².
func (m narrowSums) fold(sum uint64) uint64 { return min(sum, sum-m.bound<<32) }

// reduce is Montgomery's reduction: it returns sum/2³², below the bound.
func (m narrowSums) reduce(sum uint64) uint64 {
	sum += uint64(uint32(sum)*m.negInv) * m.p
	return below(sum>>32, m.bound)
}
