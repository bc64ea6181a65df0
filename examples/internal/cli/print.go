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

// A number is written in groups of eight digits. A word has at most three.
const (
	group       = 8
	groupRadix  = 1e8
	longestLine = 3 * group
	zeros       = 0x3030303030303030 // the character 0, in each byte
)

// appendLines appends each number in decimal, on a line of its own.
func appendLines(text []byte, numbers []uint64) []byte {
	end := len(text)
	text = slices.Grow(text, longestLine*len(numbers))
	text = text[:cap(text)]
	for _, x := range numbers {
		var lower [2]uint64 // the groups after the first, the last one first
		count := 0
		for ; x >= groupRadix; count++ {
			x, lower[count] = x/groupRadix, x%groupRadix
		}
		first := digitsOf(x)
		const lastDigit = 1 << 56 // It is written even if it is 0.
		leadingZeros := uint(bits.TrailingZeros64(first|lastDigit)) / 8
		binary.LittleEndian.PutUint64(text[end:], (first|zeros)>>(8*leadingZeros))
		end += group - int(leadingZeros)
		for ; count > 0; count-- {
			binary.LittleEndian.PutUint64(text[end:], digitsOf(lower[count-1])|zeros)
			end += group
		}
		text[end] = '\n'
		end++
	}
	return text[:end]
}

// digitsOf returns the eight digits of x < 10⁸, one to a byte, the first in the lowest.
// It halves the parts three times, and divides them all with one product each time.
func digitsOf(x uint64) uint64 {
	fours := x/10000 | x%10000<<32
	hundreds := fours * 10486 >> 20 & 0x0000007f0000007f // 10486/2²⁰ is just above 1/100.
	pairs := hundreds | (fours-100*hundreds)<<16
	tens := pairs * 103 >> 10 & 0x000f000f000f000f // 103/2¹⁰ is just above 1/10.
	return tens | (pairs-10*tens)<<8
}
