package bitmatrix

import (
	"encoding/binary"

	"golang.org/x/exp/constraints"
)

// SetRow writes the lowest bit of each number to the start of a row. The rest of the last word becomes 0.
func SetRow[T constraints.Unsigned](a Matrix, row int, numbers []T) {
	w := 0
	for ; len(numbers) >= WordBits; w++ {
		var word uint64
		for i := range 8 {
			x := (*[8]T)(numbers[8*i:])
			low := x[0]&1 + x[1]&1*2 + (x[2]&1+x[3]&1*2)*4
			high := x[4]&1 + x[5]&1*2 + (x[6]&1+x[7]&1*2)*4
			word = word>>8 | uint64(low+high*16)<<56
		}
		*a.Word(row, w), numbers = word, numbers[WordBits:]
	}
	setTail(a, row, w, numbers)
}

func setTail[T constraints.Unsigned](a Matrix, row, w int, numbers []T) {
	if len(numbers) == 0 {
		return
	}
	var word uint64
	for i, x := range numbers {
		word |= uint64(x&1) << i
	}
	*a.Word(row, w) = word
}

// SetRowOfBytes is SetRow, eight bytes at a time.
func SetRowOfBytes(a Matrix, row int, numbers []uint8) {
	// The product moves the lowest bit of byte i to bit 56+i. No two of its terms meet, so nothing carries.
	const lowestBits, gather = 0x0101010101010101, 0x0102040810204080
	w := 0
	for ; len(numbers) >= WordBits; w++ {
		var word uint64
		for i := range 8 {
			eight := binary.LittleEndian.Uint64(numbers[8*i:]) & lowestBits
			word = word>>8 | eight*gather&(0xff<<56)
		}
		*a.Word(row, w), numbers = word, numbers[WordBits:]
	}
	setTail(a, row, w, numbers)
}

// Digits has the bits of each byte, the lowest first.
type Digits[T constraints.Unsigned] [256][8]T

// NewDigits returns that table.
func NewDigits[T constraints.Unsigned]() *Digits[T] {
	digits := new(Digits[T])
	for x := range digits {
		for i := range 8 {
			digits[x][i] = T(x >> i & 1)
		}
	}
	return digits
}

// GetRow writes entries of a row as numbers, from word w on.
func GetRow[T constraints.Unsigned](numbers []T, a Matrix, row, w int, digits *Digits[T]) {
	for ; len(numbers) >= WordBits; w++ {
		word := *a.Word(row, w)
		for i := range 8 {
			*(*[8]T)(numbers[8*i:]) = digits[uint8(word)]
			word >>= 8
		}
		numbers = numbers[WordBits:]
	}
	for i := range numbers {
		numbers[i] = T(*a.Word(row, w) >> i & 1)
	}
}
