package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// progressions emits the kernels of package sieving that take a progression in each 32-bit lane.
type progressions struct{ *lanes }

func sievingKernels(a asm) {
	mark(a)
	reaching(&lanes{asm: a, size: 32, bits: 32})
	for _, size := range vectorSizes {
		g := progressions{&lanes{asm: a, size: size, bits: 32}}
		g.shift("raise", "adds", func(root, delta, p op) op { return g.below(g.add(root, delta), p) })
		g.shift("lower", "subtracts", func(root, delta, p op) op {
			difference := g.sub(root, delta)
			return g.apply(g.VPMINUD, difference, g.add(difference, p))
		})
		g.passing()
		g.starting()
		if g.avx512() {
			g.within()
		}
	}
}

// entry addresses the 32-bit element i.
func entry(p, i reg.Register) operand.Mem { return operand.Mem{Base: p, Index: i, Scale: 4} }

// mark takes four progressions at a time. How often each loop turns is read from a table, and
// does not depend on the roots, so the branches are predictable.
func mark(g asm) {
	const (
		together            = 4
		sure, unsure, log   = 0, 2, 4 // the fields of a Group
		groupBytes, spillAt = 6, 0xf0
	)
	g.begin("markAMD64", "func(cells *byte, width int, primes, roots *uint32, groups *[3]uint16, count int)", "is Mark, for at least one group.")
	cells, primes, roots, groups := g.arg("cells"), g.arg("primes"), g.arg("roots"), g.arg("groups")
	width, left := g.AllocLocal(8), g.AllocLocal(8)
	g.MOVQ(g.arg("width"), width)
	g.MOVQ(g.arg("count"), left)
	g.repeat("group", left, func() {
		var positions [together]reg.GPVirtual
		for j := range positions {
			positions[j] = g.GP64()
			g.MOVL(at(roots, 4*j), positions[j].As32())
		}
		weight, steps := g.GP64(), g.GP64()
		g.MOVBQZX(at(groups, log), weight)
		g.MOVWQZX(at(groups, sure), steps)
		g.TESTQ(steps, steps)
		g.JZ(operand.LabelRef("near"))
		g.repeat("inside", steps, func() {
			for j, position := range positions {
				g.ADDB(weight.As8(), indexed(cells, position))
				g.ADDL(at(primes, 4*j), position.As32())
			}
		})

		// A step past the end goes to a spare cell. Neighbouring groups have different ones,
		// so that they do not wait for each other.
		g.Label("near")
		spare := g.copyOf(roots)
		g.ANDQ(operand.U32(spillAt), spare)
		g.ADDQ(width, spare)
		g.MOVWQZX(at(groups, unsure), steps)
		g.repeat("edge", steps, func() {
			for j, position := range positions {
				g.CMPQ(position, spare)
				g.CMOVQHI(spare, position)
				g.ADDB(weight.As8(), indexed(cells, position))
				g.ADDL(at(primes, 4*j), position.As32())
			}
		})
		g.ADDQ(operand.U8(4*together), primes)
		g.ADDQ(operand.U8(4*together), roots)
		g.ADDQ(operand.U8(groupBytes), groups)
	})
	g.RET()
}

// listing ends a kernel that lists indexes in dst, and returns how many. For each block of that
// many indexes, test returns a mask of those to list.
func (g *lanes) listing(block int, test func(i reg.Register) reg.GPVirtual) {
	dst, count := g.arg("dst"), g.copyOf(operand.U32(0))
	g.loop("block", g.arg("n"), block, func(i reg.Register) {
		mask := test(i)
		g.TESTQ(mask, mask)
		g.JZ(operand.LabelRef("listed"))
		g.Label("bit")
		index := g.GP64()
		g.BSFQ(mask, index)
		g.ADDQ(i, index)
		g.MOVL(index.As32(), entry(dst, count))
		g.INCQ(count)
		g.LEAQ(at(mask, -1), index)
		g.ANDQ(index, mask)
		g.JNZ(operand.LabelRef("bit"))
		g.Label("listed")
	})
	g.Store(count, g.ReturnIndex(0))
	g.end()
}

func reaching(g *lanes) {
	g.begin("reachingAVX2", "func(dst *uint32, cells *byte, n int, threshold uint32) int", "is Reaching, for n > 0.")
	cells, x := g.arg("cells"), g.XMM()
	g.VMOVD(g.Load(g.Param("threshold"), g.GP32()), x)
	threshold := g.apply(g.VPBROADCASTB, x)
	g.listing(2*g.size, func(i reg.Register) reg.GPVirtual {
		low, high := g.GP64(), g.GP64()
		for j, mask := range []reg.GPVirtual{low, high} {
			capped := g.apply(g.VPMINUB, indexed(cells, i).Offset(j*g.size), threshold)
			g.VPMOVMSKB(g.apply(g.VPCMPEQB, capped, threshold), mask.As32())
		}
		g.SHLQ(operand.U8(32), high)
		g.ORQ(high, low)
		return low
	})
}

func (g progressions) count() int { return g.size / 4 }

// splatArg fills every lane with a 32-bit argument.
func (g progressions) splatArg(name string) op {
	r := g.GP64()
	g.Load(g.Param(name), r.As32())
	return g.splatRegister(r)
}

// equalLanes returns a bit for each lane where a = b.
func (g progressions) equalLanes(a, b op) reg.GPVirtual {
	mask := g.GP64()
	if g.avx512() {
		k := g.K()
		g.VPCMPEQD(a, b, k)
		g.KMOVW(k, mask.As32())
	} else {
		g.VMOVMSKPS(g.apply(g.VPCMPEQD, a, b), mask.As32())
	}
	return mask
}

func (g progressions) shift(name, does string, step func(root, delta, p op) op) {
	g.begin(g.name(name), "func(roots, deltas, primes *uint32, n int)", does+" the deltas, for n > 0.")
	roots, deltas, primes := g.arg("roots"), g.arg("deltas"), g.arg("primes")
	g.loop("next", g.arg("n"), g.count(), func(i reg.Register) {
		g.move(step(g.load(entry(roots, i)), entry(deltas, i), g.load(entry(primes, i))), entry(roots, i))
	})
	g.end()
}

func (g progressions) passing() {
	g.begin(g.name("passing"), "func(dst, roots, inverses *uint32, n int, position, most uint32) int", "is Passing, for n > 0.")
	roots, inverses := g.arg("roots"), g.arg("inverses")
	position, most := g.splatArg("position"), g.splatArg("most")
	g.listing(g.count(), func(i reg.Register) reg.GPVirtual {
		steps := g.mulLow(g.sub(position, entry(roots, i)), entry(inverses, i))
		return g.equalLanes(steps, g.apply(g.VPMINUD, steps, most))
	})
}

func (g progressions) starting() {
	g.begin(g.name("starting"), "func(dst, roots *uint32, n int, position uint32) int", "is Starting, for n > 0.")
	roots, position := g.arg("roots"), g.splatArg("position")
	g.listing(g.count(), func(i reg.Register) reg.GPVirtual { return g.equalLanes(entry(roots, i), position) })
}

func (g progressions) within() {
	const less = operand.U8(1)
	g.begin(g.name("within"), "func(dst, roots *uint32, n int, width uint32) int", "is Within, for n > 0.")
	dst, roots, width, count := g.arg("dst"), g.arg("roots"), g.splatArg("width"), g.copyOf(operand.U32(0))
	g.loop("next", g.arg("n"), g.count(), func(i reg.Register) {
		x, inside, kept := g.load(entry(roots, i)), g.K(), g.GP64()
		g.VPCMPUD(less, width, x, inside)
		g.VPCOMPRESSD(x, inside, x)
		g.move(x, entry(dst, count))
		g.KMOVW(inside, kept.As32())
		g.POPCNTQ(kept, kept)
		g.ADDQ(kept, count)
	})
	g.Store(count, g.ReturnIndex(0))
	g.end()
}
