package sieve

import (
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/factoring/sparse"
	"github.com/zmod-go/zmod/internal/kernel/sieving"
)

// A Line is one goroutine's sieve.
type Line struct {
	*Base
	// Polynomial is the one whose values the cells stand for.
	Polynomial
	// Roots has the first position that each entry of the base divides, which may be past the line.
	Roots []uint32
	// Omitted lists the entries that have no root for now.
	Omitted []int

	cells      []byte
	candidates []uint32
	listed     []uint32     // scratch space for a list of entries
	reached    [2048]uint32 // scratch space for a list of cells
}

// NewLine returns a line whose roots are still to be set.
func (b *Base) NewLine() *Line {
	return &Line{Base: b, Roots: make([]uint32, len(b.Primes)), listed: make([]uint32, len(b.Primes))}
}

// X returns the argument that a position stands for.
func (b *Base) X(position uint32) int64 { return int64(position) - int64(b.Width/2) }

// Raise moves each root up by its delta.
func (l *Line) Raise(deltas []uint32) { sieving.Raise(l.Roots, deltas, l.Primes) }

// Lower moves each root down by its delta.
func (l *Line) Lower(deltas []uint32) { sieving.Lower(l.Roots, deltas, l.Primes) }

// Candidates sieves the line. It returns the positions where the primes of the base seem to leave at most
// missing bits of the value. The sieve itself allows slack bits more, for the primes that it skips.
func (l *Line) Candidates(missing, slack int) []uint32 {
	l.mark()
	half := int64(l.Width / 2)
	largest := max(math.Abs(l.At(-half).Rough), math.Abs(l.C.Rough), math.Abs(l.At(half).Rough))
	threshold := min(max(length(largest)-missing-slack, 1), math.MaxUint8)
	l.candidates = l.candidates[:0]
	for start := 0; start < l.Width; start += len(l.reached) {
		for _, offset := range sieving.Reaching(l.reached[:], l.cells[start:min(start+len(l.reached), l.Width)], byte(threshold)) {
			if position := uint32(start) + offset; l.missing(position) <= missing {
				l.candidates = append(l.candidates, position)
			}
		}
	}
	return l.candidates
}

// missing returns about how many bits of the value at a position its cell and the unsieved primes leave.
func (l *Line) missing(position uint32) int {
	value := l.At(l.X(position))
	found := int(l.cells[position]) + bits.TrailingZeros64(value.Low)
	for _, i := range sieving.Passing(l.listed, l.Roots[:l.sieved], l.inverses, position) {
		found += int(l.weights[i])
	}
	return length(value.Rough) - found
}

// mark sets each cell to the weight of the sieved primes that divide its value.
func (l *Line) mark() {
	if l.cells == nil {
		l.cells = make([]byte, sieving.Room(l.Width))
	}
	for _, i := range l.Omitted {
		l.Roots[i] = uint32(l.Width)
	}
	cells := l.cells[:l.Width]
	clear(cells)
	sieving.Mark(l.cells, l.Width, l.Primes[l.sieved:], l.Roots[l.sieved:], l.groups)
	for _, r := range l.runs {
		for _, position := range sieving.Within(l.listed, l.Roots[r.from:r.to], uint32(l.Width)) {
			cells[position] += r.weight
		}
	}
}

// Divide takes the primes of the base out of the value at a position, and appends their exponents to
// the row. It returns the rest, without its sign. That is 0 if it may be too long for a word.
func (l *Line) Divide(row sparse.Row, position uint32) (_ sparse.Row, rest uint64, negative bool) {
	dense := len(sieving.Passing(l.listed, l.Roots[:l.sparse], l.inverses, position))
	entries := l.listed[:dense+len(sieving.Starting(l.listed[dense:], l.Roots[l.sparse:], position))]
	for i := dense; i < len(entries); i++ {
		entries[i] += uint32(l.sparse)
	}
	x := l.X(position)
	rest, product := l.At(x).Low, 1.0
	for _, i := range entries {
		rest = l.divisors[i].Quo(rest)
		product *= float64(l.Primes[i])
	}
	// The rest is right modulo 2⁶⁴. This leaves it a bit for the sign, and one for rounding.
	const surelyFits = 1 << 62
	if l.bound(x) > product*surelyFits || rest == 0 {
		return row, 0, false
	}
	negative = int64(rest) < 0
	if negative {
		rest = -rest
	}
	for _, i := range entries {
		var more int
		rest, more = l.divisors[i].Remove(rest)
		row = append(row, sparse.Entry{Column: l.Columns[i], Count: int32(1 + more)})
	}
	return row, rest, negative
}

// Extract takes a prime that no entry stands for out of rest > 0. It appends its exponent, plus extra, to the row.
func Extract(row sparse.Row, rest uint64, prime uint32, column int32, extra int) (sparse.Row, uint64) {
	for ; rest%uint64(prime) == 0; extra++ {
		rest /= uint64(prime)
	}
	if extra != 0 {
		row = append(row, sparse.Entry{Column: column, Count: int32(extra)})
	}
	return row, rest
}
