package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// decimalKernels emits package decimal. A number fits one 256-bit vector, so AVX-512 uses the same kernels.
func decimalKernels(g asm) {
	d := &decimal{lanes: &lanes{asm: g, size: 32, bits: 64}}
	d.makeTables()
	d.parseRows(2)
	d.parseRows(3)
	d.formatLines()
}

// A number that the parser takes has its last sixteen digits in the high half of a vector, and any others in the low half.
const (
	halfVector = 16
	mostDigits = 19
	zeroByte   = 0x80 // in a shuffle
)

type decimal struct {
	*lanes
	// alignments has a shuffle for each length, which moves the digits to the ends of their halves.
	alignments op
	// slides has a shuffle at each offset, which moves bytes that far toward the start.
	slides op
	// constants has a vector for each pair of words that repeats in the two halves.
	constants map[[2]uint64]op
}

func (g *decimal) bytes(name string, count int, value func(i int) int) op {
	m := g.StaticGlobal(name)
	g.DataAttributes(readOnly)
	for i := 0; i < count; i += 8 {
		var eight uint64
		for j := range 8 {
			eight |= uint64(value(i+j)) << (8 * j)
		}
		g.AppendDatum(operand.U64(eight))
	}
	return m
}

func (g *decimal) makeTables() {
	g.constants = map[[2]uint64]op{}
	g.alignments = g.bytes("alignments", (mostDigits+1)*g.size, func(i int) int {
		length, digits := i/g.size, min(i/g.size, halfVector)
		if i%g.size < halfVector {
			digits = length - digits
		}
		if from := i%halfVector - (halfVector - digits); from >= 0 {
			return from
		}
		return zeroByte
	})
	g.slides = g.bytes("slides", 2*halfVector, func(i int) int { return i % halfVector })
}

// halves returns a constant in memory, which repeats one word in its low half and another in its high half.
func (g *decimal) halves(low, high uint64) op {
	key := [2]uint64{low, high}
	if g.constants[key] == nil {
		g.constants[key] = g.table(fmt.Sprintf("lanes_%x_%x", low, high), func(i int) int { return int(key[i/2]) })
	}
	return g.constants[key]
}

// every returns a constant in memory, which has x in each lane of that many bits.
func (g *decimal) every(bits int, x uint64) op {
	for ; bits < 64; bits *= 2 {
		x |= x << bits
	}
	return g.halves(x, x)
}

// parseRows finds the ends of all the numbers of a row in one mask, and turns the digits into values two numbers at a time.
func (g *decimal) parseRows(columns int) {
	g.begin(g.name(fmt.Sprint("parse", columns)), "func(text *byte, last int, delimiter uint64, columns *[]uint64, most int) (count, length int)",
		"is parseRowsGo, for up to most rows that start up to byte last. It reads 80 bytes from the start of a row, and also\n"+
			"// stops at a number of 20 digits, and at a CR with no LF.")
	row, last, delimiter, count := g.arg("text"), g.arg("last"), g.copyOf(g.arg("delimiter")), g.copyOf(operand.U32(0))
	stop, alignments, table := operand.LabelRef("stop"), g.GP64(), g.arg("columns")
	g.ADDQ(row, last)
	g.LEAQ(g.alignments, alignments)
	g.Label("row")
	ends, start := g.nonDigits(row), g.copyOf(row)
	numbers := make([]op, columns)
	for i := range numbers {
		end := g.GP64()
		g.TZCNTQ(ends, end)
		g.BLSRQ(ends, ends)
		g.ADDQ(row, end)
		numbers[i] = g.digitGroups(start, end, alignments, stop)
		g.LEAQ(at(end, 1), start)
		if i < columns-1 {
			g.CMPB(at(end, 0), delimiter.As8())
			g.JNE(stop)
			continue
		}
		g.CMPB(at(end, 0), operand.U8('\n'))
		g.JEQ(operand.LabelRef("ended"))
		g.CMPW(at(end, 0), operand.U16('\n'<<8|'\r'))
		g.JNE(stop)
		g.INCQ(start)
	}
	g.Label("ended")
	for i := 0; i < columns; i += 2 {
		values := g.valuesOf(numbers[i], numbers[min(i+1, columns-1)])
		cell := func(i int) op { return operand.Mem{Base: g.copyOf(at(table, i*sliceHeader)), Index: count, Scale: 8} }
		g.VMOVQ(values, cell(i))
		if i+1 < columns {
			g.VMOVHPD(values, cell(i+1))
		}
	}
	g.MOVQ(start, row)
	g.INCQ(count)
	g.CMPQ(count, g.arg("most"))
	g.JAE(stop)
	g.CMPQ(row, last)
	g.JBE(operand.LabelRef("row"))
	g.Label("stop")
	g.SUBQ(g.arg("text"), row)
	g.Store(count, g.Return("count"))
	g.Store(row, g.Return("length"))
	g.end()
}

// nonDigits returns a bit for each of 64 bytes that is no digit. Adding 70 takes '9' to the greatest signed byte.
func (g *decimal) nonDigits(text reg.Register) reg.Register {
	const toTop = 127 - '9'
	var masks [2]reg.GPVirtual
	for i := range masks {
		masks[i] = g.GP64()
		raised := g.apply(g.VPADDB, at(text, i*g.size), g.load(g.every(8, toTop)))
		g.VPMOVMSKB(g.apply(g.VPCMPGTB, g.every(8, '0'-1+toTop), raised), masks[i].As32())
	}
	g.SHLQ(operand.U8(32), masks[1])
	g.ORQ(masks[1], masks[0])
	g.NOTQ(masks[0])
	return masks[0]
}

// digitGroups returns the values of each four digits of a number, in 32-bit lanes. It jumps away if the number is empty or too long.
func (g *decimal) digitGroups(start, end, alignments reg.Register, otherwise operand.LabelRef) op {
	length, lastSixteen, digits := g.copyOf(end), g.GP64(), g.YMM()
	g.SUBQ(start, length)
	g.DECQ(length)
	g.CMPQ(length, operand.U8(mostDigits))
	g.JAE(otherwise)
	g.LEAQ(at(end, -halfVector), lastSixteen)
	g.CMPQ(lastSixteen, start)
	g.CMOVQCS(start, lastSixteen)
	g.VMOVDQU(at(start, 0), digits.AsX())
	g.VINSERTI128(operand.U8(1), at(lastSixteen, 0), digits, digits)
	g.SHLQ(operand.U8(5), length)
	aligned := g.apply(g.VPSHUFB, indexed(alignments, length).Offset(g.size), g.and(digits, g.every(8, 0x0f)))
	pairs := g.apply(g.VPMADDUBSW, g.every(16, 1<<8|10), aligned)
	return g.apply(g.VPMADDWD, g.every(32, 1<<16|100), pairs)
}

// valuesOf returns two numbers in a 128-bit vector, given their digitGroups.
func (g *decimal) valuesOf(a, b op) op {
	// Each 64-bit lane gets two values of eight digits. In the low half, the first of those is 0.
	eights := g.apply(g.VPMADDWD, g.every(32, 1<<16|10000), g.apply(g.VPACKUSDW, b, a))
	second := g.shiftRight(eights, 32)
	low := g.add(g.mul(eights, g.every(64, 1e8)), second)
	// The digits before the last sixteen spell at most 999. So 10¹⁶ comes in two factors, whose operands fit 32 bits.
	high := g.mul(g.mul(second, g.every(64, 4e6)), g.every(64, 25e8)).(reg.VecVirtual)
	values := g.XMM()
	g.VEXTRACTI128(operand.U8(1), low, values)
	g.VPADDQ(high.AsX(), values, values)
	return values
}

// formatLines finds the ten digits of four numbers at once, and writes each number without its leading zeros.
func (g *decimal) formatLines() {
	g.begin(g.name("format"), "func(text *byte, numbers *uint64, n int) (count, length int)",
		"is formatGo, for a positive multiple of four numbers. It stops at four that are not all below 2³².")
	text, numbers, slides, count := g.arg("text"), g.arg("numbers"), g.GP64(), g.copyOf(operand.U32(0))
	g.LEAQ(g.slides, slides)
	g.loopFrom(count, "next", g.arg("n"), 4, func(i reg.Register) {
		x := g.load(operand.Mem{Base: numbers, Index: i, Scale: 8})
		g.VPTEST(g.every(64, 0xffffffff<<32), x)
		g.JNZ(operand.LabelRef("stop"))
		first, last := g.tenDigits(x)
		// A line has its digits in the last ten bytes of sixteen. These hold the lines 0 and 2, and 1 and 3.
		lines := []op{g.apply(g.VPUNPCKLQDQ, last, first), g.apply(g.VPUNPCKHQDQ, last, first)}
		var notZero [2]reg.GPVirtual
		for j, digits := range lines {
			const lastDigits = 0x80008000 // Each is written even if it is 0.
			notZero[j] = g.GP64()
			g.VPMOVMSKB(g.apply(g.VPCMPGTB, g.every(8, 0), digits), notZero[j].As32())
			g.ORL(operand.U32(lastDigits), notZero[j].As32())
			lines[j] = g.or(digits, g.every(8, '0'))
		}
		for j := range 4 {
			line, zeros := g.XMM(), g.GP64()
			if j < 2 {
				g.VMOVDQA(lines[j].(reg.VecVirtual).AsX(), line)
			} else {
				g.VEXTRACTI128(operand.U8(1), lines[j%2], line)
				g.SHRQ(operand.U8(halfVector), notZero[j%2])
			}
			g.TZCNTQ(notZero[j%2], zeros)
			g.VPSHUFB(indexed(slides, zeros), line, line)
			g.VMOVDQU(line, at(text, 0))
			g.SUBQ(zeros, text)
			g.MOVB(operand.U8('\n'), at(text, halfVector))
			g.ADDQ(operand.U8(halfVector+1), text)
		}
	})
	g.Label("stop")
	g.SUBQ(g.arg("text"), text)
	g.Store(count, g.Return("count"))
	g.Store(text, g.Return("length"))
	g.end()
}

// tenDigits returns the digits of numbers below 2³², a byte each: the first two at the top of a lane, and the last eight.
// Each quotient is a product with ⌈2ˢ/d⌉ and a shift by s, which is exact for the numbers that it meets.
func (g *decimal) tenDigits(x op) (first, last op) {
	reciprocal := func(d uint64, s int) uint64 { return 1<<s/d + 1 }
	inWords := func(x op, d uint64, s int) (quotient, remainder op) {
		quotient = g.shiftRight(g.mul(x, g.every(64, reciprocal(d, s))), s)
		return quotient, g.sub(x, g.mul(quotient, g.every(64, d)))
	}
	inSixteenBits := func(x op, d uint64, s int) (quotient, remainder op) {
		quotient = g.apply(g.VPMULHUW, g.every(16, reciprocal(d, s)), x)
		if s > 16 {
			quotient = g.apply(g.VPSRLW, operand.U8(s-16), quotient)
		}
		return quotient, g.apply(g.VPSUBW, g.apply(g.VPMULLW, g.every(16, d), quotient), x)
	}
	digitsOfPairs := func(pairs op) op {
		tens, ones := inSixteenBits(pairs, 10, 16)
		return g.or(tens, g.shiftLeft(ones, 8))
	}
	top, eight := inWords(x, 1e8, 57)
	high, low := inWords(eight, 1e4, 40)
	high, low = inSixteenBits(g.or(high, g.shiftLeft(low, 32)), 100, 19)
	return g.shiftLeft(digitsOfPairs(top), 48), digitsOfPairs(g.or(high, g.shiftLeft(low, 16)))
}
