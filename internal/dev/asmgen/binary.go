package main

import "github.com/mmcloughlin/avo/operand"

// binaryGCD emits the twin of word.almostInverseGo. The loop's only branch is
// its exit, and its critical path is subtract, count zeros, shift.
func binaryGCD(g asm) {
	g.begin("almostInverseBMI", "func(a, m uint64) (gcd, c, k, flip uint64)", "is almostInverseGo.")
	v, u := g.arg("a"), g.arg("m")
	k, z, diff, back := g.GP64(), g.GP64(), g.GP64(), g.GP64()
	cu, cv, flip := g.copyOf(operand.U32(0)), g.copyOf(operand.U32(1)), g.copyOf(operand.U32(0))
	g.TZCNTQ(v, k)
	g.SHRXQ(k, v, v)
	g.CMPQ(u, v)
	g.JEQ(operand.LabelRef("done"))

	g.Label("step")
	g.MOVQ(v, back)
	g.SUBQ(u, back)
	g.TZCNTQ(back, z)
	sum := g.GP64()
	g.LEAQ(indexed(cu, cv), sum)
	g.MOVQ(u, diff)
	g.SUBQ(v, diff)
	g.CMOVQCS(back, diff)
	g.CMOVQCS(u, v)
	g.CMOVQCS(cu, cv)
	g.ADCQ(operand.U8(0), flip)
	g.SHRXQ(z, diff, u)
	g.SHLXQ(z, cv, cv)
	g.MOVQ(sum, cu)
	g.ADDQ(z, k)
	g.CMPQ(u, v)
	g.JNE(operand.LabelRef("step"))

	g.Label("done")
	g.Store(v, g.Return("gcd"))
	g.Store(cv, g.Return("c"))
	g.Store(k, g.Return("k"))
	g.Store(flip, g.Return("flip"))
	g.RET()
}
