package limbs

// ButterflyWidth is the number of limbs whose butterflies are in assembly: those of the scalar fields of provers.
const ButterflyWidth = 4

// HasButterflies reports whether Butterflies has a kernel.
func (m *Modulus) HasButterflies() bool {
	return m.n == ButterflyWidth && m.odd && m.spare && m.features.ADX
}

// Butterflies takes n pairs of an x and a y to (x + wy/R, x - wy/R), or if inverse is set, to (x + y, w(x - y)/R). The
// numbers of x and of y are that stride apart, and those of w are wStep apart.
func (m *Modulus) Butterflies(inverse bool, x, y, w []uint64, n, stride, wStep int) {
	step, twiddleStep := stride*m.n, wStep*m.n
	_, _, _ = x[(n-1)*step+m.n-1], y[(n-1)*step+m.n-1], w[(n-1)*twiddleStep+m.n-1]
	if !m.butterfliesInAssembly(inverse, x, y, w, n, step, twiddleStep) {
		m.butterfliesGo(inverse, x, y, w, n, step, twiddleStep)
	}
}

// butterfliesGo counts its steps in limbs.
func (m *Modulus) butterfliesGo(inverse bool, xs, ys, ws []uint64, n, step, twiddleStep int) {
	var room buffer
	for i := range n {
		x, y, w, t := &xs[i*step], &ys[i*step], &ws[i*twiddleStep], &room[0]
		if inverse {
			m.subGo(t, x, y)
			m.addGo(x, x, y)
			m.mulGo(y, t, w)
		} else {
			m.mulGo(t, y, w)
			m.subGo(y, x, t)
			m.addGo(x, x, t)
		}
	}
}
