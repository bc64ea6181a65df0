package main

import "github.com/mmcloughlin/avo/reg"

// These kernels multiply modulo x⁴ - w and a prime below 2³¹. An element fills 128 bits, so nothing is transposed. Package
// wordext makes the constants, and has the proofs.

func quarticKernels(g asm) {
	for _, size := range vectorSizes {
		(&modular{lanes: &lanes{asm: g, size: size, bits: 32}}).quartics()
	}
}

func quarticKernelsNEON(g asm) {
	(&modular{lanes: &lanes{asm: g, size: neonSize, bits: 32}}).quartics()
}

func (g *modular) quartics() {
	g.quartic("scaled", false)
	g.quartic("plain", true)
}

// The places of the constants: five shuffles of 16 bytes, and then words of 4.
const (
	shuffleBytes   = 16
	quarticNumbers = 5 * shuffleBytes
)

func (g *modular) quartic(name string, isPlain bool) {
	g.begin(g.name(name), "func(dst, a, b *uint32, n, step int, c *[26]uint32)", "multiplies n bytes. After each vector, b moves on by the step.")
	dst, a, b, n, step, c := g.arg("dst"), g.arg("a"), g.arg("b"), g.arg("n"), g.arg("step"), g.arg("c")
	keep := func(x op) op { // AVX2 has too few registers for the constants.
		if g.avx2() {
			return g.onStack(x)
		}
		return x
	}
	number := func(i int) op { return g.splat(at(c, quarticNumbers+4*i)) }
	var spreads []op
	for j := range 4 {
		spreads = append(spreads, keep(g.splatPair(at(c, shuffleBytes*j))))
	}
	order := g.splatPair(at(c, shuffleBytes*4))
	// The order is its own inverse. The last shuffle also undoes the order that highs leaves.
	lastOrder := keep(g.pick(g.reorder(g.pick(order, order)), order))
	g.m, g.inv = number(0), number(1)
	g.markEvenLanes()
	timesConstant := func(i int) func(x op) op { // Shoup's product
		factor, quotient := keep(number(i)), keep(number(i+1))
		return func(x op) op {
			estimate := g.highsInOrder(g.mul(x, quotient), g.mul(g.odd(x), quotient))
			return g.belowModulus(g.subProduct(g.mulLow(x, factor), estimate, g.m))
		}
	}
	timesW, timesRadix := timesConstant(2), func(x op) op { return x }
	if isPlain {
		timesRadix = timesConstant(4)
	}
	wide := g.withBits(64)
	g.loop("next", n, g.size, func(i reg.Register) {
		y := g.pick(g.load(at(b, 0)), order)
		x, wrapped := timesRadix(g.load(indexed(a, i))), timesW(y)
		term := g.pick(x, spreads[0])
		even, odd, previous := g.mul(term, y), g.mul(term, g.odd(y)), y
		for j := 1; j < 4; j++ {
			shifted := g.window(wrapped, y, 16-4*j) // y times xʲ
			if g.neon() {
				previous = g.odd(shifted)
			}
			term = g.pick(x, spreads[j])
			wide.addProduct(even, term, shifted)
			wide.addProduct(odd, term, previous)
			previous = shifted
		}
		qEven, qOdd := g.mulLowHalves(even, odd, g.inv)
		r := g.sub(g.belowModulus(g.highs(even, odd)), g.highs(g.mul(qEven, g.m), g.mul(qOdd, g.m)))
		g.move(g.pick(g.apply(g.VPMINUD, r, g.add(r, g.m)), lastOrder), indexed(dst, i))
		g.ADDQ(step, b)
	})
	g.end()
}
