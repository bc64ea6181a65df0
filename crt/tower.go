package crt

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modany/factored"
)

// Tower returns a[0]^(a[1]^(a[2]^…)) mod m, exactly, for any modulus. 0⁰ is 1, and so is
// the empty tower.
//
// Entries may be negative. If the exponent of a[0] is, a[0] must be a unit, or the error is
// a [*ring.NoInverseError]. Any higher power that is no integer, such as 2⁻¹, is
// [ring.ErrDomain].
//
// Unless the exponent of a[0] is short enough to write out, it factors m. Each further
// level that is too long factors p-1 for the primes of the level below, and takes a power.
func Tower[T constraints.Integer](a []T, m T) (T, error) {
	return fault.Word[T](onWords("crt.TowerBig", wordTower(a), 0, 0, m))
}

func wordTower[T constraints.Integer](a []T) task[integer.Int] {
	return func(c factored.Metered, _, _ integer.Int) (integer.Int, error) {
		return factored.Tower(c, a, integer.Of[T])
	}
}

// TowerBig is [Tower] for numbers of any size.
func TowerBig(ctx context.Context, a []*big.Int, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, bigTower(a), unused, unused, m, opts))
}

func bigTower(a []*big.Int) task[integer.Int] {
	return func(c factored.Metered, _, _ integer.Int) (integer.Int, error) {
		if err := fault.Operands(a...); err != nil {
			return integer.Int{}, err
		}
		return factored.Tower(c, a, integer.FromBig)
	}
}
