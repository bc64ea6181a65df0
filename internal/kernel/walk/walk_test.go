package walk

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

func TestWalkAgainstItsTwinAndItsDefinition(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng, area := tk.Rand(), tk.Guarded[uint32](t, 1000)
		for _, c := range []struct{ radix, period, modulus uint64 }{{2, 2, 1}, {2, 8, 8}, {3, 27, 27}, {9, 243, 81}, {181, 181, 181}, {4489, 4489, 67}} {
			entries := make([]Entry, c.period)
			for i := range entries {
				entries[i] = NewEntry(rng.Uint32(), uint16(tk.Word(rng, c.modulus)), uint8(rng.Uint32()))
			}
			table := NewTable(entries, c.radix, c.modulus)
			for range 300 {
				numbers, steps := []uint64{tk.Word(rng, math.MaxUint64), math.MaxUint64 - rng.Uint64N(999), rng.Uint64()}, 1+rng.IntN(64)
				l := []Layout{{steps, 1, len(numbers)}, {steps, steps, 1}}[rng.IntN(2)]
				products, sums := tk.Place(area, -1, steps*len(numbers)), make([]Sums, len(numbers))
				twinProducts, twinSums := make([]uint32, len(products)), make([]Sums, len(numbers))
				table.Walk(sums, products, l, numbers)
				table.walkGo(twinSums, twinProducts, l, numbers)
				require.Equal(t, twinSums, sums)
				require.Equal(t, twinProducts, products)

				var want Sums
				for j, x := 0, numbers[1]; j < steps; j, x = j+1, x/c.radix {
					entry := entries[x%c.period]
					require.True(t, entry.Product() == products[l.Across+j*l.Down])
					want = Sums{want.Periods + x/c.period, want.Slope + x/c.period%c.modulus*entry.Slope(), want.Entries + entry}
				}
				want.Slope, sums[1].Slope = want.Slope%c.modulus, sums[1].Slope%c.modulus
				require.Equal(t, want, sums[1])
			}
		}
	})
}

func TestColumnsAgainstTheirTwin(t *testing.T) {
	const count, down = 20, 21
	tk.EachISA(t, func(t *testing.T) {
		rng, area := tk.Rand(), tk.Guarded[uint32](t, 3*64*down)
		for _, c := range []struct{ prime, radix uint64 }{{2, 2}, {2, 64}, {7, 343}, {1009, 1009}} {
			table := Lucas{Radix: word.NewDivisor(c.radix)}
			for digit := range c.radix {
				table.Factorials, table.Inverses = append(table.Factorials, rng.Uint32()), append(table.Inverses, rng.Uint32())
				if c.radix > c.prime {
					table.Sums = append(table.Sums, uint8(digit%c.prime))
					table.Sums[digit] += table.Sums[digit/c.prime]
				}
			}
			for range 100 {
				var n, k, owners []uint64
				for i := range uint64(count) {
					n, owners = append(n, tk.Word(rng, math.MaxUint64)), append(owners, count-1-i)
					k = append(k, []uint64{n[i], n[i] % (c.radix * c.radix), n[i] / c.prime * c.prime, tk.Word(rng, c.radix), rng.Uint64()}[rng.IntN(5)])
				}
				steps := 1 + rng.IntN(64)>>rng.IntN(6)
				matrix := tk.Place(area, -1, count+(3*steps-1)*down)
				twin, twinOwners := make([]uint32, len(matrix)), slices.Clone(owners)
				owners = table.Columns(matrix, down, steps, owners, n, k)
				require.Equal(t, twinOwners[:table.columnsGo(twin, down, steps, twinOwners, n, k)], owners)
				for row := range 3 * steps {
					require.True(t, slices.Equal(twin[row*down:][:len(owners)], matrix[row*down:][:len(owners)]))
				}
			}
		}
	})
}
