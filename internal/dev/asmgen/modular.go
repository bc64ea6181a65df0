package main

// modular is arithmetic in lanes modulo one number.
type modular struct {
	*lanes
	m, inv             op // the modulus and its inverse modulo the lane width
	norm, recip, shift op // norm = m<<shift has its top bit set; recip is its reciprocal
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
	qm := g.highs(g.mul(g.mul(even, g.inv), g.m), g.mul(g.mul(odd, g.inv), g.m))
	return g.reorder(g.subMod(g.highs(even, odd), qm))
}

// product returns ab for any modulus, by Möller and Granlund's division of two
// words by one with a reciprocal.
func (g *modular) product(a, b op) op {
	a = g.apply(g.byLane(g.VPSLLVD, g.VPSLLVQ), g.shift, a)
	var u0, q1, q0 op
	if g.bits == 64 {
		var u1 op
		u1, u0 = g.mulFull(a, b, true)
		q1, q0 = g.mulFull(u1, g.recip, true)
		q1, q0 = g.add(q1, u1), g.add(q0, u0)
		q1 = g.addIfLess(q1, g.one, q0, u0)
	} else {
		even, odd := g.mul(a, b), g.mul(g.odd(a), g.odd(b))
		u0 = g.lows(even, odd)
		even = g.apply(g.VPADDQ, even, g.mul(g.odd(even), g.recip))
		odd = g.apply(g.VPADDQ, odd, g.mul(g.odd(odd), g.recip))
		q1, q0 = g.highs(even, odd), g.lows(even, odd)
	}
	r := g.sub(g.sub(u0, g.norm), g.mulLow(q1, g.norm))
	r = g.addIfLess(r, g.norm, q0, r)
	if over := g.sub(r, g.norm); g.bits == 32 || g.avx512() {
		r = g.apply(g.byLane(g.VPMINUD, g.VPMINUQ), r, over)
	} else {
		r = g.addIfLess(over, g.norm, r, g.norm)
	}
	r = g.apply(g.byLane(g.VPSRLVD, g.VPSRLVQ), g.shift, r)
	if g.bits == 32 {
		r = g.reorder(r)
	}
	return r
}
