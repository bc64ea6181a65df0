package polynomial

import (
	"math/big"
	"math/bits"
)

// Term returns term n ≥ 0 of the sequence with a[i] = Σ c[j]·a[i-1-j] that starts with len(c) given terms.
func (p Ring[E]) Term(c, initial []E, n *big.Int) E {
	if len(c) == 0 {
		return p.r.Zero
	}
	q := p.Sub([]E{p.r.One}, p.timesX(c))
	return p.Coefficient(p.MulSeries(q, initial, len(c)), q, n)
}

// Coefficient returns that of xⁿ in the series P/Q, for a Q that starts with 1 and is longer than P.
//
// Bostan and Mori's step multiplies both by Q(-x). That makes the denominator even, so only the even or only
// the odd terms of the numerator matter, and n is halved.
func (p Ring[E]) Coefficient(numerator, q []E, n *big.Int) E {
	d := len(q) - 1
	numerator, q = p.Padded(numerator, d), p.Padded(q, d+1)
	length := p.c.Length(d + 1)
	bit := 0
	for ; n.BitLen()-bit > bits.Len(uint(d))-1; bit++ {
		if p.Err() != nil {
			return p.r.Zero
		}
		pEven, pOdd := evenAndOdd(numerator)
		qEven, qOdd := evenAndOdd(q)
		// With y = x², Q(-x) is qEven - x·qOdd, and x times an odd part is y times that.
		minus := p.Sub(nil, p.timesX(qOdd))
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
	return p.DivSeries(numerator, q, index+1)[index]
}

// evenAndOdd returns the polynomials with a(x) = even(x²) + x·odd(x²).
func evenAndOdd[E any](a []E) (even, odd []E) {
	both := make([]E, len(a))
	even, odd = both[len(a)/2:], both[:len(a)/2]
	for i := range even {
		even[i] = a[2*i]
	}
	for i := range odd {
		odd[i] = a[2*i+1]
	}
	return even, odd
}
