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
			g.addLowProduct(s.wraps, g.apply(g.VPSRLD, operand.U8(14), share), g.splat(at(term, termWeight)))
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
		g.move(g.below(g.subProduct(s.high, g.highsInOrder(s.quotient[0], s.quotient[1]), m), m), indexed(g.arg("low"), i))
	})
	g.end()
}

func (g *butterflies) addWordTerm(s wordSums, x op, term reg.Register) {
	halves := [2]op{x, g.odd(x)}
	addProducts := func(sums [2]op, field int) {
		c := g.splat(at(term, field))
		for h, sum := range sums {
			g.addProduct(sum, halves[h], c)
		}
	}
	addProducts(s.quotient, termFraction)
	highField := termLow
	if s.low[0] != nil {
		addProducts(s.low, termLow)
		highField = termHigh
	}
	g.addLowProduct(s.high, x, g.splat(at(term, highField)))
}

// raised returns the even and the odd lanes times 2³², in lanes of 64 bits.
func (g *lanes) raised(x op) [2]op {
	if g.neon() {
		zero := g.xor(x, x)
		return [2]op{g.apply(g.VPUNPCKLDQ, x, zero), g.apply(g.VPUNPCKHDQ, x, zero)}
	}
	return [2]op{g.shiftLeft(x, 32), g.shiftLeft(g.odd(x), 32)}
}

// wideRemainder returns the two digits of the residues.
func (g *butterflies) wideRemainder(s wordSums) (low, high op) {
	w := g.withBits(64)
	if g.avx2() {
		w.sign = w.constant(1 << 63)
	}
	m := w.splatRegister(g.arg("m"))
	var r [2]op
	for h, upper := range g.raised(s.high) {
		r[h] = w.subProduct(w.add(s.low[h], upper), g.shiftRight(s.quotient[h], 31), m)
	}
	for _, limit := range []op{w.add(m, m), m} {
		for h := range r {
			r[h] = w.below(r[h], limit)
		}
	}
	return g.reorder(g.lows(r[0], r[1])), g.highsInOrder(r[0], r[1])
}

// The fields of an ifmaTerm of package rows, as offsets, and its size.
const (
	ifmaPrime = 8 * iota
	ifmaWeight
	ifmaConstant
	ifmaFraction
	ifmaTermSize
)

// recombineIFMA emits the kernel of a WideBasis. Its ifmaTerm explains the shifts.
func (g *butterflies) recombineIFMA() {
	const shareShift, wrapsShift, wrapsMargin = 3, 45, 16
	g.begin("recombineIFMA", "func(low, high *uint32, residues *[]uint64, terms, scales *uint64, primes, n int, m uint64)", "is recombineWordGo.")
	m, margin := g.splatRegister(g.arg("m")), g.constant(wrapsMargin)
	g.digit = g.constant(1<<52 - 1)
	g.loop("next", g.toBytes(g.arg("n")), g.size, func(i reg.Register) {
		residues, term, scale := g.arg("residues"), g.arg("terms"), g.arg("scales")
		wraps, sum, quotient := g.load(margin), g.xor(m, m), g.xor(m, m)
		addTerm := func(x op, term reg.Register) {
			g.VPADDQ(g.mulLow(x, g.splat(at(term, ifmaConstant))), sum, sum)
			g.VPMADD52HUQ_BCST(at(term, ifmaFraction), g.shiftLeft(x, shareShift), quotient)
		}
		wrapsTerm := g.copyOf(term)
		g.repeat("prime", g.arg("primes"), func() {
			g.ADDQ(operand.U8(ifmaTermSize), term)
			g.p = g.splat(at(term, ifmaPrime))
			g.minusP = g.sub(g.zero(), g.p)
			share := g.times(g.load(g.nextRow(residues, i)), g.splatTwiddle(at(scale, 0), at(scale, 8)))
			g.ADDQ(operand.U8(16), scale)
			g.VPMADD52HUQ_BCST(at(term, ifmaWeight), share, wraps)
			addTerm(share, term)
		})
		addTerm(g.shiftRight(wraps, wrapsShift), wrapsTerm)
		r := g.subProduct(sum, g.shiftRight(quotient, shareShift), m)
		r = g.below(g.below(r, g.add(m, m)), m)
		digitOffset := g.copyOf(i)
		g.SHRQ(operand.U8(1), digitOffset)
		g.VPMOVQD(g.shiftRight(r, 32), indexed(g.arg("high"), digitOffset))
		g.VPMOVQD(r, indexed(g.arg("low"), digitOffset))
	})
	g.end()
}
