package rows

import (
	"cmp"
	"encoding/binary"
	"math/bits"
)

// A clean row is numbers below 2⁶⁴ in decimal, with one delimiter between them, and
// nothing else. Most rows are, and they are read eight digits at a time.

// mostColumns is the most that a reader can have.
const mostColumns = 4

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
	if len(line)+2*group > len(padded) {
		return false
	}
	padded[copy(padded[:], line)] = '\n'
	var words [mostColumns]uint64
	columns := [mostColumns][]uint64{words[0:1], words[1:2], words[2:3], words[3:4]}
	if count, _ := r.parseClean(padded[:], columns[:len(r.row)]); count == 0 {
		return false
	}
	for i := range r.row {
		r.row[i] = Value{Word: words[i]}
	}
	return true
}

// parseClean is parseDecimals with the columns in the order of the header.
func (l layout) parseClean(text []byte, columns [][]uint64) (count, length int) {
	if l.hasHeader() && l.width != len(columns) {
		return 0, 0
	}
	var ordered [mostColumns][]uint64
	copy(ordered[:], columns)
	for i, place := range l.places {
		ordered[place] = columns[i]
	}
	return parseDecimals(text, cmp.Or(l.delimiter, ' '), ordered[:len(columns)])
}

// parseDecimals reads clean rows from the start of a text, and returns how many, and their
// length in bytes. It stops where it cannot see a group and a byte ahead.
func parseDecimals(text []byte, delimiter byte, columns [][]uint64) (count, length int) {
	last := len(columns) - 1
	for ; count < len(columns[0]); count++ {
		at := length
		for i, column := range columns {
			x, end, digits := uint64(0), at, group
			for digits == group {
				if end+group >= len(text) {
					return count, length
				}
				values := binary.LittleEndian.Uint64(text[end:]) ^ eachByte*'0'
				digits = leadingDigits(values)
				overflow, shifted := bits.Mul64(x, powersOfTen[digits])
				x = shifted + valueOfDigits(values, digits)
				if overflow != 0 || x < shifted {
					return count, length
				}
				end += digits
			}
			switch after := text[end]; {
			case end == at:
				return count, length
			case i < last && after == delimiter, i == last && after == '\n':
			case i == last && after == '\r':
				if text[end+1] == '\n' {
					end++
				}
			default:
				return count, length
			}
			column[count], at = x, end+1
		}
		length = at
	}
	return count, length
}

// A group is the characters that fit a word, the first in its lowest byte. Below, each
// has had '0' taken off, so that a digit is its own value.
const (
	group    = 8
	eachByte = 0x0101010101010101
)

var powersOfTen = [group + 1]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// leadingDigits returns how many bytes of a group come before the first that is above 9.
func leadingDigits(values uint64) int {
	// Adding 118 sets the top bit of a byte from 10 to 127. A byte that carries into the
	// next has its own top bit set already.
	const topBits = eachByte * 0x80
	above9 := (values + eachByte*118 | values) & topBits
	return bits.TrailingZeros64(above9) / 8
}

// valueOfDigits returns the number that the first bytes of a group spell.
func valueOfDigits(values uint64, digits int) uint64 {
	values <<= uint(8 * (group - digits)) // Zeros come in before the first digit.
	pairs := (values*10 + values>>8) & 0x00ff00ff00ff00ff
	fours := (pairs*100 + pairs>>16) & 0x0000ffff0000ffff
	return (fours*10000 + fours>>32) & 0xffffffff
}
