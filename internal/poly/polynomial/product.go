package polynomial

import "github.com/zmod-go/zmod/internal/arith/bulk"

// Mul returns ab, which is empty if either is.
func (p Ring) Mul(a, b bulk.Vec) bulk.Vec {
	if a.Len() == 0 || b.Len() == 0 {
		return p.r.VecOf()
	}
	return p.window(a, b, 0, a.Len()+b.Len()-1)
}

// MulSeries returns n terms of ab.
func (p Ring) MulSeries(a, b bulk.Vec, n int) bulk.Vec { return p.window(a, b, 0, n) }

// window returns the coefficients of ab from lo to hi.
func (p Ring) window(a, b bulk.Vec, lo, hi int) bulk.Vec {
	if p.Err() != nil {
		return p.Zeros(hi - lo)
	}
	dst := p.r.New(hi - lo)
	p.c.Mul(dst, lo, a, b)
	return dst
}

// correlate returns the sums over i of a[j+i]·b[i], for each index j of a.
func (p Ring) correlate(a, b bulk.Vec) bulk.Vec {
	return p.window(a, p.Reversed(b), b.Len()-1, b.Len()-1+a.Len())
}

// Product returns the product of all the factors. It splits them where their lengths are halved, so that
// a long one is not multiplied again and again.
func (p Ring) Product(factors []bulk.Vec) bulk.Vec {
	switch len(factors) {
	case 0:
		return p.r.VecOf(p.r.One)
	case 1:
		return factors[0]
	}
	left, right := 1, len(factors)-1
	for balance := factors[0].Len() - factors[right].Len(); left < right; {
		if balance < 0 || balance == 0 && left < len(factors)-right {
			balance += factors[left].Len()
			left++
		} else {
			right--
			balance -= factors[right].Len()
		}
	}
	return p.Mul(p.Product(factors[:left]), p.Product(factors[left:]))
}
