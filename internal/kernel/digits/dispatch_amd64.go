//go:build !purego

package digits

func (m *Modulus) add(z, x, y []uint64) {
	if !m.ifma {
		addGo(z, x, y)
		return
	}
	addAVX512(&z[0], &x[0], &y[0], len(m.n))
}

func (m *Modulus) sub(z, x, y []uint64) {
	if !m.ifma {
		subGo(z, x, y, m.twice)
		return
	}
	subAVX512(&z[0], &x[0], &y[0], &m.twice[0], len(m.n))
}

func (m *Modulus) mul(z, x, y, t []uint64) {
	if !m.ifma || len(m.n) < 2 {
		mulGo(z, x, y, t, m.n, m.negInv)
		return
	}
	mulIFMA(&z[0], &x[0], &y[0], &t[0], &m.n[0], m.negInv, len(m.n))
}
