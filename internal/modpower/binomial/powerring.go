package binomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// A powerRing is the ring modulo pᵉ. Every method computes in it.
type powerRing struct {
	*radix
	r     *bulk.Ring
	costs cost.Ring
}

func newPowerRing(b *radix, r *bulk.Ring) *powerRing {
	return &powerRing{radix: b, r: r, costs: r.Costs()}
}

// residue returns x as an answer.
func (z *powerRing) residue(x bulk.Elem) residue {
	if z.q.IsWord() {
		return residue{word: x.Bits()}
	}
	return residue{big: z.r.ToBig(x)}
}

// signed returns (-1)^flips·x.
func (z *powerRing) signed(x bulk.Elem, flips uint64) bulk.Elem {
	if flips&1 == 1 {
		return z.r.Neg(x)
	}
	return x
}

// A fraction is above/below, for a unit below. It puts off an inversion.
type fraction struct{ above, below bulk.Elem }

func (z *powerRing) whole(x bulk.Elem) fraction { return fraction{above: x, below: z.r.One} }

// times returns f·g.
func (z *powerRing) times(f, g fraction) fraction {
	return fraction{above: z.r.Mul(f.above, g.above), below: z.r.Mul(f.below, g.below)}
}

// over returns f/g, for a unit g.
func (z *powerRing) over(f, g fraction) fraction {
	return z.times(f, fraction{above: g.below, below: g.above})
}

// evaluate returns f·p^carries.
func (z *powerRing) evaluate(f fraction, carries int) (residue, error) {
	if carries > 0 {
		f.above = z.r.Mul(f.above, z.r.Pow(z.r.FromUint64(z.prime), uint64(carries)))
	}
	x, err := z.r.Inv(f.below)
	if err != nil {
		return residue{}, err
	}
	return z.residue(z.r.MulTo(x, x, f.above)), nil
}

// quotient returns g(n)/(g(k)·g(n-k)), given a function that finds g from digits.
func (z *powerRing) quotient(q *question, g func(digits []uint64) (fraction, error)) (fraction, error) {
	result, err := g(q.digits.n)
	for _, digits := range [...][]uint64{q.digits.k, q.digits.r} {
		if err != nil {
			break
		}
		var part fraction
		part, err = g(digits)
		if err == nil {
			result = z.over(result, part)
		}
	}
	return result, err
}
