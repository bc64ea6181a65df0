package polynomial

import "github.com/zmod-go/zmod/internal/memory"

// Mul returns ab, which is empty if either is.
func (p Ring[E]) Mul(a, b []E) []E {
	if len(a) == 0 || len(b) == 0 {
		return []E{}
	}
	return p.window(a, b, 0, len(a)+len(b)-1)
}

// MulSeries returns n terms of ab.
func (p Ring[E]) MulSeries(a, b []E, n int) []E { return p.window(a, b, 0, n) }

// window returns the coefficients of ab from lo to hi.
func (p Ring[E]) window(a, b []E, lo, hi int) []E {
	if p.Err() != nil {
		return p.Zeros(hi - lo)
	}
	dst := memory.New[E](hi - lo)
	p.c.Mul(dst, lo, a, b)
	return dst
}

// correlate returns the sums over i of a[j+i]·b[i], for each index j of a.
func (p Ring[E]) correlate(a, b []E) []E {
	return p.window(a, p.Reversed(b), len(b)-1, len(b)-1+len(a))
}

// Product returns that of all the factors. It splits them where their lengths are halved, so that
// a long one is not multiplied again and again.
func (p Ring[E]) Product(factors [][]E) []E {
	switch len(factors) {
	case 0:
		return []E{p.r.One}
	case 1:
		return factors[0]
	}
	left, right := 1, len(factors)-1
	for balance := len(factors[0]) - len(factors[right]); left < right; {
		if balance < 0 || balance == 0 && left < len(factors)-right {
			balance += len(factors[left])
			left++
		} else {
			right--
			balance -= len(factors[right])
		}
	}
	return p.Mul(p.Product(factors[:left]), p.Product(factors[left:]))
}
