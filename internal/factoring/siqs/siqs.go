// Package siqs splits a composite by the self-initialising quadratic sieve.
//
// Let D be a small multiple of n. If B² - 4AC = D, then f(x) = Ax² + Bx + C has
// (2Ax + B)² ≡ 4A·f(x) modulo n. With A near √(D/2)/M, f stays below M·√(D/8) for |x| ≤ M, so it is often
// smooth. A set of such relations whose right sides multiply to a square gives X² ≡ Y², and
// half the time gcd(X - Y, n) is a proper divisor.
package siqs

import (
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/factoring/sieve"
	"github.com/zmod-go/zmod/internal/factoring/sparse"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// The columns of a relation before those of the odd primes.
const (
	signColumn = iota
	twoColumn
)

// A search is what all the polynomials for one n share.
type search struct {
	n, discriminant *big.Int
	plan            cost.Sieve

	base    *sieve.Base
	roots   []uint32       // for each entry of the base, a square root of the discriminant
	primes  []uint32       // of each column
	moduli  []word.Modulus // the same, from the first odd one on
	large   uint64         // the bound on a large prime
	parity  uint64         // of the discriminant, and so of every B
	quarter sieve.Number   // ⌊D/4⌋

	pool

	familiesMu sync.Mutex
	families   map[int32]*family // of each job
}

// Split returns a proper divisor of an odd composite past a word, which is no perfect power. If it
// gives up, the error is [sieve.ErrBarren].
func Split(m *budget.Meter, n *big.Int, plan cost.Sieve) (*big.Int, error) {
	task := func() string { return "factoring " + integer.Brief(n) }
	s := &search{n: n, plan: plan, discriminant: discriminant(n), families: map[int32]*family{}}
	if d := s.makeBase(); d != 0 {
		return word.Big(d), nil
	}
	s.makePool()
	relations := sieve.NewCollection(s.primes, plan, plan.LineWork()*float64(s.lines), s.newSiever)
	// Each set of relations splits n at least half the time, so all of these fail once in 4,000.
	const sets, attempts = 12, 4
	for range attempts {
		if err := relations.Gather(m, max(relations.Excess(), 0)+sets, task); err != nil {
			return nil, err
		}
		squares, err := sparse.Dependencies(m, relations.Rows, len(relations.Primes), task)
		if err != nil {
			return nil, err
		}
		if d, err := s.trySquares(m, relations, squares, task); d != nil || err != nil {
			return d, err
		}
	}
	return nil, sieve.ErrBarren
}

// makeBase takes the primes modulo which the discriminant is a square. If one of the primes divides n, it returns
// that prime, and otherwise 0.
func (s *search) makeBase() (divisor uint64) {
	size := s.plan.Entries
	entries, columns := make([]uint32, 0, size+1), make([]int32, 0, size+1)
	s.primes, s.roots = []uint32{signColumn: 1, twoColumn: 2}, make([]uint32, 0, size+1)
	s.moduli = make([]word.Modulus, len(s.primes), size/2+sieve.Block)
	var squareRoots sieve.SquareRoots
	for p := range primality.OddPrimes(size) {
		residue, m := word.BigResidue(s.discriminant, p), word.New(p)
		if residue == 0 && word.BigResidue(s.n, p) == 0 {
			return p
		}
		roots, count := squareRoots.Of(residue, p)
		for _, root := range roots[:count] {
			entries, columns, s.roots = append(entries, uint32(p)), append(columns, int32(len(s.primes))), append(s.roots, uint32(root))
		}
		if count > 0 {
			s.primes, s.moduli = append(s.primes, uint32(p)), append(s.moduli, m)
		}
		if len(entries) >= size {
			break
		}
	}
	s.base = sieve.NewBase(entries[:size], columns[:size], s.plan)
	s.large = s.base.LargeBound(s.plan.Large)
	s.parity, s.quarter = uint64(s.discriminant.Bit(0)), sieve.NumberOfBig(new(big.Int).Rsh(s.discriminant, 2))
	return 0
}
