package binary

import (
	"iter"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/bitmatrix"
)

// A Form is how far elimination goes.
type Form int

const (
	// Echelon clears the entries below each pivot.
	Echelon Form = iota
	// Reduced clears those above it too.
	Reduced
)

// EliminationWork returns the work of Eliminate, where the rank is full.
func EliminationWork(rows, cols int, form Form) float64 {
	rank := min(rows, cols)
	if form == Echelon {
		rows -= rank / 3
	}
	return ProductWork(rows, rank, cols-rank/2) + cost.BitPanel(rows)*float64(Matrix{Cols: cols}.Words())
}

// Eliminate brings a matrix to that form in place, and returns the column of each row's pivot. It takes 64 columns at a
// time. It finds their pivots from one word of each row, and then changes all rows by one product.
func Eliminate(m *budget.Meter, a Matrix, form Form) (pivots []int, err error) {
	words, p := make([]uint64, a.Rows), new(panel)
	for w := 0; w < a.Words() && len(pivots) < a.Rows && err == nil; w++ {
		rank, top := len(pivots), len(pivots)
		if form == Reduced {
			top = 0
		}
		a.Column(words[top:], top, w)
		p.findPivots(a, rank, words[rank:], min(wordBits, a.Cols-w*wordBits))
		err = m.Tick(cost.BitPanel(a.Rows - top))
		if err != nil || p.count == 0 {
			continue
		}
		p.makeChoices(words[top:])
		// The rows that gave the pivots become the reduced rows, in order. The second term takes away what they were.
		for lead := range setBits(p.leads) {
			row := len(pivots)
			words[row] = p.sources[lead] ^ 1<<(row-rank)
			pivots = append(pivots, w*wordBits+lead)
		}
		err = eachStripe(m, a, w/bitmatrix.LineWords, cost.BitStripe(a.Rows-top), func(s int, tables *bitmatrix.Tables) {
			tables.Fill(a.Stripe(s)[rank:][:p.count])
			tables.AddChosen(a.Stripe(s)[top:], words[top:])
		})
	}
	return pivots, err
}

// setBits yields the places of the bits of a word, the lowest first.
func setBits(word uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; word != 0 && yield(bits.TrailingZeros64(word)); word &= word - 1 {
		}
	}
}

// A panel is the reduced row echelon form of 64 columns.
type panel struct {
	leads uint64 // the columns that have a pivot
	count int    // of those
	// For each of those columns, rows has the reduced row, and sources has the chosen rows whose sum that is.
	rows, sources [wordBits]uint64
	// sums has the sum of the sources for each value of each byte of a word.
	sums [8][256]uint64
}

// findPivots chooses independent rows, given their words from row first on, and moves those rows to the top.
func (p *panel) findPivots(a Matrix, first int, words []uint64, width int) {
	p.leads, p.count, p.sources = 0, 0, [wordBits]uint64{}
	for i := 0; i < len(words) && p.count < width; i++ {
		row, source := words[i], uint64(1)<<p.count
		for lead := range setBits(row & p.leads) {
			row ^= p.rows[lead]
			source ^= p.sources[lead]
		}
		if row == 0 {
			continue
		}
		newLead := bits.TrailingZeros64(row)
		for lead := range setBits(p.leads) {
			hasIt := -(p.rows[lead] >> newLead & 1)
			p.rows[lead] ^= row & hasIt
			p.sources[lead] ^= source & hasIt
		}
		p.rows[newLead], p.sources[newLead] = row, source
		p.leads |= 1 << newLead
		a.SwapRows(first+p.count, first+i)
		words[p.count], words[i] = words[i], words[p.count]
		p.count++
	}
}

// makeChoices replaces the word of each row with the chosen rows whose sum clears that row's entries in the pivots' columns.
func (p *panel) makeChoices(words []uint64) {
	for column, source := range &p.sources {
		sums, done := &p.sums[column/8], 1<<(column%8)
		for x, sum := range sums[:done] {
			sums[done+x] = sum ^ source
		}
	}
	for i, word := range words {
		low := p.sums[0][uint8(word)] ^ p.sums[1][uint8(word>>8)] ^ p.sums[2][uint8(word>>16)] ^ p.sums[3][uint8(word>>24)]
		high := p.sums[4][uint8(word>>32)] ^ p.sums[5][uint8(word>>40)] ^ p.sums[6][uint8(word>>48)] ^ p.sums[7][uint8(word>>56)]
		words[i] = low ^ high
	}
}

// FreeColumns returns the columns below cols that have no pivot.
func FreeColumns(pivots []int, cols int) (free []int) {
	for col := range cols {
		if len(pivots) > 0 && pivots[0] == col {
			pivots = pivots[1:]
		} else {
			free = append(free, col)
		}
	}
	return free
}

// Solution yields the places of the ones in the x with ax = 0 that has a 1 in one free column, and 0 in the others.
// The matrix is in reduced form.
func Solution(a Matrix, pivots []int, free int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for row, col := range pivots {
			if a.Bit(row, free) == 1 && !yield(col) {
				return
			}
		}
		yield(free)
	}
}
