package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// sliceKernels emits package vec. Lengths are in bytes, and are positive
// multiples of the vector size.
func sliceKernels(g asm) {
	for _, size := range vectorSizes {
		for _, bits := range []int{32, 64} {
			v := &modular{lanes: &lanes{asm: g, size: size, bits: bits}}
			v.elementwise("add", false, v.loadModulus, v.addMod)
			v.elementwise("sub", false, v.loadModulus, v.subMod)
			v.elementwise("mul", false, v.loadReciprocal, v.product)
			v.elementwise("mont", false, v.loadMontgomery, v.montgomery)
			v.elementwise("offset", true, v.loadModulus, v.addMod)
			v.elementwise("scale", true, v.loadReciprocal, v.product)
			v.skipRegular()
		}
		short := &modular{lanes: &lanes{asm: g, size: size, bits: 32}}
		short.barrettKernels("Barrett", short.remainderByHalves)
		short.falling()
		if short.avx512() {
			short.barrettKernels("BarrettIFMA", short.remainderByIFMA)
		}
		(&lanes{asm: g, size: size, bits: 64}).dot32()
	}
	// AVX-512 without IFMA uses AVX2's kernel, which is the faster of the two widths on a Zen 4.
	avx2, avx512 := &lanes{asm: g, size: 32, bits: 64}, &lanes{asm: g, size: 64, bits: 64}
	avx2.dot64("AVX2", avx2.sumByHalves)
	avx512.dot64("IFMA", avx512.sumByIFMA)
	for _, bits := range []int{32, 64} {
		(&lanes{asm: g, size: 32, bits: bits}).transpose()
	}
}

// The three loaders read the words of vec's constants.

func (g *modular) loadModulus(c reg.Register) { g.m = g.splat(at(c, 0)) }

func (g *modular) loadMontgomery(c reg.Register) {
	g.m, g.inv = g.splat(at(c, 0)), g.splat(at(c, 8))
}

func (g *modular) loadReciprocal(c reg.Register) {
	g.norm, g.recip, g.shift = g.splat(at(c, 16)), g.splat(at(c, 24)), g.splat(at(c, 32))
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

// skipRegular finds the lanes outside [1, m): those where x-1 ≥ m-1, unsigned.
func (g *lanes) skipRegular() {
	g.begin(g.nameWithBits("skip"), "func(a *byte, n int, top uint64) int",
		"returns the offset of the first vector with a lane outside [1, top], or n.")
	a, n, top, one := g.arg("a"), g.arg("n"), g.splatRegister(g.arg("top")), g.constant(1)
	g.loadMasks()
	var offset reg.Register
	g.loop("next", n, g.size, func(i reg.Register) {
		offset = i
		x := g.sub(g.load(indexed(a, i)), one)
		if g.avx512() {
			k := g.K()
			g.byLane(g.VPCMPUD, g.VPCMPUQ)(operand.U8(5), top, x, k)
			g.KORTESTW(k, k)
		} else {
			hits := g.xor(g.addIfLess(g.xor(one, one), one, x, top), one)
			g.VPTEST(hits, hits)
		}
		g.JNZ(operand.LabelRef("found"))
	})
	g.Label("found")
	g.Store(offset, g.ReturnIndex(0))
	g.end()
}

// transpose works on squares of one 256-bit vector a side.
func (g *lanes) transpose() {
	g.begin(g.nameWithBits("transpose"), "func(dst, src *byte, dstRow, srcRow int)",
		"transposes a matrix whose rows are srcRow bytes into one whose rows are dstRow bytes.")
	dst, src, dstRow, srcRow := g.arg("dst"), g.arg("src"), g.arg("dstRow"), g.arg("srcRow")
	side := 256 / g.bits
	g.loop("column", srcRow, 32, func(column reg.Register) {
		from := g.GP64()
		g.LEAQ(indexed(src, column), from)
		g.loop("row", dstRow, 32, func(row reg.Register) {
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
	half := len(v) / 2
	upper, lower := g.transposeHalves(v[:half]), g.transposeHalves(v[half:])
	out := make([]op, len(v))
	for i := range half {
		out[i], out[i+half] = g.exchangeHalves(upper[i], lower[i])
	}
	return out
}

// exchangeHalves returns the low halves of two 256-bit vectors, and the high ones.
func (g *lanes) exchangeHalves(a, b op) (low, high op) {
	low, high = g.vec(), g.vec()
	g.VPERM2I128(operand.U8(0x20), b, a, low)
	g.VPERM2I128(operand.U8(0x31), b, a, high)
	return low, high
}
