package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// butterflyLimbs is the width that has butterflies, as in limbs.ButterflyWidth.
const butterflyLimbs = 4

// limbButterflyKernels emits the butterflies of package limbs, for a modulus whose top bit is clear.
func limbButterflyKernels(g asm) {
	for _, forward := range []bool{true, false} {
		multiword{g, butterflyLimbs}.butterflies(forward)
		newIFMA(g, butterflyLimbs).butterflies(forward)
	}
}

func (g asm) beginButterflies(forward bool, suffix, doc string) (x, y, w, m reg.Register) {
	g.begin(directionName(forward)+"Butterflies"+suffix, "func(x, y, w, m *uint64, count, step, wStep int)", doc+" The steps are in bytes.")
	return g.arg("x"), g.arg("y"), g.arg("w"), g.arg("m")
}

func (g multiword) butterflies(forward bool) {
	x, y, w, m := g.beginButterflies(forward, "", "does count ≥ 1 butterflies.")
	step, wStep, room := g.spill(g.arg("step")), g.spill(g.arg("wStep")), g.AllocLocal(8*g.n)
	temporary := func() reg.Register {
		p := g.GP64()
		g.LEAQ(room, p)
		return p
	}
	write := func(to func() reg.Register, result choice) {
		for i, limb := range result.plain {
			g.CMOVQCS(result.onCarry[i], limb)
		}
		z := to()
		for i, limb := range result.plain {
			g.MOVQ(limb, at(z, 8*i))
		}
	}
	toX, toY := func() reg.Register { return x }, func() reg.Register { return y }
	sum := func(other reg.Register) choice {
		return g.reduce(g.chain(g.ADDQ, g.ADCQ, g.limbsAt(x), g.limbsAt(other)), m)
	}
	g.repeat("next", g.spill(g.arg("count")), func() {
		if forward {
			write(temporary, g.mulSpare(y, w, m))
			write(toY, g.sub(x, temporary(), m))
			write(toX, sum(temporary()))
		} else {
			write(temporary, g.sub(x, y, m))
			write(toX, sum(y))
			write(toY, g.mulSpare(temporary(), w, m))
		}
		g.ADDQ(step, x)
		g.ADDQ(step, y)
		g.ADDQ(wStep, w)
	})
	g.RET()
}

func (g *ifma) butterflies(forward bool) {
	x, y, w, m := g.beginButterflies(forward, "IFMA", "does count ≥ 1 blocks of eight butterflies, with the m of mulIFMA4.")
	step, wStep := g.arg("step"), g.arg("wStep")
	g.digit = g.constant(1<<52 - 1)
	clean := func(p reg.Register) []op {
		return mapped(g.toDigits(g.loadEvery(p, step), 0, false), func(digit op) op { return g.and(digit, g.digit) })
	}
	// sumAndDifference returns a + b and a + m - b, each below 2m, in digits that may be negative or too long.
	sumAndDifference := func(a, b []op) (sum, difference []op) {
		for j := range a {
			sum = append(sum, g.add(a[j], b[j]))
			difference = append(difference, g.sub(g.apply(g.VPADDQ_BCST, at(m, 8+8*j), a[j]), b[j]))
		}
		return sum, difference
	}
	g.repeat("block", g.arg("count"), func() {
		twiddles := g.toDigits(g.loadEvery(w, wStep), g.radixShift(), false)
		var sum, difference []op
		if forward {
			product := g.reduce(g.montgomery(g.toDigits(g.loadEvery(y, step), 0, false), twiddles, m), m)
			sum, difference = sumAndDifference(clean(x), product)
			g.storeEvery(x, step, g.toLimbs(g.reduce(sum, m)))
		} else {
			sum, difference = sumAndDifference(clean(x), clean(y))
			g.storeEvery(x, step, g.toLimbs(g.reduce(sum, m)))
			difference = g.montgomery(g.reduce(difference, m), twiddles, m)
		}
		g.storeEvery(y, step, g.toLimbs(g.reduce(difference, m)))
		for _, pair := range [][2]reg.Register{{x, step}, {y, step}, {w, wStep}} {
			g.LEAQ(operand.Mem{Base: pair[0], Index: pair[1], Scale: 8}, pair[0])
		}
	})
	g.end()
}

// pairsEvery calls f on the addresses of number j and of number j+4, for each j below 4.
func (g *ifma) pairsEvery(p, step reg.Register, f func(j int, first, second op)) {
	next := g.copyOf(p)
	for j := range butterflyLimbs {
		f(j, at(next, 0), operand.Mem{Base: next, Index: step, Scale: 4})
		g.ADDQ(step, next)
	}
}

// quarters picks two 128-bit quarters of a, and then two of b.
func (g *ifma) quarters(a, b op, choice operand.U8) op { return g.apply(g.VSHUFI64X2, choice, b, a) }

// loadEvery returns the limbs of eight numbers that lie a step apart. The lanes have the numbers 0, 1, 4, 5, 2, 3, 6, 7.
func (g *ifma) loadEvery(p, step reg.Register) []op {
	var pairs [butterflyLimbs]op
	g.pairsEvery(p, step, func(j int, first, second op) {
		both := g.ZMM()
		g.VBROADCASTI64X4(first, both)
		g.VINSERTI64X4(operand.U8(1), second, both, both)
		pairs[j] = both
	})
	evenA, oddA := g.interleave(pairs[0], pairs[1])
	evenB, oddB := g.interleave(pairs[2], pairs[3])
	return []op{g.quarters(evenA, evenB, lowHalves), g.quarters(oddA, oddB, lowHalves), g.quarters(evenA, evenB, highHalves), g.quarters(oddA, oddB, highHalves)}
}

// storeEvery undoes loadEvery.
func (g *ifma) storeEvery(p, step reg.Register, limbs []op) {
	const firstTwo, lastTwo, middleExchanged = operand.U8(0x44), operand.U8(0xee), operand.U8(0xd8)
	var pairs [butterflyLimbs]op
	pairs[0], pairs[1] = g.interleave(g.quarters(limbs[0], limbs[2], firstTwo), g.quarters(limbs[1], limbs[3], firstTwo))
	pairs[2], pairs[3] = g.interleave(g.quarters(limbs[0], limbs[2], lastTwo), g.quarters(limbs[1], limbs[3], lastTwo))
	g.pairsEvery(p, step, func(j int, first, second op) {
		both := g.quarters(pairs[j], pairs[j], middleExchanged)
		g.VEXTRACTI64X4(operand.U8(0), both, first)
		g.VEXTRACTI64X4(operand.U8(1), both, second)
	})
}
