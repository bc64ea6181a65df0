package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// sliceKernels emits package vec. Lengths are in bytes, and are positive
// multiples of the vector size.
func sliceKernels(g asm) {
	for _, size := range vectorSizes {
		short, long := &modular{lanes: &lanes{asm: g, size: size, bits: 32}}, &modular{lanes: &lanes{asm: g, size: size, bits: 64}}
		short.sums()
		short.products()
		long.sums()
		long.products()
		short.shortProducts()
		if short.avx512() {
			short.barrettKernels("BarrettIFMA", short.remainderByIFMA)
		}
	}
	// AVX-512 without IFMA uses AVX2's kernel, which is the faster of the two widths on a Zen 4.
	avx2, avx512 := &lanes{asm: g, size: avx2Size, bits: 64}, &lanes{asm: g, size: avx512Size, bits: 64}
	avx2.dot64("AVX2", avx2.sumByHalves)
	avx512.dot64("IFMA", avx512.sumByIFMA)
	avx2.withBits(32).transpose()
	avx2.transpose()
}

// sliceKernelsNEON leaves out the products of 64-bit lanes, which take NEON longer than they take scalar code.
func sliceKernelsNEON(g asm) {
	short, long := &modular{lanes: &lanes{asm: g, size: neonSize, bits: 32}}, &modular{lanes: &lanes{asm: g, size: neonSize, bits: 64}}
	short.sums()
	short.products()
	short.shortProducts()
	short.transpose()
	long.sums()
	long.transpose()
}

// sums emits the kernels that multiply nothing.
func (g *modular) sums() {
	g.elementwise("add", false, g.loadModulus, g.addMod)
	g.elementwise("sub", false, g.loadModulus, g.subMod)
	g.elementwise("offset", true, g.loadModulus, g.addMod)
	g.skip()
}

func (g *modular) products() {
	g.elementwise("mul", false, g.loadReciprocal, g.product)
	g.elementwise("mont", false, g.loadMontgomery, g.montgomery)
	g.elementwise("scale", true, g.loadReciprocal, g.product)
}

// shortProducts emits the kernels that only lanes of 32 bits have.
func (g *modular) shortProducts() {
	g.barrettKernels("Barrett", g.remainderByHalves)
	g.falling()
	g.withBits(64).dot32()
}

// The three loaders read the words of vec's constants.

func (g *modular) loadModulus(c reg.Register) { g.m = g.splat(at(c, 0)) }

func (g *modular) loadMontgomery(c reg.Register) {
	g.m, g.inv = g.splat(at(c, 0)), g.splat(at(c, 8))
}

func (g *modular) loadReciprocal(c reg.Register) {
	g.norm, g.recip, g.shift = g.splat(at(c, 16)), g.splat(at(c, 24)), g.splat(at(c, 32))
	g.unshift = g.rightCount(g.shift)
	if g.bits == 64 {
		g.one = g.constant(1)
	}
}

// elementwise emits dst[i] = f(a[i], b[i]), or f(a[i], b) for a scalar b.
func (g *modular) elementwise(name string, scalar bool, constants func(reg.Register), f func(a, b op) op) {
	dst, a, b, n := g.beginElementwise(name, scalar)
	g.loadMasks()
	constants(g.arg("c"))
	var y op
	if scalar {
		y = g.splatRegister(b)
	}
	g.loop("next", n, g.size, func(i reg.Register) {
		if !scalar {
			y = g.load(indexed(b, i))
		}
		g.move(f(g.load(indexed(a, i)), y), indexed(dst, i))
	})
	g.end()
}

func (g *modular) beginElementwise(name string, scalar bool) (dst, a, b, n reg.Register) {
	operands := "dst, a, b *byte"
	if scalar {
		operands = "dst, a *byte, b uint64"
	}
	g.begin(g.nameWithBits(name), "func("+operands+", n int, c *[5]uint64)", "works on n bytes.")
	return g.arg("dst"), g.arg("a"), g.arg("b"), g.arg("n")
}

// skip finds the lanes outside a range: those where x - least ≥ count, unsigned.
func (g *lanes) skip() {
	g.begin(g.nameWithBits("skip"), "func(a *byte, n int, least, count uint64) int",
		"returns the offset of the first vector with a lane outside [least, least+count), or n.")
	a, n, least, count := g.arg("a"), g.arg("n"), g.splatRegister(g.arg("least")), g.splatRegister(g.arg("count"))
	one := g.constant(1)
	g.loadMasks()
	var offset reg.Register
	g.loop("next", n, g.size, func(i reg.Register) {
		offset = i
		x := g.sub(g.load(indexed(a, i)), least)
		if g.avx512() {
			k := g.K()
			g.byLane(g.VPCMPUD, g.VPCMPUQ)(operand.U8(5), count, x, k)
			g.KORTESTW(k, k)
		} else {
			g.test(g.xor(g.addIfLess(g.xor(one, one), one, x, count), one))
		}
		g.JNZ(operand.LabelRef("found"))
	})
	g.Label("found")
	g.Store(offset, g.ReturnIndex(0))
	g.end()
}

// test sets the zero flag if every lane is 0.
func (g *lanes) test(x op) {
	if !g.neon() {
		g.VPTEST(x, x)
		return
	}
	folded := g.GP64()
	g.VMOVQ(g.apply(g.own("UMAXP"), x, x), folded)
	g.TESTQ(folded, folded)
}

// transpose works on squares of one vector a side.
func (g *lanes) transpose() {
	g.begin(g.nameWithBits("transpose"), "func(dst, src *byte, dstRow, srcRow int)",
		"transposes a matrix whose rows are srcRow bytes into one whose rows are dstRow bytes.")
	dst, src, dstRow, srcRow := g.arg("dst"), g.arg("src"), g.arg("dstRow"), g.arg("srcRow")
	side := 8 * g.size / g.bits
	g.loop("column", srcRow, g.size, func(column reg.Register) {
		from := g.GP64()
		g.LEAQ(indexed(src, column), from)
		g.loop("row", dstRow, g.size, func(row reg.Register) {
			v := make([]op, side)
			for i := range v {
				v[i] = g.load(at(from, 0))
				g.ADDQ(srcRow, from)
			}
			to := g.copyOf(dst)
			for _, x := range g.transposeSquare(v) {
				g.move(x, indexed(to, row))
				g.ADDQ(dstRow, to)
			}
		})
		g.LEAQ(operand.Mem{Base: dst, Index: dstRow, Scale: uint8(side)}, dst)
	})
	g.end()
}

// transposeHalves transposes the square in the low 128 bits of the vectors, and that in the high 128.
func (g *lanes) transposeHalves(v []op) []op {
	half := len(v) / 2
	low, high := g.byLane(g.VPUNPCKLDQ, g.VPUNPCKLQDQ), g.byLane(g.VPUNPCKHDQ, g.VPUNPCKHQDQ)
	for width := 1; width < len(v); width *= 2 {
		var next []op
		for i := range half {
			next = append(next, g.apply(low, v[i+half], v[i]), g.apply(high, v[i+half], v[i]))
		}
		v = next
	}
	return v
}

// transposeSquare transposes within the 128-bit halves, then exchanges halves.
func (g *lanes) transposeSquare(v []op) []op {
	if g.neon() {
		return g.transposeHalves(v)
	}
	half := len(v) / 2
	upper, lower := g.transposeHalves(v[:half]), g.transposeHalves(v[half:])
	out := make([]op, len(v))
	for i := range half {
		out[i], out[i+half] = g.exchangeHalves(upper[i], lower[i])
	}
	return out
}

// exchangeHalves returns the low halves of two 256-bit vectors, and the high ones. NEON's vectors have only one half.
func (g *lanes) exchangeHalves(a, b op) (low, high op) {
	if g.neon() {
		return a, b
	}
	low, high = g.vec(), g.vec()
	g.VPERM2I128(operand.U8(0x20), b, a, low)
	g.VPERM2I128(operand.U8(0x31), b, a, high)
	return low, high
}
