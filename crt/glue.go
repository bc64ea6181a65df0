package crt

import "github.com/zmod-go/zmod/internal/kernel/integer"

// weight returns the number that is 1 modulo q and 0 modulo m/q, which is coprime to q. A
// number is the sum of its residues modulo the prime powers of m, each times its weight.
func weight(m, q integer.Int) integer.Int {
	rest := m.Quo(q)
	inverse, _ := rest.Inverse(q)
	return inverse.Mul(rest)
}

// glued returns x plus a residue modulo q, times its weight.
func glued(x, residue, q, m integer.Int) integer.Int {
	return x.AddMod(residue.MulMod(weight(m, q), m), m)
}
