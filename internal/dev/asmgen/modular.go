package main

// modular is arithmetic in lanes modulo one number.
type modular struct {
	*lanes
	m, inv             op // the modulus and its inverse modulo the lane width
	norm, recip, shift op // norm = m<<shift has its top bit set; recip is its reciprocal
	unshift            op // the shift, for shiftRightBy
	one                op // for 64-bit lanes
}

// subMod needs a < m and b ≤ m.
func (g *modular) subMod(a, b op) op {
	return g.addIfLess(g.sub(a, b), g.m, a, b)
}

// belowModulus takes r < 2m < 2³² to its residue.
func (g *modular) belowModulus(r op) op { return g.below(r, g.m) }

func (g *modular) addMod(a, b op) op {
	return g.subMod(a, g.sub(g.m, b))
}

// montgomery returns ab/R for the lane width R, given b < m. With q = ab/m mod
// R, ab and qm agree in their low words, and both high words are below m.
func (g *modular) montgomery(a, b op) op {
	if g.bits == 64 {
		hi, lo := g.mulFull(a, b, true)
		qm, _ := g.mulFull(g.mulLow(lo, g.inv), g.m, false)
		return g.subMod(hi, qm)
	}
	even, odd := g.mul(a, b), g.mul(g.odd(a), g.odd(b))
	qEven, qOdd := g.mulLowHalves(even, odd, g.inv)
	qm := g.highs(g.mul(qEven, g.m), g.mul(qOdd, g.m))
	return g.reorder(g.subMod(g.highs(even, odd), qm))
}

// product returns ab for any modulus, by Möller and Granlund's division of two
// words by one with a reciprocal.
func (g *modular) product(a, b op) op {
	a = g.shiftLeftBy(a, g.shift)
	if g.bits == 32 {
		return g.divide(g.mul(a, b), g.mul(g.odd(a), g.odd(b)))
	}
	u1, u0 := g.mulFull(a, b, true)
	q1, q0 := g.mulFull(u1, g.recip, true)
	q1, q0 = g.add(q1, u1), g.add(q0, u0)
	return g.remainderOf(u0, g.addIfLess(q1, g.one, q0, u0), q0)
}

// divide returns the residues of the numbers of the even and of the odd lanes of 32 bits. Each number is below 2³²m,
// and has been shifted as m has. It overwrites them.
func (g *modular) divide(even, odd op) op {
	u0 := g.lows(even, odd)
	highEven, highOdd := g.highOperands(even, odd)
	g.addProduct(even, highEven, g.recip)
	g.addProduct(odd, highOdd, g.recip)
	return g.remainderOf(u0, g.highs(even, odd), g.lows(even, odd))
}

// remainderOf finishes that division, given the dividend's low word and the two words of the estimate.
func (g *modular) remainderOf(u0, q1, q0 op) op {
	r := g.subProduct(g.sub(u0, g.norm), q1, g.norm)
	r = g.addIfLess(r, g.norm, q0, r)
	if over := g.sub(r, g.norm); g.bits == 32 || g.avx512() {
		r = g.apply(g.byLane(g.VPMINUD, g.VPMINUQ), r, over)
	} else {
		r = g.addIfLess(over, g.norm, r, g.norm)
	}
	r = g.shiftRightBy(r, g.unshift)
	if g.bits == 32 {
		r = g.reorder(r)
	}
	return r
}
