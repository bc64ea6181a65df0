package rows

import (
	"cmp"

	"github.com/zmod-go/zmod/internal/kernel/decimal"
)

// A clean row is numbers below 2⁶⁴ in decimal, with one delimiter between them, and
// nothing else. Most rows are, and package decimal reads them.

// CleanRows reads as many clean rows as have arrived and fit the columns, which are equally
// long. It never waits, and leaves all else to Next. The rows lie on consecutive lines, up
// to Line.
func (r *Reader) CleanRows(columns ...[]uint64) (count int) {
	l := r.lines
	if len(l.putBack) > 0 {
		return 0
	}
	l.skipLF()
	count, length := r.parseClean(l.ahead, columns)
	if count > 0 {
		l.ahead, l.number = l.ahead[length:], l.number+count
		r.line, r.started = l.number, true
	}
	return count
}

// readClean reads one line if it is a clean row, and reports whether it is.
func (r *Reader) readClean(line []byte) bool {
	var padded [128]byte
	if len(line)+decimal.Margin >= len(padded) {
		return false
	}
	padded[copy(padded[:], line)] = '\n'
	var words [decimal.MostColumns]uint64
	columns := [decimal.MostColumns][]uint64{words[0:1], words[1:2], words[2:3], words[3:4]}
	if count, _ := r.parseClean(padded[:], columns[:len(r.row)]); count == 0 {
		return false
	}
	for i := range r.row {
		r.row[i] = Value{Word: words[i]}
	}
	return true
}

// parseClean is decimal.ParseRows with the columns in the order of the header.
func (l layout) parseClean(text []byte, columns [][]uint64) (count, length int) {
	if l.hasHeader() && l.width != len(columns) {
		return 0, 0
	}
	var ordered [decimal.MostColumns][]uint64
	copy(ordered[:], columns)
	for i, place := range l.places {
		ordered[place] = columns[i]
	}
	return decimal.ParseRows(text, cmp.Or(l.delimiter, ' '), ordered[:len(columns)])
}
