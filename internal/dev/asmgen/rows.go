package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// rowKernels emits package rows. Lengths count elements.
func rowKernels(g asm) {
	for _, size := range vectorSizes {
		(&lanes{asm: g, size: size, bits: 32}).rowArithmetic()
	}
	(&lanes{asm: g, size: avx2Size, bits: 32}).rowMoves()
	(&butterflies{lanes: &lanes{asm: g, size: avx512Size, bits: 64}, kind: byIFMA}).recombineIFMA()
}

func rowKernelsNEON(g asm) {
	v := &lanes{asm: g, size: neonSize, bits: 32}
	v.rowArithmetic()
	v.rowMoves()
}

func (g *lanes) rowArithmetic() {
	g.combine()
	g.addIfNegative()
	words := &butterflies{lanes: g}
	words.recombine(false)
	words.recombine(true)
}

func (g *lanes) rowMoves() {
	g.dealTwo()
	g.collectTwo()
	g.narrow()
	g.widen()
	g.dealFour()
	g.collectFour()
}

// joinDigits returns the lanes in their order, given the even and the odd ones in lanes of 64 bits. The even ones fit 32 bits.
func (g *lanes) joinDigits(even, odd op) op {
	if g.neon() {
		return g.lows(even, odd)
	}
	return g.or(even, g.shiftLeft(odd, 32))
}

// combine keeps each column's sum in two parts, low + 2³²·high, for the even and the odd lanes.
func (g *lanes) combine() {
	g.begin(g.name("combine"), "func(dst, src *[]uint32, matrix *uint64, terms, columns, n int, shift uint64)", "is combineGo.")
	n := g.arg("n")
	wide := g.withBits(64)
	lowHalf, shift := wide.constant(1<<32-1), wide.rightCount(wide.splatRegister(g.arg("shift")))
	g.SHLQ(operand.U8(2), n)
	g.loop("next", n, g.size, func(i reg.Register) {
		dst, matrix := g.arg("dst"), g.arg("matrix")
		entry := func(in *lanes) op {
			x := in.splat(at(matrix, 0))
			g.ADDQ(operand.U8(8), matrix)
			return x
		}
		storeDigit := func(even, odd op) { g.move(g.joinDigits(even, odd), g.nextRow(dst, i)) }
		high := [2]op{g.xor(lowHalf, lowHalf), g.xor(lowHalf, lowHalf)}
		g.repeat("column", g.arg("columns"), func() {
			src, left, addend := g.arg("src"), g.arg("terms"), entry(wide)
			term := func() (halves [2]op, weight op) {
				halves[0], halves[1] = g.loadHalves(g.nextRow(src, i))
				weight = entry(g)
				g.DECQ(left)
				return halves, weight
			}
			var low [2]op
			halves, weight := term()
			for h, half := range halves {
				sum := wide.add(g.mul(half, weight), addend)
				low[h] = wide.add(g.and(sum, lowHalf), high[h]) // The last column's high part is the carry.
				g.VPSRLQ(operand.U8(32), sum, high[h])
			}
			g.JZ(operand.LabelRef("spill"))
			g.Label("term")
			halves, weight = term()
			for h, half := range halves {
				g.addProduct(low[h], half, weight)
			}
			g.TESTQ(operand.U32(3), left)
			g.JNZ(operand.LabelRef("term"))
			g.Label("spill")
			for h := range low {
				g.VPADDQ(g.shiftRight(low[h], 32), high[h], high[h])
				g.bySet(g.VPAND, g.VPANDQ)(lowHalf, low[h], low[h])
			}
			g.TESTQ(left, left)
			g.JNZ(operand.LabelRef("term"))
			storeDigit(low[0], low[1])
		})
		even, odd := wide.shiftRightBy(high[0], shift), wide.shiftRightBy(high[1], shift)
		storeDigit(g.and(even, lowHalf), odd)
		storeDigit(g.shiftRight(even, 32), g.shiftRight(odd, 32))
	})
	g.end()
}

// addIfNegative finds each carry from the top bits of the two terms and of their sum.
func (g *lanes) addIfNegative() {
	g.begin(g.name("addIfNegative"), "func(digits, top *[]uint32, m *uint32, count, n int)", "is addIfNegativeGo, given the last row.")
	n := g.arg("n")
	andNot := g.bySet(g.VPANDN, g.VPANDNQ)
	g.SHLQ(operand.U8(2), n)
	g.loop("next", n, g.size, func(i reg.Register) {
		digits, m := g.arg("digits"), g.arg("m")
		negative := g.apply(g.VPSRAD, operand.U8(31), g.load(g.nextRow(g.arg("top"), i)))
		carry := g.xor(negative, negative)
		g.repeat("digit", g.arg("count"), func() {
			place := g.nextRow(digits, i)
			digit, _ := g.constantFactors(m, i)(0)
			x, y := g.load(place), g.and(digit, negative)
			sum := g.add(g.add(x, y), carry)
			g.move(sum, place)
			g.VPSRLD(operand.U8(31), g.or(g.and(x, y), g.apply(andNot, g.or(x, y), sum)), carry)
		})
	})
	g.end()
}

// eachVector runs body on the vectors of each index in that many rows, which the argument "rows" lists.
func (g *lanes) eachVector(rows int, body func(places []op)) {
	list, first, n := g.arg("rows"), g.arg("first"), g.arg("n")
	starts := make([]reg.Register, rows)
	for j := range starts {
		starts[j] = g.copyOf(at(list, j*sliceHeader))
		g.LEAQ(operand.Mem{Base: starts[j], Index: first, Scale: 4}, starts[j])
	}
	g.SHLQ(operand.U8(2), n)
	g.loop("next", n, g.size, func(i reg.Register) {
		var places []op
		for _, start := range starts {
			places = append(places, indexed(start, i))
		}
		body(places)
	})
	g.end()
}

func (g *lanes) dealTwo() {
	g.begin(g.name("dealTwo"), "func(rows *[]uint32, a *uint32, first, n int)", "sets rows[j][first+i] = a[2i+j].")
	a := g.arg("a")
	g.eachVector(2, func(rows []op) {
		x, y := g.exchangeHalves(g.load(at(a, 0)), g.load(at(a, g.size)))
		g.move(g.lows(x, y), rows[0])
		g.move(g.highs(x, y), rows[1])
		g.ADDQ(operand.U8(2*g.size), a)
	})
}

func (g *lanes) collectTwo() {
	g.begin(g.name("collectTwo"), "func(rows *[]uint32, a *uint32, first, n int)", "sets a[2i+j] = rows[j][first+i].")
	a := g.arg("a")
	g.eachVector(2, func(rows []op) {
		x, y := g.load(rows[0]), g.load(rows[1])
		x, y = g.exchangeHalves(g.interleave(x, y))
		g.move(x, at(a, 0))
		g.move(y, at(a, g.size))
		g.ADDQ(operand.U8(2*g.size), a)
	})
}

func (g *lanes) narrow() {
	g.begin(g.name("narrow"), "func(short *uint32, long *uint64, n int)", "sets short[i] to the low half of long[i].")
	short, long := g.arg("short"), g.arg("long")
	g.loop("next", g.toBytes(g.arg("n")), g.size, func(i reg.Register) {
		pair := operand.Mem{Base: long, Index: i, Scale: 2}
		g.move(g.lows(g.exchangeHalves(g.load(pair), g.load(pair.Offset(g.size)))), indexed(short, i))
	})
	g.end()
}

func (g *lanes) widen() {
	g.begin(g.name("widen"), "func(short *uint32, long *uint64, n int)", "sets long[i] = short[i].")
	short, long, zero := g.arg("short"), g.arg("long"), g.constant(0)
	g.loop("next", g.toBytes(g.arg("n")), g.size, func(i reg.Register) {
		pair := operand.Mem{Base: long, Index: i, Scale: 2}
		first, second := g.exchangeHalves(g.interleave(g.load(indexed(short, i)), zero))
		g.move(first, pair)
		g.move(second, pair.Offset(g.size))
	})
	g.end()
}

// quadruples returns a function that gives the addresses of runs of a, a stride apart, and one that moves on to the
// next runs. There are as many runs as lanes.
func (g *lanes) quadruples() (place func(k int) op, advance func()) {
	a, stride, triple, fifth := g.arg("a"), g.arg("stride"), g.GP64(), g.GP64()
	g.SHLQ(operand.U8(2), stride)
	g.LEAQ(operand.Mem{Base: stride, Index: stride, Scale: 2}, triple)
	g.LEAQ(operand.Mem{Base: a, Index: stride, Scale: 4}, fifth)
	bases := []reg.Register{a, fifth}
	place = func(k int) op {
		base := bases[k/4]
		return [...]op{at(base, 0), indexed(base, stride), operand.Mem{Base: base, Index: stride, Scale: 2}, indexed(base, triple)}[k%4]
	}
	return place, func() {
		for _, base := range bases {
			g.LEAQ(operand.Mem{Base: base, Index: stride, Scale: uint8(g.size / 4)}, base)
		}
	}
}

func (g *lanes) dealFour() {
	g.begin(g.name("dealFour"), "func(rows *[]uint32, a *uint32, stride, first, n int)", "sets rows[j][first+i] = a[stride·i+j], for j < 4.")
	place, advance := g.quadruples()
	g.eachVector(4, func(rows []op) {
		v := make([]op, len(rows))
		for k := range v {
			if g.neon() {
				v[k] = g.load(place(k))
				continue
			}
			both := g.YMM()
			g.VMOVDQU(place(k), both.AsX())
			g.VINSERTI128(operand.U8(1), place(k+4), both, both)
			v[k] = both
		}
		for j, x := range g.transposeHalves(v) {
			g.move(x, rows[j])
		}
		advance()
	})
}

func (g *lanes) collectFour() {
	g.begin(g.name("collectFour"), "func(rows *[]uint32, a *uint32, stride, first, n int)", "sets a[stride·i+j] = rows[j][first+i], for j < 4.")
	place, advance := g.quadruples()
	g.eachVector(4, func(rows []op) {
		v := make([]op, len(rows))
		for j := range v {
			v[j] = g.load(rows[j])
		}
		for k, both := range g.transposeHalves(v) {
			g.VMOVDQU(both.(reg.VecVirtual).AsX(), place(k))
			if !g.neon() {
				g.VEXTRACTI128(operand.U8(1), both, place(k+4))
			}
		}
		advance()
	})
}
