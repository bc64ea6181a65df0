// Package decimal reads rows of words from text, and writes words as lines.
package decimal

import (
	"encoding/binary"
	"math/bits"
)

// MostColumns is the most numbers in a row.
const MostColumns = 4

// Margin is how many bytes must follow a row for ParseRows to be sure to read it.
const Margin = window

// ParseRows reads rows from the start of a text into columns, which are equally long. It returns how many rows it has
// read, and their length in bytes. It stops at the first line that is anything but numbers below 2⁶⁴ with one delimiter
// between them. A line ends in LF, CRLF or CR.
func ParseRows(text []byte, delimiter byte, columns [][]uint64) (count, length int) {
	// After each row that the kernel declines, the portable twin takes a turn.
	const turn = 16
	from := func(row, most int) (room [MostColumns][]uint64) {
		for i, column := range columns {
			room[i] = column[row:min(row+most, len(columns[0]))]
		}
		return room
	}
	for rows := turn; rows == turn; {
		room := from(count, len(columns[0]))
		inLanes, bytes := parseInLanes(text[length:], delimiter, room[:len(columns)])
		count, length = count+inLanes, length+bytes

		room = from(count, turn)
		rows, bytes = parseRowsGo(text[length:], delimiter, room[:len(columns)])
		count, length = count+rows, length+bytes
	}
	return count, length
}

// parseRowsGo is ParseRows, eight digits at a time. It stops at a number that starts within a window of the end.
func parseRowsGo(text []byte, delimiter byte, columns [][]uint64) (count, length int) {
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
