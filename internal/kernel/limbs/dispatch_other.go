//go:build !amd64 || purego

package limbs

// Add sets z = x + y.
func (m *Modulus[L]) Add(z, x, y *L) { addGo(Slice(z), Slice(x), Slice(y), Slice(&m.m)) }

// Sub sets z = x - y.
func (m *Modulus[L]) Sub(z, x, y *L) { subGo(Slice(z), Slice(x), Slice(y), Slice(&m.m)) }

// Mul sets z = xy/R.
func (m *Modulus[L]) Mul(z, x, y *L) { m.mulGo(z, x, y) }

func (m *Modulus[L]) mulBlocks(_, _, _ []L) int { return 0 }

func divsteps(t *[6]int64, delta, f, g int64) int64 { return divstepsGo(t, delta, f, g) }

func combine(t *[6]int64, x, y, m *signed, n int) { combineGo(t, x, y, m, n) }

func (m *Modulus[L]) squareInRegisters(_, _ *L, _ int) bool { return false }
