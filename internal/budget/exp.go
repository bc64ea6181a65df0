package budget

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Exp returns aᵏ mod q on the meter, for a unit a if k is negative. A refusal calls
// the modulus by name. As under Await, q must not change afterwards.
func Exp(m *Meter, a, k, q *big.Int, name func() string) (*big.Int, error) {
	a, k = integer.Mod(a, q), integer.Copy(k)
	task := func() string { return "taking powers modulo " + name() }
	x, err := Await(m, integer.ExpWork(k.BitLen(), q.BitLen()), task, func() *big.Int { return a.Exp(a, k, q) })
	if err != nil {
		return nil, err
	}
	return x, nil
}
