package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	minLimbs, maxLimbs = 2, 12

	// registerLimbs is the most limbs whose running sum fits in registers.
	registerLimbs = 6

	// sliceLimbs is the width that has kernels for slices, as in limbs.SliceWidth.
	sliceLimbs = 2
)

// multiword emits scalar arithmetic on n limbs. The pointer m leads to the
// modulus, and the word before it is -1/m mod 2⁶⁴.
type multiword struct {
	asm
	n int
}

func limbKernels(g asm) {
	for n := minLimbs; n <= maxLimbs; n++ {
		w := multiword{g, n}
		const sum, difference, product = "x + y mod m", "x - y mod m", "xy/R mod m"
		w.scalarKernel("add", sum, w.add)
		w.scalarKernel("sub", difference, w.sub)
		if n <= registerLimbs {
			w.scalarKernel("mul", product, w.mul)
			w.scalarKernel("mulSpare", product, w.mulSpare)
			w.squareRepeatedly()
		} else {
			w.scalarKernel("mul", product, w.mulOnStack)
		}
		if n == sliceLimbs {
			w.sliceKernel("addVec", sum, w.add)
			w.sliceKernel("subVec", difference, w.sub)
			w.sliceKernel("mulVec", product, w.mul)
		}
	}
}

// A choice is a result of two candidates. The second is the right one if the carry flag is set.
type choice struct{ plain, onCarry []op }

// An operation emits arithmetic on the numbers at x and y, modulo the number at m.
type operation func(x, y, m reg.Register) choice

func (g multiword) scalarKernel(name, result string, f operation) {
	g.begin(fmt.Sprint(name, g.n), "func(z, x, y, m *uint64)", "sets z = "+result+".")
	g.finish(f(g.arg("x"), g.arg("y"), g.arg("m")))
}

func (g multiword) sliceKernel(name, result string, f operation) {
	g.begin(fmt.Sprint(name, g.n), "func(z, x, y, m *uint64, count, yStep int)",
		"sets z = "+result+" for count ≥ 1 numbers in a row. The numbers at y are yStep bytes apart.")
	z, x, y, m := g.arg("z"), g.arg("x"), g.arg("y"), g.arg("m")
	yStep := g.onStack(g.arg("yStep"))
	g.repeat("next", g.arg("count"), func() {
		g.store(z, f(x, y, m))
		g.ADDQ(operand.U8(8*g.n), z)
		g.ADDQ(operand.U8(8*g.n), x)
		g.ADDQ(yStep, y)
	})
	g.RET()
}

// finish writes a kernel's result to its argument z, and returns.
func (g multiword) finish(result choice) {
	g.store(g.arg("z"), result)
	g.RET()
}

// place returns n homes for limbs: registers, or stack slots.
func (g multiword) place(n int) []op {
	t := make([]op, n)
	for i := range t {
		if g.n <= registerLimbs {
			t[i] = g.GP64()
		} else {
			t[i] = g.AllocLocal(8)
		}
	}
	return t
}

func (g multiword) limbsAt(p reg.Register) []op {
	t := make([]op, g.n)
	for i := range t {
		t[i] = at(p, 8*i)
	}
	return t
}

// chain returns x combined with y limb by limb, first by one instruction and
// then by its carrying form.
func (g multiword) chain(first, rest func(a, b op), x, y []op) []op {
	z := g.place(g.n)
	for i := range z {
		t := g.copyOf(x[i])
		first(y[i], t)
		first = rest
		if operand.IsMem(z[i]) {
			g.MOVQ(t, z[i])
		} else {
			z[i] = t
		}
	}
	return z
}

// store writes a result to z. It writes 16 bytes at a time, as Go will copy them: a load that spans two stores would stall.
func (g multiword) store(z reg.Register, result choice) {
	pick := func(i int) op {
		t := result.plain[i]
		if operand.IsMem(t) {
			t = g.copyOf(t)
		}
		g.CMOVQCS(result.onCarry[i], t)
		return t
	}
	for i := 0; i+1 < g.n; i += 2 {
		pair := g.XMM()
		g.MOVQ(pick(i), pair)
		g.PINSRQ(operand.U8(1), pick(i+1), pair)
		g.MOVOU(pair, at(z, 8*i))
	}
	if g.n%2 == 1 {
		g.MOVQ(pick(g.n-1), at(z, 8*(g.n-1)))
	}
}

// reduce returns t mod m, for t < 2m. A limb beyond the n-th is t's carry.
func (g multiword) reduce(t []op, m reg.Register) choice {
	less := g.chain(g.SUBQ, g.SBBQ, t, g.limbsAt(m))
	if len(t) > g.n {
		g.SBBQ(operand.U8(0), t[g.n])
	}
	return choice{plain: less, onCarry: t}
}

func (g multiword) add(x, y, m reg.Register) choice {
	carry := g.copyOf(operand.U32(0))
	sum := g.chain(g.ADDQ, g.ADCQ, g.limbsAt(x), g.limbsAt(y))
	g.ADCQ(operand.U8(0), carry)
	return g.reduce(append(sum, carry), m)
}

func (g multiword) sub(x, y, m reg.Register) choice {
	borrow := g.copyOf(operand.U32(0))
	diff := g.chain(g.SUBQ, g.SBBQ, g.limbsAt(x), g.limbsAt(y))
	g.ADCQ(operand.U8(0), borrow)
	raised := g.chain(g.ADDQ, g.ADCQ, diff, g.limbsAt(m))
	g.SHRQ(operand.U8(1), borrow)
	return choice{plain: diff, onCarry: raised}
}

// clearFlags ends both carry chains, and returns a register that holds 0.
func (g multiword) clearFlags() reg.GPVirtual {
	zero := g.GP64()
	g.XORL(zero.As32(), zero.As32())
	return zero
}

// mulRow adds DX times the limbs at p to t, on two carry chains.
func (g multiword) mulRow(t []op, p reg.Register) {
	g.clearFlags()
	for j := range g.n {
		lo, hi := g.GP64(), g.GP64()
		g.MULXQ(at(p, 8*j), lo, hi)
		g.ADOXQ(lo, t[j])
		g.ADCXQ(hi, t[j+1])
	}
	zero := g.copyOf(operand.U32(0))
	g.ADOXQ(zero, t[g.n])
	if len(t) > g.n+1 {
		g.ADCXQ(zero, t[g.n+1])
		g.ADOXQ(zero, t[g.n+1])
	}
}

// mul is Montgomery's product by rows, with the running sum t in registers.
func (g multiword) mul(x, y, m reg.Register) choice {
	return g.reduce(g.rows(x, g.limbsAt(y), m, false), m)
}

// mulSpare is mul for a modulus whose top bit is clear. Between rows t < 2m, so t then needs no limb for the carry.
func (g multiword) mulSpare(x, y, m reg.Register) choice {
	return g.reduce(g.rows(x, g.limbsAt(y), m, true), m)
}

// rows returns xy/R below 2m, for x < m and any y.
func (g multiword) rows(x reg.Register, y []op, m reg.Register, spare bool) []op {
	t := g.place(g.n + 1)
	for i := range g.n {
		g.MOVQ(y[i], reg.RDX)
		if i == 0 {
			g.firstRow(t, x)
		}
		if i > 0 || !spare {
			t = append(t, g.clearFlags())
		}
		if i > 0 {
			g.mulRow(t, x)
		}
		g.MOVQ(t[0], reg.RDX)
		g.IMULQ(at(m, -8), reg.RDX)
		g.mulRow(t, m)
		t = t[1:]
	}
	return t
}

// firstRow sets t to DX times the limbs at p.
func (g multiword) firstRow(t []op, p reg.Register) {
	g.MULXQ(at(p, 0), t[0], t[1])
	add := g.ADDQ
	for j := 1; j < g.n; j++ {
		lo := g.GP64()
		g.MULXQ(at(p, 8*j), lo, t[j+1])
		add(lo, t[j])
		add = g.ADCQ
	}
	g.ADCQ(operand.U8(0), t[g.n])
}

// mulOnStack is the same product as a loop, with the running sum in memory.
func (g multiword) mulOnStack(x, y, m reg.Register) choice {
	t := g.place(g.n + 1)
	for _, limb := range t {
		g.MOVQ(operand.U32(0), limb)
	}
	// row adds DX times the limbs at p to t, moves t down by drop limbs, and
	// adds the carry out of t to top.
	row := func(p reg.Register, drop int, top op) {
		carry := g.clearFlags()
		for j := range t {
			lo, hi := g.GP64(), g.GP64()
			if j < g.n {
				g.MULXQ(at(p, 8*j), lo, hi)
			} else {
				g.MOVQ(operand.U32(0), lo)
			}
			g.ADCXQ(t[j], lo)
			g.ADOXQ(carry, lo)
			if j >= drop {
				g.MOVQ(lo, t[j-drop])
			}
			carry = hi
		}
		zero := g.copyOf(operand.U32(0))
		g.ADCXQ(zero, top)
		g.ADOXQ(zero, top)
	}
	g.loop("row", operand.U32(8*g.n), 8, func(i reg.Register) {
		top := g.copyOf(operand.U32(0))
		g.MOVQ(indexed(y, i), reg.RDX)
		row(x, 0, top)
		g.MOVQ(t[0], reg.RDX)
		g.IMULQ(at(m, -8), reg.RDX)
		row(m, 1, top)
		g.MOVQ(top, t[g.n])
	})
	return g.reduce(t, m)
}
