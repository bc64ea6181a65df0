package crt

import "github.com/zmod-go/zmod/internal/kernel/integer"

// glued returns x plus a residue modulo q, times its weight.
func glued(x, residue, q, m integer.Int) integer.Int {
	return x.AddMod(residue.MulMod(integer.Weight(m, q), m), m)
}
