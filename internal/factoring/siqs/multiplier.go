package siqs

import (
	"math"
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// multipliers are the odd squarefree numbers below 100.
var multipliers = [...]uint64{
	1, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37, 39, 41, 43, 47, 51,
	53, 55, 57, 59, 61, 65, 67, 69, 71, 73, 77, 79, 83, 85, 87, 89, 91, 93, 95, 97,
}

// A judge is a small prime, with what it adds to the score of each multiplier: first for
// an n that is a square modulo it, and then for one that is not.
type judge struct {
	prime  uint64
	scores [2][len(multipliers)]float64
}

var judges = sync.OnceValue(func() (all []judge) {
	const bound = 300
	for p := range primality.Primes(bound) {
		if p == 2 {
			continue
		}
		j, weight := judge{prime: p}, math.Log(float64(p))
		for i, k := range multipliers {
			if symbol := word.Jacobi(k, p); symbol == 0 {
				j.scores[0][i], j.scores[1][i] = weight/float64(p), weight/float64(p)
			} else {
				j.scores[(1-symbol)/2][i] = 2 * weight / float64(p-1)
			}
		}
		all = append(all, j)
	}
	return all
})

// scoresOfTwo is, by kn mod 8, how many factors 2 a value has on average. For
// kn ≡ 3 (mod 4) it is less one, because the discriminant is 4kn and the values twice as large.
var scoresOfTwo = [8]float64{1: 2, 3: -0.5, 5: 0, 7: -0.5}

// discriminant returns kn or 4kn, for the k that is best by Knuth and Schroeppel's measure: the
// logarithm that the small primes take out of an average value, less what k adds.
func discriminant(n *big.Int) *big.Int {
	var scores [len(multipliers)]float64
	for i := range judges() {
		j := &judges()[i]
		for k, score := range &j.scores[(1-word.Jacobi(word.BigResidue(n, j.prime), j.prime))/2] {
			scores[k] += score
		}
	}
	best, low := 0, word.BigResidue(n, 8)
	for i, k := range multipliers {
		scores[i] += scoresOfTwo[k*low%8]*math.Ln2 - math.Log(float64(k))/2
		if scores[i] > scores[best] {
			best = i
		}
	}
	k := multipliers[best]
	if k*low%4 == 3 {
		k *= 4
	}
	return integer.Mul(n, word.Big(k))
}
