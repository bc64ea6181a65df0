package ntt

// below takes x < 2·limit to the same residue below the limit.
func below(x, limit uint32) uint32 { return min(x, x-limit) }

// Quotient returns ⌊w·2³²/p⌋, which Shoup's product needs beside w.
func (p Prime) Quotient(w uint32) uint32 { return uint32(uint64(w) << 32 / uint64(p.P)) }

// shoup returns yw below 2p, for any y: its estimate of ⌊yw/p⌋ is short by at most 1.
func shoup(y, w, quotient, p uint32) uint32 {
	return y*w - uint32(uint64(y)*uint64(quotient)>>32)*p
}

// halvesGo is the butterflies. Each sum or difference is of two numbers below the bound, and
// 2·bound < 2³².
func (t *Transform) halvesGo(d Direction, a []uint32, b blocks, span int) {
	p, bound, table := t.P, t.bound, &t.twiddles[d]
	for k := range b.count {
		w, quotient := table.w[b.first+k], table.quotients[b.first+k]
		xs, ys := a[k*b.length:][:span], a[k*b.length+b.length/2:][:span]
		if d == Forward {
			for i, x := range xs {
				x, y := below(x, bound), below(shoup(ys[i], w, quotient, p), bound)
				xs[i], ys[i] = x+y, x+bound-y
			}
			continue
		}
		for i, x := range xs {
			y := ys[i]
			xs[i], ys[i] = below(x+y, bound), below(shoup(x+bound-y, w, quotient, p), bound)
		}
	}
}

func (t *Transform) quartersGo(d Direction, a []uint32, b blocks, span int) {
	if d == Inverse {
		t.halvesGo(d, a, b.split(1), span)
	}
	t.halvesGo(d, a, b, span)
	t.halvesGo(d, a[b.length/4:], b, span)
	if d == Forward {
		t.halvesGo(d, a, b.split(1), span)
	}
}

func (t *Transform) scaleGo(dst, a []uint32, w, quotient uint32) {
	for i, x := range a {
		dst[i] = below(shoup(x, w, quotient, t.P), t.P)
	}
}

// A sum of products is kept below bound·2³². A term is below half of that: 4p² or 2³²p where the
// bound is 2p, and p² where it is p. So a sum has room for two more terms before it is folded.

// fold takes a sum below 2·bound·2³² to one below bound·2³².
func (p Prime) fold(sum uint64) uint64 { return min(sum, sum-uint64(p.bound)<<32) }

// reduce is Montgomery's reduction: it returns sum/2³², below the bound.
func (p Prime) reduce(sum uint64) uint32 {
	sum += uint64(uint32(sum)*p.negInv) * uint64(p.P)
	return below(uint32(sum>>32), p.bound)
}

func (t *Transform) dotGo(dst []uint32, x, y [][]uint32) {
	p := t.Prime
	for i := range dst {
		var sum uint64
		for j, row := range x {
			sum = p.fold(sum + uint64(row[i])*uint64(y[j][i]))
		}
		dst[i] = p.reduce(sum)
	}
}

func (t *Transform) weighGo(dst []uint32, x [][]uint32, weights []uint32) {
	p := t.Prime
	for i := range dst {
		var sum uint64
		for j, row := range x {
			sum = p.fold(sum + uint64(row[i])*uint64(weights[j]))
		}
		dst[i] = p.reduce(sum)
	}
}
