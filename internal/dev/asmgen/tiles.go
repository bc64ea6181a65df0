package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These kernels multiply a packed block of a matrix by a packed panel. Package tile describes the formats, makes the
// constants, and proves that nothing overflows.

const (
	tileRows     = 6
	laneBytes    = 4
	leftRowBytes = 528 * laneBytes // from one row of a packed left factor to the next
)

// The places of the constants in package tile's list. The first five are those of loadModulus and loadReciprocal.
const (
	halfAt = 8 * (iota + 5)
	flipAt
	offsetAt
	factorAt
	biasAt
	runAt
)

const tileConstants = "k *[11]uint64"

func tileKernels(g asm) {
	for _, size := range vectorSizes {
		short := &modular{lanes: &lanes{asm: g, size: size, bits: 32}}
		short.tiles()
		short.mulSmall(4)
		short.mulSmall(8)
	}
	avx512 := &modular{lanes: &lanes{asm: g, size: avx512Size, bits: 32}}
	avx512.mulPairs("mulPairsVNNI", func(sum []op, a, b op) { g.VPDPWSSD(a, b, sum[0]) })
}

func tileKernelsNEON(g asm) { (&modular{lanes: &lanes{asm: g, size: neonSize, bits: 32}}).tiles() }

func (g *modular) tiles() {
	g.packKernels()
	g.mulPairs(g.name("mulPairs"), g.addPairProducts)
	g.mulWords()
	g.mulExact()
	g.planeKernels()
}

// zeros returns that many registers that hold 0.
func (g *lanes) zeros(count int) []op { return g.copies(g.constant(0), count) }

func (g *lanes) copies(x op, count int) (all []op) {
	for range count - 1 {
		all = append(all, g.load(x))
	}
	return append(all, x)
}

// eachTile runs body on each tile, from the top down. The body takes its rows off the count, or returns from the kernel.
func (g *lanes) eachTile(body func(a, rows reg.Register)) {
	a, rows := g.arg("a"), g.arg("rows")
	g.Label("tile")
	body(a, rows)
	g.ADDQ(operand.U32(tileRows*leftRowBytes), a)
	g.TESTQ(rows, rows)
	g.JNZ(operand.LabelRef("tile"))
	g.end()
}

// eachStep runs body for each lane of a row of the left factor, from a up to end, and for each vector of the panel b.
func (g *lanes) eachStep(a, b reg.Register, end op, body func()) {
	g.Label("step")
	body()
	g.ADDQ(operand.U32(g.size), b)
	g.ADDQ(operand.U32(laneBytes), a)
	g.CMPQ(a, end)
	g.JB(operand.LabelRef("step"))
}

// after returns the address that lies a count of lanes past p.
func (g *lanes) after(p reg.Register, count op) reg.Register {
	end := g.copyOf(count)
	g.SHLQ(operand.U8(2), end)
	g.ADDQ(p, end)
	return end
}

// lower sets x to the lesser of x and a bound.
func (g *lanes) lower(label string, x reg.Register, bound op) {
	g.CMPQ(x, bound)
	g.JB(operand.LabelRef(label))
	g.MOVQ(bound, x)
	g.Label(label)
}

// prefetchTile asks for the entries of the result that a tile will add to.
func (g *lanes) prefetchTile(c, stride reg.Register, bytes int) {
	const cacheLine = 64
	row := g.copyOf(c)
	for range tileRows {
		for offset := 0; offset < bytes; offset += cacheLine {
			g.PREFETCHT0(at(row, offset))
		}
		g.PREFETCHT0(at(row, bytes-laneBytes))
		g.ADDQ(stride, row)
	}
}

// spill stores the two sums of each row, which frees their registers, and returns their address.
func (g *lanes) spill(sums []op) reg.Register {
	g.Attributes(0) // The frame is too large to go without a check of the stack.
	place, address := g.AllocLocal(len(sums)*g.size), g.GP64()
	for i, sum := range sums {
		g.move(sum, place.Offset(i*g.size))
	}
	g.LEAQ(place, address)
	return address
}

// eachRow runs body on the spilled sums of each row of a tile that the result has, and takes those rows off the count.
func (g *lanes) eachRow(sums, rows, c, stride reg.Register, body func()) {
	count := g.copyOf(operand.U32(tileRows))
	g.lower("counted", count, rows)
	g.SUBQ(count, rows)
	g.repeat("row", count, func() {
		body()
		g.ADDQ(operand.U32(2*g.size), sums)
		g.ADDQ(stride, c)
	})
}

// addPairProducts adds to each lane of a sum the two products of the signed halves of a and b. NEON keeps those two in
// lanes of their own, so there a sum takes two registers.
func (g *modular) addPairProducts(sum []op, a, b op) {
	if g.neon() {
		g.accumulate("SMLAL16", a, b, sum[0])
		g.accumulate("SMLAL16_2", a, b, sum[1])
		return
	}
	g.VPADDD(g.apply(g.VPMADDWD, a, b), sum[0], sum[0])
}

// reduceLanes takes any lanes to their residues, given ⌊(2³²-1)/m⌋.
func (g *modular) reduceLanes(x, factor op) op {
	quotient := g.reorder(g.highs(g.mul(x, factor), g.mul(g.odd(x), factor)))
	return g.belowModulus(g.subProduct(x, quotient, g.m))
}

// mulPairs takes two panels at once, since a vector of pairs gives only one vector of sums.
func (g *modular) mulPairs(name string, addProducts func(sum []op, a, b op)) {
	g.begin(name, "func(c *uint32, stride, rows, vectors int, a, b *uint32, panel, steps int, "+tileConstants+")",
		"adds the product of packed pairs to one or two vectors in each row of c. The stride and the panel are in bytes.")
	c, stride := g.arg("c"), g.arg("stride")
	registersInSum := 1
	if g.neon() {
		registersInSum = 2
	}
	g.eachTile(func(top, rows reg.Register) {
		g.prefetchTile(c, stride, 2*g.size)
		registers := g.zeros(2 * tileRows * registersInSum)
		sum := func(i int) []op { return registers[i*registersInSum:][:registersInSum] }
		a, b, panel := g.copyOf(top), g.arg("b"), g.arg("panel")
		g.eachStep(a, b, g.after(a, g.arg("steps")), func() {
			first, second := g.load(at(b, 0)), g.load(indexed(b, panel))
			for row := range tileRows {
				x := g.splat(at(a, row*leftRowBytes))
				addProducts(sum(2*row), x, first)
				addProducts(sum(2*row+1), x, second)
			}
		})
		joined := registers
		if g.neon() {
			joined = nil
			for i := range 2 * tileRows {
				joined = append(joined, g.apply(g.own("ADDP"), sum(i)[1], sum(i)[0]))
			}
		}
		sums, k, vectors := g.spill(joined), g.arg("k"), g.arg("vectors")
		g.loadModulus(k)
		factor, bias := g.splat(at(k, factorAt)), g.splat(at(k, biasAt))
		finish := func(offset int) {
			total := g.add(g.add(bias, at(sums, offset)), at(c, offset))
			g.move(g.reduceLanes(total, factor), at(c, offset))
		}
		g.eachRow(sums, rows, c, stride, func() {
			finish(0)
			g.CMPQ(vectors, operand.U32(2))
			g.JB(operand.LabelRef("finished"))
			finish(g.size)
			g.Label("finished")
		})
	})
}

// addSignedProduct is addProduct for signed lanes.
func (g *lanes) addSignedProduct(sum, a, b op) {
	if g.neon() {
		form, x, y := widening("SMLAL", a, b)
		g.accumulate(form, y, x, sum)
		return
	}
	g.VPADDQ(g.apply(g.VPMULDQ, b, a), sum, sum)
}

// sumInRuns adds the products of a tile to two sums for each row: those of the even and of the odd lanes. After each run
// of steps it calls shorten, which must make room in the sums for another run.
func (g *lanes) sumInRuns(sums []op, top reg.Register, run op, shorten func()) {
	a, b := g.copyOf(top), g.arg("b")
	end := g.after(a, g.arg("steps"))
	g.Label("run")
	endOfRun := g.after(a, run)
	g.lower("bounded", endOfRun, end)
	g.eachStep(a, b, endOfRun, func() {
		even, odd := g.loadHalves(at(b, 0))
		for row := range tileRows {
			x := g.splat(at(a, row*leftRowBytes))
			g.addSignedProduct(sums[2*row], x, even)
			g.addSignedProduct(sums[2*row+1], x, odd)
		}
	})
	shorten()
	g.CMPQ(a, end)
	g.JB(operand.LabelRef("run"))
}

func (g *modular) mulWords() {
	g.begin(g.name("mulWords"), "func(c *uint32, stride, rows int, a, b *uint32, steps int, "+tileConstants+")",
		"adds the product of packed words to one vector in each row of c. The stride is in bytes.")
	c, stride, k := g.arg("c"), g.arg("stride"), g.arg("k")
	wide := g.withBits(64)
	g.eachTile(func(top, rows reg.Register) {
		g.prefetchTile(c, stride, g.size)
		registers := g.zeros(2 * tileRows)
		g.sumInRuns(registers, top, at(k, runAt), func() {
			factor, low := g.splat(at(k, factorAt)), wide.constant(1<<32-1)
			for _, sum := range registers {
				high := g.odd(sum)
				if g.neon() {
					high = g.highs(sum, sum)
				}
				g.keepBits(sum, low)
				g.addSignedProduct(sum, high, factor)
			}
		})
		sums := g.spill(registers)
		g.loadModulus(k)
		g.loadReciprocal(k)
		bias, shift := wide.splat(at(k, biasAt)), wide.splat(at(k, 32))
		normalized := func(offset int) op { return wide.shiftLeftBy(wide.add(bias, at(sums, offset)), shift) }
		g.eachRow(sums, rows, c, stride, func() {
			residues := g.divide(normalized(0), normalized(g.size))
			g.move(g.addMod(residues, g.load(at(c, 0))), at(c, 0))
		})
	})
}

// keepBits clears the bits of x that a mask lacks.
func (g *lanes) keepBits(x, mask op) { g.bySet(g.VPAND, g.VPANDQ)(mask, x, x) }

// In the exact sums of a row, these lie between the halves of the lanes, and between the low and the high parts.
const exactHalfBytes, exactPartBytes = 64, 128

func (g *modular) mulExact() {
	g.begin(g.name("mulExact"), "func(sums *[2][2][8]uint64, stride, rows int, a, b *uint32, steps, run int)",
		"writes the low and the high parts of the sums of packed words, for the even and the odd lanes. The stride is in bytes.")
	out, stride, run := g.arg("sums"), g.arg("stride"), g.arg("run")
	wide := g.withBits(64)
	// eachSum gives f the address of each sum's low part.
	eachSum := func(f func(i int, low operand.Mem)) {
		row := g.copyOf(out)
		for i := range tileRows {
			f(2*i, at(row, 0))
			f(2*i+1, at(row, exactHalfBytes))
			g.ADDQ(stride, row)
		}
	}
	g.eachTile(func(top, rows reg.Register) {
		zero := g.constant(0)
		eachSum(func(_ int, low operand.Mem) { g.move(zero, low.Offset(exactPartBytes)) })
		registers := g.copies(wide.constant(1<<63), 2*tileRows)
		g.sumInRuns(registers, top, run, func() {
			mask, bias := wide.constant(1<<32-1), wide.constant(1<<63)
			eachSum(func(i int, low operand.Mem) {
				sum, high := registers[i], low.Offset(exactPartBytes)
				g.move(wide.add(g.shiftRight(sum, 32), high), high)
				g.keepBits(sum, mask)
				g.VPADDQ(bias, sum, sum)
			})
		})
		mask := wide.constant(1<<32 - 1)
		eachSum(func(i int, low operand.Mem) { g.move(g.and(registers[i], mask), low) })
		for range tileRows {
			g.ADDQ(stride, out)
		}
		g.SUBQ(operand.U32(tileRows), rows)
	})
}
