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

// dot32 sums the products of 32-bit lanes without reducing them.
func (g *lanes) dot32() {
	g.begin(g.name("dot32"), "func(a, b *byte, n int) (wrapped, high uint64)", "sums products modulo 2⁶⁴, and their high halves.")
	a, b, n := g.arg("a"), g.arg("b"), g.arg("n")
	sum := g.newSplitSum()
	g.loop("next", n, g.size, func(i reg.Register) {
		x, y := g.load(indexed(a, i)), g.load(indexed(b, i))
		g.include(sum, g.mul(x, y), g.mul(g.odd(x), g.odd(y)))
	})
	spill := g.AllocLocal(g.size)
	for i, sums := range []op{sum.wrapped, sum.high} {
		g.move(sums, spill)
		total := g.copyOf(spill)
		for offset := 8; offset < g.size; offset += 8 {
			g.ADDQ(spill.Offset(offset), total)
		}
		g.Store(total, g.ReturnIndex(i))
	}
	g.end()
}

// dot64 sums the products of 64-bit lanes without reducing them. Each is four products of
// halves, of the weights 1, 2³² and 2⁶⁴, and it writes a splitSum for each weight and lane.
// It has a second form that first permutes the lanes of b, for numbers of several limbs.
func (g *lanes) dot64() {
	const sumsDoc = "writes six vectors of 64 bytes: wrapped and high for each weight of the products of halves."
	g.begin(g.name("dot64"), "func(sums *[6][8]uint64, a, b *byte, n int)", sumsDoc)
	g.sumProducts(func(b operand.Mem) (y, yOdd op) { return g.load(b), g.loadOdd(b) })

	g.begin(g.name("dotPermuted64"), "func(sums *[6][8]uint64, a, b *byte, n int, order *[16]uint32)",
		"is dot64 with the 32-bit lanes of each vector of b in that order.")
	order := g.load(at(g.arg("order"), 0))
	g.sumProducts(func(b operand.Mem) (y, yOdd op) {
		y = g.apply(g.VPERMD, b, order)
		return y, g.odd(y)
	})
}

func (g *lanes) sumProducts(loadB func(operand.Mem) (y, yOdd op)) {
	a, b, n := g.arg("a"), g.arg("b"), g.arg("n")
	low, middle, top := g.newSplitSum(), g.newSplitSum(), g.newSplitSum()
	g.loop("next", n, g.size, func(i reg.Register) {
		x, xOdd := g.load(indexed(a, i)), g.loadOdd(indexed(a, i))
		y, yOdd := loadB(indexed(b, i))
		g.include(low, g.mul(x, y))
		g.include(middle, g.mul(x, yOdd), g.mul(xOdd, y))
		g.include(top, g.mul(xOdd, yOdd))
	})
	sums := g.arg("sums")
	for i, vector := range []op{low.wrapped, low.high, middle.wrapped, middle.high, top.wrapped, top.high} {
		g.move(vector, at(sums, 64*i))
	}
	g.end()
}
