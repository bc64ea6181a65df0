//go:build !purego

package limbs

import (
	"unsafe"

	"github.com/zmod-go/zmod/internal/kernel/isa"
)

// The number of limbs is a constant in each instance of these methods, so each
// switch compiles to one direct call. A table of functions would make the
// operands escape to the heap.

func first[L Array](x *L) *uint64 { return (*uint64)(unsafe.Pointer(x)) }

// Add sets z = x + y.
func (m *Modulus[L]) Add(z, x, y *L) {
	if !m.features.ADX {
		addGo(Slice(z), Slice(x), Slice(y), Slice(&m.m))
		return
	}
	zp, xp, yp, mp := first(z), first(x), first(y), first(&m.m)
	switch len(*z) {
	case 2:
		add2(zp, xp, yp, mp)
	case 3:
		add3(zp, xp, yp, mp)
	case 4:
		add4(zp, xp, yp, mp)
	case 5:
		add5(zp, xp, yp, mp)
	case 6:
		add6(zp, xp, yp, mp)
	case 7:
		add7(zp, xp, yp, mp)
	case 8:
		add8(zp, xp, yp, mp)
	case 9:
		add9(zp, xp, yp, mp)
	case 10:
		add10(zp, xp, yp, mp)
	case 11:
		add11(zp, xp, yp, mp)
	case 12:
		add12(zp, xp, yp, mp)
	}
}

// Sub sets z = x - y.
func (m *Modulus[L]) Sub(z, x, y *L) {
	if !m.features.ADX {
		subGo(Slice(z), Slice(x), Slice(y), Slice(&m.m))
		return
	}
	zp, xp, yp, mp := first(z), first(x), first(y), first(&m.m)
	switch len(*z) {
	case 2:
		sub2(zp, xp, yp, mp)
	case 3:
		sub3(zp, xp, yp, mp)
	case 4:
		sub4(zp, xp, yp, mp)
	case 5:
		sub5(zp, xp, yp, mp)
	case 6:
		sub6(zp, xp, yp, mp)
	case 7:
		sub7(zp, xp, yp, mp)
	case 8:
		sub8(zp, xp, yp, mp)
	case 9:
		sub9(zp, xp, yp, mp)
	case 10:
		sub10(zp, xp, yp, mp)
	case 11:
		sub11(zp, xp, yp, mp)
	case 12:
		sub12(zp, xp, yp, mp)
	}
}

// Mul sets z = xy/R.
func (m *Modulus[L]) Mul(z, x, y *L) {
	if !m.features.ADX || !m.odd {
		m.mulGo(z, x, y)
		return
	}
	zp, xp, yp, mp := first(z), first(x), first(y), first(&m.m)
	switch n := len(*z); {
	case n == 2 && m.spare:
		mulSpare2(zp, xp, yp, mp)
	case n == 2:
		mul2(zp, xp, yp, mp)
	case n == 3 && m.spare:
		mulSpare3(zp, xp, yp, mp)
	case n == 3:
		mul3(zp, xp, yp, mp)
	case n == 4 && m.spare:
		mulSpare4(zp, xp, yp, mp)
	case n == 4:
		mul4(zp, xp, yp, mp)
	case n == 5 && m.spare:
		mulSpare5(zp, xp, yp, mp)
	case n == 5:
		mul5(zp, xp, yp, mp)
	case n == 6 && m.spare:
		mulSpare6(zp, xp, yp, mp)
	case n == 6:
		mul6(zp, xp, yp, mp)
	case n == 7:
		mul7(zp, xp, yp, mp)
	case n == 8:
		mul8(zp, xp, yp, mp)
	case n == 9:
		mul9(zp, xp, yp, mp)
	case n == 10:
		mul10(zp, xp, yp, mp)
	case n == 11:
		mul11(zp, xp, yp, mp)
	case n == 12:
		mul12(zp, xp, yp, mp)
	}
}

// mulBlocks multiplies whole blocks of eight, and returns how many elements that is.
func (m *Modulus[L]) mulBlocks(z, x, y []L) int {
	blocks := len(z) / 8
	if !m.ifma || blocks == 0 {
		return 0
	}
	zp, xp, yp, mp := first(&z[0]), first(&x[:len(z)][0]), first(&y[:len(z)][0]), &m.digits52[0]
	switch len(m.m) {
	case 2:
		mulIFMA2(zp, xp, yp, mp, blocks)
	case 3:
		mulIFMA3(zp, xp, yp, mp, blocks)
	case 4:
		mulIFMA4(zp, xp, yp, mp, blocks)
	case 5:
		mulIFMA5(zp, xp, yp, mp, blocks)
	case 6:
		mulIFMA6(zp, xp, yp, mp, blocks)
	case 7:
		mulIFMA7(zp, xp, yp, mp, blocks)
	case 8:
		mulIFMA8(zp, xp, yp, mp, blocks)
	case 9:
		mulIFMA9(zp, xp, yp, mp, blocks)
	case 10:
		mulIFMA10(zp, xp, yp, mp, blocks)
	case 11:
		mulIFMA11(zp, xp, yp, mp, blocks)
	case 12:
		mulIFMA12(zp, xp, yp, mp, blocks)
	}
	return 8 * blocks
}

func divsteps(t *[6]int64, delta, f, g int64) int64 {
	if isa.Use.ADX {
		return divstepsBMI(t, delta, f, g)
	}
	return divstepsGo(t, delta, f, g)
}

func combine(t *[6]int64, x, y, m *signed, n int) {
	switch {
	case !isa.Use.ADX:
		combineGo(t, x, y, m, n)
	case m == nil:
		combineBMI(t, &x[0], &y[0], n)
	default:
		combineModBMI(t, &x[0], &y[0], &m[0], n)
	}
}

// squareInRegisters is squareThenMul for times ≥ 1, and reports whether there was a kernel for that.
func (m *Modulus[L]) squareInRegisters(z, y *L, times int) bool {
	if !m.features.ADX || !m.odd || m.bitLen > 64*len(*z)-2 {
		return false
	}
	switch zp, yp, mp := first(z), first(y), first(&m.m); len(*z) {
	case 2:
		square2(zp, yp, mp, times)
	case 3:
		square3(zp, yp, mp, times)
	case 4:
		square4(zp, yp, mp, times)
	case 5:
		square5(zp, yp, mp, times)
	case 6:
		square6(zp, yp, mp, times)
	default:
		return false
	}
	return true
}
