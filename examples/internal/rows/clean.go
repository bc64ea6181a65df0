package rows

import (
	"cmp"
	"encoding/binary"
	"math/bits"
)

// A clean row is numbers below 2⁶⁴ in decimal, with one delimiter between them, and
// nothing else. Most rows are, and they are read eight digits at a time.

// mostColumns is the most columns that a reader can have.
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
	if len(line)+window >= len(padded) {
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
// length in bytes. It stops at a number that starts within a window of the end.
func parseDecimals(text []byte, delimiter byte, columns [][]uint64) (count, length int) {
	for rest := text; count < len(columns[0]); count++ {
		for i, column := range columns {
			if len(rest) <= window {
				return count, length
			}
			x, digits := parseDecimal((*[window]byte)(rest))
			after := rest[digits]
			switch isLast := i == len(columns)-1; {
			case digits == 0:
				return count, length
			case !isLast && after == delimiter, isLast && after == '\n':
			case isLast && after == '\r':
				if rest[digits+1] == '\n' {
					digits++
				}
			default:
				return count, length
			}
			column[count], rest = x, rest[digits+1:]
		}
		length = len(text) - len(rest)
	}
	return count, length
}

// A group is the characters that fit a word, the first in its lowest byte. A window is
// enough groups for any number below 2⁶⁴.
const (
	group    = 8
	window   = 3 * group
	eachByte = 0x0101010101010101
)

// parseDecimal returns the number with which a text starts, and how many digits that has.
// Both results are 0 if there is no number, or if it does not fit a word.
func parseDecimal(text *[window]byte) (x uint64, digits int) {
	values := groupAt(text[:])
	if ends := nonDigits(values); ends != 0 {
		return leadingValue(values, ends)
	}
	x, values = valueOf(values), groupAt(text[group:])
	if ends := nonDigits(values); ends != 0 {
		low, digits := leadingValue(values, ends)
		return x*powersOfTen[digits] + low, group + digits
	}
	x, values = x*1e8+valueOf(values), groupAt(text[2*group:])
	if ends := nonDigits(values); ends != 0 {
		low, digits := leadingValue(values, ends)
		overflow, high := bits.Mul64(x, powersOfTen[digits])
		if overflow == 0 && high+low >= high {
			return high + low, 2*group + digits
		}
	}
	return 0, 0
}

var powersOfTen = [group]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7}

// groupAt returns a group in which each digit has become its own value.
func groupAt(text []byte) uint64 { return binary.LittleEndian.Uint64(text) ^ eachByte*'0' }

// nonDigits marks the first byte above 9 with its top bit, and perhaps some later ones.
// Adding 118 sets that bit in a byte from 10 to 127.
func nonDigits(values uint64) uint64 { return (values + eachByte*118 | values) & (eachByte * 0x80) }

// leadingValue returns the number that the bytes before the first mark spell, and how many they are.
func leadingValue(values, marks uint64) (x uint64, digits int) {
	mark := uint(bits.TrailingZeros64(marks)) // 8·digits + 7
	return valueOf(values << 8 << (63 - mark&63)), int(mark / 8 % group)
}

// valueOf returns the number that eight digits spell. Each product joins neighbours.
func valueOf(digits uint64) uint64 {
	pairs := digits * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	fours := pairs * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return fours * (10000<<32 + 1) >> 32
}
