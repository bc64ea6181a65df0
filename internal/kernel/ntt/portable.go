package ntt

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// This file has the portable twins of the butterflies. A twin gives the same residues as its kernel, within the same
// bounds, but it may choose other numbers for them.

// below takes x < 2·limit to the same residue below the limit.
func below[W Word](x, limit W) W {
	if x >= limit {
		x -= limit
	}
	return x
}

// shoup returns yw below 2p, for any y: its estimate of ⌊yw/p⌋ is short by at most 1.
func shoup[W Word](y, w, quotient, p W) W {
	estimate, _ := bits.Mul64(uint64(y), uint64(quotient))
	if ^W(0)>>31 == 1 { // This is isNarrow, whose call would keep the function from being inlined.
		estimate = uint64(y) * uint64(quotient) >> 32
	}
	return y*w - W(estimate)*p
}

// montgomery returns yw/2⁶⁴ below p, for any y. With q = yw/p mod 2⁶⁴, yw and qp agree in their low words, and both
// high words are below p.
func montgomery(y, w, quotient, p uint64) uint64 {
	high, _ := bits.Mul64(y, w)
	multiple, _ := bits.Mul64(y*quotient, p)
	return word.Sub(high, multiple, p)
}

// belowIfNarrow is the reduction that a wide transform has room to leave out.
func belowIfNarrow[W Word](x, limit W) W {
	if ^W(0)>>31 == 1 && x >= limit {
		x -= limit
	}
	return x
}

// halvesGo does one level. Each sum or difference is of two numbers below the bound, and twice the bound fits a word.
func halvesGo[W Word](t *transform[W], d Direction, a []W, b blocks, span int) {
	p, bound, table := t.p, t.bound, &t.twiddles[d]
	for k := range b.count {
		w, quotient := table.w[b.first+k], table.quotients[b.first+k]
		xs, ys := a[k*b.length:][:span], a[k*b.length+b.length/2:][:span]
		switch {
		case t.isMontgomery():
			montgomeryButterflies(d, xs, ys, uint64(w), uint64(quotient), uint64(p))
		case d == Forward:
			for i, x := range xs {
				x, y := below(x, bound), belowIfNarrow(shoup(ys[i], w, quotient, p), bound)
				xs[i], ys[i] = x+y, x+bound-y
			}
		default:
			for i, x := range xs {
				y := ys[i]
				xs[i], ys[i] = below(x+y, bound), belowIfNarrow(shoup(x+bound-y, w, quotient, p), bound)
			}
		}
	}
}

func montgomeryButterflies[W Word](d Direction, xs, ys []W, w, quotient, p uint64) {
	ys = ys[:len(xs)]
	if d == Forward {
		for i := range xs {
			x, y := uint64(xs[i]), montgomery(uint64(ys[i]), w, quotient, p)
			xs[i], ys[i] = W(word.Add(x, y, p)), W(word.Sub(x, y, p))
		}
		return
	}
	for i := range xs {
		x, y := uint64(xs[i]), uint64(ys[i])
		xs[i], ys[i] = W(word.Add(x, y, p)), W(montgomery(word.Sub(x, y, p), w, quotient, p))
	}
}

// quartersByHalves does two levels, one after the other.
func quartersByHalves[W Word](t *transform[W], d Direction, a []W, b blocks, span int) {
	if d == Inverse {
		halvesGo(t, d, a, b.split(1), span)
	}
	halvesGo(t, d, a, b, span)
	halvesGo(t, d, a[b.length/4:], b, span)
	if d == Forward {
		halvesGo(t, d, a, b.split(1), span)
	}
}

// radixFour is what the four butterflies of two levels need. The loops read it from memory, for want of registers.
type radixFour[W Word] struct {
	p, bound W
	// The twiddle factors and quotients are those of a block, of its lower half and of its upper half.
	w, quotients [3]W
}

// limitsOf returns the bound, and a multiple of p that no product passes: the bias. A narrow product is reduced below
// the bound. A wide one is below 2p, which is half the bound, so that two levels need only one reduction. The wide
// limits take no register.
func limitsOf[W Word](r *radixFour[W], p W) (bound, bias W) {
	if ^W(0)>>31 == 1 {
		return r.bound, r.bound
	}
	return 4 * p, 2 * p
}

// quartersGo does two levels at once.
func quartersGo[W Word](t *transform[W], d Direction, a []W, b blocks, span int) {
	if t.isMontgomery() {
		quartersByHalves(t, d, a, b, span)
		return
	}
	r, table, quarter := radixFour[W]{p: t.p, bound: t.bound}, &t.twiddles[d], b.length/4
	for k := range b.count {
		block, number := a[k*b.length:], b.first+k
		r.w = [3]W{table.w[number], table.w[2*number], table.w[2*number+1]}
		r.quotients = [3]W{table.quotients[number], table.quotients[2*number], table.quotients[2*number+1]}
		if d == Forward {
			forwardQuarters(&r, block, quarter, span)
		} else {
			inverseQuarters(&r, block, quarter, span)
		}
	}
}

// tailGo is quartersGo on blocks of four elements, where a loop for each block would cost more than its butterflies.
func tailGo[W Word](t *transform[W], d Direction, a []W, b blocks) {
	if t.isMontgomery() {
		quartersByHalves(t, d, a, b, 1)
		return
	}
	r, table := radixFour[W]{p: t.p, bound: t.bound}, &t.twiddles[d]
	outer := twiddles[W]{w: table.w[b.first:][:b.count], quotients: table.quotients[b.first:][:b.count]}
	inner := twiddles[W]{w: table.w[2*b.first:][:2*b.count], quotients: table.quotients[2*b.first:][:2*b.count]}
	if d == Forward {
		forwardTail(&r, a, &outer, &inner)
	} else {
		inverseTail(&r, a, &outer, &inner)
	}
}

// The four loops below store a result early where that keeps the compiler from loading too much at once.

func forwardQuarters[W Word](r *radixFour[W], block []W, quarter, span int) {
	a0, a1, a2, a3 := block[:span], block[quarter:][:span], block[2*quarter:][:span], block[3*quarter:][:span]
	for i, p := len(a0)-1, r.p; i >= 0; i-- {
		bound, bias := limitsOf(r, p)
		x1, y1 := below(a1[i], bound), belowIfNarrow(shoup(a3[i], r.w[0], r.quotients[0], p), bound)
		lower := belowIfNarrow(shoup(x1+y1, r.w[1], r.quotients[1], p), bound)
		upper := belowIfNarrow(shoup(x1+bias-y1, r.w[2], r.quotients[2], p), bound)
		a3[i] = upper
		x0, y0 := below(a0[i], bound), belowIfNarrow(shoup(a2[i], r.w[0], r.quotients[0], p), bound)
		sum, difference := belowIfNarrow(x0+y0, bound), belowIfNarrow(x0+bias-y0, bound)
		a0[i], a1[i], a2[i], a3[i] = sum+lower, sum+bias-lower, difference+upper, difference+bias-upper
	}
}

func inverseQuarters[W Word](r *radixFour[W], block []W, quarter, span int) {
	a0, a1, a2, a3 := block[:span], block[quarter:][:span], block[2*quarter:][:span], block[3*quarter:][:span]
	for i, p := len(a0)-1, r.p; i >= 0; i-- {
		bound, _ := limitsOf(r, p)
		x0, x1 := below(a0[i]+a1[i], bound), belowIfNarrow(shoup(a0[i]+bound-a1[i], r.w[1], r.quotients[1], p), bound)
		a1[i] = x1
		y0, y1 := below(a2[i]+a3[i], bound), belowIfNarrow(shoup(a2[i]+bound-a3[i], r.w[2], r.quotients[2], p), bound)
		a0[i], a1[i] = below(x0+y0, bound), belowIfNarrow(x1+y1, bound)
		a2[i] = belowIfNarrow(shoup(x0+bound-y0, r.w[0], r.quotients[0], p), bound)
		a3[i] = belowIfNarrow(shoup(x1+bound-y1, r.w[0], r.quotients[0], p), bound)
	}
}

func forwardTail[W Word](r *radixFour[W], a []W, outer, inner *twiddles[W]) {
	p := r.p
	for k, w := range outer.w {
		bound, bias := limitsOf(r, p)
		v, quotient := (*[4]W)(a[4*k:]), outer.quotients[k]
		x1, y1 := below(v[1], bound), belowIfNarrow(shoup(v[3], w, quotient, p), bound)
		x0, y0 := below(v[0], bound), belowIfNarrow(shoup(v[2], w, quotient, p), bound)
		sum, difference := below(below(x0+y0, bound), bias), below(below(x0+bias-y0, bound), bias)
		v[2] = difference
		upper := belowIfNarrow(shoup(x1+bias-y1, inner.w[2*k+1], inner.quotients[2*k+1], p), bound)
		v[2], v[3] = lastButterfly(difference, upper, p, bound)
		lower := belowIfNarrow(shoup(x1+y1, inner.w[2*k], inner.quotients[2*k], p), bound)
		v[0], v[1] = lastButterfly(sum, lower, p, bound)
	}
}

// lastButterfly returns x + y and x - y as values of a forward transform, where x and y are below the bias.
func lastButterfly[W Word](x, y, p, bound W) (sum, difference W) {
	if ^W(0)>>31 != 1 {
		x, y, bound = min(x, x-p), min(y, y-p), p
	}
	return min(x+y, x+y-bound), min(x-y, x-y+bound)
}

func inverseTail[W Word](r *radixFour[W], a []W, outer, inner *twiddles[W]) {
	p := r.p
	for k, w := range outer.w {
		bound, _ := limitsOf(r, p)
		v := (*[4]W)(a[4*k:])
		y0, y1 := below(v[2]+v[3], bound), belowIfNarrow(shoup(v[2]+bound-v[3], inner.w[2*k+1], inner.quotients[2*k+1], p), bound)
		v[3] = y1
		x0, x1 := below(v[0]+v[1], bound), belowIfNarrow(shoup(v[0]+bound-v[1], inner.w[2*k], inner.quotients[2*k], p), bound)
		v[0], v[1] = below(x0+y0, bound), belowIfNarrow(x1+y1, bound)
		quotient := outer.quotients[k]
		v[2] = belowIfNarrow(shoup(x0+bound-y0, w, quotient, p), bound)
		v[3] = belowIfNarrow(shoup(x1+bound-y1, w, quotient, p), bound)
	}
}
