package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// wholeSquareLimbs is the most limbs whose square stays in registers while it is reduced.
const wholeSquareLimbs = 4

// squareRepeatedly emits a run of Montgomery squarings, for m < R/4. From x < 2m each gives
// (x² + qm)/R < (4m² + Rm)/R < 2m, so only the last needs reducing below m.
func (g multiword) squareRepeatedly() {
	g.begin(fmt.Sprint("square", g.n), "func(z, y, m *uint64, times int)",
		"squares z that many times, and at least once, and then multiplies it by y unless that is nil. It needs m < R/4.")
	x, left := make([]op, g.n), g.AllocLocal(8)
	g.MOVQ(g.arg("times"), left)
	for i, limb := range g.limbsAt(g.arg("z")) {
		x[i] = g.onStack(g.copyOf(limb))
	}
	g.repeat("next", left, func() {
		for i, limb := range g.divideByR(g.square(x)) {
			g.MOVQ(limb, x[i])
		}
	})
	y, m := g.arg("y"), g.arg("m")
	g.TESTQ(y, y)
	g.JZ(operand.LabelRef("alone"))
	g.finish(g.reduce(g.rows(y, x, m, true), m))
	g.Label("alone")
	g.finish(g.reduce(g.inRegisters(x), m))
}

func (g multiword) onStack(x op) op {
	slot := g.AllocLocal(8)
	g.MOVQ(x, slot)
	return slot
}

func (g multiword) inRegisters(x []op) []op {
	t := make([]op, len(x))
	for i, limb := range x {
		t[i] = limb
		if operand.IsMem(limb) {
			t[i] = g.copyOf(limb)
		}
	}
	return t
}

// crossProducts returns the sum of x[i]·x[j]·2^(64(i+j)) over i < j. Its lowest and its highest
// limb are 0, and are left nil.
func (g multiword) crossProducts(x []op) []op {
	t := make([]op, 2*g.n)
	for i := range g.n - 1 {
		g.MOVQ(x[i], reg.RDX)
		g.clearFlags()
		for j := i + 1; j < g.n; j++ {
			lo, hi := g.GP64(), g.GP64()
			g.MULXQ(x[j], lo, hi)
			g.accumulate(&t[i+j], lo, g.ADOXQ)
			g.accumulate(&t[i+j+1], hi, g.ADCXQ)
		}
		// The row's top limb is new, and takes what both chains carry.
		zero := g.copyOf(operand.U32(0))
		g.ADCXQ(zero, t[i+g.n])
		g.ADOXQ(zero, t[i+g.n])
	}
	return t
}

// accumulate adds x to a limb, or makes it a limb that is still nil.
func (g multiword) accumulate(limb *op, x op, add func(a, b op)) {
	if *limb == nil {
		*limb = x
	} else {
		add(x, *limb)
	}
}

// square returns the 2n limbs of x²: twice the cross products on one carry chain, plus the
// square of each limb on the other.
func (g multiword) square(x []op) []op {
	t := g.crossProducts(x)
	g.clearFlags()
	for i := range g.n {
		lo, hi := g.GP64(), g.GP64()
		g.MOVQ(x[i], reg.RDX)
		g.MULXQ(reg.RDX, lo, hi)
		for half, part := range []op{lo, hi} {
			j := 2*i + half
			if j == len(t)-1 {
				t[j] = g.copyOf(operand.U32(0))
			}
			if j > 0 {
				g.ADCXQ(t[j], t[j])
			}
			g.accumulate(&t[j], part, g.ADOXQ)
			if g.n > wholeSquareLimbs {
				t[j] = g.onStack(t[j])
			}
		}
	}
	return t
}

// divideByR is Montgomery's reduction of 2n limbs. It takes the low half to at most m, and
// then adds the high half.
func (g multiword) divideByR(square []op) []op {
	t, m := g.inRegisters(square[:g.n]), g.arg("m")
	for range g.n {
		g.MOVQ(t[0], reg.RDX)
		g.IMULQ(at(m, -8), reg.RDX)
		t = append(t, g.clearFlags())
		g.mulRow(t, m)
		t = t[1:]
	}
	add := g.ADDQ
	for i, limb := range square[g.n:] {
		add(limb, t[i])
		add = g.ADCQ
	}
	return t
}
