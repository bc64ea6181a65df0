package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file has the kernels of package ntt that treat each point by itself.

func (g *butterflies) scale(name string) {
	g.open(name, "dst, a *"+g.word()+", n int, w, quotient uint64", "sets dst[i] = a[i]·w, below p.")
	dst, a, quotient := g.arg("dst"), g.arg("a"), g.splatRegister(g.arg("quotient"))
	t := twiddle{w: g.splatRegister(g.arg("w")), even: quotient, odd: quotient}
	if g.bits == 64 {
		t = g.wideTwiddle(t.w, quotient)
	}
	g.loop("next", g.toBytes(g.arg("n"), 0), g.size, func(i reg.Register) {
		g.move(g.times(g.load(indexed(a, i)), t), indexed(dst, i))
	})
	g.end()
}

// rowFactor loads the vector at i of the next row, and constantFactor the next constant. Both
// give the even and the odd lanes where mul reads them.

func (g *lanes) rowFactor(rows, i reg.Register) (even, odd op) {
	return g.loadHalves(g.nextRow(rows, i))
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
		term := func() (xs, ys [2]op) {
			xs[0], xs[1] = g.rowFactor(nextX, i)
			ys[0], ys[1] = factor(nextY, i)
			return xs, ys
		}
		xs, ys := term()
		sums := [2]op{g.mul(xs[0], ys[0]), g.mul(xs[1], ys[1])}
		addTerm := func() {
			xs, ys := term()
			for h, sum := range sums {
				g.addProduct(sum, xs[h], ys[h])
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
		qEven, qOdd := g.mulLowHalves(sums[0], sums[1], negInv)
		g.addProduct(sums[0], qEven, g.p)
		g.addProduct(sums[1], qOdd, g.p)
		g.move(g.below(g.highsInOrder(sums[0], sums[1]), g.bound), indexed(dst, i))
	})
	g.end()
}

// dotByMontgomery reduces each term by itself, in lanes of 64 bits. It serves a lazy prime too.
func (g *butterflies) dotByMontgomery() {
	c := g.open("dot", "dst *uint64, x, y *[]uint64, terms, n int", "sets dst[i] to the sum of x[j][i]·y[j][i]/2⁶⁴.")
	m, dst := g.residues(), g.arg("dst")
	m.inv = g.sub(g.zero(), g.splat(at(c, 16)))
	g.loop("next", g.toBytes(g.arg("n"), 0), g.size, func(i reg.Register) {
		x, y, sum := g.arg("x"), g.arg("y"), g.zero()
		g.repeat("term", g.arg("terms"), func() {
			g.move(m.addMod(m.montgomery(g.load(g.nextRow(x, i)), g.load(g.nextRow(y, i))), sum), sum)
		})
		g.move(sum, indexed(dst, i))
	})
	g.end()
}

func (g *butterflies) dotByIFMA() {
	c := g.open("dotIFMA", "dst *uint64, x, y *[]uint64, terms, n int", "sets dst[i] to the sum of x[j][i]·y[j][i]/2⁵².")
	limits := []op{g.add(g.bound, g.bound), g.bound, g.twiceP, g.p}
	g.sumInDigits(c, limits, func(x, y, i reg.Register) (op, op) { return g.load(g.nextRow(x, i)), g.load(g.nextRow(y, i)) })
}

// weighByIFMA has terms below 2³²p, so that the reduction leaves less than 2p.
func (g *butterflies) weighByIFMA() {
	c := g.open("weighIFMA", "dst *uint64, x *[]uint32, y *uint64, terms, n int", "sets dst[i] to the sum of x[j][i]·y[j]/2⁵².")
	g.sumInDigits(c, []op{g.p}, func(x, y, i reg.Register) (op, op) {
		digitOffset := g.copyOf(i)
		g.SHRQ(operand.U8(1), digitOffset)
		digits, weight := g.apply(g.VPMOVZXDQ, g.nextRow(x, digitOffset)), g.splat(at(y, 0))
		g.ADDQ(operand.U8(8), y)
		return digits, weight
	})
}

// sumInDigits sums the low and the high 52 bits of the products apart. It ends with Montgomery's reduction, and takes
// the result below each limit in turn.
func (g *butterflies) sumInDigits(c reg.Register, limits []op, factors func(x, y, i reg.Register) (op, op)) {
	dst, negInv := g.arg("dst"), g.splat(at(c, 16))
	g.loop("next", g.toBytes(g.arg("n"), 0), g.size, func(i reg.Register) {
		x, y, low, high := g.arg("x"), g.arg("y"), g.zero(), g.zero()
		addProduct := func(a, b op) {
			g.VPMADD52LUQ(a, b, low)
			g.VPMADD52HUQ(a, b, high)
		}
		g.repeat("term", g.arg("terms"), func() { addProduct(factors(x, y, i)) })
		q := g.zero()
		g.VPMADD52LUQ(low, negInv, q)
		addProduct(q, g.p)
		result := g.add(high, g.shiftRight(low, 52))
		for _, limit := range limits {
			result = g.below(result, limit)
		}
		g.move(result, indexed(dst, i))
	})
	g.end()
}
