package polynomial

import (
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
)

// Term returns term n ≥ 0 of the sequence with a[i] = Σ c[j]·a[i-1-j] that starts with len(c) given terms.
func (p Ring) Term(c, initial bulk.Vec, n *big.Int) bulk.Elem {
	if c.Len() == 0 {
		return p.r.Zero
	}
	q := p.Sub(p.r.VecOf(p.r.One), p.timesX(c))
	return p.Coefficient(p.MulSeries(q, initial, c.Len()), q, n)
}

// Coefficient returns the coefficient of xⁿ in the series P/Q, for a Q that starts with 1 and is longer than P.
//
// Bostan and Mori's step multiplies both by Q(-x). That makes the denominator even, so only the even or only
// the odd terms of the numerator matter, and n is halved.
func (p Ring) Coefficient(numerator, q bulk.Vec, n *big.Int) bulk.Elem {
	d := q.Len() - 1
	numerator, q = p.Padded(numerator, d), p.Padded(q, d+1)
	length := p.c.Length(d + 1)
	bit := 0
	for ; n.BitLen()-bit > bits.Len(uint(d))-1; bit++ {
		if p.Err() != nil {
			return p.r.Zero
		}
		pEven, pOdd := p.evenAndOdd(numerator)
		qEven, qOdd := p.evenAndOdd(q)
		// With y = x², Q(-x) is qEven - x·qOdd, and x times an odd part is y times that.
		minus := p.Sub(bulk.Vec{}, p.timesX(qOdd))
		even, minusY := p.c.Prepare(qEven, length), p.c.Prepare(minus, length)
		odd := p.c.Prepare(qOdd, length)
		p.c.CyclicSum(q, 0, even, even, odd, minusY)
		first, second, other := pEven, pOdd, minusY
		if n.Bit(bit) == 1 {
			p.negate(pEven)
			first, second, other = pOdd, pEven, odd
		}
		f, g := p.c.Prepare(first, length), p.c.Prepare(second, length)
		p.c.CyclicSum(numerator, 0, f, even, g, other)
		p.c.Release(even, odd, minusY, f, g)
	}
	index := int(new(big.Int).Rsh(n, uint(bit)).Int64())
	return p.DivSeries(numerator, q, index+1).At(index)
}

// evenAndOdd returns the polynomials with a(x) = even(x²) + x·odd(x²).
func (p Ring) evenAndOdd(a bulk.Vec) (even, odd bulk.Vec) {
	both := p.r.New(a.Len())
	even, odd = both.From(a.Len()/2), both.To(a.Len()/2)
	opaque.CopyEvery(even, 1, a, 2, even.Len())
	opaque.CopyEvery(odd, 1, terms(a, 1, a.Len()), 2, odd.Len())
	return even, odd
}
