//go:build !purego

package limbs

import (
	"github.com/zmod-go/zmod/internal/kernel/isa"
)

// Each switch on the number of limbs compiles to a table of jumps. A table of functions would make the
// operands escape to the heap.

// Add sets z = x + y.
func (m *Modulus) Add(z, x, y Number) {
	if !m.features.ADX {
		m.addGo(z, x, y)
		return
	}
	switch m.n {
	case 2:
		add2(z, x, y, &m.m[0])
	case 3:
		add3(z, x, y, &m.m[0])
	case 4:
		add4(z, x, y, &m.m[0])
	case 5:
		add5(z, x, y, &m.m[0])
	case 6:
		add6(z, x, y, &m.m[0])
	case 7:
		add7(z, x, y, &m.m[0])
	case 8:
		add8(z, x, y, &m.m[0])
	case 9:
		add9(z, x, y, &m.m[0])
	case 10:
		add10(z, x, y, &m.m[0])
	case 11:
		add11(z, x, y, &m.m[0])
	case 12:
		add12(z, x, y, &m.m[0])
	}
}

// Sub sets z = x - y.
func (m *Modulus) Sub(z, x, y Number) {
	if !m.features.ADX {
		m.subGo(z, x, y)
		return
	}
	switch m.n {
	case 2:
		sub2(z, x, y, &m.m[0])
	case 3:
		sub3(z, x, y, &m.m[0])
	case 4:
		sub4(z, x, y, &m.m[0])
	case 5:
		sub5(z, x, y, &m.m[0])
	case 6:
		sub6(z, x, y, &m.m[0])
	case 7:
		sub7(z, x, y, &m.m[0])
	case 8:
		sub8(z, x, y, &m.m[0])
	case 9:
		sub9(z, x, y, &m.m[0])
	case 10:
		sub10(z, x, y, &m.m[0])
	case 11:
		sub11(z, x, y, &m.m[0])
	case 12:
		sub12(z, x, y, &m.m[0])
	}
}

// Mul sets z = xy/R.
func (m *Modulus) Mul(z, x, y Number) {
	if !m.features.ADX || !m.odd {
		m.mulGo(z, x, y)
		return
	}
	switch m.n {
	case 2:
		if m.spare {
			mulSpare2(z, x, y, &m.m[0])
		} else {
			mul2(z, x, y, &m.m[0])
		}
	case 3:
		if m.spare {
			mulSpare3(z, x, y, &m.m[0])
		} else {
			mul3(z, x, y, &m.m[0])
		}
	case 4:
		if m.spare {
			mulSpare4(z, x, y, &m.m[0])
		} else {
			mul4(z, x, y, &m.m[0])
		}
	case 5:
		if m.spare {
			mulSpare5(z, x, y, &m.m[0])
		} else {
			mul5(z, x, y, &m.m[0])
		}
	case 6:
		if m.spare {
			mulSpare6(z, x, y, &m.m[0])
		} else {
			mul6(z, x, y, &m.m[0])
		}
	case 7:
		mul7(z, x, y, &m.m[0])
	case 8:
		mul8(z, x, y, &m.m[0])
	case 9:
		mul9(z, x, y, &m.m[0])
	case 10:
		mul10(z, x, y, &m.m[0])
	case 11:
		mul11(z, x, y, &m.m[0])
	case 12:
		mul12(z, x, y, &m.m[0])
	}
}

// eachInAssembly is each for at least one number, and reports whether there was a kernel for the whole loop.
func (m *Modulus) eachInAssembly(op operation, z, x, y []uint64, yStep int) bool {
	const bytesInLimb = 8
	if m.n != SliceWidth || !m.features.ADX {
		return false
	}
	count, step := len(z)/SliceWidth, yStep*bytesInLimb
	switch {
	case op == sum:
		addVec2(&z[0], &x[0], &y[0], &m.m[0], count, step)
	case op == difference:
		subVec2(&z[0], &x[0], &y[0], &m.m[0], count, step)
	case m.odd:
		mulVec2(&z[0], &x[0], &y[0], &m.m[0], count, step)
	default:
		return false
	}
	return true
}

// mulBlocks multiplies whole blocks, and returns how many limbs they fill.
func (m *Modulus) mulBlocks(z, x, y []uint64) int {
	if !m.ifma || len(z) < blockLength*m.n {
		return 0
	}
	blocks := len(z) / (blockLength * m.n)
	zp, xp, yp, mp := &z[0], &x[:len(z)][0], &y[:len(z)][0], &m.digits52[0]
	switch m.n {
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
	return blocks * blockLength * m.n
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
func (m *Modulus) squareInRegisters(z, y Number, times int) bool {
	if !m.features.ADX || !m.odd || m.bitLen > 64*m.n-2 {
		return false
	}
	switch m.n {
	case 2:
		square2(z, y, &m.m[0], times)
	case 3:
		square3(z, y, &m.m[0], times)
	case 4:
		square4(z, y, &m.m[0], times)
	case 5:
		square5(z, y, &m.m[0], times)
	case 6:
		square6(z, y, &m.m[0], times)
	default:
		return false
	}
	return true
}

// butterfliesInAssembly reports whether there was a kernel. It counts its steps in limbs.
func (m *Modulus) butterfliesInAssembly(inverse bool, x, y, w []uint64, n, step, twiddleStep int) bool {
	const bytesInLimb = 8
	if !m.HasButterflies() {
		return false
	}
	inBlocks, oneByOne := forwardButterfliesIFMA, forwardButterflies
	if inverse {
		inBlocks, oneByOne = inverseButterfliesIFMA, inverseButterflies
	}
	var done int
	if m.ifma && n >= blockLength {
		inBlocks(&x[0], &y[0], &w[0], &m.digits52[0], n/blockLength, step*bytesInLimb, twiddleStep*bytesInLimb)
		done = n &^ (blockLength - 1)
	}
	if done < n {
		oneByOne(&x[done*step], &y[done*step], &w[done*twiddleStep], &m.m[0], n-done, step*bytesInLimb, twiddleStep*bytesInLimb)
	}
	return true
}
