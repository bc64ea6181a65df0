package cli

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
)

// Print writes a line of answers. A failure shows when the program ends.
func (a *App) Print(line string) { _, _ = a.Out.WriteString(line + "\n") }

// PrintWord writes a line quickly, and says whether the program should go on.
func (a *App) PrintWord(x uint64) error {
	return a.PrintWords([]uint64{x})
}

// PrintWords is PrintWord for each number.
func (a *App) PrintWords(numbers []uint64) error {
	for len(numbers) > 0 {
		count := min(len(numbers), max(a.Out.Available()/longestLine, 1))
		if _, err := a.Out.Write(appendLines(a.Out.AvailableBuffer(), numbers[:count])); err != nil {
			return err
		}
		numbers = numbers[count:]
	}
	return a.Ctx.Err()
}

// PrintBig is PrintWord for any number.
func (a *App) PrintBig(x *big.Int) error {
	if _, err := a.Out.Write(append(x.Append(a.Out.AvailableBuffer(), 10), '\n')); err != nil {
		return err
	}
	return a.Ctx.Err()
}

// A number is written in groups of eight digits, each of which fits a word with its first
// digit in the lowest byte. A line has at most three.
const (
	group       = 8
	groupRadix  = 1e8
	longestLine = 3 * group
)

// fourDigits has the characters of every number from 0000 to 9999.
var fourDigits = func() (table [10000]uint32) {
	table[0] = binary.LittleEndian.Uint32([]byte("0000"))
	for x := 1; x < len(table); x++ {
		table[x] = table[x/10]>>8 | uint32('0'+x%10)<<24
	}
	return table
}()

// appendLines appends each number in decimal, on a line of its own.
func appendLines(text []byte, numbers []uint64) []byte {
	text = slices.Grow(text, longestLine*len(numbers))
	for _, x := range numbers {
		line := (*[longestLine]byte)(text[len(text):cap(text)])
		var length uint
		switch {
		case x < groupRadix:
			length = putFirst(line, groupOf(x))
		case x < groupRadix*groupRadix:
			length = putFirst(line, groupOf(x/groupRadix))
			binary.LittleEndian.PutUint64(line[length:], groupOf(x%groupRadix))
			length += group
		default:
			length = putFirst(line, groupOf(x/groupRadix/groupRadix))
			binary.LittleEndian.PutUint64(line[length:], groupOf(x/groupRadix%groupRadix))
			binary.LittleEndian.PutUint64(line[length+group:], groupOf(x%groupRadix))
			length += 2 * group
		}
		line[length] = '\n'
		text = text[:len(text)+int(length)+1]
	}
	return text
}

// groupOf returns the characters of x < 10⁸.
func groupOf(x uint64) uint64 {
	return uint64(fourDigits[uint32(x)/10000]) | uint64(fourDigits[uint32(x)%10000])<<32
}

// putFirst writes a group less its leading zeros, and returns how many digits are left.
func putFirst(line *[longestLine]byte, characters uint64) uint {
	const digitBits, lastDigit = 0x0f0f0f0f0f0f0f0f, 1 << 56 // The last is written even if it is 0.
	zeros := uint(bits.TrailingZeros64(characters&digitBits|lastDigit)) / 8 % group
	binary.LittleEndian.PutUint64(line[:], characters>>(8*zeros))
	return group - zeros
}
