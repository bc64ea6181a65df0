package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// smallRows is the rows of a tile in a product that packs nothing.
const smallRows = 4

// mulSmall multiplies matrices whose entries take that many bytes. A column takes a lane of 64 bits. The last tile of a row or of a
// column overlaps the one before it, so the kernel touches nothing outside the matrices.
func (g *modular) mulSmall(size int) {
	g.begin(g.name(fmt.Sprint("mulSmall", 8*size)), "func(c, a, b *byte, rows, depth, cols int, "+tileConstants+") (ok bool)",
		"writes ab to c, unless an entry has one of the bits of the flip. The depth and the columns are in bytes.")
	wide, k, depth, cols := g.withBits(64), g.arg("k"), g.arg("depth"), g.arg("cols")
	seen := g.constant(0)
	g.seeAll("left", seen, g.arg("a"), g.times(g.arg("rows"), depth))
	g.seeAll("right", seen, g.arg("b"), g.times(g.entries(depth, size), cols))
	g.returnIfAny(g.and(seen, wide.splat(at(k, flipAt))))

	g.loadReciprocal(k)
	factor := wide.splat(at(k, factorAt))
	g.overlapping("rows", smallRows, func() op { return g.arg("rows") }, func(row reg.Register) {
		g.overlapping("cols", g.size/8*size, func() op { return cols }, func(col reg.Register) {
			sums := g.smallTile(size, k, row, col, depth, cols, factor)
			c := g.times(row, cols)
			g.ADDQ(g.arg("c"), c)
			g.ADDQ(col, c)
			for i := 0; i < smallRows; i += 2 {
				shift := wide.splat(at(k, 32))
				g.storeTwoRows(size, c, cols, g.divide(wide.shiftLeftBy(sums[i], shift), wide.shiftLeftBy(sums[i+1], shift)))
				g.LEAQ(operand.Mem{Base: c, Index: cols, Scale: 2}, c)
			}
		})
	})
	g.returnFlag(1)
}

// smallTile returns the folded sums of a tile. A fold takes 2³²h + l to h times the factor, plus l.
func (g *modular) smallTile(size int, k, row, col, depth, cols reg.Register, factor op) []op {
	sums, a, b := g.zeros(smallRows), g.times(row, depth), g.arg("b")
	g.ADDQ(g.arg("a"), a)
	g.ADDQ(col, b)
	end, thrice := g.copyOf(a), g.GP64()
	g.ADDQ(depth, end)
	g.LEAQ(operand.Mem{Base: depth, Index: depth, Scale: 2}, thrice)
	g.Label("run")
	endOfRun := g.copyOf(at(k, runAt))
	g.ADDQ(a, endOfRun)
	g.lower("bounded", endOfRun, end)
	g.loopFrom(a, "step", endOfRun, size, func(reg.Register) {
		var y op
		if size == 4 {
			y = g.apply(g.VPMOVZXDQ, at(b, 0))
		} else {
			y = g.load(at(b, 0))
		}
		for i, x := range []op{at(a, 0), indexed(a, depth), operand.Mem{Base: a, Index: depth, Scale: 2}, indexed(a, thrice)} {
			g.addProduct(sums[i], g.splat(x), y)
		}
		g.ADDQ(cols, b)
	})
	low := g.withBits(64).constant(1<<32 - 1)
	for _, sum := range sums {
		high := g.odd(sum)
		g.keepBits(sum, low)
		g.addProduct(sum, high, factor)
	}
	g.CMPQ(a, end)
	g.JB(operand.LabelRef("run"))
	return sums
}

// storeTwoRows writes the even lanes to one row, and the odd lanes to the next.
func (g *modular) storeTwoRows(size int, c, cols reg.Register, lanes op) {
	for i, row := range []op{g.shiftRight(g.shiftLeft(lanes, 32), 32), g.shiftRight(lanes, 32)} {
		place := []op{at(c, 0), indexed(c, cols)}[i]
		switch {
		case size == 8:
			g.move(row, place)
		case g.avx512():
			g.VPMOVQD(row, place)
		default:
			const evenWordsFirst = operand.U8(0x08)
			packed := g.vec()
			g.VPERMQ(evenWordsFirst, g.lows(row, row), packed)
			g.VMOVDQU(packed.AsX(), place)
		}
	}
}

// overlapping runs body at 0, step, … and last at one step before the end, which is at least a step.
func (g *lanes) overlapping(label string, step int, end func() op, body func(i reg.Register)) {
	i := g.copyOf(operand.U32(0))
	g.Label(label)
	last := g.copyOf(end())
	g.SUBQ(operand.U32(step), last)
	g.lower(label+"Fit", i, last)
	body(i)
	g.ADDQ(operand.U32(step), i)
	g.CMPQ(i, end())
	g.JB(operand.LabelRef(label))
}

func (g *lanes) times(x, y op) reg.Register {
	product := g.copyOf(x)
	g.IMULQ(y, product)
	return product
}

// entries returns how many entries take that many bytes.
func (g *lanes) entries(bytes op, size int) reg.Register {
	count := g.copyOf(bytes)
	g.SHRQ(operand.U8(1+size/4), count)
	return count
}

// seeAll gathers the bits of some memory, which is at least a vector long.
func (g *lanes) seeAll(label string, seen op, p, bytes reg.Register) {
	or := g.bySet(g.VPOR, g.VPORQ)
	g.SUBQ(operand.U32(g.size), bytes)
	or(indexed(p, bytes), seen, seen)
	g.loop(label, bytes, g.size, func(i reg.Register) { or(indexed(p, i), seen, seen) })
}

// returnIfAny returns false if a vector has a bit.
func (g *lanes) returnIfAny(x op) {
	if g.avx512() {
		mask := g.K()
		g.VPTESTMD(x, x, mask)
		g.KORTESTW(mask, mask)
	} else {
		g.VPTEST(x, x)
	}
	g.JZ(operand.LabelRef("none"))
	g.returnFlag(0)
	g.Label("none")
}

func (g *lanes) returnFlag(flag uint32) {
	g.Store(g.copyOf(operand.U32(flag)).As8(), g.ReturnIndex(0))
	g.end()
}
