package main

import (
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// butterflies emits package ntt for one instruction set. Lengths count elements.
type butterflies struct {
	modular
	zips, unzips [2]op // AVX-512 permutations
}

func nttKernels(g asm) {
	for _, size := range vectorSizes {
		v := &butterflies{modular: modular{lanes: &lanes{asm: g, size: size, bits: 32}, spare: true}}
		if v.avx512() {
			for h, name := range []string{"Low", "High"} {
				v.zips[h] = v.table("zip"+name, func(i int) int { return 8*h + i/2 + 16*(i%2) })
				v.unzips[h] = v.table("unzip"+name, func(i int) int { return 2*i + h })
			}
		}
		v.level("forward", v.forward)
		v.level("inverse", v.inverse)
		v.tail("forwardTail", true)
		v.tail("inverseTail", false)
		v.mulAdd()
	}
}

func (g *butterflies) open(name, parameters, doc string) {
	g.begin(g.name(name), "func("+parameters+", p, inv uint64)", doc)
	g.m, g.inv = g.splatRegister(g.arg("p")), g.splatRegister(g.arg("inv"))
}

func (g *butterflies) forward(x, y, w op) (op, op) {
	t := g.montgomery(y, w)
	return g.addMod(x, t), g.subMod(x, t)
}

func (g *butterflies) inverse(x, y, w op) (op, op) {
	return g.addMod(x, y), g.montgomery(g.add(g.sub(x, y), g.m), w)
}

func (g *butterflies) level(name string, butterfly func(x, y, w op) (op, op)) {
	g.open(name, "a, w *uint32, half, span, blocks int", "does the first span butterflies of each block.")
	a, w, half, span := g.arg("a"), g.arg("w"), g.arg("half"), g.arg("span")
	g.SHLQ(operand.U8(2), half)
	g.SHLQ(operand.U8(2), span)
	g.repeat("block", g.arg("blocks"), func() {
		twiddle, b := g.splat(at(w, 0)), g.GP64()
		g.LEAQ(indexed(a, half), b)
		g.loop("next", span, g.size, func(i reg.Register) {
			x, y := butterfly(g.load(indexed(a, i)), g.load(indexed(b, i)), twiddle)
			g.move(x, indexed(a, i))
			g.move(y, indexed(b, i))
		})
		g.LEAQ(indexed(b, half), a)
		g.ADDQ(operand.U8(4), w)
	})
	g.end()
}

// tail does all the levels inside blocks of two vectors. Interleaving the two
// after a level lines up the next level's pairs, and lane i then belongs to
// block i mod 2ˡ, so the twiddles are a repeated run of the table. Two blocks
// go through together, to hide the latency of a level.
func (g *butterflies) tail(name string, forward bool) {
	g.open(name, "a, w *uint32, first, pairs int", "does every level of pairs of blocks that are two vectors long.")
	a, w, first := g.arg("a"), g.arg("w"), g.arg("first")
	levels := bits.Len(uint(g.size / 4))
	g.SHLQ(operand.U8(2), first)
	g.repeat("pair", g.arg("pairs"), func() {
		var v [4]op
		for i := range v {
			v[i] = g.load(at(a, i*g.size))
		}
		for step := range levels {
			l := step
			if !forward {
				l = levels - 1 - step
			}
			offset := g.copyOf(first)
			g.SHLQ(operand.U8(l), offset)
			for b := range 2 {
				x, y := v[2*b], v[2*b+1]
				twiddles := g.repeated(indexed(w, offset).Offset(b*4<<l), 4<<l)
				if forward {
					x, y = g.zip(g.forward(x, y, twiddles))
				} else {
					x, y = g.unzip(x, y)
					x, y = g.inverse(x, y, twiddles)
				}
				v[2*b], v[2*b+1] = x, y
			}
		}
		for i, x := range v {
			g.move(x, at(a, i*g.size))
		}
		g.ADDQ(operand.U32(4*g.size), a)
		g.ADDQ(operand.U8(8), first)
	})
	g.end()
}

// repeated fills a vector with copies of n bytes.
func (g *butterflies) repeated(m op, n int) op {
	switch {
	case n == g.size:
		return g.load(m)
	case n == 4:
		return g.splat(m)
	case n == 8:
		return g.apply(g.VPBROADCASTQ, m)
	case n == 32:
		return g.apply(g.VBROADCASTI32X8, m)
	case g.avx512():
		return g.apply(g.VBROADCASTI32X4, m)
	}
	z := g.vec()
	g.VBROADCASTI128(m, z)
	return z
}

func (g *butterflies) permute(x, y op, by [2]op) (op, op) {
	low, high := g.load(by[0]), g.load(by[1])
	g.VPERMI2D(y, x, low)
	g.VPERMI2D(y, x, high)
	return low, high
}

func (g *butterflies) zip(x, y op) (op, op) {
	if g.avx512() {
		return g.permute(x, y, g.zips)
	}
	return g.exchangeHalves(g.apply(g.VPUNPCKLDQ, y, x), g.apply(g.VPUNPCKHDQ, y, x))
}

func (g *butterflies) unzip(x, y op) (op, op) {
	if g.avx512() {
		return g.permute(x, y, g.unzips)
	}
	x, y = g.exchangeHalves(x, y)
	return g.lows(x, y), g.highs(x, y)
}

func (g *butterflies) mulAdd() {
	g.open("mulAdd", "dst, a *uint32, n int, c uint64", "adds a·c/2³² to dst.")
	dst, a, n, c := g.arg("dst"), g.arg("a"), g.arg("n"), g.splatRegister(g.arg("c"))
	g.SHLQ(operand.U8(2), n)
	g.loop("next", n, g.size, func(i reg.Register) {
		g.move(g.addMod(g.montgomery(g.load(indexed(a, i)), c), g.load(indexed(dst, i))), indexed(dst, i))
	})
	g.end()
}
