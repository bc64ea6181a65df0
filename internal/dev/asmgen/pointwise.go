package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file has the kernels of package ntt that treat each point by itself.

func (g *butterflies) scale() {
	g.open("scale", "dst, a *uint32, n int, w, quotient uint64", "sets dst[i] = a[i]·w, below p.")
	dst, a, n, quotient := g.arg("dst"), g.arg("a"), g.arg("n"), g.splatRegister(g.arg("quotient"))
	t := twiddle{w: g.splatRegister(g.arg("w")), even: quotient, odd: quotient}
	g.SHLQ(operand.U8(2), n)
	g.loop("next", n, g.size, func(i reg.Register) {
		g.move(g.below(g.shoup(g.load(indexed(a, i)), t), g.p), indexed(dst, i))
	})
	g.end()
}

// rowFactor loads the vector at i of the next row, and constantFactor the next constant. Both
// give the even and the odd lanes where mul reads them.

func (g *lanes) rowFactor(rows, i reg.Register) (even, odd op) {
	m := g.nextRow(rows, i)
	return g.load(m), g.loadOdd(m)
}

func (g *lanes) constantFactor(constants, _ reg.Register) (even, odd op) {
	c := g.splat(at(constants, 0))
	g.ADDQ(operand.U8(4), constants)
	return c, c
}

// sumOfProducts sums in 64-bit lanes, and ends with Montgomery's reduction. After every
// second term it takes the high halves below the bound.
func (g *butterflies) sumOfProducts(name, second, doc string, factor func(y, i reg.Register) (even, odd op)) {
	c := g.open(name, "dst *uint32, x *[]uint32, "+second+", terms, n int", doc)
	dst, x, y, terms, n := g.arg("dst"), g.arg("x"), g.arg("y"), g.arg("terms"), g.arg("n")
	negInv, highBound := g.splat(at(c, 8)), g.shiftLeft(g.bound, 32)
	g.SHLQ(operand.U8(2), n)
	g.loop("next", n, g.size, func(i reg.Register) {
		nextX, nextY, left := g.copyOf(x), g.copyOf(y), g.copyOf(terms)
		term := func() [2]op {
			xEven, xOdd := g.rowFactor(nextX, i)
			yEven, yOdd := factor(nextY, i)
			return [2]op{g.mul(xEven, yEven), g.mul(xOdd, yOdd)}
		}
		sums := term()
		addTerm := func() {
			for h, product := range term() {
				g.VPADDQ(product, sums[h], sums[h])
			}
		}
		g.DECQ(left)
		g.TESTQ(operand.U32(1), left)
		g.JZ(operand.LabelRef("pairs"))
		addTerm()
		g.Label("pairs")
		g.SHRQ(operand.U8(1), left)
		g.JZ(operand.LabelRef("reduce"))
		g.repeat("pair", left, func() {
			addTerm()
			addTerm()
			for _, sum := range sums {
				g.VPMINUD(g.sub(sum, highBound), sum, sum)
			}
		})
		g.Label("reduce")
		for _, sum := range sums {
			g.VPADDQ(g.mul(g.mul(sum, negInv), g.p), sum, sum)
		}
		g.move(g.below(g.highsInOrder(sums[0], sums[1]), g.bound), indexed(dst, i))
	})
	g.end()
}
