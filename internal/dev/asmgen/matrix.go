package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// columnSums emits the twin of word.columnSumsGo, two products a turn.
func columnSums(g asm) {
	g.begin("columnSumsBMI", "func(z, matrix, y *uint64, limbs, n int)", "is columnSumsGo, for an even n.")
	z, matrix, y, n := g.arg("z"), g.arg("matrix"), g.arg("y"), g.arg("n")
	s0, s1 := g.copyOf(operand.U32(0)), g.copyOf(operand.U32(0))
	g.SHLQ(operand.U8(3), n)
	g.repeat("limb", g.arg("limbs"), func() {
		s2 := g.copyOf(operand.U32(0))
		g.loop("pair", n, 16, func(i reg.Register) {
			for offset := 0; offset < 16; offset += 8 {
				lo, hi := g.GP64(), g.GP64()
				g.MOVQ(indexed(y, i).Offset(offset), reg.RDX)
				g.MULXQ(indexed(matrix, i).Offset(offset), lo, hi)
				g.ADDQ(lo, s0)
				g.ADCQ(hi, s1)
				g.ADCQ(operand.U8(0), s2)
			}
		})
		g.MOVQ(s0, at(z, 0))
		g.MOVQ(s1, s0)
		g.MOVQ(s2, s1)
		g.ADDQ(operand.U8(8), z)
		g.ADDQ(n, matrix)
	})
	g.RET()
}
