package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// carryless is arithmetic in lanes modulo a polynomial over Z/2. Package carryless makes the constants, and has the proofs.
type carryless struct {
	*lanes
	low, reciprocal, shift, unshift op
}

// A CPU with AVX2 may have carry-less products of 128 bits alone.
func carrylessKernels(g asm) {
	short := &carryless{lanes: &lanes{asm: g, size: neonSize, bits: 64, isAMD64: true}}
	short.products()
	short.single()
	(&carryless{lanes: &lanes{asm: g, size: avx512Size, bits: 64}}).products()
	for _, size := range vectorSizes {
		(&lanes{asm: g, size: size, bits: 64}).byteKernels()
	}
}

func carrylessKernelsNEON(g asm) {
	c := &carryless{lanes: &lanes{asm: g, size: neonSize, bits: 64}}
	c.products()
	c.single()
	c.byteKernels()
}

// mulLows and mulHighs return the carry-less products of the low and of the high words of each 128 bits.
func (g *carryless) mulLows(a, b op) op  { return g.mulHalves(0x00, a, b) }
func (g *carryless) mulHighs(a, b op) op { return g.mulHalves(0x11, a, b) }

func (g *carryless) mulHalves(choice operand.U8, a, b op) op {
	z := g.vec()
	g.VPCLMULQDQ(choice, b, a, z)
	return z
}

// loadConstants reads two constants of 128 bits, and the shift.
func (g *carryless) loadConstants(c reg.Register) {
	g.low, g.reciprocal, g.shift = g.splatPair(at(c, 0)), g.splatPair(at(c, 16)), g.splat(at(c, 32))
	g.unshift = g.rightCount(g.shift)
}

// remainder leaves the remainder of a product of two words in the low word.
func (g *carryless) remainder(product op) op {
	quotient := g.xor(product, g.mulHighs(product, g.reciprocal))
	return g.xor(product, g.mulHighs(quotient, g.low))
}

// product multiplies lanes of 64 bits, modulo the polynomial of degree 64.
func (g *carryless) product(a, b op) op {
	even, odd := g.remainder(g.mulLows(a, b)), g.remainder(g.mulHighs(a, b))
	return g.apply(g.VPUNPCKLQDQ, odd, even)
}

const carrylessConstants = "c *[5]uint64"

func (g *carryless) single() {
	g.begin(g.name("mulOne"), "func(a, b uint64, "+carrylessConstants+") uint64", "returns one product.")
	g.loadConstants(g.arg("c"))
	a, b, result := g.vec(), g.vec(), g.GP64()
	g.VMOVQ(g.arg("a"), a)
	g.VMOVQ(g.arg("b"), b)
	g.VMOVQ(g.shiftRightBy(g.remainder(g.mulLows(g.shiftLeftBy(a, g.shift), b)), g.unshift), result)
	g.Store(result, g.ReturnIndex(0))
	g.RET()
}

func (g *carryless) products() {
	g.sliceProduct("mulWords", func() func(a, b op) op {
		return func(a, b op) op { return g.shiftRightBy(g.product(g.shiftLeftBy(a, g.shift), b), g.unshift) }
	})
	g.sliceProduct("mulPairs", g.pairProduct)
	g.butterflies("forward", func(x, y, w op) (op, op) {
		x = g.xor(x, g.product(y, w))
		return x, g.xor(x, y)
	})
	g.butterflies("inverse", func(x, y, w op) (op, op) {
		y = g.xor(x, y)
		return g.xor(x, g.product(y, w)), y
	})
}

func (g *carryless) sliceProduct(name string, prepare func() func(a, b op) op) {
	g.begin(g.name(name), "func(dst, a, b *uint64, n, step int, "+carrylessConstants+")", "multiplies n bytes. After each vector, a moves on by the step.")
	dst, a, b, n, step := g.arg("dst"), g.arg("a"), g.arg("b"), g.arg("n"), g.arg("step")
	g.loadConstants(g.arg("c"))
	product := prepare()
	g.loop("next", n, g.size, func(i reg.Register) {
		g.move(product(g.load(at(a, 0)), g.load(indexed(b, i))), indexed(dst, i))
		g.ADDQ(step, a)
	})
	g.end()
}

// pairProduct returns the formula for lanes of 128 bits.
func (g *carryless) pairProduct() func(a, b op) op {
	zero, complement := g.xor(g.low, g.low), g.sub(g.constant(64), g.shift)
	uncomplement := g.rightCount(complement)
	up := func(a op) op { return g.apply(g.VPUNPCKLQDQ, a, zero) }
	down := func(a op) op { return g.apply(g.VPUNPCKHQDQ, zero, a) }
	middle := func(a, b op) op {
		swapped := g.window(b, b, 8)
		return g.xor(g.mulLows(a, swapped), g.mulHighs(a, swapped))
	}
	return func(a, b op) op {
		a = g.or(g.shiftLeftBy(a, g.shift), g.shiftRightBy(up(a), uncomplement))
		cross := middle(a, b)
		high, low := g.xor(g.mulHighs(a, b), down(cross)), g.xor(g.mulLows(a, b), up(cross))
		quotient := g.xor(high, g.xor(g.mulHighs(high, g.reciprocal), down(middle(high, g.reciprocal))))
		r := g.xor(low, g.xor(g.mulLows(quotient, g.low), up(middle(quotient, g.low))))
		return g.or(g.shiftRightBy(r, g.unshift), g.shiftLeftBy(down(r), complement))
	}
}

func (g *carryless) butterflies(name string, butterfly func(x, y, w op) (op, op)) {
	g.begin(g.name(name), "func(x, y, w *uint64, rows, width int, offset uint64, "+carrylessConstants+")",
		"takes rows of that many bytes. The twiddle factor of a column is its word of w, plus the offset.")
	x, y, w, width, offset := g.arg("x"), g.arg("y"), g.arg("w"), g.arg("width"), g.splatRegister(g.arg("offset"))
	g.loadConstants(g.arg("c"))
	g.repeat("row", g.arg("rows"), func() {
		g.loop("next", width, g.size, func(i reg.Register) {
			newX, newY := butterfly(g.load(indexed(x, i)), g.load(indexed(y, i)), g.xor(offset, indexed(w, i)))
			g.move(newX, indexed(x, i))
			g.move(newY, indexed(y, i))
		})
		g.ADDQ(width, x)
		g.ADDQ(width, y)
	})
	g.end()
}

// These are the bytes that a turn of a loop takes. The speed of a shorter loop of products depends on where its code lies.
const byteBlock, scaledBlock = 64, 128

// byteKernels emits the kernels that need no carry-less product.
func (g *lanes) byteKernels() {
	g.begin(g.name("add"), "func(dst, a, b *byte, n int)", "adds n bytes.")
	dst, a, b := g.arg("dst"), g.arg("a"), g.arg("b")
	g.loop("next", g.arg("n"), byteBlock, func(i reg.Register) {
		for offset := 0; offset < byteBlock; offset += g.size {
			g.move(g.xor(g.load(indexed(a, i).Offset(offset)), indexed(b, i).Offset(offset)), indexed(dst, i).Offset(offset))
		}
	})
	g.end()

	g.begin(g.name("scaleBytes"), "func(dst, a *byte, n int, products *[2][16]byte)", "looks up the products of both halves of n bytes, and adds them.")
	dst, a, products := g.arg("dst"), g.arg("a"), g.arg("products")
	ofLow, ofHigh, lowHalf := g.splatPair(at(products, 0)), g.splatPair(at(products, 16)), g.constant(0x0f0f0f0f0f0f0f0f)
	g.alignedLoop(g.arg("n"), scaledBlock, func(i reg.Register) {
		for offset := 0; offset < scaledBlock; offset += g.size {
			x := g.load(indexed(a, i).Offset(offset))
			low, high := g.and(x, lowHalf), g.and(g.shiftRight(x, 4), lowHalf)
			g.move(g.xor(g.pick(ofLow, low), g.pick(ofHigh, high)), indexed(dst, i).Offset(offset))
		}
	})
	g.end()
}
