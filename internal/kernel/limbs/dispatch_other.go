//go:build !amd64 || purego

package limbs

// Add sets z = x + y.
func (m *Modulus) Add(z, x, y Number) { m.addGo(z, x, y) }

// Sub sets z = x - y.
func (m *Modulus) Sub(z, x, y Number) { m.subGo(z, x, y) }

// Mul sets z = xy/R.
func (m *Modulus) Mul(z, x, y Number) { m.mulGo(z, x, y) }

func (m *Modulus) eachInAssembly(_ operation, _, _, _ []uint64, _ int) bool { return false }

func (m *Modulus) mulBlocks(_, _, _ []uint64) int { return 0 }

func divsteps(t *[6]int64, delta, f, g int64) int64 { return divstepsGo(t, delta, f, g) }

func combine(t *[6]int64, x, y, m *signed, n int) { combineGo(t, x, y, m, n) }

func (m *Modulus) squareInRegisters(_, _ Number, _ int) bool { return false }

func (m *Modulus) butterfliesInAssembly(_ bool, _, _, _ []uint64, _, _, _ int) bool { return false }
