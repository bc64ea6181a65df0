package decimal

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strconv"
	"sync"
)

// LongestLine is the room that AppendLines takes for each number.
const LongestLine = 3 * group

// AppendLines appends each number on a line of its own.
func AppendLines(text []byte, numbers []uint64) []byte {
	text = slices.Grow(text, LongestLine*len(numbers))
	count, length := formatInLanes(text[len(text):cap(text)], numbers)
	text, numbers = text[:len(text)+length], numbers[count:]
	if len(numbers) < leastForATable {
		for _, x := range numbers {
			text = append(strconv.AppendUint(text, x, 10), '\n')
		}
		return text
	}
	return formatGo(text, numbers)
}

// leastForATable keeps a program that prints a few numbers from building fourDigits.
const leastForATable = 4

// digitTable has the characters of every number from 0000 to 9999.
type digitTable [10000]uint32

var fourDigits = sync.OnceValue(func() *digitTable {
	table := new(digitTable)
	table[0] = binary.LittleEndian.Uint32([]byte("0000"))
	for x := 1; x < len(table); x++ {
		table[x] = table[x/10]>>8 | uint32('0'+x%10)<<24
	}
	return table
})

// formatGo is AppendLines into a text with room enough. It writes a number in up to three groups of eight digits.
func formatGo(text []byte, numbers []uint64) []byte {
	const groupRadix = 1e8
	table := fourDigits()
	for _, x := range numbers {
		line := (*[LongestLine]byte)(text[len(text):cap(text)])
		var length uint
		switch {
		case x < groupRadix:
			length = putFirst(line, table.groupOf(x))
		case x < groupRadix*groupRadix:
			length = putFirst(line, table.groupOf(x/groupRadix))
			binary.LittleEndian.PutUint64(line[length:], table.groupOf(x%groupRadix))
			length += group
		default:
			length = putFirst(line, table.groupOf(x/groupRadix/groupRadix))
			binary.LittleEndian.PutUint64(line[length:], table.groupOf(x/groupRadix%groupRadix))
			binary.LittleEndian.PutUint64(line[length+group:], table.groupOf(x%groupRadix))
			length += 2 * group
		}
		line[length] = '\n'
		text = text[:len(text)+int(length)+1]
	}
	return text
}

// groupOf returns the characters of x < 10⁸.
func (t *digitTable) groupOf(x uint64) uint64 {
	return uint64(t[uint32(x)/10000]) | uint64(t[uint32(x)%10000])<<32
}

// putFirst writes a group less its leading zeros, and returns how many digits are left.
func putFirst(line *[LongestLine]byte, characters uint64) uint {
	const digitBits, lastDigit = 0x0f0f0f0f0f0f0f0f, 1 << 56 // The last is written even if it is 0.
	zeros := uint(bits.TrailingZeros64(characters&digitBits|lastDigit)) / 8 % group
	binary.LittleEndian.PutUint64(line[:], characters>>(8*zeros))
	return group - zeros
}
