package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// lanes builds expressions on vectors of unsigned integers, so that each
// formula is written once for AVX2, AVX-512 and NEON, and for both lane widths.
type lanes struct {
	asm
	size    int  // bytes in a vector
	bits    int  // bits in a lane
	isAMD64 bool // The vectors have NEON's size, but are AVX's.

	low, sign op // 2³²-1 and 2⁶³ in every 64-bit lane, once loaded
	evenLanes op // AVX-512's mask of the even 32-bit lanes, once marked
}

// The bytes in a vector, which also stand for the instruction set.
const neonSize, avx2Size, avx512Size = 16, 32, 64

var vectorSizes = []int{avx2Size, avx512Size}

func (g *lanes) neon() bool   { return g.size == neonSize && !g.isAMD64 }
func (g *lanes) avx2() bool   { return g.size == avx2Size }
func (g *lanes) avx512() bool { return g.size == avx512Size }

// withBits returns the same vectors, with lanes of that width.
func (g *lanes) withBits(bits int) *lanes { return &lanes{asm: g.asm, size: g.size, bits: bits} }

// name appends the instruction set to the name of a kernel.
func (g *lanes) name(kernel string) string {
	if g.isAMD64 {
		return kernel + "AVX"
	}
	return kernel + map[int]string{neonSize: "NEON", avx2Size: "AVX2", avx512Size: "AVX512"}[g.size]
}

// nameWithBits appends the lane width too.
func (g *lanes) nameWithBits(kernel string) string { return g.name(fmt.Sprint(kernel, g.bits)) }

func (g *lanes) end() {
	if !g.neon() {
		g.VZEROUPPER()
	}
	g.RET()
}

func (g *lanes) vec() reg.VecVirtual {
	switch {
	case g.avx512():
		return g.ZMM()
	case g.size == neonSize:
		return g.XMM()
	}
	return g.YMM()
}

// apply returns a new register with the result of an instruction.
func (g *lanes) apply(instruction func(...op), operands ...op) op {
	z := g.vec()
	instruction(append(operands, z)...)
	return z
}

// byLane picks an instruction by the lane width.
func (g *lanes) byLane(for32, for64 func(...op)) func(...op) {
	if g.bits == 32 {
		return for32
	}
	return for64
}

// bySet picks a three-operand instruction by the instruction set.
func (g *lanes) bySet(avx2 func(a, b, c op), avx512 func(...op)) func(...op) {
	if g.avx512() {
		return avx512
	}
	return func(o ...op) { avx2(o[0], o[1], o[2]) }
}

func (g *lanes) move(from, to op) {
	if g.avx512() {
		g.VMOVDQU64(from, to)
	} else {
		g.VMOVDQU(from, to)
	}
}

func (g *lanes) load(m op) op {
	z := g.vec()
	g.move(m, z)
	return z
}

// onStack stores a vector, and returns its address.
func (g *lanes) onStack(x op) op {
	place := g.AllocLocal(g.size)
	g.move(x, place)
	return place
}

// splat fills every lane from memory.
func (g *lanes) splat(m op) op { return g.apply(g.byLane(g.VPBROADCASTD, g.VPBROADCASTQ), m) }

// splatPair fills every 128 bits from memory.
func (g *lanes) splatPair(m operand.Mem) op {
	switch {
	case g.avx512():
		return g.apply(g.VBROADCASTI32X4, m)
	case g.avx2():
		return g.apply(func(o ...op) { g.VBROADCASTI128(o[0], o[1]) }, m)
	}
	return g.load(m)
}

// pick returns the bytes of a table that the indexes name, in each 128 bits.
func (g *lanes) pick(table, indexes op) op { return g.apply(g.VPSHUFB, indexes, table) }

// window returns 16 bytes from that offset on, where each 128 bits of high follow those of low.
func (g *lanes) window(low, high op, offset int) op {
	return g.apply(g.VPALIGNR, operand.U8(offset), low, high)
}

// splatRegister fills every lane from a general register.
func (g *lanes) splatRegister(r op) op {
	x := g.XMM()
	g.VMOVQ(r, x)
	return g.splat(x)
}

func (g *lanes) constant(c uint64) op { return g.splatRegister(g.copyOf(operand.U64(c))) }

func (g *lanes) add(a, b op) op { return g.apply(g.byLane(g.VPADDD, g.VPADDQ), b, a) }
func (g *lanes) sub(a, b op) op { return g.apply(g.byLane(g.VPSUBD, g.VPSUBQ), b, a) }
func (g *lanes) and(a, b op) op { return g.apply(g.bySet(g.VPAND, g.VPANDQ), b, a) }
func (g *lanes) or(a, b op) op  { return g.apply(g.bySet(g.VPOR, g.VPORQ), b, a) }
func (g *lanes) xor(a, b op) op { return g.apply(g.bySet(g.VPXOR, g.VPXORQ), b, a) }

func (g *lanes) shiftLeft(a op, n int) op  { return g.apply(g.VPSLLQ, operand.U8(n), a) }
func (g *lanes) shiftRight(a op, n int) op { return g.apply(g.VPSRLQ, operand.U8(n), a) }

// shiftLeftBy shifts each lane by its own count.
func (g *lanes) shiftLeftBy(a, count op) op { return g.apply(g.byLane(g.VPSLLVD, g.VPSLLVQ), count, a) }

// shiftRightBy does the same to the right. Its count comes from rightCount.
func (g *lanes) shiftRightBy(a, count op) op {
	if g.neon() {
		return g.shiftLeftBy(a, count)
	}
	return g.apply(g.byLane(g.VPSRLVD, g.VPSRLVQ), count, a)
}

func (g *lanes) rightCount(count op) op {
	if g.neon() {
		return g.sub(g.xor(count, count), count)
	}
	return count
}

// oddHalves is the shuffle that copies the high half of each 64 bits to the low half.
const oddHalves = operand.U8(0xf5)

// odd moves the odd 32-bit lanes to where mul reads.
func (g *lanes) odd(a op) op {
	if g.neon() {
		return upperHalf{a}
	}
	return g.apply(g.VPSHUFD, oddHalves, a)
}

// loadOdd is odd from memory, where the load itself does the shuffle.
func (g *lanes) loadOdd(m op) op { return g.apply(g.VMOVSHDUP, m) }

// loadHalves loads a vector, and its odd lanes.
func (g *lanes) loadHalves(m op) (even, odd op) {
	even = g.load(m)
	if g.neon() {
		return even, g.odd(even)
	}
	return even, g.loadOdd(m)
}

// mul returns the 64-bit products of the even 32-bit lanes.
func (g *lanes) mul(a, b op) op {
	if g.neon() {
		form, x, y := widening("UMULL", a, b)
		return g.apply(g.own(form), y, x)
	}
	return g.apply(g.VPMULUDQ, b, a)
}

// addProduct adds mul(a, b) to a sum.
func (g *lanes) addProduct(sum, a, b op) {
	if g.neon() {
		form, x, y := widening("UMLAL", a, b)
		g.accumulate(form, y, x, sum)
		return
	}
	g.VPADDQ(g.mul(a, b), sum, sum)
}

// lowOperands and highOperands make the halves of two vectors of 64-bit lanes into operands of mul.

func (g *lanes) lowOperands(even, odd op) (op, op) {
	if g.neon() {
		both := g.lows(even, odd)
		return both, g.odd(both)
	}
	return even, odd
}

func (g *lanes) highOperands(even, odd op) (op, op) {
	if g.neon() {
		both := g.highs(even, odd)
		return both, g.odd(both)
	}
	return g.odd(even), g.odd(odd)
}

// mulLowHalves is lowOperands for the products of the low halves by c, modulo 2³².
func (g *lanes) mulLowHalves(even, odd, c op) (op, op) {
	if g.neon() {
		both := g.apply(g.VPMULLD, c, g.lows(even, odd))
		return both, g.odd(both)
	}
	return g.mul(even, c), g.mul(odd, c)
}

// These shuffles gather the halves of the 64-bit lanes of two vectors.
const lowHalves, highHalves = operand.U8(0x88), operand.U8(0xdd)

// highs and lows gather the halves of the even and of the odd lanes' products.
// On amd64 they leave each four lanes in the order 0, 2, 1, 3, which reorder undoes.
func (g *lanes) highs(even, odd op) op { return g.apply(g.VSHUFPS, highHalves, odd, even) }
func (g *lanes) lows(even, odd op) op  { return g.apply(g.VSHUFPS, lowHalves, odd, even) }

func (g *lanes) reorder(a op) op {
	if g.neon() {
		return a
	}
	return g.apply(g.VPSHUFD, operand.U8(0xd8), a)
}

// markEvenLanes prepares highsInOrder.
func (g *lanes) markEvenLanes() {
	if g.avx512() {
		g.evenLanes = g.K()
		g.KMOVW(g.copyOf(operand.U32(0x5555)).As32(), g.evenLanes)
	}
}

// highsInOrder is highs, with the lanes in their order. It may overwrite odd.
func (g *lanes) highsInOrder(even, odd op) op {
	switch {
	case g.neon():
		return g.highs(even, odd)
	case g.avx512():
		g.VPSHUFD(oddHalves, even, g.evenLanes, odd)
	default:
		g.VPBLENDD(operand.U8(0x55), g.odd(even), odd, odd)
	}
	return odd
}

// below takes x < 2·limit to the same residue below the limit.
func (g *lanes) below(x, limit op) op {
	if g.bits == 64 && !g.avx512() {
		return g.addIfLess(g.sub(x, limit), limit, x, limit)
	}
	return g.apply(g.byLane(g.VPMINUD, g.VPMINUQ), x, g.sub(x, limit))
}

// addIfLess returns x + c where a < b, and x elsewhere. It may overwrite x.
func (g *lanes) addIfLess(x, c, a, b op) op {
	switch {
	case g.avx512():
		k := g.K()
		g.byLane(g.VPCMPUD, g.VPCMPUQ)(operand.U8(1), b, a, k)
		g.byLane(g.VPADDD, g.VPADDQ)(c, x, k, x)
		return x
	case g.neon():
		return g.add(x, g.and(c, g.apply(g.own(fmt.Sprint("CMHI", g.bits)), a, b)))
	case g.bits == 32:
		notLess, masked := g.apply(g.VPCMPEQD, g.apply(g.VPMAXUD, a, b), a), g.vec()
		g.VPANDN(c, notLess, masked)
		return g.add(x, masked)
	default:
		return g.add(x, g.and(c, g.apply(g.VPCMPGTQ, g.xor(a, g.sign), g.xor(b, g.sign))))
	}
}

// loadMasks makes the constants of 64-bit lanes.
func (g *lanes) loadMasks() {
	if g.bits == 64 {
		g.low = g.constant(1<<32 - 1)
		if g.avx2() {
			g.sign = g.constant(1 << 63)
		}
	}
}

// mulFull returns the 128-bit products of 64-bit lanes; the low words only on
// request. No sum overflows, because (2³²-1)² + 2(2³²-1) < 2⁶⁴.
func (g *lanes) mulFull(a, b op, wantLow bool) (hi, lo op) {
	ll, ah := g.mul(a, b), g.odd(a)
	t := g.add(g.mul(ah, b), g.shiftRight(ll, 32))
	bh := g.odd(b)
	hi = g.add(g.mul(ah, bh), g.shiftRight(t, 32))
	w := g.add(g.mul(a, bh), g.and(t, g.low))
	hi = g.add(hi, g.shiftRight(w, 32))
	if wantLow {
		lo = g.or(g.shiftLeft(w, 32), g.and(ll, g.low))
	}
	return hi, lo
}

// mulLow returns the products modulo the lane width.
func (g *lanes) mulLow(a, b op) op {
	switch {
	case g.bits == 32 || g.avx512():
		return g.apply(g.byLane(g.VPMULLD, g.VPMULLQ), b, a)
	case g.neon():
		return g.mulLowNEON(a, b)
	}
	return g.add(g.mul(a, b), g.shiftLeft(g.add(g.mul(g.odd(a), b), g.mul(a, g.odd(b))), 32))
}

// subProduct returns x - ab modulo the lane width. It may overwrite x.
func (g *lanes) subProduct(x, a, b op) op {
	if g.neon() && g.bits == 32 {
		g.accumulate("MLS", b, a, x)
		return x
	}
	return g.sub(x, g.mulLow(a, b))
}

// addLowProduct adds ab to a sum, in lanes of 32 bits.
func (g *lanes) addLowProduct(sum, a, b op) {
	if g.neon() {
		g.accumulate("MLA", b, a, sum)
		return
	}
	g.VPADDD(g.mulLow(a, b), sum, sum)
}

// table places a vector's worth of lanes in read-only data.
func (g *lanes) table(name string, lane func(i int) int) op {
	m := g.StaticGlobal(name)
	g.DataAttributes(readOnly)
	for i := range g.size * 8 / g.bits {
		if g.bits == 32 {
			g.AppendDatum(operand.U32(lane(i)))
		} else {
			g.AppendDatum(operand.U64(lane(i)))
		}
	}
	return m
}
