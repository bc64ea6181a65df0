package main

import "github.com/mmcloughlin/avo/operand"

// A primeKind is a way to keep numbers small. The table in kernels.go of package ntt gives each its bound, and the
// portable twins there say why nothing overflows.
type primeKind string

const (
	lazy   primeKind = "Lazy"
	tight  primeKind = "Tight"
	byIFMA primeKind = "IFMA" // a lazy prime of up to 49 bits, in lanes of 64
)

// butterflies is the arithmetic of package ntt, for one instruction set, one lane width and one kind of prime.
type butterflies struct {
	*lanes
	kind         primeKind
	p, bound     op
	twiceP       op    // for a lazy prime in lanes of 64 bits
	minusP       op    // for IFMA
	swappedP     op    // for AVX2 in lanes of 64 bits: p with its halves exchanged
	digit        op    // for IFMA: 2⁵²-1
	zips, unzips [2]op // AVX-512 permutations
}

// isMontgomery reports whether the product is Montgomery's, with every number below p. Otherwise it is Shoup's.
func (g *butterflies) isMontgomery() bool { return g.bits == 64 && g.kind == tight }

// isCramped reports whether the registers are too few to hold the constants.
func (g *butterflies) isCramped() bool { return g.bits == 64 && g.avx2() }

// keep returns a constant as the second operand of an instruction, which may lie on the stack.
func (g *butterflies) keep(x op) op {
	if g.isCramped() {
		return g.onStack(x)
	}
	return x
}

// setPrime makes the constants that follow from p.
func (g *butterflies) setPrime(p op) {
	g.p = p
	switch {
	case g.bits == 32:
	case g.isMontgomery():
		g.loadMasks()
	case g.kind == byIFMA:
		g.twiceP, g.minusP = g.add(p, p), g.sub(g.zero(), p)
	default:
		g.twiceP = g.keep(g.add(p, p))
		if g.avx2() {
			g.swappedP = g.keep(g.swapped(p))
		}
	}
}

// zero breaks every dependency, and takes no time.
func (g *butterflies) zero() op { return g.xor(g.p, g.p) }

// swapped exchanges the halves of each 64 bits.
func (g *lanes) swapped(x op) op { return g.apply(g.VPSHUFD, operand.U8(0xb1), x) }

func (g *butterflies) residues() *modular { return &modular{lanes: g.lanes, m: g.p} }

// under is below, for a limit that is at most half of a lane's range. AVX2 can then read the sign of the difference.
func (g *butterflies) under(x, limit op) op {
	if !g.isCramped() {
		return g.below(x, limit)
	}
	difference, z := g.sub(x, limit), g.vec()
	g.VBLENDVPD(difference, x, difference, z)
	return z
}

// A twiddle is a factor w with its quotient, as Factor of package ntt makes them. The even and the odd 32-bit lanes of the
// quotient lie where mul reads them. The zero value stands for the factor 1.
type twiddle struct {
	w, even, odd op
	swapped      op // w with its halves exchanged, for Shoup's product in AVX2's lanes of 64 bits
}

func (g *butterflies) splatTwiddle(w, quotient op) twiddle {
	if g.bits == 64 {
		return g.wideTwiddle(g.splat(w), g.splat(quotient))
	}
	q := g.splat(quotient)
	return twiddle{w: g.splat(w), even: q, odd: q}
}

func (g *butterflies) wideTwiddle(w, quotient op) twiddle {
	switch {
	case g.isMontgomery():
		return twiddle{w: w, even: quotient}
	case g.kind == byIFMA:
		return twiddle{w: w, even: g.shiftRight(quotient, 64-52)}
	case g.avx2():
		return twiddle{w: w, even: quotient, odd: g.odd(quotient), swapped: g.swapped(w)}
	}
	return twiddle{w: w, even: quotient, odd: g.odd(quotient)}
}

// kept returns a twiddle that many butterflies use.
func (g *butterflies) kept(t twiddle) twiddle {
	for _, part := range []*op{&t.w, &t.even, &t.odd, &t.swapped} {
		if *part != nil {
			*part = g.keep(*part)
		}
	}
	return t
}

// shoup returns yw below 2p, for any y, in lanes of 32 bits.
func (g *butterflies) shoup(y op, t twiddle) op {
	q := g.highsInOrder(g.mul(y, t.even), g.mul(g.odd(y), t.odd))
	return g.subProduct(g.mulLow(y, t.w), q, g.p)
}

// shoupIFMA returns yw below 2p, for y < 2⁵².
func (g *butterflies) shoupIFMA(y op, t twiddle) op {
	q, z := g.zero(), g.zero()
	g.VPMADD52HUQ(t.even, y, q)
	g.VPMADD52LUQ(t.w, y, z)
	g.VPMADD52LUQ(g.minusP, q, z)
	return g.and(z, g.digit)
}

// shoupByHalves returns yw below 4p, for any y, in lanes of 64 bits. Its estimate of the quotient leaves out three low
// halves of products, and so is short by up to 2 more than Shoup's.
func (g *butterflies) shoupByHalves(y op, t twiddle) op {
	yHigh := g.odd(y)
	crossTerms := g.add(g.shiftRight(g.mul(yHigh, t.even), 32), g.shiftRight(g.mul(y, t.odd), 32))
	q := g.add(g.mul(yHigh, t.odd), crossTerms)
	if g.avx512() {
		return g.subProduct(g.mulLow(y, t.w), q, g.p)
	}
	// Modulo 2⁶⁴, a product is that of the low halves, plus 2³² times two cross terms of 32 bits.
	halves := g.withBits(32)
	crossTerms = halves.sub(halves.mulLow(y, t.swapped), halves.mulLow(q, g.swappedP))
	return g.add(g.sub(g.mul(y, t.w), g.mul(q, g.p)), g.shiftLeft(g.add(crossTerms, g.odd(crossTerms)), 32))
}

// twist returns yw, below the bound.
func (g *butterflies) twist(y op, t twiddle) op {
	switch {
	case t.w == nil && g.isMontgomery():
		return y
	case t.w == nil && g.kind == byIFMA:
		return g.under(g.under(y, g.bound), g.twiceP)
	case t.w == nil:
		return g.under(y, g.bound)
	case g.isMontgomery():
		multiple, _ := g.mulFull(g.mulLow(y, t.even), g.p, false)
		high, _ := g.mulFull(y, t.w, false)
		return g.residues().subMod(high, multiple)
	case g.kind == byIFMA:
		return g.shoupIFMA(y, t)
	case g.bits == 64:
		return g.shoupByHalves(y, t)
	case g.kind == tight:
		return g.below(g.shoup(y, t), g.bound)
	}
	return g.shoup(y, t)
}

// times returns yw, below p.
func (g *butterflies) times(y op, t twiddle) op {
	switch {
	case g.bits == 32:
		return g.below(g.shoup(y, t), g.p)
	case g.isMontgomery():
		return g.twist(y, t)
	case g.kind == byIFMA:
		return g.under(g.twist(y, t), g.p)
	}
	return g.under(g.under(g.twist(y, t), g.twiceP), g.p)
}

// butterfly does one level, which is that many steps after the kernel's first.
func (g *butterflies) butterfly(forward bool, step int, x, y op, t twiddle) (op, op) {
	switch m := g.residues(); {
	case g.isMontgomery() && forward:
		y = g.twist(y, t)
		return m.addMod(x, y), m.subMod(x, y)
	case g.isMontgomery():
		sum := m.addMod(x, y)
		return sum, g.twist(m.subMod(x, y), t)
	case !forward:
		sum, difference := g.add(x, y), g.sub(g.add(x, g.bound), y)
		return g.under(sum, g.bound), g.twist(difference, t)
	case g.kind == byIFMA: // A level adds only 2p, which is half the bound.
		y = g.twist(y, t)
		if step%2 == 0 {
			x = g.under(x, g.bound)
		}
		return g.add(x, y), g.sub(g.add(x, g.twiceP), y)
	}
	y, x = g.twist(y, t), g.under(x, g.bound)
	return g.add(x, y), g.sub(g.add(x, g.bound), y)
}

// value takes what the last forward level leaves to the range of a transform's values.
func (g *butterflies) value(x op) op {
	switch {
	case g.isMontgomery():
		return x
	case g.bits == 32:
		return g.below(x, g.bound)
	}
	return g.under(g.under(g.under(x, g.bound), g.twiceP), g.p)
}
