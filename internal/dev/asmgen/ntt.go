package main

import (
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// butterflies emits package ntt for one instruction set. Lengths count elements. The
// portable twins there say why nothing overflows.
type butterflies struct {
	*lanes
	// tight is for a prime above 2³⁰, whose bound is p and not 2p.
	tight        bool
	p, bound     op
	zips, unzips [2]op // AVX-512 permutations
}

func nttKernels(g asm) {
	for _, size := range vectorSizes {
		v := &butterflies{lanes: &lanes{asm: g, size: size, bits: 32}}
		if v.avx512() {
			for h, name := range []string{"Low", "High"} {
				v.zips[h] = v.table("zip"+name, func(i int) int { return 8*h + i/2 + 16*(i%2) })
				v.unzips[h] = v.table("unzip"+name, func(i int) int { return 2*i + h })
			}
		}
		v.scale()
		v.sumOfProducts("dot", "y *[]uint32", "sets dst[i] to the sum of x[j][i]·y[j][i]/2³².", v.rowFactor)
		v.sumOfProducts("weigh", "y *uint32", "sets dst[i] to the sum of x[j][i]·y[j]/2³².", v.constantFactor)
		for _, v.tight = range []bool{false, true} {
			for _, forward := range []bool{true, false} {
				v.pass(forward, 1)
				v.pass(forward, 2)
				v.tail(forward)
			}
		}
	}
}

// open begins a kernel, and returns the address of its modulus: p, the bound and -1/p.
func (g *butterflies) open(name, parameters, doc string) (c reg.Register) {
	g.begin(g.name(name), "func("+parameters+", c *[3]uint32)", doc)
	c = g.arg("c")
	g.p, g.bound = g.splat(at(c, 0)), g.splat(at(c, 4))
	g.markEvenLanes()
	return c
}

// openTransform begins a kernel that exists for each direction and each kind of prime.
func (g *butterflies) openTransform(forward bool, name, parameters, doc string) {
	direction, kind := "inverse", "Lazy"
	if forward {
		direction = "forward"
	}
	if g.tight {
		kind = "Tight"
	}
	g.open(direction+name+kind, "a, w, quotients *uint32, "+parameters, doc)
}

// A twiddle is a factor w with ⌊w·2³²/p⌋, whose even and odd lanes lie where mul reads them.
type twiddle struct{ w, even, odd op }

func (g *butterflies) splatTwiddle(w, quotient op) twiddle {
	q := g.splat(quotient)
	return twiddle{w: g.splat(w), even: q, odd: q}
}

// shoup returns yw, below 2p, for any y.
func (g *butterflies) shoup(y op, t twiddle) op {
	q := g.highsInOrder(g.mul(y, t.even), g.mul(g.odd(y), t.odd))
	return g.sub(g.mulLow(y, t.w), g.mulLow(q, g.p))
}

// twist returns yw, below the bound.
func (g *butterflies) twist(y op, t twiddle) op {
	if g.tight {
		return g.below(g.shoup(y, t), g.bound)
	}
	return g.shoup(y, t)
}

func (g *butterflies) butterfly(forward bool, x, y op, t twiddle) (op, op) {
	if forward {
		y, x = g.twist(y, t), g.below(x, g.bound)
		return g.add(x, y), g.sub(g.add(x, g.bound), y)
	}
	sum, difference := g.add(x, y), g.sub(g.add(x, g.bound), y)
	return g.below(sum, g.bound), g.twist(difference, t)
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
	part, span, block := g.arg("part"), g.arg("span"), g.arg("first")
	g.SHLQ(operand.U8(2), part)
	g.SHLQ(operand.U8(2), span)
	shift := g.arg("shift")
	columns := 1
	if g.avx512() {
		columns = 2 // Its registers have room for more butterflies that do not wait for one another.
	}
	g.repeat("block", g.arg("blocks"), func() {
		twiddles := make([][]twiddle, levels)
		for l := range levels {
			for j := range 1 << l {
				entry := func(table reg.Register) op { return operand.Mem{Base: table, Index: block, Scale: 4 << l, Disp: 4 * j} }
				twiddles[l] = append(twiddles[l], g.splatTwiddle(entry(w), entry(quotients)))
			}
		}
		starts := make([]reg.Register, 1<<levels)
		for j := range starts {
			starts[j] = g.copyOf(a)
			g.ADDQ(part, a)
		}
		g.loop("next", span, columns*g.size, func(i reg.Register) {
			v := make([]op, columns*len(starts))
			shifted := g.GP64()
			g.LEAQ(operand.Mem{Base: i, Index: shift, Scale: 4}, shifted)
			place := func(k int, i reg.Register) op { return indexed(starts[k/columns], i).Offset(k % columns * g.size) }
			for k := range v {
				v[k] = g.load(place(k, i))
			}
			for step := range levels {
				l := inOrder(forward, step, levels)
				half := len(v) >> (l + 1)
				for k := range v {
					if k&half == 0 {
						v[k], v[k+half] = g.butterfly(forward, v[k], v[k+half], twiddles[l][k/(2*half)])
					}
				}
			}
			for k, x := range v {
				g.move(x, place(k, shifted))
			}
		})
		g.INCQ(block)
	})
	g.end()
}

// tailBlocks is how many blocks go through a tail together, to hide the latency of a level.
const tailBlocks = 4

// tail does all the levels inside blocks of two vectors. Interleaving the two
// after a level lines up the next level's pairs, and lane i then belongs to
// block i mod 2ˡ, so the twiddles are a repeated run of the table.
func (g *butterflies) tail(forward bool) {
	g.openTransform(forward, "Tail", "first, groups int", "does every level of groups of four blocks that are two vectors long.")
	a, w, quotients, first := g.arg("a"), g.arg("w"), g.arg("quotients"), g.arg("first")
	levels := bits.Len(uint(g.size / 4))
	g.SHLQ(operand.U8(2), first)
	g.repeat("group", g.arg("groups"), func() {
		var v [2 * tailBlocks]op
		for i := range v {
			v[i] = g.load(at(a, i*g.size))
		}
		eachBlock := func(f func(b int, x, y op) (op, op)) {
			for b := range tailBlocks {
				v[2*b], v[2*b+1] = f(b, v[2*b], v[2*b+1])
			}
		}
		for step := range levels {
			l := inOrder(forward, step, levels)
			offset := g.copyOf(first)
			g.SHLQ(operand.U8(l), offset)
			if !forward {
				eachBlock(func(_ int, x, y op) (op, op) { return g.unzip(x, y) })
			}
			eachBlock(func(b int, x, y op) (op, op) {
				run := func(table reg.Register) operand.Mem { return indexed(table, offset).Offset(b * 4 << l) }
				return g.butterfly(forward, x, y, g.repeatedTwiddles(run(w), run(quotients), 4<<l))
			})
			if forward {
				eachBlock(func(_ int, x, y op) (op, op) { return g.zip(x, y) })
			}
		}
		for i, x := range v {
			if forward {
				x = g.below(x, g.bound)
			}
			g.move(x, at(a, i*g.size))
		}
		g.ADDQ(operand.U32(len(v)*g.size), a)
		g.ADDQ(operand.U8(4*tailBlocks), first)
	})
	g.end()
}

// repeatedTwiddles fills the lanes with copies of n bytes of the tables. It finds the odd
// quotients by loading from one entry further on.
func (g *butterflies) repeatedTwiddles(w, quotients operand.Mem, n int) twiddle {
	if n == 4 {
		return g.splatTwiddle(w, quotients)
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
