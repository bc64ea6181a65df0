// Package exact has counting sequences as exact integers, from their definitions. It is the oracle of the tests.
package exact

import (
	"math/big"
	"sync"
)

// Rows is the last index of the exact tables.
const Rows = 70

// A Triangle has the entries (n, k) of a family of sequences, for 0 ≤ k ≤ n.
type Triangle [][]*big.Int

// newTriangle returns the triangle with T(0, 0) = 1, and T(n, k) = T(n-1, k-1) + weight(n, k)·T(n-1, k).
func newTriangle(weight func(n, k int64) *big.Int) (rows Triangle) {
	rows = Triangle{{big.NewInt(1)}}
	for n := 1; n <= Rows+1; n++ {
		row := make([]*big.Int, n+1)
		for k := range row {
			row[k] = new(big.Int).Mul(weight(int64(n), int64(k)), rows.At(n-1, k))
			row[k].Add(row[k], rows.At(n-1, k-1))
		}
		rows = append(rows, row)
	}
	return rows
}

// At returns the entry (n, k), which is 0 outside the triangle.
func (rows Triangle) At(n, k int) *big.Int {
	if k < 0 || k > n {
		return new(big.Int)
	}
	return rows[n][k]
}

// Gaussian returns the Gaussian binomials at q.
func Gaussian(q int64) Triangle {
	return newTriangle(func(_, k int64) *big.Int { return new(big.Int).Exp(big.NewInt(q), big.NewInt(k), nil) })
}

// These are Pascal's triangle and the Stirling numbers.
var (
	pascal     = Gaussian(1)
	FirstKind  = newTriangle(func(n, _ int64) *big.Int { return big.NewInt(1 - n) })
	SecondKind = newTriangle(func(_, k int64) *big.Int { return big.NewInt(k) })
)

func total(count int, term func(i int) *big.Int) *big.Int {
	sum := new(big.Int)
	for i := range count {
		sum.Add(sum, term(i))
	}
	return sum
}

func times(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

// recursive returns the sequence with those first terms, and that rule for the next term.
func recursive(next func(a []*big.Int, n int) *big.Int, first ...int64) (a []*big.Int) {
	for _, x := range first {
		a = append(a, big.NewInt(x))
	}
	for len(a) <= Rows {
		a = append(a, next(a, len(a)))
	}
	return a
}

// These are the terms 0..Rows of each sequence.
var (
	Factorials = recursive(func(a []*big.Int, n int) *big.Int { return times(a[n-1], big.NewInt(int64(n))) }, 1)
	Fibonacci  = recursive(func(a []*big.Int, n int) *big.Int { return new(big.Int).Add(a[n-1], a[n-2]) }, 0, 1)
	Catalan    = recursive(func(a []*big.Int, n int) *big.Int {
		return total(n, func(i int) *big.Int { return times(a[i], a[n-1-i]) })
	}, 1)
	Bell = recursive(func(a []*big.Int, n int) *big.Int {
		return total(n, func(i int) *big.Int { return times(a[i], pascal[n-1][i]) })
	}, 1)
	// Derangements counts by the rule that a permutation is its fixed points, and a derangement of the rest.
	Derangements = recursive(func(a []*big.Int, n int) *big.Int {
		return new(big.Int).Sub(Factorials[n], total(n, func(i int) *big.Int { return times(a[i], pascal[n][i]) }))
	}, 1)
)

// Partitions returns the partition numbers. It allows one more size of part at a time.
func Partitions() []*big.Int {
	ways := recursive(func([]*big.Int, int) *big.Int { return new(big.Int) }, 1)
	for size := 1; size < len(ways); size++ {
		for n := size; n < len(ways); n++ {
			ways[n].Add(ways[n], ways[n-size])
		}
	}
	return ways
}

// Bernoulli returns the Bernoulli numbers, for which the sum of C(n+1, i)·B(i) over i ≤ n is 0.
var Bernoulli = sync.OnceValue(func() []*big.Rat {
	b := []*big.Rat{big.NewRat(1, 1)}
	for n := 1; n <= Rows; n++ {
		sum := new(big.Rat)
		for i, x := range b {
			sum.Add(sum, new(big.Rat).Mul(x, new(big.Rat).SetInt(pascal[n+1][i])))
		}
		b = append(b, sum.Mul(sum, big.NewRat(-1, int64(n+1))))
	}
	return b
})

// BernoulliModulo returns a number congruent to B(n), or nil if its denominator is no unit.
func BernoulliModulo(n int, m *big.Int) *big.Int {
	b := Bernoulli()[n]
	if new(big.Int).GCD(nil, nil, b.Denom(), m).BitLen() > 1 {
		return nil
	}
	return times(b.Num(), new(big.Int).ModInverse(b.Denom(), m))
}

// BinomialSum returns C(n, 0) + … + C(n, k).
func BinomialSum(n, k int) *big.Int {
	return total(k+1, func(i int) *big.Int { return pascal.At(n, i) })
}

// PowerSum returns 1ᵏ + … + nᵏ.
func PowerSum(n, k int) *big.Int {
	return total(n, func(i int) *big.Int { return new(big.Int).Exp(big.NewInt(int64(i+1)), big.NewInt(int64(k)), nil) })
}

// UpTo returns the terms 0..last.
func UpTo(last int, term func(i int) *big.Int) []*big.Int {
	terms := make([]*big.Int, last+1)
	for i := range terms {
		terms[i] = term(i)
	}
	return terms
}
