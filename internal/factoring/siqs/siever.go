package siqs

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/factoring/sieve"
	"github.com/zmod-go/zmod/internal/factoring/sparse"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// A siever takes one family after another through a line of its own.
type siever struct {
	*search
	line *sieve.Line
	// deltas[j] has Tⱼ/A modulo each prime. The roots (±√D - B)/2A rise by that when B loses 2Tⱼ.
	deltas [][]uint32
	row    sparse.Row
}

func (s *search) newSiever() sieve.Siever {
	v := &siever{search: s, line: s.base.NewLine(), deltas: make([][]uint32, s.factors)}
	for j := range v.deltas {
		v.deltas[j] = make([]uint32, len(s.base.Primes))
	}
	return v.sieveFamily
}

// sieveFamily is a [sieve.Siever].
func (v *siever) sieveFamily(ctx context.Context, job int32, found *sieve.Finds) {
	f := v.newFamily(job)
	v.familiesMu.Lock()
	v.families[job] = f
	v.familiesMu.Unlock()
	v.setRoots(f)
	terms := make([]sieve.Number, len(f.terms))
	for j := range terms {
		terms[j] = sieve.NumberOfBig(&f.terms[j])
	}
	a, half := sieve.NumberOfBig(&f.a), sieve.NumberOfBig(new(big.Int).Rsh(&f.b, 1))
	for i := int32(0); int(i) < v.lines && ctx.Err() == nil; i++ {
		if i > 0 {
			j := bits.TrailingZeros32(uint32(i))
			if grayCode(i)>>j&1 == 1 {
				half = half.Plus(terms[j].Times(sieve.NumberOf(-1)))
				v.line.Raise(v.deltas[j])
			} else {
				half = half.Plus(terms[j])
				v.line.Lower(v.deltas[j])
			}
		}
		v.line.Polynomial = v.polynomial(a, half)
		for _, position := range v.line.Candidates(bits.Len64(v.large)+v.plan.Missing, v.plan.Slack) {
			v.factor(f, sieve.Origin{Job: job, Line: i, Position: position}, found)
		}
	}
}

// polynomial returns the polynomial with that A and ⌊B/2⌋. Since B and D have one parity,
// AC = (B² - D)/4 = ⌊B/2⌋·⌈B/2⌉ - ⌊D/4⌋.
func (s *search) polynomial(a, half sieve.Number) sieve.Polynomial {
	otherHalf := half.Plus(sieve.NumberOf(s.parity))
	ac := half.Times(otherHalf).Plus(s.quarter.Times(sieve.NumberOf(-1)))
	overA := sieve.Number{Low: word.InverseWrapped(a.Low), Rough: 1 / a.Rough}
	return sieve.Polynomial{A: a, B: half.Plus(otherHalf), C: ac.Times(overA)}
}

// setRoots sets the deltas of a family, and the roots of its first line. Since Tⱼ/A = γⱼ/qⱼ, it needs no inversion.
func (v *siever) setRoots(f *family) {
	columns := v.base.Columns
	for from, to := 0, 0; from < len(columns); from = to {
		column := columns[from]
		to = from + 1
		if to < len(columns) && columns[to] == column {
			to++
		}
		m := &v.moduli[column]
		overA, bOverA := uint64(1), uint64(0)
		if f.addsA {
			bOverA = 1
		}
		for j, q := range f.members {
			inverse := uint64(q.inverses[column])
			delta := m.Reduce(f.gammas[j] * inverse)
			v.deltas[j][from], v.deltas[j][to-1] = uint32(delta), uint32(delta)
			overA = m.Reduce(overA * inverse)
			bOverA += delta
		}
		for i := from; i < to; i++ {
			twice := m.Reduce(uint64(v.roots[i])*overA + uint64(len(f.members)+1)*m.M - bOverA + uint64(v.base.Width))
			v.line.Roots[i] = uint32((twice + twice&1*m.M) / 2)
		}
	}
	// Modulo a prime of A the polynomial is linear, and its root does not follow that rule.
	v.line.Omitted = v.line.Omitted[:0]
	for _, q := range f.members {
		v.line.Omitted = append(v.line.Omitted, q.entry, q.entry+1)
	}
}

// factor records the primes of A·f(x), if they make a relation.
func (v *siever) factor(f *family, at sieve.Origin, found *sieve.Finds) {
	row, rest, negative := v.line.Divide(v.row[:0], at.Position)
	if rest == 0 {
		return
	}
	if negative {
		row = append(row, sparse.Entry{Column: signColumn, Count: 1})
	}
	row, rest = sieve.Extract(row, rest, 2, twoColumn, 0)
	for _, q := range f.members {
		row, rest = sieve.Extract(row, rest, v.base.Primes[q.entry], v.base.Columns[q.entry], 1)
	}
	if rest <= v.large {
		// Two families can reach the same 2Ax + B, and so the same A·f(x).
		found.Add(row, rest, v.line.At(v.base.X(at.Position)).Low*v.line.A.Low, at)
	}
	v.row = row
}
