package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// wordPrimeKernels emits package wordprime.
func wordPrimeKernels(g asm) {
	(&chain{asm: g}).squares()
	(&chain{asm: g}).ladder()
	(&chain{asm: g}).signedSquares()
	(&chain{asm: g}).signedLadder()
	(&chain{asm: g}).walks(false)
	(&chain{asm: g}).walks(true)
	(&lanes{asm: g, size: 32, bits: 32}).dividing()
}

// A chain builds Montgomery products of words, each of which waits for the one before.
type chain struct {
	asm
	m, inv reg.Register
}

func (g *chain) open(name, signature string) {
	g.begin(name+"BMI", signature, "is "+name+"Go, for at least one step.")
	g.m, g.inv = g.arg("m"), g.arg("inv")
}

// openSigned begins a kernel whose residues have signs, which takes a correction off the longest path.
func (g *chain) openSigned(name, signature string) {
	g.begin(name+"SignedBMI", signature, "is "+name+"Go, for at least one step and m < 2⁶³.")
	g.m, g.inv = g.arg("m"), g.arg("inv")
}

// product returns the two words of ab.
func (g *chain) product(a, b op) (high, low reg.Register) {
	high, low = g.GP64(), g.GP64()
	g.MOVQ(a, reg.RDX)
	g.MULXQ(b, low, high)
	return high, low
}

// subtract sets dst to a - b mod m. It finds both candidates at once, so that only the choice waits for b.
func (g *chain) subtract(dst, a reg.Register, b op) {
	raised := g.GP64()
	g.LEAQ(indexed(a, g.m), raised)
	g.SUBQ(b, raised)
	g.MOVQ(a, dst)
	g.SUBQ(b, dst)
	g.CMOVQCS(raised, dst)
}

// reduce sets dst to (high·R + low)/R mod m, where the factor is 1/m mod R. It overwrites low.
func (g *chain) reduce(dst, high, low, factor reg.Register) {
	g.IMULQ(factor, low)
	g.MOVQ(low, reg.RDX)
	g.MULXQ(g.m, low, low)
	g.subtract(dst, high, low)
}

func (g *chain) multiply(dst reg.Register, a, b op) {
	high, low := g.product(a, b)
	g.reduce(dst, high, low, g.inv)
}

// squares doubles the two words of a square apart, so that doubling adds nothing to the longest path.
func (g *chain) squares() {
	g.open("squares", "func(m, inv, x, doublings uint64, steps uint) uint64")
	x, doublings := g.arg("x"), g.arg("doublings")
	g.repeat("step", g.arg("steps"), func() {
		high, low := g.product(x, x)
		doubled, gap, factor := g.GP64(), g.copyOf(g.m), g.GP64()
		g.BTQ(operand.U8(63), low)
		g.SBBQ(high, gap)
		g.subtract(doubled, high, gap)
		g.LEAQ(indexed(g.inv, g.inv), factor)
		g.ADDQ(doublings, doublings)
		g.CMOVQCC(g.inv, factor)
		g.CMOVQCS(doubled, high)
		g.reduce(x, high, low, factor)
	})
	g.Store(x, g.ReturnIndex(0))
	g.RET()
}

// ladder takes each constant off a high word, which the reduction needs last.
func (g *chain) ladder() {
	g.open("ladder", "func(m, inv, two, p, changes uint64, steps uint) (odd, even uint64)")
	odd, even := g.ladderSteps(g.arg("two"), g.arg("p"), func(dst, a, b, constant reg.Register) {
		high, low := g.product(a, b)
		g.subtract(high, high, constant)
		g.reduce(dst, high, low, g.inv)
	})
	g.Store(odd, g.Return("odd"))
	g.Store(even, g.Return("even"))
	g.RET()
}

// ladderSteps emits the loop of a ladder, and returns its two terms. The function sets dst to ab/R less a constant.
func (g *chain) ladderSteps(two, p reg.Register, productLess func(dst, a, b, constant reg.Register)) (odd, even reg.Register) {
	changes := g.arg("changes")
	odd, even = g.copyOf(p), g.copyOf(two)
	g.repeat("step", g.arg("steps"), func() {
		root := g.copyOf(even)
		g.ADDQ(changes, changes)
		g.CMOVQCS(odd, root)
		productLess(odd, odd, even, p)
		productLess(even, root, root, two)
	})
	return odd, even
}

// signedProduct returns the two words of ab, where a, b and the high word have signs.
func (g *chain) signedProduct(a, b reg.Register) (high, low reg.Register) {
	g.MOVQ(a, reg.RAX)
	g.IMULQ(b)
	return g.copyOf(reg.RDX), reg.RAX
}

// signedReduce is reduce without the last correction. For a high word in [0, m), dst lies between -m and m.
func (g *chain) signedReduce(dst, high, low, factor reg.Register) {
	g.IMULQ(factor, low)
	g.MOVQ(low, reg.RDX)
	g.MULXQ(g.m, low, low)
	g.MOVQ(high, dst)
	g.SUBQ(low, dst)
}

// raise adds m to an x that is negative.
func (g *chain) raise(x reg.Register) {
	raised := g.copyOf(x)
	g.ADDQ(g.m, raised)
	g.CMOVQCS(raised, x)
}

// signedSquares is squares for m < 2⁶³. Since |x| < m, the high word of 2x² is below 2m²/R < m.
func (g *chain) signedSquares() {
	g.openSigned("squares", "func(m, inv, x, doublings uint64, steps uint) uint64")
	x, doublings := g.arg("x"), g.arg("doublings")
	g.repeat("step", g.arg("steps"), func() {
		high, low := g.signedProduct(x, x)
		doubled, factor := g.copyOf(high), g.GP64()
		g.BTQ(operand.U8(63), low)
		g.ADCQ(high, doubled)
		g.LEAQ(indexed(g.inv, g.inv), factor)
		g.ADDQ(doublings, doublings)
		g.CMOVQCC(g.inv, factor)
		g.CMOVQCS(doubled, high)
		g.signedReduce(x, high, low, factor)
	})
	g.raise(x)
	g.Store(x, g.ReturnIndex(0))
	g.RET()
}

// nearZero returns whichever of c and c - m is nearer to 0.
func (g *chain) nearZero(c reg.Register) reg.Register {
	half, lowered := g.copyOf(g.m), g.copyOf(c)
	g.SHRQ(operand.U8(1), half)
	g.SUBQ(g.m, lowered)
	g.CMPQ(c, half)
	g.CMOVQLS(c, lowered)
	return lowered
}

// signedLadder is ladder for m < 2⁶³. Both terms lie between -m and m, so a product has a high word h with
// -(m+1)/2 ≤ h < m/2. A constant c has |c| < m/2. So -m ≤ h - c < m, and one addition brings h - c into [0, m).
func (g *chain) signedLadder() {
	g.openSigned("ladder", "func(m, inv, two, p, changes uint64, steps uint) (odd, even uint64)")
	two, p := g.nearZero(g.arg("two")), g.nearZero(g.arg("p"))
	odd, even := g.ladderSteps(two, p, func(dst, a, b, constant reg.Register) {
		high, low := g.signedProduct(a, b)
		g.SUBQ(constant, high)
		g.raise(high)
		g.signedReduce(dst, high, low, g.inv)
	})
	g.raise(odd)
	g.raise(even)
	g.Store(odd, g.Return("odd"))
	g.Store(even, g.Return("even"))
	g.RET()
}

// walks emits skip, or on request compare.
func (g *chain) walks(compares bool) {
	var marks, product reg.Register
	if compares {
		g.open("compare", "func(m, inv, c uint64, points, marks *[2]uint64, steps uint) uint64")
		marks, product = g.arg("marks"), g.copyOf(operand.U32(1))
	} else {
		g.open("skip", "func(m, inv, c uint64, points *[2]uint64, steps uint)")
	}
	c, start := g.arg("c"), g.arg("points")
	points := []reg.Register{g.copyOf(at(start, 0)), g.copyOf(at(start, 8))}
	g.repeat("step", g.arg("steps"), func() {
		for _, y := range points {
			shifted := g.GP64()
			g.LEAQ(indexed(y, c), shifted)
			g.multiply(y, shifted, y)
		}
		if compares {
			a, b := g.GP64(), g.GP64()
			g.subtract(a, points[0], at(marks, 0))
			g.subtract(b, points[1], at(marks, 8))
			g.multiply(a, a, b)
			g.multiply(product, a, product)
		}
	})
	end := g.arg("points")
	g.MOVQ(points[0], at(end, 0))
	g.MOVQ(points[1], at(end, 8))
	if compares {
		g.Store(product, g.ReturnIndex(0))
	}
	g.RET()
}

// dividing packs the comparisons of four vectors into bytes, and takes a bit from each byte.
func (g *lanes) dividing() {
	const vectorsInAHalf = 4
	// Packing works within each half of a vector, so it leaves the groups of four bytes in this order.
	order := g.table("packedOrder", func(i int) int { return i%2*4 + i/2 })
	g.begin(g.name("dividing"), "func(n uint64, inverses, limits *[64]uint32) uint64", "is dividingGo.")
	n, inverses, limits := g.splatRegister(g.arg("n")), g.arg("inverses"), g.arg("limits")
	var halves [2]reg.GPVirtual
	for half := range halves {
		var hits [vectorsInAHalf]op
		for j := range hits {
			offset := (half*vectorsInAHalf + j) * g.size
			quotients := g.mulLow(n, at(inverses, offset))
			hits[j] = g.apply(g.VPCMPEQD, quotients, g.apply(g.VPMINUD, at(limits, offset), quotients))
		}
		bytes := g.apply(g.VPACKSSWB, g.apply(g.VPACKSSDW, hits[3], hits[2]), g.apply(g.VPACKSSDW, hits[1], hits[0]))
		halves[half] = g.GP64()
		g.VPMOVMSKB(g.apply(g.VPERMD, bytes, g.load(order)), halves[half].As32())
	}
	g.SHLQ(operand.U8(32), halves[1])
	g.ORQ(halves[1], halves[0])
	g.Store(halves[0], g.ReturnIndex(0))
	g.end()
}
