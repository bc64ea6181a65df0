package primepower

import (
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/narrow"
	"github.com/zmod-go/zmod/ring"
)

// A primeField asks package field about one prime, on one call's meter. It hides the
// type of the elements, so that lifting is written once, on math/big.
type primeField interface {
	root(a, k *big.Int) (*big.Int, error)
	rootOfUnity(n *big.Int) (*big.Int, error)
	order(a *big.Int) (*big.Int, error)
	log(g, h *big.Int) (*big.Int, error)
}

// newPrimeField needs a prime, so that no constructor can fail.
func newPrimeField(m *budget.Meter, p *big.Int) primeField {
	return narrow.Choose(p,
		wordField[uint32], wordField[uint64], wideField[[2]uint64], wideField[[3]uint64], wideField[[4]uint64],
		wideField[[5]uint64], wideField[[6]uint64], wideField[[8]uint64], wideField[[12]uint64], bigField,
	)(m, p)
}

func wordField[T constraints.Unsigned](m *budget.Meter, p *big.Int) primeField {
	f, _ := field.New(T(p.Uint64()))
	return meteredField[T]{f, m}
}

func wideField[L ring.Limbs](m *budget.Meter, p *big.Int) primeField {
	f, _ := field.NewWide[L](p)
	return meteredField[ring.WideElem[L]]{f, m}
}

func bigField(m *budget.Meter, p *big.Int) primeField {
	f, _ := field.NewBig(p)
	return meteredField[*big.Int]{f, m}
}

type meteredField[E any] struct {
	field.Field[E]
	m *budget.Meter
}

func (f meteredField[E]) root(a, k *big.Int) (*big.Int, error) {
	x, err := field.Root(f.m.Context(), f.Field, f.FromBig(a), k, f.m.Share())
	return f.ToBig(x), err
}

func (f meteredField[E]) rootOfUnity(n *big.Int) (*big.Int, error) {
	x, err := field.RootOfUnity(f.m.Context(), f.Field, n, f.m.Share())
	return f.ToBig(x), err
}

func (f meteredField[E]) order(a *big.Int) (*big.Int, error) {
	return field.Order(f.m.Context(), f.Field, f.FromBig(a), f.m.Share())
}

func (f meteredField[E]) log(g, h *big.Int) (*big.Int, error) {
	return field.Log(f.m.Context(), f.Field, f.FromBig(g), f.FromBig(h), f.m.Share())
}
