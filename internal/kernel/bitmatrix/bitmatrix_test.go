package bitmatrix

import (
	"slices"
	"testing"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestTables(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng, sums := tk.Rand(), new(Tables)
		space := tk.Guarded[Line](t, mostInCall+1)
		for i := range space {
			for w := range LineWords {
				space[i][w] = rng.Uint64()
			}
		}
		for count := WordBits; count >= 0; count-- {
			lines, dst := slices.Clone(space[:count]), space[len(space)-count%9:]
			if count == 1 {
				dst = space[len(space)-mostInCall-1:]
			}
			choices, want, twin := make([]uint64, len(dst)), slices.Clone(dst), slices.Clone(dst)
			for i := range choices {
				choices[i] = rng.Uint64() >> (WordBits - count)
				for j, line := range lines {
					for w, x := range line {
						want[i][w] ^= x * (choices[i] >> j & 1)
					}
				}
			}
			sums.Fill(lines)
			sums.AddChosen(dst, choices)
			addChosenGo(twin, choices, sums)
			if !slices.Equal(dst, want) || !slices.Equal(twin, want) {
				t.Fatalf("the sums of %d lines are wrong", count)
			}
		}
	})
}

func TestRowsComeBack(t *testing.T) {
	rng, digits := tk.Rand(), NewDigits[uint8]()
	for _, cols := range []int{0, 1, 7, 63, 64, 65, 200, LineBits, LineBits + 1, 1100} {
		a, numbers := New(2, cols), make([]uint8, cols)
		for j := range numbers {
			numbers[j] = uint8(rng.Uint32())
		}
		SetRow(a, 0, numbers)
		SetRowOfBytes(a, 1, numbers)
		for row := range a.Rows {
			got := make([]uint8, cols)
			GetRow(got, a, row, 0, digits)
			for j, x := range numbers {
				if got[j] != x%2 || a.Bit(row, j) != uint64(x%2) {
					t.Fatalf("entry (%d, %d) of %d columns is wrong", row, j, cols)
				}
			}
		}
	}
}
