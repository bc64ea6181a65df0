package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The offsets of the constants of a walk.Table.
const (
	walkPeriod = 8 * iota
	walkPeriodMagic
	walkPeriodShift
	walkRadixMagic
	walkRadixShift
	walkShortRadix
	walkWrap
)

// walkKernels emits package walk. The steps take all the registers, so the state of each outer loop is on the stack.
func walkKernels(g asm) {
	g.granvilleWalk()
	g.lucasWalk()
}

// spill stores a word on the stack, and returns its address.
func (g asm) spill(x op) op {
	place := g.AllocLocal(8)
	g.MOVQ(x, place)
	return place
}

func (g asm) granvilleWalk() {
	g.begin("walkBMI", "func(sums *uint64, products *uint32, steps, across, down int, numbers *uint64, count int, entries *uint64, c *[7]uint64)",
		"is walkGo, with across and down in bytes.")
	sums, column, numbers, count, down := g.spill(g.arg("sums")), g.spill(g.arg("products")), g.spill(g.arg("numbers")), g.spill(g.arg("count")), g.spill(g.arg("down"))
	entries, c := g.arg("entries"), g.arg("c")
	g.repeat("number", count, func() {
		x := g.copyOf(at(g.copyOf(numbers), 0))
		y, product := g.quotient(x, at(c, walkPeriodMagic), at(c, walkPeriodShift)), g.copyOf(column)
		periods, slope, total := g.copyOf(operand.U32(0)), g.copyOf(operand.U32(0)), g.copyOf(operand.U32(0))
		step := func() {
			whole, a, entry := g.copyOf(y), g.copyOf(x), g.GP64()
			g.IMULQ(at(c, walkPeriod), whole)
			g.SUBQ(whole, a)
			place := operand.Mem{Base: entries, Index: a, Scale: 8}
			g.MOVQ(place, entry)
			g.MOVL(entry.As32(), at(product, 0))
			g.ADDQ(entry, total)
			g.ADDQ(y, periods)
			g.MOVWQZX(place.Offset(4), entry)
			g.IMULQ(y, entry)
			g.ADDQ(entry, slope)
		}
		step()
		firstSlope := g.spill(slope)
		g.XORQ(slope, slope)
		g.MOVQ(g.quotient(x, at(c, walkRadixMagic), at(c, walkRadixShift)), x)
		g.MOVQ(at(c, walkShortRadix), reg.RDX)
		left := g.arg("steps")
		g.DECQ(left)
		g.JZ(operand.LabelRef("walked"))
		g.repeat("step", left, func() {
			g.MULXQ(y, y, y)
			g.ADDQ(down, product)
			step()
			g.MULXQ(x, x, x)
		})
		g.Label("walked")

		wrap, to := g.GP64(), g.copyOf(sums)
		g.MOVQ(operand.U32(0), wrap)
		g.ADDQ(firstSlope, slope)
		g.CMOVQCS(at(c, walkWrap), wrap)
		g.ADDQ(wrap, slope)
		for i, sum := range []op{periods, slope, total} {
			g.MOVQ(sum, at(to, 8*i))
		}
		g.ADDQ(operand.U8(3*8), sums)
		g.ADDQ(operand.U8(8), numbers)
		g.ADDQ(g.arg("across"), column)
	})
	g.RET()
}

// The offsets of the constants of Lucas's walk.
const (
	lucasRadix = 8 * iota
	lucasMagic
	lucasShift
	lucasShort
	lucasLastOwner
)

func (g asm) lucasWalk() {
	g.begin("lucasBMI", "func(matrix *uint32, down, steps int, owners *uint64, count int, n, k *uint64, factorials, inverses *uint32, sums *uint8, c *[5]uint64) int",
		"is columnsGo, with down in bytes. It drops an owner that is past the last.")
	next, count, kept, down := g.spill(g.arg("owners")), g.spill(g.arg("count")), g.spill(g.copyOf(operand.U32(0))), g.spill(g.arg("down"))
	radix, left := g.spill(g.copyOf(at(g.arg("c"), lucasRadix))), g.AllocLocal(8)
	factorials, inverses, sums, carry := g.arg("factorials"), g.arg("inverses"), g.arg("sums"), operand.LabelRef("carry")
	entry := func(table, index reg.Register, size uint8) op {
		return operand.Mem{Base: table, Index: index, Scale: size}
	}
	g.repeat("owner", count, func() {
		owner, c := g.copyOf(at(g.copyOf(next), 0)), g.arg("c")
		g.CMPQ(owner, at(c, lucasLastOwner))
		g.JA(carry)
		g.MOVQ(owner, entry(g.arg("owners"), g.copyOf(kept), 8))
		n, k := g.copyOf(entry(g.arg("n"), owner, 8)), g.copyOf(entry(g.arg("k"), owner, 8))
		highN := g.quotient(n, at(c, lucasMagic), at(c, lucasShift))
		highK := g.quotient(k, at(c, lucasMagic), at(c, lucasShift))
		g.MOVQ(at(c, lucasShort), reg.RDX)
		g.MOVQ(g.arg("steps"), left)
		to := g.GP64()
		g.LEAQ(entry(g.arg("matrix"), g.copyOf(kept), 4), to)
		write := func(table, digit reg.Register) {
			value := g.GP32()
			g.MOVL(entry(table, digit, 4), value)
			g.MOVL(value, at(to, 0))
			g.ADDQ(down, to)
		}
		g.repeat("step", left, func() {
			// n and k become their digits.
			for _, pair := range [][2]reg.Register{{n, highN}, {k, highK}} {
				whole := g.copyOf(pair[1])
				g.IMULQ(radix, whole)
				g.SUBQ(whole, pair[0])
			}
			rest := g.copyOf(n)
			g.SUBQ(k, rest)
			g.JB(carry)
			g.TESTQ(sums, sums)
			g.JZ(operand.LabelRef("write"))
			sum := g.GP64()
			g.MOVBQZX(entry(sums, k, 1), sum)
			g.ADDB(entry(sums, rest, 1), sum.As8())
			g.CMPB(entry(sums, n, 1), sum.As8())
			g.JNE(carry)
			g.Label("write")
			write(factorials, n)
			write(inverses, k)
			write(inverses, rest)
			g.MOVQ(highN, n)
			g.MOVQ(highK, k)
			g.MULXQ(n, highN, highN)
			g.MULXQ(k, highK, highK)
		})
		g.INCQ(kept)
		g.Label("carry")
		g.ADDQ(operand.U8(8), next)
	})
	g.Store(g.copyOf(kept), g.ReturnIndex(0))
	g.RET()
}

// quotient is word.Divisor's Quo.
func (g asm) quotient(x reg.Register, magic, shift op) reg.Register {
	high, q := g.GP64(), g.copyOf(x)
	g.MOVQ(x, reg.RDX)
	g.MULXQ(magic, high, high)
	g.SUBQ(high, q)
	g.SHRQ(operand.U8(1), q)
	g.ADDQ(high, q)
	g.SHRXQ(g.copyOf(shift), q, q)
	return q
}
