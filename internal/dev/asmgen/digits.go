package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// blocks emits arithmetic on eight numbers of k digits, one in each lane. A vector
// holds one 52-bit digit of them all.
type blocks struct{ *lanes }

func digitKernels(a asm) {
	g := blocks{&lanes{asm: a, size: 64, bits: 64}}

	g.begin("addAVX512", "func(z, x, y *uint64, k int)", "sets z = x + y.")
	x, y := g.arg("x"), g.arg("y")
	g.carried(g.VPSRLQ, func(i reg.Register) op { return g.add(g.load(vectorAt(x, i)), vectorAt(y, i)) })

	g.begin("subAVX512", "func(z, x, y, twice *uint64, k int)", "sets z = x - y + twice.")
	x, y = g.arg("x"), g.arg("y")
	twice := g.arg("twice")
	g.carried(g.VPSRAQ, func(i reg.Register) op {
		return g.apply(g.VPADDQ_BCST, indexed(twice, i), g.sub(g.load(vectorAt(x, i)), vectorAt(y, i)))
	})

	g.product()
}

// vectorAt addresses the vector of a block that goes with the word at offset i.
func vectorAt(p, i reg.Register) operand.Mem { return operand.Mem{Base: p, Index: i, Scale: 8} }

// length returns the bytes in k words.
func (g blocks) length() reg.Register {
	k := g.arg("k")
	g.SHLQ(operand.U8(3), k)
	return k
}

// carried ends a kernel: it sets z to the digits of the numbers with those columns.
func (g blocks) carried(shift func(...op), column func(i reg.Register) op) {
	z, mask, carry := g.arg("z"), g.constant(1<<52-1), g.constant(0)
	g.loop("digit", g.length(), 8, func(i reg.Register) {
		sum := g.add(column(i), carry)
		g.move(g.and(sum, mask), vectorAt(z, i))
		shift(operand.U8(52), sum, carry)
	})
	g.end()
}

// product is Montgomery's by rows, with the running sum t in memory. No column of
// a row waits for another, so the loop runs at the pace of the multipliers.
func (g blocks) product() {
	g.begin("mulIFMA", "func(z, x, y, t, n *uint64, negInv uint64, k int)", "sets z ≡ xy/R, for k ≥ 2 and a t of zeros.")
	x, y, t, n := g.arg("x"), g.arg("y"), g.arg("t"), g.arg("n")
	negInv, zero, length := g.splatRegister(g.arg("negInv")), g.constant(0), g.length()
	last := g.copyOf(length)
	g.SUBQ(operand.U8(8), last)
	g.loop("row", length, 8, func(i reg.Register) {
		b, q, low := g.load(vectorAt(y, i)), g.load(zero), g.load(at(t, 0))
		xj, nj := g.load(at(x, 0)), g.splat(at(n, 0))
		g.VPMADD52LUQ(xj, b, low)
		g.VPMADD52LUQ(negInv, low, q)
		g.VPMADD52LUQ(nj, q, low)
		g.move(g.add(g.shiftRight(low, 52), at(t, 64)), at(t, 64))
		highs := func(sum op) op {
			g.VPMADD52HUQ(xj, b, sum)
			g.VPMADD52HUQ(nj, q, sum)
			return sum
		}
		g.loop("column", last, 8, func(j reg.Register) {
			sum := highs(g.load(vectorAt(t, j).Offset(64)))
			g.move(vectorAt(x, j).Offset(64), xj)
			g.VPBROADCASTQ(indexed(n, j).Offset(8), nj)
			g.VPMADD52LUQ(xj, b, sum)
			g.VPMADD52LUQ(nj, q, sum)
			g.move(sum, vectorAt(t, j))
		})
		g.move(highs(g.load(zero)), vectorAt(t, last))
	})
	g.carried(g.VPSRLQ, func(i reg.Register) op { return g.load(vectorAt(t, i)) })
}
