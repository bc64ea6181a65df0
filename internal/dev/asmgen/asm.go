package main

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type op = operand.Op

const readOnly = attr.RODATA | attr.NOPTR

// asm adds the scalar idioms that all kernels share to avo's builder.
type asm struct{ *build.Context }

// begin opens a function that keeps none of its pointers.
func (g asm) begin(name, signature, doc string) {
	g.Function(name)
	g.Attributes(attr.NOSPLIT)
	g.SignatureExpr(signature)
	g.Pragma("noescape")
	g.Doc(name + " " + doc)
}

func (g asm) arg(name string) reg.Register { return g.Load(g.Param(name), g.GP64()) }

// copyOf returns a new register that holds x.
func (g asm) copyOf(x op) reg.GPVirtual {
	r := g.GP64()
	g.MOVQ(x, r)
	return r
}

// at addresses the byte at an offset from p.
func at(p reg.Register, offset int) operand.Mem { return operand.Mem{Base: p, Disp: offset} }

// indexed addresses p + i.
func indexed(p, i reg.Register) operand.Mem { return operand.Mem{Base: p, Index: i, Scale: 1} }

// sliceHeader is the bytes of a slice in a list of slices.
const sliceHeader = 24

// nextRow addresses byte i of the slice that rows points to, and moves rows on to the next slice.
func (g asm) nextRow(rows, i reg.Register) operand.Mem {
	start := g.copyOf(at(rows, 0))
	g.LEAQ(at(rows, sliceHeader), rows)
	return indexed(start, i)
}

// loop runs body for i = 0, step, … below end. It runs at least once.
func (g asm) loop(label string, end op, step int, body func(i reg.Register)) {
	g.loopFrom(g.copyOf(operand.U32(0)), label, end, step, body)
}

func (g asm) loopFrom(i reg.Register, label string, end op, step int, body func(i reg.Register)) {
	g.Label(label)
	body(i)
	g.ADDQ(operand.U32(step), i)
	g.CMPQ(i, end)
	g.JB(operand.LabelRef(label))
}

// alignedLoop is loop for a short body that is all of a kernel's time. It starts on a cache line, since otherwise
// its speed changes by a sixth with the place that the linker gives it.
func (g asm) alignedLoop(end op, step int, body func(i reg.Register)) {
	const cacheLine = 64
	i := g.copyOf(operand.U32(0))
	g.Instruction(&ir.Instruction{Opcode: "PCALIGN", Operands: []op{operand.U8(cacheLine)}})
	g.loopFrom(i, "next", end, step, body)
}

// repeat runs body count times, and at least once. It consumes count.
func (g asm) repeat(label string, count op, body func()) {
	g.Label(label)
	body()
	g.DECQ(count)
	g.JNZ(operand.LabelRef(label))
}
