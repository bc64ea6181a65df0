package main

import "github.com/mmcloughlin/avo/reg"

// fallingVectors is how many vectors the kernel takes at once, so that their chains overlap.
const fallingVectors = 4

// A fallingChain is the state of one vector.
type fallingChain struct {
	even, odd op // the products, in the low halves of 64-bit lanes, and below 2m
	// The factor counts down, and 1 takes its place from the stop on. The stop is on the
	// stack, for want of registers.
	factor, stop op
}

// falling emits vec's FallVec, for 32-bit lanes and an odd m < 2³¹. Every lane takes the
// same number of Montgomery steps, and one more by a scale that undoes their radix.
func (g *modular) falling() {
	g.begin(g.nameWithBits("fall"), "func(dst, n *byte, length int, mask, steps, scale uint64, c *[5]uint64)",
		"works on length bytes, four vectors at a time. mask+1 is the stride. steps is at least 1, and at least any n&mask.")
	dst, n, length := g.arg("dst"), g.arg("n"), g.arg("length")
	mask, steps, scale := g.arg("mask"), g.arg("steps"), g.arg("scale")
	g.loadMontgomery(g.arg("c"))
	negatedInverse := g.sub(g.constant(0), g.inv)
	one := g.onStack(g.constant(1))

	// For x < 2m and y < 2³¹, both xy and qm are below 2³²m, so the result is below 2m.
	multiply := func(x, y op) {
		xy := g.mul(x, y)
		g.VPMULUDQ(negatedInverse, xy, x)
		g.VPMULUDQ(g.m, x, x)
		g.VPADDQ(xy, x, x)
		g.VPSHUFD(oddHalves, x, x)
	}
	g.loop("next", length, fallingVectors*g.size, func(i reg.Register) {
		var chains [fallingVectors]fallingChain
		remainderMask := g.splatRegister(mask)
		for j := range chains {
			products, factor := g.load(indexed(dst, i).Offset(j*g.size)), g.load(indexed(n, i).Offset(j*g.size))
			chains[j] = fallingChain{even: products, odd: g.odd(products), factor: factor, stop: g.onStack(g.sub(factor, g.and(factor, remainderMask)))}
		}
		g.repeat("step", g.copyOf(steps), func() {
			for _, c := range chains {
				factorOrOne := g.apply(g.VPMAXUD, one, g.and(c.factor, g.apply(g.VPCMPGTD, c.stop, c.factor)))
				multiply(c.even, factorOrOne)
				multiply(c.odd, g.odd(factorOrOne))
				g.VPSUBD(one, c.factor, c.factor)
			}
		})
		scales := g.splatRegister(scale)
		for j, c := range chains {
			multiply(c.even, scales)
			multiply(c.odd, scales)
			x := g.reorder(g.lows(c.even, c.odd))
			g.move(g.belowModulus(x), indexed(dst, i).Offset(j*g.size))
		}
	})
	g.end()
}
