package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// ifma emits Montgomery products of eight n-limb numbers at once, one in each
// lane, on k digits of 52 bits.
type ifma struct {
	*lanes
	n, k            int
	gather, scatter []op // permutations: of each limb, and of each vector in memory
	masks           operand.Mem
	digit           op // 2⁵²-1
}

func ifmaKernels(g asm) {
	// Byte i of this table is i: a mask loads faster from memory than it moves
	// from a general register.
	masks := g.StaticGlobal("masks")
	g.DataAttributes(readOnly)
	for i := range uint64(32) {
		g.AppendDatum(operand.U64(0x0706050403020100 + i*0x0808080808080808))
	}
	for n := minLimbs; n <= maxLimbs; n++ {
		v := newIFMA(g, n)
		v.masks = masks
		for j := range n {
			v.gather = append(v.gather, v.table(fmt.Sprintf("gather%d_%d", n, j), func(i int) int { return (i*n + j) % 8 }))
			v.scatter = append(v.scatter, v.table(fmt.Sprintf("scatter%d_%d", n, j), func(i int) int { return (8*j + i) / n }))
		}
		v.product()
	}
}

func newIFMA(g asm, n int) *ifma {
	return &ifma{lanes: &lanes{asm: g, size: avx512Size, bits: 64}, n: n, k: 64*n/52 + 1}
}

// radixShift is how many bits the radix of the digits has beyond that of the limbs.
func (g *ifma) radixShift() int { return 52*g.k - 64*g.n }

// collect permutes several vectors into one: lane i comes from source(i).
func (g *ifma) collect(vectors []op, permutation op, source func(i int) int) op {
	var z op
	index := g.load(permutation)
	for s, vector := range vectors {
		mask := 0
		for i := range 8 {
			if source(i) == s {
				mask |= 1 << i
			}
		}
		switch {
		case mask == 0:
		case z == nil:
			z = g.apply(g.VPERMQ, vector, index)
		default:
			k := g.K()
			g.KMOVB(g.masks.Offset(mask), k)
			g.VPERMQ(vector, index, k, z)
		}
	}
	return z
}

// window returns the bits from position low upward of a number in words of
// the given width; at least width bits of them are right.
func (g *ifma) window(words []op, wordWidth, low, width int) op {
	var z op
	for j, part := range words {
		shift := j*wordWidth - low
		switch {
		case shift >= width || shift <= -wordWidth:
			continue
		case shift > 0:
			part = g.shiftLeft(part, shift)
		case shift < 0:
			part = g.shiftRight(part, -shift)
		}
		if z != nil {
			part = g.or(z, part)
		}
		z = part
	}
	return z
}

// loadLimbs returns the limbs of eight numbers in a row.
func (g *ifma) loadLimbs(p reg.Register) []op {
	vectors, limbs := make([]op, g.n), make([]op, g.n)
	for j := range vectors {
		vectors[j] = g.load(at(p, 64*j))
	}
	for j := range limbs {
		limbs[j] = g.collect(vectors, g.gather[j], func(i int) int { return (i*g.n + j) / 8 })
	}
	return limbs
}

// toDigits cuts numbers, times 2^shift, into digits in stack slots or registers.
// The bits above each digit are left dirty, because IFMA ignores them.
func (g *ifma) toDigits(limbs []op, shift int, spill bool) []op {
	digits := make([]op, g.k)
	for d := range digits {
		digits[d] = g.window(limbs, 64, 52*d-shift, 52)
		digits[d] = g.spillIf(spill, digits[d])
	}
	return digits
}

// spillIf moves x to the stack, on request.
func (g *ifma) spillIf(spill bool, x op) op {
	if !spill {
		return x
	}
	slot := g.AllocLocal(64)
	g.move(x, slot)
	return slot
}

func (g *ifma) zero() op { return g.xor(g.digit, g.digit) }

// product works with the radix 2^(52k). Shifting y up by 52k - 64n bits makes
// that the scalar kernels' radix. A digit gathers at most 4k ≤ 60 terms below
// 2⁵² and a carry, so no lane overflows.
func (g *ifma) product() {
	g.begin(fmt.Sprint("mulIFMA", g.n), "func(z, x, y, m *uint64, blocks int)",
		"multiplies blocks of eight. m holds -1/m mod 2⁵², then the modulus's digits.")
	g.Attributes(0) // the frame is too large for NOSPLIT
	z, x, y, m := g.arg("z"), g.arg("x"), g.arg("y"), g.arg("m")
	g.digit = g.constant(1<<52 - 1)
	g.repeat("block", g.arg("blocks"), func() {
		b := g.toDigits(g.loadLimbs(y), g.radixShift(), true)
		a := g.toDigits(g.loadLimbs(x), 0, g.n > registerLimbs)
		g.store(z, g.toLimbs(g.reduce(g.montgomery(a, b, m), m)))
		for _, p := range []reg.Register{z, x, y} {
			g.ADDQ(operand.U32(64*g.n), p)
		}
	})
	g.end()
}

// montgomery returns ab/2^(52k), below 2m, in digits that may be too long. For many limbs, b lies on the stack.
func (g *ifma) montgomery(a, b []op, m reg.Register) []op {
	t := make([]op, g.k+1)
	for j := range t {
		t[j] = g.zero()
	}
	if g.n <= registerLimbs {
		for _, digit := range b {
			t = append(g.row(t, a, g.load(digit), m), g.zero())
		}
		return t[:g.k]
	}
	first := g.GP64()
	g.LEAQ(b[0], first)
	g.loop("row", operand.U32(64*g.k), 64, func(i reg.Register) {
		for j, next := range g.row(t, a, g.load(indexed(first, i)), m) {
			g.move(next, t[j])
		}
		g.move(g.zero(), t[g.k])
	})
	return t[:g.k]
}

// row returns (t + a·b + q·m)/2⁵², with the q that makes the division exact.
func (g *ifma) row(t, a []op, b op, m reg.Register) []op {
	for j, digit := range a {
		g.VPMADD52LUQ(digit, b, t[j])
	}
	q := g.zero()
	g.VPMADD52LUQ_BCST(at(m, 0), t[0], q)
	for j, digit := range a {
		g.VPMADD52HUQ(digit, b, t[j+1])
	}
	for j := range a {
		g.VPMADD52LUQ_BCST(at(m, 8+8*j), q, t[j])
		g.VPMADD52HUQ_BCST(at(m, 8+8*j), q, t[j+1])
	}
	g.VPADDQ(g.shiftRight(t[0], 52), t[1], t[1])
	return t[1:]
}

// reduce carries t < 2m, whose digits may be negative, into clean digits, and subtracts m where it fits.
func (g *ifma) reduce(t []op, m reg.Register) []op {
	less := make([]op, g.k)
	for j := range t {
		less[j] = g.apply(g.VPSUBQ_BCST, at(m, 8+8*j), t[j])
		if j > 0 {
			g.VPADDQ(g.apply(g.VPSRAQ, operand.U8(52), less[j-1]), less[j], less[j])
			g.VPADDQ(g.apply(g.VPSRAQ, operand.U8(52), t[j-1]), t[j], t[j])
			t[j-1] = g.spillIf(g.n > registerLimbs, t[j-1])
		}
	}
	negative := g.K()
	g.VPMOVQ2M(less[g.k-1], negative)
	for j := range t {
		g.VMOVDQU64(t[j], negative, less[j])
		less[j] = g.and(less[j], g.digit)
	}
	return less
}

func (g *ifma) toLimbs(digits []op) []op {
	limbs := make([]op, g.n)
	for j := range limbs {
		limbs[j] = g.window(digits, 52, 64*j, 64)
	}
	return limbs
}

func (g *ifma) store(z reg.Register, limbs []op) {
	for j := range limbs {
		g.move(g.collect(limbs, g.scatter[j], func(i int) int { return (8*j + i) % g.n }), at(z, 64*j))
	}
}
