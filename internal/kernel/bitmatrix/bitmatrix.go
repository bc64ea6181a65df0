// Package bitmatrix stores matrices modulo 2 as bits, and has the inner loops of the method of the Four Russians.
package bitmatrix

import "math/bits"

// A Line is 512 consecutive entries of a row, the first in the lowest bit.
type Line = [LineWords]uint64

// The sizes of a word and of a line.
const (
	WordBits  = 64
	LineWords = 8
	LineBits  = LineWords * WordBits
)

// A Matrix is stored by stripes. A stripe is one line of each row, so the kernels read consecutive memory. The bits
// past the last column are 0.
type Matrix struct {
	Rows, Cols int
	lines      []Line
}

// New returns a matrix of zeros.
func New(rows, cols int) Matrix {
	a := Matrix{Rows: rows, Cols: cols}
	a.lines = make([]Line, rows*a.Stripes())
	return a
}

// Stripes returns the number of lines in a row.
func (a Matrix) Stripes() int { return (a.Cols + LineBits - 1) / LineBits }

// Words returns the number of words that hold the entries of a row.
func (a Matrix) Words() int { return (a.Cols + WordBits - 1) / WordBits }

// Stripe returns line s of each row.
func (a Matrix) Stripe(s int) []Line { return a.lines[s*a.Rows:][:a.Rows] }

// Word returns the address of word w of a row.
func (a Matrix) Word(row, w int) *uint64 {
	return &a.lines[int(uint(w)/LineWords)*a.Rows+row][uint(w)%LineWords]
}

// Bit returns an entry.
func (a Matrix) Bit(row, col int) uint64 {
	return *a.Word(row, int(uint(col)/WordBits)) >> (uint(col) % WordBits) & 1
}

// Flip adds 1 to an entry.
func (a Matrix) Flip(row, col int) {
	*a.Word(row, int(uint(col)/WordBits)) ^= 1 << (uint(col) % WordBits)
}

// Column writes word w of each row to dst, from that row on.
func (a Matrix) Column(dst []uint64, row, w int) {
	lines := a.Stripe(w / LineWords)[row:][:len(dst)]
	for i := range lines {
		dst[i] = lines[i][uint(w)%LineWords]
	}
}

// SwapRows exchanges two rows.
func (a Matrix) SwapRows(i, j int) {
	for s := range a.Stripes() {
		stripe := a.Stripe(s)
		stripe[i], stripe[j] = stripe[j], stripe[i]
	}
}

// ReverseColumns puts the first n ≥ 1 columns in the opposite order. The other columns must be 0.
func (a Matrix) ReverseColumns(n int) {
	count := (n + WordBits - 1) / WordBits
	reversed, unused := make([]uint64, count+1), count*WordBits-n
	for row := range a.Rows {
		for w := range count {
			reversed[count-1-w] = bits.Reverse64(*a.Word(row, w))
		}
		for w := range count {
			*a.Word(row, w) = reversed[w]>>unused | reversed[w+1]<<(WordBits-unused)
		}
	}
}
