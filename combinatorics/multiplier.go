package combinatorics

import (
	"fmt"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/narrow"
	"github.com/zmod-go/zmod/internal/product"
	"github.com/zmod-go/zmod/ring"
)

// A multiplier multiplies consecutive integers in the fastest ring for a modulus,
// whatever the caller's ring is. It hides the type of that ring's elements.
type multiplier interface {
	costs() cost.Ring
	// run reserves the cost of a plan, and returns the product of n numbers from start on.
	run(m *budget.Meter, start *big.Int, n uint64, plan product.Plan, task func() string) (*big.Int, error)
	// checkpoints builds those of the factorials. Their cost must be reserved.
	checkpoints(m *budget.Meter, s product.Spacing) (factorials, error)
}

// factorials sets dst[i] = n[i]!, for each n[i] that its checkpoints reach.
type factorials interface {
	// words serves a modulus that fits a word. Unless prime is 0 it is that modulus, and
	// the checkpoints need to reach only product.Reflect(n[i], prime).
	words(dst, n []uint64, prime uint64)
	bigs(dst []*big.Int, n []uint64)
}

// newMultiplier takes a positive modulus. That fits the chosen ring, so no constructor can fail.
func newMultiplier(m *big.Int) multiplier {
	return narrow.Choose(integer.Adopt(m),
		onWords[uint32], onWords[uint64], onLimbs[[2]uint64], onLimbs[[3]uint64], onLimbs[[4]uint64],
		onLimbs[[5]uint64], onLimbs[[6]uint64], onLimbs[[8]uint64], onLimbs[[12]uint64], onBig,
	)(m)
}

func onWords[T constraints.Unsigned](m *big.Int) multiplier {
	r, _ := ring.New(T(m.Uint64()))
	return multiplierOn[T]{bulk.Of(r)}
}

func onLimbs[L ring.Limbs](m *big.Int) multiplier {
	r, _ := ring.NewWide[L](m)
	return multiplierOn[ring.WideElem[L]]{bulk.Of(r)}
}

func onBig(m *big.Int) multiplier {
	r, _ := ring.NewBig(m)
	return multiplierOn[*big.Int]{bulk.Of(r)}
}

type multiplierOn[E any] struct{ r *bulk.Ring[E] }

func (o multiplierOn[E]) costs() cost.Ring { return o.r.Costs() }

func (o multiplierOn[E]) run(m *budget.Meter, start *big.Int, n uint64, plan product.Plan, task func() string) (*big.Int, error) {
	if err := m.Reserve(plan.Cost, task); err != nil {
		return nil, err
	}
	if m.Explain != nil {
		way := "factor by factor"
		if plan.Stride > 0 {
			way = "by shifting sample points"
		}
		m.ExplainModulo(o.r.IntModulus().String(), plan.Describe(fmt.Sprintf("a product of %d numbers, %s", n, way)))
	}
	x, err := product.Of(m, o.r, product.Run[E]{Start: o.r.FromBig(start), Length: n}, plan)
	return o.r.ToBig(x), err
}

func (o multiplierOn[E]) checkpoints(m *budget.Meter, s product.Spacing) (factorials, error) {
	c, err := product.NewCheckpoints(m, o.r, o.r.One, s)
	return factorialsOn[E]{r: o.r, checkpoints: c}, err
}

type factorialsOn[E any] struct {
	r           *bulk.Ring[E]
	checkpoints *product.Checkpoints[E]
}

func (f factorialsOn[E]) words(dst, n []uint64, prime uint64) {
	values := f.r.Borrow(len(n))
	defer f.r.Return(values)
	if prime != 0 {
		f.checkpoints.FactorialsModPrime(*values, n, prime)
	} else {
		f.checkpoints.Vec(*values, n)
	}
	f.r.Keys(dst, *values)
}

func (f factorialsOn[E]) bigs(dst []*big.Int, n []uint64) {
	values := f.r.Borrow(len(n))
	defer f.r.Return(values)
	f.checkpoints.Vec(*values, n)
	for i, x := range *values {
		dst[i] = f.r.ToBig(x)
	}
}
