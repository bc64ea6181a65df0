package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A packing makes one vector of packed lanes. It is given the addresses of a vector of residues, and of their partners.
type packing func(x, partner op) op

// packKernels emits the kernels that write the packed formats of package tile.
func (g *modular) packKernels() {
	g.packKernel("packWords", func(k reg.Register) packing {
		center := g.centering(k)
		return func(x, _ op) op { return center(g.load(x)) }
	})
	g.packKernel("packPairs", func(k reg.Register) packing {
		center, pair := g.centering(k), g.pairing()
		return func(x, partner op) op { return pair(center(g.load(x)), center(g.load(partner))) }
	})
	g.packKernel("packBytes", func(k reg.Register) packing {
		center, pair, half := g.centering(k), g.pairing(), g.constant(1<<7)
		return func(x, _ op) op {
			number := center(g.load(x))
			high := g.apply(g.VPSRAD, operand.U8(8), g.add(number, half))
			return pair(g.sub(number, g.shiftLanesLeft(high, 8)), high)
		}
	})
	g.packKernel("packMultiples", func(k reg.Register) packing {
		center, pair, factor := g.centering(k), g.pairing(), g.splat(at(k, factorAt))
		return func(x, _ op) op {
			residue := g.load(x)
			multiple := g.reduceLanes(g.shiftLanesLeft(residue, 8), factor)
			return pair(center(residue), center(multiple))
		}
	})
}

func (g *modular) shiftLanesLeft(x op, n int) op { return g.apply(g.VPSLLD, operand.U8(n), x) }

// centering returns the function that takes residues to the nearest integers, or to their negatives if the constants say so.
func (g *modular) centering(k reg.Register) func(x op) op {
	g.loadModulus(k)
	half, flip, offset := g.splat(at(k, halfAt)), g.splat(at(k, flipAt)), g.splat(at(k, offsetAt))
	return func(x op) op {
		x = g.add(g.xor(x, flip), offset)
		return g.addIfLess(g.sub(x, g.m), g.m, x, half)
	}
}

// pairing returns the function that puts two numbers of 16 bits in each lane.
func (g *modular) pairing() func(low, high op) op {
	mask := g.constant(1<<16 - 1)
	return func(low, high op) op { return g.or(g.and(low, mask), g.shiftLanesLeft(high, 16)) }
}

func (g *modular) packKernel(name string, prepare func(k reg.Register) packing) {
	g.begin(g.name(name), "func(dst *uint32, dstRow, dstVector int, src *uint32, srcRow, partner, rows, vectors int, "+tileConstants+")",
		"packs that many vectors of each row. All distances are in bytes.")
	pack := prepare(g.arg("k"))
	dst, dstVector, src, partner := g.arg("dst"), g.arg("dstVector"), g.arg("src"), g.arg("partner")
	g.repeat("row", g.arg("rows"), func() {
		to, from := g.copyOf(dst), g.copyOf(src)
		g.repeat("vector", g.arg("vectors"), func() {
			g.move(pack(at(from, 0), indexed(from, partner)), at(to, 0))
			g.ADDQ(dstVector, to)
			g.ADDQ(operand.U32(g.size), from)
		})
		g.ADDQ(g.arg("dstRow"), dst)
		g.ADDQ(g.arg("srcRow"), src)
	})
	g.end()
}
