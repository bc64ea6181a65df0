package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These are the kernels of the method of the Four Russians. A line is 512 entries of a row of bits.
const (
	lineShift    = 6
	lineBytes    = 1 << lineShift
	linesInTable = 256
)

func bitMatrixKernels(g asm) {
	for _, size := range vectorSizes {
		(&lanes{asm: g, size: size, bits: 64}).fourRussians()
	}
}

func bitMatrixKernelsNEON(g asm) { (&lanes{asm: g, size: neonSize, bits: 64}).fourRussians() }

func (g *lanes) loadLine(m operand.Mem) (vectors []op) {
	for offset := 0; offset < lineBytes; offset += g.size {
		vectors = append(vectors, g.load(m.Offset(offset)))
	}
	return vectors
}

func (g *lanes) fourRussians() {
	g.begin(g.name("offsetLines"), "func(dst, src, offset *[8]uint64, count int)", "sets each line of dst to that of src, plus one line.")
	dst, src, offset := g.arg("dst"), g.arg("src"), g.loadLine(at(g.arg("offset"), 0))
	g.repeat("line", g.arg("count"), func() {
		for i, vector := range offset {
			g.move(g.xor(vector, at(src, i*g.size)), at(dst, i*g.size))
		}
		g.ADDQ(operand.U32(lineBytes), src)
		g.ADDQ(operand.U32(lineBytes), dst)
	})
	g.end()

	g.begin(g.name("addChosen"), "func(dst *[8]uint64, choices *uint64, count int, tables *[8][256][8]uint64)",
		"adds to each line one line of each table, which a byte of its choice names.")
	dst, choices := g.arg("dst"), g.arg("choices")
	tables := []reg.Register{g.arg("tables")}
	for len(tables) < 8 {
		next := g.copyOf(tables[len(tables)-1])
		g.ADDQ(operand.U32(linesInTable*lineBytes), next)
		tables = append(tables, next)
	}
	g.repeat("line", g.arg("count"), func() {
		sum := g.loadLine(at(dst, 0))
		for t, table := range tables {
			chosen := g.GP64()
			g.MOVBQZX(at(choices, t), chosen)
			g.SHLQ(operand.U8(lineShift), chosen)
			g.ADDQ(table, chosen)
			for i := range sum {
				sum[i] = g.xor(sum[i], at(chosen, i*g.size))
			}
		}
		for i, vector := range sum {
			g.move(vector, at(dst, i*g.size))
		}
		g.ADDQ(operand.U32(8), choices)
		g.ADDQ(operand.U32(lineBytes), dst)
	})
	g.end()
}
