package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The fields of a wordTerm of package rows, as offsets, and its size.
const (
	termPrime = 4 * iota
	termWeight
	termLow
	termHigh
	termFraction
	termSize
)

// wordSums are the three sums of rows.WordBasis. Those of 64 bits have a vector for the even lanes, and
// one for the odd. The remainder is low + 2³²·high, and a narrow one is high alone.
type wordSums struct {
	wraps, high   op
	low, quotient [2]op
}

// recombine emits the kernel for a modulus of 31 bits, or for a wide one of 62.
func (g *butterflies) recombine(wide bool) {
	name := "recombineNarrow"
	if wide {
		name = "recombineWide"
	}
	g.begin(g.name(name), "func(low, high *uint32, residues *[]uint32, terms, scales *uint32, primes, n int, m uint64)", "is recombineGo.")
	n := g.arg("n")
	g.markEvenLanes()
	g.SHLQ(operand.U8(2), n)
	g.loop("next", n, g.size, func(i reg.Register) {
		residues, term, scale := g.arg("residues"), g.arg("terms"), g.arg("scales")
		s := wordSums{wraps: g.splat(at(term, termWeight))}
		zero := func() op { return g.xor(s.wraps, s.wraps) }
		s.high, s.quotient = zero(), [2]op{zero(), zero()}
		if wide {
			s.low = [2]op{zero(), zero()}
		}
		wrapsTerm := g.copyOf(term)
		g.repeat("prime", g.arg("primes"), func() {
			g.ADDQ(operand.U8(termSize), term)
			g.p = g.splat(at(term, termPrime))
			share := g.below(g.shoup(g.load(g.nextRow(residues, i)), g.splatTwiddle(at(scale, 0), at(scale, 4))), g.p)
			g.ADDQ(operand.U8(8), scale)
			g.VPADDD(g.mulLow(g.apply(g.VPSRLD, operand.U8(14), share), g.splat(at(term, termWeight))), s.wraps, s.wraps)
			g.addWordTerm(s, share, term)
		})
		g.addWordTerm(s, g.apply(g.VPSRLD, operand.U8(29), s.wraps), wrapsTerm)
		if wide {
			low, high := g.wideRemainder(s)
			g.move(low, indexed(g.arg("low"), i))
			g.move(high, indexed(g.arg("high"), i))
			return
		}
		m := g.splatRegister(g.arg("m"))
		g.move(g.below(g.sub(s.high, g.mulLow(g.highsInOrder(s.quotient[0], s.quotient[1]), m)), m), indexed(g.arg("low"), i))
	})
	g.end()
}

func (g *butterflies) addWordTerm(s wordSums, x op, term reg.Register) {
	halves := [2]op{x, g.odd(x)}
	addProducts := func(sums [2]op, field int) {
		c := g.splat(at(term, field))
		for h, sum := range sums {
			g.VPADDQ(g.mul(halves[h], c), sum, sum)
		}
	}
	addProducts(s.quotient, termFraction)
	highField := termLow
	if s.low[0] != nil {
		addProducts(s.low, termLow)
		highField = termHigh
	}
	g.VPADDD(g.mulLow(x, g.splat(at(term, highField))), s.high, s.high)
}

// wideRemainder returns the two digits of the residues.
func (g *butterflies) wideRemainder(s wordSums) (low, high op) {
	w := &lanes{asm: g.asm, size: g.size, bits: 64}
	if !g.avx512() {
		w.sign = w.constant(1 << 63)
	}
	m := w.splatRegister(g.arg("m"))
	var r [2]op
	for h, upper := range [2]op{s.high, g.odd(s.high)} {
		r[h] = w.sub(w.add(s.low[h], g.shiftLeft(upper, 32)), w.mulLow(g.shiftRight(s.quotient[h], 31), m))
	}
	for _, limit := range []op{w.add(m, m), m} {
		for h := range r {
			r[h] = w.below(r[h], limit)
		}
	}
	return g.reorder(g.lows(r[0], r[1])), g.highsInOrder(r[0], r[1])
}
