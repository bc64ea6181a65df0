package indexcalc

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/factoring/sieve"
	"github.com/zmod-go/zmod/internal/factoring/sparse"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// This is Coppersmith, Odlyzko and Schroeppel's method of Gaussian integers. Let -d have the square
// root T/V modulo p, with d small and T and V near √p. Then
//
//	V·(a - b√-d) ≡ aV - bT.
//
// The right side is an integer near √p, and is sieved. The left side is V times a product of prime ideals of
// Z[√-d], which its small norm a² + db² shows. The number of units and the class number are coprime to q, so
// each ideal has a logarithm as if it were a number. A line has one b, and a cell for each a.

// The columns of a relation before those of the odd primes and their ideals.
const (
	vColumn = iota
	twoColumn
	evenIdealColumn // the one ideal above 2
)

// noPrime stands for the prime of a column that has none.
const noPrime = 0

// linesInJob is how many lines share one computation of roots.
const linesInJob = 4

// A search is what all the lines modulo one p share.
type search struct {
	d, t, v uint64
	plan    cost.Sieve

	rational, ideals side
	primes           []uint32 // of each column
	columnsOfV       []int32  // of the primes of V, which have no entry
	large            uint64   // the bound on a large prime
}

// A side is a factor base. The prime of an entry divides its side of the congruence exactly where a ≡ b·slope.
type side struct {
	*sieve.Base
	slopes []uint32
}

func newSearch(p *big.Int, plan cost.Sieve) *search {
	s := &search{plan: plan, primes: []uint32{vColumn: noPrime, twoColumn: 2, evenIdealColumn: noPrime}}
	var root *big.Int
	s.d, root = imaginaryUnit(p)
	s.t, s.v, _ = limbs.Fraction(limbs.FromBig[residue](root), limbs.FromBig[residue](p)) // Either sign gives a root.
	s.rational = s.newSide(plan.Entries, func(m *word.Modulus) (slopes [2]uint64, count int, prime uint32) {
		overV, gcd := m.Mont.Inverse(m.Reduce(s.v))
		if gcd != 1 {
			s.columnsOfV, s.primes = append(s.columnsOfV, int32(len(s.primes))), append(s.primes, uint32(m.M))
			return slopes, 0, noPrime
		}
		return [2]uint64{m.Mul(m.Reduce(s.t), overV)}, 1, uint32(m.M)
	})
	var squareRoots sieve.SquareRoots
	s.ideals = s.newSide(plan.Ideals, func(m *word.Modulus) (slopes [2]uint64, count int, prime uint32) {
		slopes, count = squareRoots.Of(word.Sub(0, m.Reduce(s.d), m.M), m.M)
		return slopes, count, noPrime
	})
	s.large = s.rational.LargeBound(plan.Large)
	return s
}

// imaginaryUnit returns the least d for which Z[√-d] is the whole ring of integers of
// its field, and -d has a square root modulo p. It also returns that square root.
func imaginaryUnit(p *big.Int) (d uint64, root *big.Int) {
	for root == nil {
		d++
		if (d%4 == 1 || d%4 == 2) && isSquarefree(d) {
			root = new(big.Int).ModSqrt(integer.Sub(p, word.Big(d)), p)
		}
	}
	return d, root
}

func isSquarefree(d uint64) bool {
	for k := uint64(2); k*k <= d; k++ {
		if d%(k*k) == 0 {
			return false
		}
	}
	return true
}

// newSide makes that many entries, each with a new column. For an odd prime, entries returns their
// slopes, and the prime of their columns.
func (s *search) newSide(size int, entries func(m *word.Modulus) (slopes [2]uint64, count int, prime uint32)) (made side) {
	var primes []uint32
	var columns []int32
	for p := range primality.OddPrimes(size) {
		m := word.New(p)
		slopes, count, prime := entries(&m)
		for _, slope := range slopes[:min(count, size-len(primes))] {
			primes, made.slopes = append(primes, uint32(p)), append(made.slopes, uint32(slope))
			columns, s.primes = append(columns, int32(len(s.primes))), append(s.primes, prime)
		}
		if len(primes) == size {
			break
		}
	}
	made.Base = sieve.NewBase(primes, columns, s.plan)
	return made
}

// setRoots makes a line that of b.
func (s side) setRoots(line *sieve.Line, b int64) {
	for i, prime := range s.Primes {
		line.Roots[i] = uint32((uint64(b)*uint64(s.slopes[i]) + uint64(s.Width/2)) % uint64(prime))
	}
}

// A siever has a line for the integers, and one for the norms, which is never sieved.
type siever struct {
	*search
	integers, norms *sieve.Line
	row             sparse.Row
}

func (s *search) newSiever() sieve.Siever {
	return (&siever{search: s, integers: s.rational.NewLine(), norms: s.ideals.NewLine()}).sieveLines
}

// sieveLines is a [sieve.Siever].
func (v *siever) sieveLines(_ context.Context, job int32, found *sieve.Finds) {
	first := int64(job)*linesInJob + 1
	v.rational.setRoots(v.integers, first)
	v.ideals.setRoots(v.norms, first)
	for b := first; b < first+linesInJob; b++ {
		v.integers.Polynomial = sieve.Polynomial{B: sieve.NumberOf(v.v), C: sieve.NumberOf(v.t).Times(sieve.NumberOf(-b))}
		v.norms.Polynomial = sieve.Polynomial{A: sieve.NumberOf(1), C: sieve.NumberOf(int64(v.d) * b * b)}
		for _, position := range v.integers.Candidates(bits.Len64(v.large)+v.plan.Missing, v.plan.Slack) {
			// With a common factor, a and b would repeat an earlier relation.
			if word.GCD(word.Abs(v.rational.X(position)), uint64(b)) == 1 {
				v.factor(sieve.Origin{Job: job, Line: int32(b - first), Position: position}, found)
			}
		}
		v.integers.Raise(v.rational.slopes)
		v.norms.Raise(v.ideals.slopes)
	}
}

// factor records the primes of the right side over the left, if they make a relation.
func (v *siever) factor(at sieve.Origin, found *sieve.Finds) {
	row, rest, _ := v.norms.Divide(append(v.row[:0], sparse.Entry{Column: vColumn, Count: 1}), at.Position)
	if rest != 1 && rest != 2 {
		return
	}
	row, _ = sieve.Extract(row, rest, 2, evenIdealColumn, 0)
	for i := range row {
		row[i].Count = -row[i].Count
	}
	row, rest, _ = v.integers.Divide(row, at.Position)
	if rest == 0 {
		return
	}
	row, rest = sieve.Extract(row, rest, 2, twoColumn, 0)
	for _, column := range v.columnsOfV {
		row, rest = sieve.Extract(row, rest, v.primes[column], column, 0)
	}
	if rest <= v.large {
		found.Add(row, rest, uint64(at.Job*linesInJob+at.Line)<<32|uint64(at.Position), at)
	}
	v.row = row
}
