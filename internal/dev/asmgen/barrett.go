package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A remainder reduces the products of the even and of the odd lanes modulo m < 2³¹, and returns
// them in their 32-bit lanes. The quotient that it estimates is right or one short, so what is
// left before its last step is below 2m < 2³². Package vec makes the constants, and has the proofs.
type remainder func(even, odd op) op

// barrettKernels emits the products by a slice and by a scalar. The function that it is given
// loads its constants from c.
func (g *modular) barrettKernels(name string, prepare func(c reg.Register) remainder) {
	g.barrettKernel("mul"+name, false, prepare)
	g.barrettKernel("scale"+name, true, prepare)
}

func (g *modular) barrettKernel(name string, scalar bool, prepare func(c reg.Register) remainder) {
	dst, a, b, n := g.beginElementwise(name, scalar)
	c := g.arg("c")
	g.loadModulus(c)
	reduce := prepare(c)
	var y, yOdd op
	if scalar {
		y = g.splatRegister(b)
		yOdd = y
	}
	g.loop("next", n, g.size, func(i reg.Register) {
		if !scalar {
			y, yOdd = g.loadHalves(indexed(b, i))
		}
		x, xOdd := g.loadHalves(indexed(a, i))
		g.move(reduce(g.mul(x, y), g.mul(xOdd, yOdd)), indexed(dst, i))
	})
	g.end()
}

// splatWord fills every 64 bits with word i of c.
func (g *modular) splatWord(c reg.Register, i int) op { return g.apply(g.VPBROADCASTQ, at(c, 8*i)) }

// remainderByHalves estimates with products of 32 bits by 32.
func (g *modular) remainderByHalves(c reg.Register) remainder {
	wide := g.withBits(64)
	shift, factor, bias := wide.rightCount(g.splatWord(c, 1)), g.splat(at(c, 16)), g.splatWord(c, 3)
	estimate := func(top op) op { return wide.sub(g.mul(top, factor), bias) }
	return func(even, odd op) op {
		topEven, topOdd := g.lowOperands(wide.shiftRightBy(even, shift), wide.shiftRightBy(odd, shift))
		r := g.subProduct(g.lows(even, odd), g.highs(estimate(topEven), estimate(topOdd)), g.m)
		return g.reorder(g.belowModulus(r))
	}
}

// remainderByIFMA estimates with products of 52 bits by 52, and adds the quotient times -m in place.
func (g *modular) remainderByIFMA(c reg.Register) remainder {
	shift, factor, negated := g.splatWord(c, 1), g.splatWord(c, 2), g.splatWord(c, 3)
	oddLanes := g.K()
	g.KMOVW(g.copyOf(operand.U32(0xaaaa)).As32(), oddLanes)
	return func(even, odd op) op {
		for _, product := range []op{even, odd} {
			top := g.apply(g.VPSRLVQ, shift, product)
			quotient := g.xor(factor, factor)
			g.VPMADD52HUQ(top, factor, quotient)
			g.VPMADD52LUQ(quotient, negated, product)
		}
		g.VMOVSLDUP(odd, oddLanes, even)
		return g.belowModulus(even)
	}
}
