package ntt

// The functions of this file treat each point by itself. dst may be one of the operands.

// Scale sets dst[i] = a[i]·w, below p, for any a and w < p.
func (t *Transform) Scale(dst, a []uint32, w uint32) {
	a = a[:len(dst)]
	if t.set.lanes == 0 {
		t.scaleGo(dst, a, w, t.Quotient(w))
		return
	}
	t.set.scale(&dst[0], &a[0], len(dst), uint64(w), uint64(t.Quotient(w)), &t.constants)
}

// Dot sets dst[i] to the sum over j of x[j][i]·y[j][i]/2³². All lie below the bound, and
// every row is as long as dst.
func (t *Transform) Dot(dst []uint32, x, y [][]uint32) {
	y = y[:len(x)]
	if t.set.lanes == 0 {
		t.dotGo(dst, x, y)
		return
	}
	t.set.dot(&dst[0], &x[0], &y[0], len(x), len(dst), &t.constants)
}

// Weigh sets dst[i] to the sum over j of x[j][i]·weights[j]/2³², below the bound. It takes any x
// whose rows are as long as dst, and weights below p, which is itself below 2³⁰.
func (t *Transform) Weigh(dst []uint32, x [][]uint32, weights []uint32) {
	weights = weights[:len(x)]
	if t.set.lanes == 0 {
		t.weighGo(dst, x, weights)
		return
	}
	t.set.weigh(&dst[0], &x[0], &weights[0], len(x), len(dst), &t.constants)
}
