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
	g.loop("next", g.toBytes(g.arg("n")), g.size, func(i reg.Register) {
		g.move(g.times(g.load(indexed(a, i)), t), indexed(dst, i))
	})
	g.end()
}

// dotLength is how many elements a sum of products takes at a time, at most, as in ntt.DotGrain.
const dotLength = 32

// dotVectors returns how many vectors a sum of products takes at a time. They share the work of finding each row, and
// their chains overlap.
func (g *lanes) dotVectors() int {
	if g.avx2() {
		return 2
	}
	return min(dotLength*g.laneBytes()/g.size, 4)
}

// A termFactor moves on to the next term of a sum, and returns the function that loads that term's vector number k, from byte
// i on. That function gives the even and the odd lanes where mul reads them.
type termFactor func(next, i reg.Register) func(k int) (even, odd op)

func (g *lanes) rowFactors(rows, i reg.Register) func(k int) (even, odd op) {
	row := g.nextRow(rows, i)
	return func(k int) (even, odd op) { return g.loadHalves(row.Offset(k * g.size)) }
}

func (g *lanes) constantFactors(constants, _ reg.Register) func(k int) (even, odd op) {
	c := g.splat(at(constants, 0))
	g.ADDQ(operand.U8(g.laneBytes()), constants)
	return func(int) (even, odd op) { return c, c }
}

// sumOfProducts sums in 64-bit lanes, and ends with Montgomery's reduction. After every
// second term it takes the high halves below the bound.
func (g *butterflies) sumOfProducts(name, second, doc string, factor termFactor) {
	c := g.open(name, "dst *uint32, x *[]uint32, "+second+", terms, n int", doc)
	dst, x, y, terms := g.arg("dst"), g.arg("x"), g.arg("y"), g.arg("terms")
	negInv, highBound := g.splat(at(c, 8)), g.shiftLeft(g.bound, 32)
	sums := make([]op, 2*g.dotVectors())
	g.loop("next", g.toBytes(g.arg("n")), g.dotVectors()*g.size, func(i reg.Register) {
		nextX, nextY, left := g.copyOf(x), g.copyOf(y), g.copyOf(terms)
		eachProduct := func(f func(h int, a, b op)) {
			xs, ys := g.rowFactors(nextX, i), factor(nextY, i)
			for k := range g.dotVectors() {
				xEven, xOdd := xs(k)
				yEven, yOdd := ys(k)
				f(2*k, xEven, yEven)
				f(2*k+1, xOdd, yOdd)
			}
		}
		eachProduct(func(h int, a, b op) { sums[h] = g.mul(a, b) })
		addTerm := func() { eachProduct(func(h int, a, b op) { g.addProduct(sums[h], a, b) }) }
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
		for k := range g.dotVectors() {
			even, odd := sums[2*k], sums[2*k+1]
			qEven, qOdd := g.mulLowHalves(even, odd, negInv)
			g.addProduct(even, qEven, g.p)
			g.addProduct(odd, qOdd, g.p)
			g.move(g.below(g.highsInOrder(even, odd), g.bound), indexed(dst, i).Offset(k*g.size))
		}
	})
	g.end()
}

// dotByMontgomery reduces each term by itself, in lanes of 64 bits. It serves a lazy prime too.
func (g *butterflies) dotByMontgomery() {
	c := g.open("dot", "dst *uint64, x, y *[]uint64, terms, n int", "sets dst[i] to the sum of x[j][i]·y[j][i]/2⁶⁴.")
	m, dst := g.residues(), g.arg("dst")
	m.inv = g.sub(g.zero(), g.splat(at(c, 16)))
	g.loop("next", g.toBytes(g.arg("n")), g.size, func(i reg.Register) {
		x, y, sum := g.arg("x"), g.arg("y"), g.zero()
		g.repeat("term", g.arg("terms"), func() {
			g.move(m.addMod(m.montgomery(g.load(g.nextRow(x, i)), g.load(g.nextRow(y, i))), sum), sum)
		})
		g.move(sum, indexed(dst, i))
	})
	g.end()
}

// dotByIFMA has terms that each add up to p/8 to the result, which so stays below 16p.
func (g *butterflies) dotByIFMA() {
	c := g.open("dotIFMA", "dst *uint64, x, y *[]uint64, terms, n int", "sets dst[i] to the sum of x[j][i]·y[j][i]/2⁵².")
	limits := []op{g.add(g.bound, g.bound), g.bound, g.twiceP, g.p}
	g.sumInDigits(c, limits, func(x, y, i reg.Register) func(k int) (op, op) {
		xs, ys := g.nextRow(x, i), g.nextRow(y, i)
		return func(k int) (op, op) { return g.load(xs.Offset(k * g.size)), g.load(ys.Offset(k * g.size)) }
	})
}

// weighByIFMA has terms below 2³²p, so that the reduction leaves less than 2p.
func (g *butterflies) weighByIFMA() {
	c := g.open("weighIFMA", "dst *uint64, x *[]uint32, y *uint64, terms, n int", "sets dst[i] to the sum of x[j][i]·y[j]/2⁵².")
	g.sumInDigits(c, []op{g.p}, func(x, y, i reg.Register) func(k int) (op, op) {
		digitOffset := g.copyOf(i)
		g.SHRQ(operand.U8(1), digitOffset)
		digits := g.nextRow(x, digitOffset)
		weight, _ := g.constantFactors(y, i)(0)
		return func(k int) (op, op) { return g.apply(g.VPMOVZXDQ, digits.Offset(k*g.size/2)), weight }
	})
}

// sumInDigits sums the low and the high 52 bits of the products apart. It ends with Montgomery's reduction, and takes
// the result below each limit in turn. A sum of up to eight terms needs only the last limit.
func (g *butterflies) sumInDigits(c reg.Register, limits []op, term func(x, y, i reg.Register) func(k int) (op, op)) {
	const fewTerms = 8
	dst, negInv, terms := g.arg("dst"), g.splat(at(c, 16)), g.arg("terms")
	low, high := make([]op, g.dotVectors()), make([]op, g.dotVectors())
	addProduct := func(k int, a, b op) {
		g.VPMADD52LUQ(a, b, low[k])
		g.VPMADD52HUQ(a, b, high[k])
	}
	g.loop("next", g.toBytes(g.arg("n")), len(low)*g.size, func(i reg.Register) {
		x, y := g.arg("x"), g.arg("y")
		for k := range low {
			low[k], high[k] = g.zero(), g.zero()
		}
		g.repeat("term", g.copyOf(terms), func() {
			factors := term(x, y, i)
			for k := range low {
				a, b := factors(k)
				addProduct(k, a, b)
			}
		})
		for k := range low {
			q := g.zero()
			g.VPMADD52LUQ(low[k], negInv, q)
			addProduct(k, q, g.p)
			g.VPADDQ(g.shiftRight(low[k], 52), high[k], high[k])
		}
		if last := len(limits) - 1; last > 0 {
			g.CMPQ(terms, operand.U8(fewTerms+1))
			g.JB(operand.LabelRef("few"))
			for _, result := range high {
				for _, limit := range limits[:last] {
					g.VPMINUQ(g.sub(result, limit), result, result)
				}
			}
			g.Label("few")
		}
		for k, result := range high {
			g.move(g.below(result, limits[len(limits)-1]), indexed(dst, i).Offset(k*g.size))
		}
	})
	g.end()
}
