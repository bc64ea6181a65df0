package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func divstepKernels(g asm) {
	divsteps(g)
	combine(g, "combineBMI", false)
	combine(g, "combineModBMI", true)
}

// divsteps emits the twin of limbs.divstepsGo. It takes a whole run of zero
// bits at once, and its only branch is the exit.
func divsteps(a asm) {
	a.begin("divstepsBMI", "func(t *[6]int64, delta, f, g0 int64) int64", "is divstepsGo.")
	delta, f, g := a.arg("delta"), a.arg("f"), a.arg("g0")
	u, v, q, r := a.copyOf(operand.U32(1)), a.copyOf(operand.U32(0)), a.copyOf(operand.U32(0)), a.copyOf(operand.U32(1))
	left, z := a.copyOf(operand.U32(62)), a.GP64()
	rows := [][2]reg.Register{{f, g}, {u, q}, {v, r}}
	a.TZCNTQ(g, z)
	a.SUBQ(z, left)
	a.JLE(operand.LabelRef("done"))

	a.Label("step")
	a.SHRXQ(z, g, g)
	a.SHLXQ(z, u, u)
	a.SHLXQ(z, v, v)
	var terms []reg.Register
	for _, row := range rows {
		term := a.copyOf(row[0])
		a.NEGQ(term)
		terms = append(terms, term)
	}
	minus := a.copyOf(delta)
	a.NEGQ(minus)
	a.SUBQ(z, minus)
	a.ADDQ(z, delta)
	for i, row := range rows {
		a.CMOVQLE(row[0], terms[i])
		a.CMOVQGT(row[1], row[0])
		a.LEAQ(indexed(row[1], terms[i]), row[1])
	}
	a.CMOVQGT(minus, delta)
	a.TZCNTQ(g, z)
	a.SUBQ(z, left)
	a.JGT(operand.LabelRef("step"))

	a.Label("done")
	a.ADDQ(z, left)
	a.SHLXQ(left, u, u)
	a.SHLXQ(left, v, v)
	a.ADDQ(left, delta)
	t := a.arg("t")
	for i, x := range []op{u, v, q, r} {
		a.MOVQ(x, at(t, 8*i))
	}
	a.Store(delta, a.ReturnIndex(0))
	a.RET()
}

// combine emits the twin of limbs.combineGo, with or without the modulus.
func combine(g asm, name string, withModulus bool) {
	operands := "x, y"
	if withModulus {
		operands += ", m"
	}
	g.begin(name, "func(t *[6]int64, "+operands+" *int64, n int)", "is combineGo, for n ≥ 2.")
	t, n := g.arg("t"), g.arg("n")
	inputs := []reg.Register{g.arg("x"), g.arg("y")}
	if withModulus {
		inputs = append(inputs, g.arg("m"))
	}
	mask := g.copyOf(operand.U64(1<<62 - 1))
	var lo, hi [2]reg.Register
	for row := range lo {
		lo[row], hi[row] = g.copyOf(operand.U32(0)), g.copyOf(operand.U32(0))
	}
	digit := func(store bool) {
		for row := range lo {
			for i, p := range inputs {
				g.MOVQ(at(t, 8*[]int{2 * row, 2*row + 1, 4 + row}[i]), reg.RAX)
				g.IMULQ(at(p, 0))
				g.ADDQ(reg.RAX, lo[row])
				g.ADCQ(reg.RDX, hi[row])
			}
		}
		for row := range lo {
			if store {
				low := g.copyOf(lo[row])
				g.ANDQ(mask, low)
				g.MOVQ(low, at(inputs[row], -8))
			}
			top := g.copyOf(hi[row])
			g.SHRQ(operand.U8(62), lo[row])
			g.LEAQ(operand.Mem{Base: lo[row], Index: top, Scale: 4}, lo[row])
			g.SARQ(operand.U8(62), hi[row])
		}
		for _, p := range inputs {
			g.ADDQ(operand.U8(8), p)
		}
	}
	digit(false)
	g.DECQ(n)
	g.repeat("digit", n, func() { digit(true) })
	for row := range lo {
		g.MOVQ(lo[row], at(inputs[row], -8))
	}
	g.RET()
}
