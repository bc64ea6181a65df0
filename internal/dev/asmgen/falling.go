package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// fallingVectors returns how many vectors the kernel takes at once, so that their chains overlap. On amd64 each has two chains.
func (g *lanes) fallingVectors() int {
	if g.neon() {
		return 8
	}
	return 4
}

// A fallingChain is the state of one vector.
type fallingChain struct {
	even, odd op // the products, where mul reads them, and below 2m
	// The factor counts down, and 1 takes its place from the stop on. The stop is on the
	// stack, for want of registers.
	factor, stop op
}

// falling emits vec's FallVec, for 32-bit lanes and an odd m < 2³¹. Every lane starts from a scale, takes the same
// number of Montgomery steps, and ends with one by its checkpoint. The scale undoes the radix of all those steps.
//
// The checkpoints are often past the caches. So the first steps prefetch them, and the arithmetic hides that wait.
func (g *modular) falling() {
	const laneBytes, prefetchingSteps = 4, 8
	g.begin(g.nameWithBits("fall"), "func(dst, n *byte, length int, checkpoints *byte, last, shift, steps, scale uint64, c *[5]uint64)",
		"works on length bytes, "+fmt.Sprint(g.fallingVectors())+" vectors at a time. The stride is 2^shift. steps is at least 1, and at least any n mod stride.\n"+
			"// It reads no checkpoint after the last.")
	dst, n, length, checkpoints := g.arg("dst"), g.arg("n"), g.arg("length"), g.arg("checkpoints")
	g.loadMontgomery(g.arg("c"))
	negatedInverse := g.sub(g.constant(0), g.inv)
	one := g.onStack(g.constant(1))
	blockBytes := g.fallingVectors() * g.size
	indexes := g.AllocLocal(blockBytes) // of the checkpoints, which in the end take their places
	checkpointAt := func(index operand.Mem) op {
		number := g.GP64()
		g.MOVL(index, number.As32())
		return operand.Mem{Base: checkpoints, Index: number, Scale: laneBytes}
	}

	// For x < 2m and y < 2³¹, both xy and qm are below 2³²m, so the result is below 2m.
	multiply := func(c fallingChain, y op) {
		even, odd := g.mul(c.even, y), g.mul(c.odd, g.odd(y))
		qEven, qOdd := g.mulLowHalves(even, odd, negatedInverse)
		g.addProduct(even, qEven, g.m)
		g.addProduct(odd, qOdd, g.m)
		g.setProducts(c, even, odd)
	}
	g.loop("next", length, blockBytes, func(i reg.Register) {
		chains := make([]fallingChain, g.fallingVectors())
		shift, last := g.splatRegister(g.arg("shift")), g.splatRegister(g.arg("last"))
		for j := range chains {
			factor := g.load(indexed(n, i).Offset(j * g.size))
			index := g.shiftRightBy(factor, g.rightCount(shift))
			g.move(g.apply(g.VPMINUD, last, index), indexes.Offset(j*g.size))
			chains[j] = fallingChain{factor: factor, stop: g.onStack(g.shiftLeftBy(index, shift))}
		}
		for j := range chains {
			chains[j].even = g.splatRegister(g.arg("scale"))
			chains[j].odd = g.odd(chains[j].even)
		}
		prefetched := g.copyOf(operand.U32(0))
		g.repeat("step", g.arg("steps"), func() {
			g.CMPQ(prefetched, operand.U32(blockBytes))
			g.JAE(operand.LabelRef("multiply"))
			for offset := 0; offset < blockBytes/prefetchingSteps; offset += laneBytes {
				g.PREFETCHT0(checkpointAt(indexes.Offset(offset).Idx(prefetched, 1)))
			}
			g.ADDQ(operand.U32(blockBytes/prefetchingSteps), prefetched)
			g.Label("multiply")
			for _, c := range chains {
				multiply(c, g.factorOrOne(c, one))
				g.VPSUBD(one, c.factor, c.factor)
			}
		})
		g.loop("gather", operand.U32(blockBytes), 8*laneBytes, func(offset reg.Register) {
			for j := range 8 {
				place, value := indexes.Offset(j*laneBytes).Idx(offset, 1), g.GP32()
				g.MOVL(checkpointAt(place), value)
				g.MOVL(value, place)
			}
		})
		for j, c := range chains {
			multiply(c, g.load(indexes.Offset(j*g.size)))
			g.move(g.belowModulus(g.productsOf(c)), indexed(dst, i).Offset(j*g.size))
		}
	})
	g.end()
}

// setProducts makes the high halves of 64-bit lanes the chain's products.
func (g *modular) setProducts(c fallingChain, even, odd op) {
	if g.neon() {
		g.VSHUFPS(highHalves, odd, even, c.even)
		return
	}
	g.VPSHUFD(oddHalves, even, c.even)
	g.VPSHUFD(oddHalves, odd, c.odd)
}

// productsOf returns the chain's products in one vector.
func (g *modular) productsOf(c fallingChain) op {
	if g.neon() {
		return c.even
	}
	return g.reorder(g.lows(c.even, c.odd))
}

// factorOrOne returns the chain's factor in the lanes that have not reached their stop, and 1 in the others.
func (g *modular) factorOrOne(c fallingChain, one op) op {
	if !g.avx512() {
		return g.apply(g.VPMAXUD, one, g.and(c.factor, g.apply(g.VPCMPGTD, c.stop, c.factor)))
	}
	const notAbove = operand.U8(2)
	stopped := g.K()
	g.VPCMPD(notAbove, c.stop, c.factor, stopped)
	return g.apply(g.VPBLENDMD, one, c.factor, stopped)
}
