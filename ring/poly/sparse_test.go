package poly_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring/poly"
)

func TestSparseDivisors(t *testing.T) {
	onEachRing(t, subject.sparseDivisions)
	for _, m := range []uint64{1 << 62, 1<<62 - 1, 1<<64 - 2, goldilocksPrime} {
		runOn(t, subject.sparseDivisions, onWord(m))
	}
}

// sparseDivisions builds each dividend from its quotient and remainder. A divisor is its exponents. Their gaps lie on both
// sides of the shortest for a slice operation, of the longest run, and of the length of the quotient.
func (s on[E]) sparseDivisions() {
	divisors := [][]int{{0}, {5}, {0, 1}, {0, 3}, {0, 4}, {0, 31}, {0, 32}, {0, 1, 2}, {0, 39, 40}, {3, 9, 50, 100}}
	n := 70
	if tk.Long() && s.m.BitLen() < 300 {
		divisors, n = append(divisors, []int{0, 1024}, []int{0, 700, 1030, 2100}, []int{1, 3000}), 2500
	}
	for _, exponents := range divisors {
		// The lower coefficients are 1, -1 or anything, and the leading one is 1 or another unit.
		for kind, coefficients := range []ints{s.of(1, 1), s.of(-1, 1), {tk.Below(s.rng, s.m), s.unit()}} {
			degree := slices.Max(exponents)
			b, q, rem := s.first(nil, degree+1), append(s.random(n-1), s.unit()), s.random(degree)
			a := s.first(rem, n+degree)
			for _, e := range exponents {
				b[e] = coefficients[0]
				if e == degree {
					b[e] = coefficients[1]
				}
				for i, x := range q {
					a[e+i] = s.mod(new(big.Int).Add(a[e+i], new(big.Int).Mul(x, b[e])))
				}
			}
			gotQ, gotRem, err := poly.DivMod(s.r, s.in(a), s.in(s.first(b, degree+1+kind*300)))
			require.NoError(s.t, err)
			s.equal(trim(q), gotQ, append(exponents, kind)...)
			s.equal(trim(rem), gotRem, append(exponents, kind)...)
		}
	}
}
