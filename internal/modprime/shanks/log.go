package shanks

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// LogBetween is Between for a user's call: it checks the arguments, and explains a failure.
func LogBetween(m *budget.Meter, k *bulk.Ring, g, h bulk.Elem, lo, hi *big.Int) (*big.Int, error) {
	if err := fault.Operands(lo, hi); err != nil {
		return nil, err
	}
	if err := factor.Supplied(m, k.IntModulus()); err != nil {
		return nil, err
	}
	g, h = k.Canonical(g), k.Canonical(h)
	from, to := integer.FromBig(lo), integer.FromBig(hi)
	x, found, err := Search{Meter: m, Ring: k}.Between(g, h, from, to)
	if !found && err == nil {
		cause := "no x with " + from.String() + " <= x < " + to.String() + " has " + k.Describe(g) + "^x = " + k.Describe(h)
		err = fault.Unsolvable(integer.Whole(k.IntModulus()), cause)
	}
	return fault.Big(x, err)
}
