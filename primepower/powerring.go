package primepower

import (
	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/narrow"
	"github.com/zmod-go/zmod/internal/planner"
	"github.com/zmod-go/zmod/ring"
)

// A powerRing is the ring modulo pᵉ, on elements of type E. Every method computes in it.
type powerRing[E any] struct {
	*radix
	r     *bulk.Ring[E]
	costs cost.Ring
}

// An arithmetic is a powerRing, whatever the type of its elements.
type arithmetic interface {
	planner.Catalogue[extent, solver]
	productsMayBeat(q *question, work float64) bool
	productsCost(q *question, room float64) budget.Cost
	products(m *budget.Meter, q *question, room float64) (residue, error)
	shed()
}

// newArithmetic takes the narrowest ring. The modulus is positive and fits that, so no
// constructor can fail.
func newArithmetic(b *radix) arithmetic {
	return narrow.Choose(b.q,
		wordRing[uint32], wordRing[uint64], wideRing[[2]uint64], wideRing[[3]uint64], wideRing[[4]uint64],
		wideRing[[5]uint64], wideRing[[6]uint64], wideRing[[8]uint64], wideRing[[12]uint64], bigRing,
	)(b)
}

func wordRing[T constraints.Unsigned](b *radix) arithmetic {
	r, _ := ring.New(T(b.q.Word()))
	return newPowerRing(b, r)
}

func wideRing[L ring.Limbs](b *radix) arithmetic {
	r, _ := ring.NewWide[L](b.q.View())
	return newPowerRing(b, r)
}

func bigRing(b *radix) arithmetic {
	r, _ := ring.NewBig(b.q.View())
	return newPowerRing(b, r)
}

func newPowerRing[E any](b *radix, r ring.Ring[E]) *powerRing[E] {
	kernels := bulk.Of(r)
	return &powerRing[E]{radix: b, r: kernels, costs: kernels.Costs()}
}

func (z *powerRing[E]) shed() { bulk.Shed(z.r) }

// residue returns x as an answer.
func (z *powerRing[E]) residue(x E) residue {
	if z.q.IsWord() {
		return residue{word: z.r.Key(x)}
	}
	return residue{big: z.r.ToBig(x)}
}

// signed returns (-1)^flips·x.
func (z *powerRing[E]) signed(x E, flips uint64) E {
	if flips&1 == 1 {
		return z.r.Neg(x)
	}
	return x
}

// A fraction is above/below, for a unit below. It puts off an inversion.
type fraction[E any] struct{ above, below E }

func (z *powerRing[E]) whole(x E) fraction[E] { return fraction[E]{above: x, below: z.r.One} }

// times returns f·g.
func (z *powerRing[E]) times(f, g fraction[E]) fraction[E] {
	return fraction[E]{above: z.r.Mul(f.above, g.above), below: z.r.Mul(f.below, g.below)}
}

// over returns f/g, for a unit g.
func (z *powerRing[E]) over(f, g fraction[E]) fraction[E] {
	return z.times(f, fraction[E]{above: g.below, below: g.above})
}

// evaluate returns f·p^carries.
func (z *powerRing[E]) evaluate(f fraction[E], carries int) (residue, error) {
	if carries > 0 {
		f.above = z.r.Mul(f.above, z.r.Pow(z.r.FromUint64(z.prime), uint64(carries)))
	}
	x, err := ring.Div(z.r.Scalar, f.above, f.below)
	if err != nil {
		return residue{}, err
	}
	return z.residue(x), nil
}

// quotient returns g(n)/(g(k)·g(n-k)), given a function that finds g from digits.
func (z *powerRing[E]) quotient(q *question, g func(digits []uint64) (fraction[E], error)) (fraction[E], error) {
	result, err := g(q.digits.n)
	for _, digits := range [...][]uint64{q.digits.k, q.digits.r} {
		if err != nil {
			break
		}
		var part fraction[E]
		part, err = g(digits)
		if err == nil {
			result = z.over(result, part)
		}
	}
	return result, err
}
