package main

import (
	"fmt"
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file emits the transforms of package ntt. Lengths count elements.

func nttKernels(g asm) {
	for _, size := range vectorSizes {
		newButterflies(g, size, 32).narrowKernels()
	}
}

func nttKernelsNEON(g asm) { newButterflies(g, neonSize, 32).narrowKernels() }

func (g *butterflies) narrowKernels() {
	g.scale("scale")
	g.sumOfProducts("dot", "y *[]uint32", "sets dst[i] to the sum of x[j][i]·y[j][i]/2³².", g.rowFactors)
	g.sumOfProducts("weigh", "y *uint32", "sets dst[i] to the sum of x[j][i]·y[j]/2³².", g.constantFactors)
	for _, g.kind = range []primeKind{lazy, tight} {
		g.transforms()
	}
}

func wideNTTKernels(g asm) {
	for _, size := range vectorSizes {
		v, kinds := newButterflies(g, size, 64), []primeKind{lazy, tight}
		if v.avx512() {
			kinds = append(kinds, byIFMA)
		}
		for _, v.kind = range kinds {
			v.scale("scale" + string(v.kind))
			v.transforms()
			switch v.kind {
			case tight:
				v.dotByMontgomery()
			case byIFMA:
				v.dotByIFMA()
				v.weighByIFMA()
			}
		}
	}
}

func newButterflies(g asm, size, bits int) *butterflies {
	v := &butterflies{lanes: &lanes{asm: g, size: size, bits: bits}}
	if v.avx512() {
		count := size / v.laneBytes()
		for h, name := range []string{"Low", "High"} {
			v.zips[h] = v.table("zip"+name, func(i int) int { return count/2*h + i/2 + count*(i%2) })
			v.unzips[h] = v.table("unzip"+name, func(i int) int { return 2*i + h })
		}
	}
	return v
}

func (g *butterflies) transforms() {
	for _, forward := range []bool{true, false} {
		g.pass(forward, 1)
		g.pass(forward, 2)
		g.tail(forward)
	}
}

func (g *lanes) laneBytes() int { return g.bits / 8 }

// toBytes multiplies a number of elements by their size.
func (g *lanes) toBytes(count reg.Register) reg.Register {
	g.SHLQ(operand.U8(bits.Len(uint(g.laneBytes()))-1), count)
	return count
}

// word is the Go type of a lane.
func (g *lanes) word() string { return fmt.Sprint("uint", g.bits) }

// open begins a kernel, and returns the address of its modulus: p, the bound and -1/p.
func (g *butterflies) open(name, parameters, doc string) (c reg.Register) {
	g.begin(g.nameWithBits(name), "func("+parameters+", c *[3]"+g.word()+")", doc)
	if g.isCramped() {
		g.Attributes(0) // The frame may be too large for NOSPLIT.
	}
	c = g.arg("c")
	g.setPrime(g.splat(at(c, 0)))
	if !g.isMontgomery() {
		g.bound = g.splat(at(c, g.laneBytes()))
	}
	switch {
	case g.bits == 32:
		g.markEvenLanes()
	case g.kind == byIFMA:
		g.digit = g.constant(1<<52 - 1)
	}
	return c
}

// openTransform begins a kernel that exists for each direction and each kind of prime.
func (g *butterflies) openTransform(forward bool, name, parameters, doc string) {
	g.open(directionName(forward)+name+string(g.kind), "a, w, quotients *"+g.word()+", "+parameters, doc)
}

func directionName(forward bool) string {
	if forward {
		return "forward"
	}
	return "inverse"
}

// inOrder returns the level that a direction takes at that step.
func inOrder(forward bool, step, levels int) int {
	if forward {
		return step
	}
	return levels - 1 - step
}

// pass does one or two levels. A block has 2^levels parts, and one vector of each is in a register.
func (g *butterflies) pass(forward bool, levels int) {
	g.openTransform(forward, [...]string{1: "Halves", 2: "Quarters"}[levels], "part, span, first, blocks, shift int",
		"works on the first span elements of each part of each block, and writes them shift elements on.")
	a, w, quotients := g.arg("a"), g.arg("w"), g.arg("quotients")
	part, span, block := g.toBytes(g.arg("part")), g.toBytes(g.arg("span")), g.toBytes(g.arg("first"))
	shift, blocks := g.arg("shift"), g.arg("blocks")
	// The first twiddle factor of every level is 1, so block 0 has a loop of its own.
	oneBlock := func(label string, isFirst bool) {
		twiddles := make([][]twiddle, levels)
		for l := range levels {
			twiddles[l] = make([]twiddle, 1<<l)
			for j := range twiddles[l] {
				entry := func(table reg.Register) op {
					return operand.Mem{Base: table, Index: block, Scale: 1 << l, Disp: g.laneBytes() * j}
				}
				if !isFirst || j > 0 {
					twiddles[l][j] = g.kept(g.splatTwiddle(entry(w), entry(quotients)))
				}
			}
		}
		starts := make([]reg.Register, 1<<levels)
		for j := range starts {
			starts[j] = g.copyOf(a)
			g.ADDQ(part, a)
		}
		g.passLoop(label, forward, twiddles, starts, span, shift)
		g.ADDQ(operand.U8(g.laneBytes()), block)
	}
	g.TESTQ(block, block)
	g.JNZ(operand.LabelRef("block"))
	oneBlock("first", true)
	g.DECQ(blocks)
	g.JZ(operand.LabelRef("done"))
	g.repeat("block", blocks, func() { oneBlock("next", false) })
	g.Label("done")
	g.end()
}

// passLoop does the levels of one block, given the twiddles of each level and the start of each part.
func (g *butterflies) passLoop(label string, forward bool, twiddles [][]twiddle, starts []reg.Register, span, shift reg.Register) {
	columns := 2 // With 32 registers there is room for more butterflies that do not wait for one another.
	if g.avx2() {
		columns = 1
	}
	g.loop(label, span, columns*g.size, func(i reg.Register) {
		v := make([]op, columns*len(starts))
		shifted := g.GP64()
		g.LEAQ(operand.Mem{Base: i, Index: shift, Scale: uint8(g.laneBytes())}, shifted)
		place := func(k int, i reg.Register) op { return indexed(starts[k/columns], i).Offset(k % columns * g.size) }
		for k := range v {
			v[k] = g.load(place(k, i))
		}
		for step := range twiddles {
			l := inOrder(forward, step, len(twiddles))
			half := len(v) >> (l + 1)
			for k := range v {
				if k&half == 0 {
					v[k], v[k+half] = g.butterfly(forward, step, v[k], v[k+half], twiddles[l][k/(2*half)])
				}
			}
		}
		for k, x := range v {
			g.move(x, place(k, shifted))
		}
	})
}

// tailBlocks is how many blocks go through a tail together, to hide the latency of a level.
const tailBlocks = 4

// tail does all the levels inside blocks of two vectors. Interleaving the two
// after a level lines up the next level's pairs, and lane i then belongs to
// block i mod 2ˡ, so the twiddles are a repeated run of the table.
func (g *butterflies) tail(forward bool) {
	g.openTransform(forward, "Tail", "first, groups int", "does every level of groups of four blocks that are two vectors long.")
	a, w, quotients, first := g.arg("a"), g.arg("w"), g.arg("quotients"), g.toBytes(g.arg("first"))
	levels, together, groups := bits.Len(uint(g.size/g.laneBytes())), tailBlocks, g.arg("groups")
	if g.isCramped() {
		together /= 2
		g.ADDQ(groups, groups)
	}
	g.repeat("group", groups, func() {
		v := make([]op, 2*together)
		for i := range v {
			v[i] = g.load(at(a, i*g.size))
		}
		eachBlock := func(f func(b int, x, y op) (op, op)) {
			for b := range together {
				v[2*b], v[2*b+1] = f(b, v[2*b], v[2*b+1])
			}
		}
		for step := range levels {
			l := inOrder(forward, step, levels)
			offset, runBytes := g.copyOf(first), g.laneBytes()<<l
			g.SHLQ(operand.U8(l), offset)
			if !forward {
				eachBlock(func(_ int, x, y op) (op, op) { return g.unzip(x, y) })
			}
			eachBlock(func(b int, x, y op) (op, op) {
				run := func(table reg.Register) operand.Mem { return indexed(table, offset).Offset(b * runBytes) }
				return g.butterfly(forward, step, x, y, g.repeatedTwiddles(run(w), run(quotients), runBytes))
			})
			if forward {
				eachBlock(func(_ int, x, y op) (op, op) { return g.zip(x, y) })
			}
		}
		for i, x := range v {
			if forward {
				x = g.value(x)
			}
			g.move(x, at(a, i*g.size))
		}
		g.ADDQ(operand.U32(len(v)*g.size), a)
		g.ADDQ(operand.U8(g.laneBytes()*together), first)
	})
	g.end()
}

// repeatedTwiddles fills the lanes with copies of n bytes of the tables. On amd64 it finds the odd
// 32-bit quotients by loading from one entry further on.
func (g *butterflies) repeatedTwiddles(w, quotients operand.Mem, n int) twiddle {
	switch {
	case n == g.laneBytes():
		return g.splatTwiddle(w, quotients)
	case g.bits == 64:
		return g.wideTwiddle(g.repeated(w, n), g.repeated(quotients, n))
	case g.neon():
		q := g.repeated(quotients, n)
		return twiddle{w: g.repeated(w, n), even: q, odd: g.odd(q)}
	}
	return twiddle{w: g.repeated(w, n), even: g.repeated(quotients, n), odd: g.repeated(quotients.Offset(4), n)}
}

// repeated fills a vector with copies of n ≥ 8 bytes.
func (g *butterflies) repeated(m op, n int) op {
	switch {
	case n == g.size:
		return g.load(m)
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

func (g *lanes) permute(x, y op, by [2]op) (op, op) {
	low, high, permute := g.load(by[0]), g.load(by[1]), g.byLane(g.VPERMI2D, g.VPERMI2Q)
	permute(y, x, low)
	permute(y, x, high)
	return low, high
}

// interleave takes the lanes of x and y in turn, within each 128 bits.
func (g *lanes) interleave(x, y op) (op, op) {
	return g.apply(g.byLane(g.VPUNPCKLDQ, g.VPUNPCKLQDQ), y, x), g.apply(g.byLane(g.VPUNPCKHDQ, g.VPUNPCKHQDQ), y, x)
}

func (g *butterflies) zip(x, y op) (op, op) {
	if g.avx512() {
		return g.permute(x, y, g.zips)
	}
	return g.exchangeHalves(g.interleave(x, y))
}

func (g *butterflies) unzip(x, y op) (op, op) {
	if g.avx512() {
		return g.permute(x, y, g.unzips)
	}
	x, y = g.exchangeHalves(x, y)
	if g.bits == 64 {
		return g.interleave(x, y)
	}
	return g.lows(x, y), g.highs(x, y)
}
