package bitmatrix

import "github.com/zmod-go/zmod/internal/kernel/isa"

const (
	tableBits = 8
	tables    = WordBits / tableBits
	// mostInCall keeps a call of assembly to tens of microseconds, since the runtime cannot interrupt it.
	mostInCall = 1 << 13
)

// Tables hold the sums of up to 64 lines. Table t has the sum of each subset of the lines 8t to 8t+7, so the sum that the
// bits of a word choose takes eight look-ups.
type Tables [tables][1 << tableBits]Line

// TablesBytes is the memory of a Tables.
const TablesBytes = tables << tableBits * LineBits / 8

// A kernelSet is the kernels of one instruction set. It has both of them or none.
type kernelSet struct {
	offsetLines func(dst, src, offset *Line, count int)
	addChosen   func(dst *Line, choices *uint64, count int, t *[tables][1 << tableBits]Line)
}

// Fill makes the tables of at most 64 lines. The empty sums stay as a new Tables has them.
func (t *Tables) Fill(lines []Line) {
	kernel := kernels(isa.Use).offsetLines
	for i := range lines {
		table, done := &t[i/tableBits], 1<<(i%tableBits)
		if kernel != nil {
			kernel(&table[done], &table[0], &lines[i], done)
		} else {
			offsetLinesGo(table[done:2*done], table[:done], &lines[i])
		}
	}
}

// AddChosen adds to each line of dst the sum that its choice names. No choice has a bit for a line that Fill was not given.
func (t *Tables) AddChosen(dst []Line, choices []uint64) {
	kernel := kernels(isa.Use).addChosen
	choices = choices[:len(dst)]
	if kernel == nil {
		addChosenGo(dst, choices, t)
		return
	}
	for lo := 0; lo < len(dst); lo += mostInCall {
		kernel(&dst[lo], &choices[lo], min(len(dst)-lo, mostInCall), (*[tables][1 << tableBits]Line)(t))
	}
}

func offsetLinesGo(dst, src []Line, offset *Line) {
	for i := range dst {
		for w, x := range offset {
			dst[i][w] = src[i][w] ^ x
		}
	}
}

func addChosenGo(dst []Line, choices []uint64, t *Tables) {
	for i, choice := range choices {
		sum := &dst[i]
		for first := 0; first < tables; first += 4 {
			a, b := &t[first][uint8(choice)], &t[first+1][uint8(choice>>8)]
			c, d := &t[first+2][uint8(choice>>16)], &t[first+3][uint8(choice>>24)]
			for w := range sum {
				sum[w] ^= a[w] ^ b[w] ^ c[w] ^ d[w]
			}
			choice >>= 32
		}
	}
}
