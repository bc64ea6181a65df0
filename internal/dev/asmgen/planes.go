package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These kernels take words to planes of signed digits, and the products of planes back to words. Package tile explains both.

// The places in its list of constants for splitting. The modulus is first.
const (
	shiftedByAt = 8 * (iota + 1)
	digitsAt
	digitBitsAt
	digitMaskAt
	digitOffsetsAt
)

func (g *modular) planeKernels() {
	g.splitKernel("splitLeft", g.inOrder)
	g.splitKernel("splitRight", func() func(op) op { return g.reorder })
	g.weighKernel()
}

// inOrder returns the function that puts the lanes of lows(x, y) in their order: those of x, and then those of y.
func (g *modular) inOrder() func(op) op {
	if g.neon() {
		return func(x op) op { return x }
	}
	half := g.size / 8
	order := g.load(g.table(g.name("inOrder"), func(i int) int { return i%half/2*4 + i%2 + i/half*2 }))
	return func(x op) op { return g.apply(g.VPERMD, x, order) }
}

func (g *modular) splitKernel(name string, arranging func() func(op) op) {
	g.begin(g.name(name), "func(dst *uint32, dstRow, dstVector, plane int, src *uint64, srcRow, rows, vectors int, k *[8]uint64)",
		"writes that many vectors of each row of each plane. All distances are in bytes.")
	wide, k, arrange := &modular{lanes: g.withBits(64)}, g.arg("k"), arranging()
	wide.loadMasks()
	wide.loadModulus(k)
	shiftedBy, digitBits, mask := wide.splat(at(k, shiftedByAt)), wide.rightCount(wide.splat(at(k, digitBitsAt))), g.splat(at(k, digitMaskAt))
	dst, plane, src, digits := g.arg("dst"), g.arg("plane"), g.arg("src"), g.copyOf(at(k, digitsAt))
	g.repeat("row", g.arg("rows"), func() {
		vector, from := g.copyOf(dst), g.copyOf(src)
		g.repeat("vector", g.arg("vectors"), func() {
			x, y := wide.addMod(g.load(at(from, 0)), shiftedBy), wide.addMod(g.load(at(from, g.size)), shiftedBy)
			to := g.copyOf(vector)
			put := func(lanes op) op {
				g.move(lanes, at(to, 0))
				g.ADDQ(plane, to)
				return lanes
			}
			digit := func(i int) op {
				if i > 0 {
					x, y = wide.shiftRightBy(x, digitBits), wide.shiftRightBy(y, digitBits)
				}
				return g.sub(g.and(arrange(g.lows(x, y)), mask), g.splat(at(k, digitOffsetsAt+8*i)))
			}
			first, second := put(digit(0)), put(digit(1))
			put(g.add(first, second))
			g.CMPQ(digits, operand.U32(3))
			g.JB(operand.LabelRef("split"))
			third := put(digit(2))
			put(g.add(first, third))
			put(g.add(second, third))
			g.Label("split")
			g.ADDQ(g.arg("dstVector"), vector)
			g.ADDQ(operand.U32(2*g.size), from)
		})
		g.ADDQ(g.arg("dstRow"), dst)
		g.ADDQ(g.arg("srcRow"), src)
	})
	g.end()
}

// A weighted is a sum of small numbers times residues: its products by the low and by the high halves of those residues,
// and its quotient by m, with 32 bits after the point.
type weighted struct{ low, high, quotient op }

// addWeighted adds a piece times the weight at an address, which its fraction follows.
func (g *modular) addWeighted(sum weighted, piece op, weight operand.Mem) {
	if g.neon() {
		piece = g.lows(piece, piece)
	}
	g.addProduct(sum.low, piece, g.apply(g.VPBROADCASTD, weight))
	g.addProduct(sum.high, piece, g.apply(g.VPBROADCASTD, weight.Offset(4)))
	g.addProduct(sum.quotient, piece, g.apply(g.VPBROADCASTD, weight.Offset(8)))
}

func (g *modular) weighKernel() {
	g.begin(g.name("weigh"), "func(c *uint64, stride, rows int, sums *[2][2][8]uint64, planes int, k *[20][2]uint64)",
		"adds the weighted sums of the planes to two vectors in each row of c. The stride is in bytes.")
	const (
		weightBytes                     = 16
		constantAt, negatedAt, planesAt = 0, weightBytes, 2 * weightBytes
		firstPiece, secondPiece         = 24, 25 // their bits
	)
	wide, k := &modular{lanes: g.withBits(64)}, g.arg("k")
	wide.loadMasks()
	wide.m = wide.splat(at(k, negatedAt+8))
	firstMask, secondMask, greatestSigned := wide.constant(1<<firstPiece-1), wide.constant(1<<secondPiece-1), wide.constant(1<<63-1)
	c, stride, sums := g.arg("c"), g.arg("stride"), g.arg("sums")
	half := func(label string, offset, column int) (end reg.Register) {
		sum := weighted{wide.splat(at(k, constantAt)), wide.constant(0), wide.splat(at(k, constantAt+8))}
		ofPlane, weights := g.copyOf(sums), g.copyOf(k)
		g.repeat(label, g.arg("planes"), func() {
			low, high := g.load(at(ofPlane, offset)), g.load(at(ofPlane, offset+exactPartBytes))
			rest := wide.add(g.shiftRight(low, firstPiece), g.shiftLeft(high, 32-firstPiece))
			for i, piece := range []op{g.and(low, firstMask), g.and(rest, secondMask), g.shiftRight(rest, secondPiece)} {
				wide.addWeighted(sum, piece, at(weights, planesAt+i*weightBytes))
			}
			g.ADDQ(operand.U32(2*exactPartBytes), ofPlane)
			g.ADDQ(operand.U32(3*weightBytes), weights)
		})
		// The estimate of the quotient is right, or else one short, and then its fraction is above a half.
		fractionIsLow := g.xor(g.shiftLeft(sum.quotient, 32), g.shiftLeft(wide.low, 63))
		wide.addWeighted(sum, g.shiftRight(sum.quotient, 32), at(k, negatedAt)) // The quotient is needed no more.
		over := wide.sub(wide.add(sum.low, g.shiftLeft(sum.high, 32)), wide.m)
		residue := wide.addIfLess(over, wide.m, greatestSigned, g.or(over, fractionIsLow))
		g.move(wide.addMod(g.load(at(c, column)), residue), at(c, column))
		return ofPlane
	}
	g.repeat("row", g.arg("rows"), func() {
		half("first", 0, 0)
		g.MOVQ(half("second", exactHalfBytes, g.size), sums)
		g.ADDQ(stride, c)
	})
	g.end()
}
