package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A splitSum adds up 64-bit terms in each lane with no carries: once modulo 2⁶⁴, and once
// by their high halves. Together those give the whole sum of fewer than 2³² terms.
type splitSum struct{ wrapped, high op }

func (g *lanes) newSplitSum() splitSum { return splitSum{wrapped: g.constant(0), high: g.constant(0)} }

// include adds one or two terms to each lane.
func (g *lanes) include(s splitSum, terms ...op) {
	wrapped, high := terms[0], g.shiftRight(terms[0], 32)
	for _, term := range terms[1:] {
		wrapped, high = g.add(wrapped, term), g.add(high, g.shiftRight(term, 32))
	}
	g.VPADDQ(wrapped, s.wrapped, s.wrapped)
	g.VPADDQ(high, s.high, s.high)
}

// A bitsSeen gathers the bits that are set in any operand of a checked kernel, whose caller so learns whether
// the operands were in range. An unchecked kernel has the zero value, which gathers nothing.
type bitsSeen struct{ bits op }

func (s bitsSeen) isChecked() bool { return s.bits != nil }

func (g *lanes) newBitsSeen() bitsSeen { return bitsSeen{bits: g.constant(0)} }

func (g *lanes) see(s bitsSeen, x, y op) {
	switch {
	case !s.isChecked():
	case g.avx512():
		const orOfThree = operand.U8(0xfe)
		g.VPTERNLOGQ(orOfThree, x, y, s.bits)
	default:
		g.VPOR(g.or(x, y), s.bits, s.bits)
	}
}

// includePair is include for two products. In a checked kernel their sum fits a lane, so they are added
// first. That saves the two instructions that the check takes.
func (g *lanes) includePair(s splitSum, seen bitsSeen, first, second op) {
	if seen.isChecked() {
		g.include(s, g.add(first, second))
	} else {
		g.include(s, first, second)
	}
}

// returnJoined joins the 64-bit lanes of a vector by an instruction, and makes that the result of that number.
func (g *lanes) returnJoined(result int, x op, join func(from, to op)) {
	spill := g.AllocLocal(g.size)
	g.move(x, spill)
	total := g.copyOf(spill)
	for offset := 8; offset < g.size; offset += 8 {
		join(spill.Offset(offset), total)
	}
	g.Store(total, g.ReturnIndex(result))
}

// dot32 sums the products of 32-bit lanes without reducing them. It has a checked form too.
func (g *lanes) dot32() {
	finish := func(seen bitsSeen) {
		a, b, n := g.arg("a"), g.arg("b"), g.arg("n")
		var sum splitSum
		if g.neon() {
			sum = g.sumInFourChains(a, b, n, seen)
		} else {
			sum = g.newSplitSum()
			g.alignedLoop(n, g.size, func(i reg.Register) {
				x, y := g.load(indexed(a, i)), g.load(indexed(b, i))
				g.see(seen, x, y)
				g.includePair(sum, seen, g.mul(x, y), g.mul(g.odd(x), g.odd(y)))
			})
		}
		g.returnJoined(0, sum.wrapped, g.ADDQ)
		g.returnJoined(1, sum.high, g.ADDQ)
		if seen.isChecked() {
			g.returnJoined(2, seen.bits, g.ORQ)
		}
		g.end()
	}
	g.begin(g.name("dot32"), "func(a, b *byte, n int) (wrapped, high uint64)", "sums products modulo 2⁶⁴, and their high halves.")
	finish(bitsSeen{})

	g.begin(g.name("dotChecked32"), "func(a, b *byte, n int) (wrapped, high, seen uint64)",
		"is dot32 where the two products in each 64 bits add up to less than 2⁶⁴. It also returns the OR of all the words.")
	finish(g.newBitsSeen())
}

// sumInFourChains is the loop of dot32 for NEON, which takes two vectors at a time. One instruction shifts a product and adds
// it, but is slow to give its result, so each of the four products has a sum of its own.
func (g *lanes) sumInFourChains(a, b, n reg.Register, seen bitsSeen) splitSum {
	sums := []splitSum{g.newSplitSum(), g.newSplitSum(), g.newSplitSum(), g.newSplitSum()}
	g.alignedLoop(n, 2*g.size, func(i reg.Register) {
		for k := range 2 {
			x, y := g.load(indexed(a, i).Offset(k*g.size)), g.load(indexed(b, i).Offset(k*g.size))
			g.see(seen, x, y)
			for h, product := range []op{g.mul(x, y), g.mul(g.odd(x), g.odd(y))} {
				sum := sums[2*k+h]
				g.VPADDQ(product, sum.wrapped, sum.wrapped)
				g.accumulate("USRA", operand.U8(32), product, sum.high)
			}
		}
	})
	total := sums[0]
	for _, sum := range sums[1:] {
		total = splitSum{wrapped: g.add(total.wrapped, sum.wrapped), high: g.add(total.high, sum.high)}
	}
	return total
}

// lowHalves returns the sum of the terms' low halves.
func (g *lanes) lowHalves(s splitSum) op { return g.sub(s.wrapped, g.shiftLeft(s.high, 32)) }

// A wordSum emits a loop that sums the products of 64-bit lanes, and returns each lane's sum as
// digits, the lowest first. A digit may exceed the base, but eight of them add up within a word.
type wordSum func(a, b, n reg.Register, order op, seen bitsSeen) (digits []op)

// dot64 sums the products of 64-bit lanes without reducing them. It has a checked form for signed
// integers, and one that first permutes the lanes of b, for numbers of several limbs.
func (g *lanes) dot64(suffix string, sum wordSum) {
	finish := func(order op, seen bitsSeen) {
		digits := sum(g.arg("a"), g.arg("b"), g.arg("n"), order, seen)
		sums := g.arg("sums")
		for i, digit := range digits {
			g.move(digit, at(sums, 64*i))
		}
		if seen.isChecked() {
			g.returnJoined(0, seen.bits, g.ORQ)
		}
		g.end()
	}
	g.begin("dot64"+suffix, "func(sums *[4][8]uint64, a, b *byte, n int)",
		"writes digit i of the sum of the products in lane j to sums[i][j].")
	finish(nil, bitsSeen{})

	g.begin("dotChecked64"+suffix, "func(sums *[4][8]uint64, a, b *byte, n int) (seen uint64)",
		"is dot64 for words below 2⁶³. It returns the OR of all the words.")
	finish(nil, g.newBitsSeen())

	g.begin("dotPermuted64"+suffix, "func(sums *[4][8]uint64, a, b *byte, n int, order *[16]uint32)",
		"is dot64 with the 32-bit lanes of each vector of b in that order.")
	finish(g.load(at(g.arg("order"), 0)), bitsSeen{})
}

// loadInOrder loads a vector with its 32-bit lanes in that order, or as they are if it is nil.
func (g *lanes) loadInOrder(m, order op) op {
	if order == nil {
		return g.load(m)
	}
	return g.apply(g.VPERMD, m, order)
}

// sumByHalves is a wordSum in base 2³². A product is four products of halves, which have the
// weights 1, 2³² and 2⁶⁴.
func (g *lanes) sumByHalves(a, b, n reg.Register, order op, seen bitsSeen) []op {
	low, middle, top := g.newSplitSum(), g.newSplitSum(), g.newSplitSum()
	g.alignedLoop(n, g.size, func(i reg.Register) {
		x, xOdd := g.load(indexed(a, i)), g.loadOdd(indexed(a, i))
		y := g.loadInOrder(indexed(b, i), order)
		var yOdd op
		if order == nil {
			yOdd = g.loadOdd(indexed(b, i))
		} else {
			yOdd = g.odd(y)
		}
		g.see(seen, x, y)
		g.include(low, g.mul(x, y))
		g.includePair(middle, seen, g.mul(x, yOdd), g.mul(xOdd, y))
		g.include(top, g.mul(xOdd, yOdd))
	})
	return []op{g.lowHalves(low), g.add(low.high, g.lowHalves(middle)), g.add(middle.high, g.lowHalves(top)), top.high}
}

// sumByIFMA is a wordSum in base 2⁵², for at most 2¹⁰ vectors. A word is a digit of 52 bits and
// one of 12. Each half of a product of digits has a sum of its own, so that none waits for another.
// The middle digit gathers the most, and 3·2¹⁰·2⁵² < 2⁶⁴.
func (g *lanes) sumByIFMA(a, b, n reg.Register, order op, seen bitsSeen) []op {
	low := g.constant(0)
	middle := []op{g.constant(0), g.constant(0), g.constant(0)}
	top := []op{g.constant(0), g.constant(0), g.constant(0)}
	g.alignedLoop(n, g.size, func(i reg.Register) {
		x, y := g.load(indexed(a, i)), g.loadInOrder(indexed(b, i), order)
		g.see(seen, x, y)
		xTop, yTop := g.shiftRight(x, 52), g.shiftRight(y, 52)
		g.VPMADD52LUQ(x, y, low)
		g.VPMADD52HUQ(x, y, middle[0])
		g.VPMADD52LUQ(x, yTop, middle[1])
		g.VPMADD52LUQ(xTop, y, middle[2])
		g.VPMADD52HUQ(x, yTop, top[0])
		g.VPMADD52HUQ(xTop, y, top[1])
		g.VPMADD52LUQ(xTop, yTop, top[2])
	})
	total := func(sums []op) op { return g.add(g.add(sums[0], sums[1]), sums[2]) }
	first := g.add(total(middle), g.shiftRight(low, 52))
	second := g.add(total(top), g.shiftRight(first, 52))
	digit := g.constant(1<<52 - 1)
	return []op{g.and(low, digit), g.and(first, digit), second}
}
