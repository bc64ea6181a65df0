package main

import "github.com/mmcloughlin/avo/ir"

// A neonForm is one of NEON's instructions.
type neonForm struct {
	syntax string // Its numbers are the result, the first source, and the second source or the count of a shift.
	bits   uint32 // the encoding, with registers 0 and a count of 0
	// shiftSign says whether the count of a shift is added to its field or subtracted.
	shiftSign int
	swaps     bool // The instruction of amd64 has its sources in the other order.
}

const (
	ofBytes  = " v%d.16b, v%d.16b, v%d.16b"
	of32     = " v%d.4s, v%d.4s, v%d.4s"
	of64     = " v%d.2d, v%d.2d, v%d.2d"
	ofLower  = " v%d.2d, v%d.2s, v%d.2s" // It widens the first two of four lanes.
	ofUpper  = " v%d.2d, v%d.4s, v%d.4s" // It widens the last two.
	shifts32 = " v%d.4s, v%d.4s, #%d"
	shifts64 = " v%d.2d, v%d.2d, #%d"
)

var neonForms = map[string]neonForm{
	// These do on 128 bits what the instructions of amd64 do.
	"VPADDD":           {syntax: "add" + of32, bits: 0x4ea08400},
	"VPADDQ":           {syntax: "add" + of64, bits: 0x4ee08400},
	"VPSUBD":           {syntax: "sub" + of32, bits: 0x6ea08400},
	"VPSUBQ":           {syntax: "sub" + of64, bits: 0x6ee08400},
	"VPAND":            {syntax: "and" + ofBytes, bits: 0x4e201c00},
	"VPANDN":           {syntax: "bic" + ofBytes, bits: 0x4e601c00, swaps: true},
	"VPOR":             {syntax: "orr" + ofBytes, bits: 0x4ea01c00},
	"VPXOR":            {syntax: "eor" + ofBytes, bits: 0x6e201c00},
	"VPMULLD":          {syntax: "mul" + of32, bits: 0x4ea09c00},
	"VPMINUD":          {syntax: "umin" + of32, bits: 0x6ea06c00},
	"VPMAXUD":          {syntax: "umax" + of32, bits: 0x6ea06400},
	"VPCMPGTD":         {syntax: "cmgt" + of32, bits: 0x4ea03400},
	"VPUNPCKLDQ":       {syntax: "zip1" + of32, bits: 0x4e803800},
	"VPUNPCKHDQ":       {syntax: "zip2" + of32, bits: 0x4e807800},
	"VPUNPCKLQDQ":      {syntax: "zip1" + of64, bits: 0x4ec03800},
	"VPUNPCKHQDQ":      {syntax: "zip2" + of64, bits: 0x4ec07800},
	"VSHUFPS $0x88":    {syntax: "uzp1" + of32, bits: 0x4e801800},
	"VSHUFPS $0xdd":    {syntax: "uzp2" + of32, bits: 0x4e805800},
	"VPSHUFB":          {syntax: "tbl v%d.16b, { v%d.16b }, v%d.16b", bits: 0x4e000000},
	"VPALIGNR $0x04":   {syntax: "ext" + ofBytes + ", #4", bits: 0x6e002000, swaps: true},
	"VPALIGNR $0x08":   {syntax: "ext" + ofBytes + ", #8", bits: 0x6e004000, swaps: true},
	"VPALIGNR $0x0c":   {syntax: "ext" + ofBytes + ", #12", bits: 0x6e006000, swaps: true},
	"VPCLMULQDQ $0x00": {syntax: "pmull v%d.1q, v%d.1d, v%d.1d", bits: 0x0ee0e000},
	"VPCLMULQDQ $0x11": {syntax: "pmull2 v%d.1q, v%d.2d, v%d.2d", bits: 0x4ee0e000},
	"VPSLLQ":           {syntax: "shl" + shifts64, bits: 0x4f405400, shiftSign: 1},
	"VPSLLD":           {syntax: "shl" + shifts32, bits: 0x4f205400, shiftSign: 1},
	"VPSRLD":           {syntax: "ushr" + shifts32, bits: 0x6f400400, shiftSign: -1},
	"VPSRLQ":           {syntax: "ushr" + shifts64, bits: 0x6f800400, shiftSign: -1},
	"VPSRAD":           {syntax: "sshr" + shifts32, bits: 0x4f400400, shiftSign: -1},
	// A negative count shifts to the right.
	"VPSLLVD": {syntax: "ushl" + of32, bits: 0x6ea04400},
	"VPSLLVQ": {syntax: "ushl" + of64, bits: 0x6ee04400},

	// These are NEON's own.
	"UMULL":     {syntax: "umull" + ofLower, bits: 0x2ea0c000},
	"UMULL2":    {syntax: "umull2" + ofUpper, bits: 0x6ea0c000},
	"UMLAL":     {syntax: "umlal" + ofLower, bits: 0x2ea08000},
	"UMLAL2":    {syntax: "umlal2" + ofUpper, bits: 0x6ea08000},
	"SMLAL":     {syntax: "smlal" + ofLower, bits: 0x0ea08000},
	"SMLAL2":    {syntax: "smlal2" + ofUpper, bits: 0x4ea08000},
	"SMLAL16":   {syntax: "smlal v%d.4s, v%d.4h, v%d.4h", bits: 0x0e608000},
	"SMLAL16_2": {syntax: "smlal2 v%d.4s, v%d.8h, v%d.8h", bits: 0x4e608000},
	"ADDP":      {syntax: "addp" + of32, bits: 0x4ea0bc00},
	"MLA":       {syntax: "mla" + of32, bits: 0x4ea09400},
	"MLS":       {syntax: "mls" + of32, bits: 0x6ea09400},
	"CMHI32":    {syntax: "cmhi" + of32, bits: 0x6ea03400},
	"CMHI64":    {syntax: "cmhi" + of64, bits: 0x6ee03400},
	"UMAXP":     {syntax: "umaxp" + of32, bits: 0x6ea0a400},
	"USRA":      {syntax: "usra" + shifts64, bits: 0x6f801400, shiftSign: -1},
	"REV64":     {syntax: "rev64 v%d.4s, v%d.4s", bits: 0x4ea00800},
	"UADDLP":    {syntax: "uaddlp v%d.2d, v%d.4s", bits: 0x6ea02800},
}

// own returns one of NEON's own instructions. As with avo's, the sources are in reverse order, and the result is last.
func (g asm) own(name string) func(...op) {
	return func(o ...op) {
		last := len(o) - 1
		g.Instruction(&ir.Instruction{Opcode: name, Operands: o, Inputs: o[:last:last], Outputs: []op{o[last]}})
	}
}

// accumulate emits one of NEON's own instructions that also reads its result.
func (g asm) accumulate(name string, o ...op) {
	g.Instruction(&ir.Instruction{Opcode: name, Operands: o, Inputs: append([]op{}, o...), Outputs: []op{o[len(o)-1]}})
}

// A widening product takes half of the lanes. On amd64 the halves are the even and the odd lanes, and the odd ones have to be
// moved first. On NEON they are the first and the last lanes, and the instruction chooses. So the formulas' "odd lanes" are
// an upperHalf there, which stands for a register and takes no instruction.
type upperHalf struct{ op }

// widening returns the form of an instruction that takes the half that a or b names, and its two sources.
func widening(name string, a, b op) (form string, x, y op) {
	form = name
	if half, ok := a.(upperHalf); ok {
		form, a = name+"2", half.op
	}
	if half, ok := b.(upperHalf); ok {
		form, b = name+"2", half.op
	}
	return form, a, b
}

// mulLowNEON returns the products of 64-bit lanes modulo 2⁶⁴: those of the low halves, plus 2³² times the two cross terms.
func (g *lanes) mulLowNEON(a, b op) op {
	crossTerms := g.apply(g.VPMULLD, g.apply(g.own("REV64"), b), a)
	product := g.shiftLeft(g.apply(g.own("UADDLP"), crossTerms), 32)
	g.addProduct(product, g.lows(a, a), g.lows(b, b))
	return product
}
