package word

import (
	"math"
	"math/bits"
)

// Short is a modulus below 2³¹, which leaves room to put off correcting a remainder.
type Short struct{ m, barrett uint64 }

// NewShort returns the zero Short unless 1 ≤ m < 2³¹.
func NewShort(m uint64) Short {
	if m>>31 != 0 {
		return Short{}
	}
	return Short{m: m, barrett: math.MaxUint64 / m}
}

// IsSet reports whether s is a modulus.
func (s Short) IsSet() bool { return s.m != 0 }

// Mul3 returns abc, for residues. Each estimate of a quotient is right or one short, so each
// remainder is below 2m, and the second product is below 2m² < 2⁶³.
func (s Short) Mul3(a, b, c uint64) uint64 {
	a *= b
	q, _ := bits.Mul64(a, s.barrett)
	a = (a - q*s.m) * c
	q, _ = bits.Mul64(a, s.barrett)
	a -= q * s.m
	if a >= s.m {
		a -= s.m
	}
	return a
}
