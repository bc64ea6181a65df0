package combinatorics

import (
	"math/big"
	"sync"
)

// The sequences as exact numbers, each from its defining recurrence.

// exactRows is the last index of the exact tables.
const exactRows = 70

type triangle [][]*big.Int

// newTriangle returns the one with T(0, 0) = 1, and T(n, k) = T(n-1, k-1) + weight(n, k)·T(n-1, k).
func newTriangle(weight func(n, k int64) *big.Int) (rows triangle) {
	rows = triangle{{big.NewInt(1)}}
	for n := 1; n <= exactRows+1; n++ {
		row := make([]*big.Int, n+1)
		for k := range row {
			row[k] = new(big.Int).Mul(weight(int64(n), int64(k)), rows.at(n-1, k))
			row[k].Add(row[k], rows.at(n-1, k-1))
		}
		rows = append(rows, row)
	}
	return rows
}

func (rows triangle) at(n, k int) *big.Int {
	if k < 0 || k > n {
		return new(big.Int)
	}
	return rows[n][k]
}

func gaussian(q int64) triangle {
	return newTriangle(func(_, k int64) *big.Int { return new(big.Int).Exp(big.NewInt(q), big.NewInt(k), nil) })
}

var (
	pascal     = gaussian(1)
	firstKind  = newTriangle(func(n, _ int64) *big.Int { return big.NewInt(1 - n) })
	secondKind = newTriangle(func(_, k int64) *big.Int { return big.NewInt(k) })
)

func total(count int, term func(i int) *big.Int) *big.Int {
	sum := new(big.Int)
	for i := range count {
		sum.Add(sum, term(i))
	}
	return sum
}

func times(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

// recursive returns the terms that start with some, and go on by a rule.
func recursive(next func(a []*big.Int, n int) *big.Int, first ...int64) (a []*big.Int) {
	for _, x := range first {
		a = append(a, big.NewInt(x))
	}
	for len(a) <= exactRows {
		a = append(a, next(a, len(a)))
	}
	return a
}

var (
	exactFactorials = recursive(func(a []*big.Int, n int) *big.Int { return times(a[n-1], big.NewInt(int64(n))) }, 1)
	exactFibonacci  = recursive(func(a []*big.Int, n int) *big.Int { return new(big.Int).Add(a[n-1], a[n-2]) }, 0, 1)
	exactCatalan    = recursive(func(a []*big.Int, n int) *big.Int {
		return total(n, func(i int) *big.Int { return times(a[i], a[n-1-i]) })
	}, 1)
	exactBell = recursive(func(a []*big.Int, n int) *big.Int {
		return total(n, func(i int) *big.Int { return times(a[i], pascal[n-1][i]) })
	}, 1)
	// A permutation is its fixed points, and a derangement of the rest.
	exactDerangements = recursive(func(a []*big.Int, n int) *big.Int {
		return new(big.Int).Sub(exactFactorials[n], total(n, func(i int) *big.Int { return times(a[i], pascal[n][i]) }))
	}, 1)
)

// exactPartitions allows one more size of part at a time.
func exactPartitions() []*big.Int {
	ways := recursive(func([]*big.Int, int) *big.Int { return new(big.Int) }, 1)
	for size := 1; size < len(ways); size++ {
		for n := size; n < len(ways); n++ {
			ways[n].Add(ways[n], ways[n-size])
		}
	}
	return ways
}

// exactBernoulli has the sum of C(n+1, i)·B(i) vanish.
var exactBernoulli = sync.OnceValue(func() []*big.Rat {
	b := []*big.Rat{big.NewRat(1, 1)}
	for n := 1; n <= exactRows; n++ {
		sum := new(big.Rat)
		for i, x := range b {
			sum.Add(sum, new(big.Rat).Mul(x, new(big.Rat).SetInt(pascal[n+1][i])))
		}
		b = append(b, sum.Mul(sum, big.NewRat(-1, int64(n+1))))
	}
	return b
})

// bernoulliModulo returns nil if there is none.
func bernoulliModulo(n int, m *big.Int) *big.Int {
	b := exactBernoulli()[n]
	if new(big.Int).GCD(nil, nil, b.Denom(), m).BitLen() > 1 {
		return nil
	}
	return times(b.Num(), new(big.Int).ModInverse(b.Denom(), m))
}

func exactBinomialSum(n, k int) *big.Int {
	return total(k+1, func(i int) *big.Int { return pascal.at(n, i) })
}

func exactPowerSum(n, k int) *big.Int {
	return total(n, func(i int) *big.Int { return new(big.Int).Exp(big.NewInt(int64(i+1)), big.NewInt(int64(k)), nil) })
}
