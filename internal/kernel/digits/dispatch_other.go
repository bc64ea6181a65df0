//go:build !amd64 || purego

package digits

func (m *Modulus) add(z, x, y []uint64) { addGo(z, x, y) }

func (m *Modulus) sub(z, x, y []uint64) { subGo(z, x, y, m.twice) }

func (m *Modulus) mul(z, x, y, t []uint64) { mulGo(z, x, y, t, m.n, m.negInv) }
