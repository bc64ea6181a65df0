package decimal

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestDecimalsAgainstStrconv(t *testing.T) {
	rng := tk.Rand()
	texts := []string{"18446744073709551615", "18446744073709551616", "18446744073709561615", "99999999999999999999", "00000000000000000000007"}
	for length := range window + 1 {
		texts = append(texts, strings.Repeat("9", length))
		for range 20 {
			texts = append(texts, fmt.Sprintf("%020d%020d", rng.Uint64(), rng.Uint64())[1:][:length])
		}
	}
	for _, digits := range texts {
		want, err := strconv.ParseUint(digits, 10, 64)
		for after := range 256 {
			if after >= '0' && after <= '9' {
				continue
			}
			text := append(append([]byte(digits), byte(after)), strings.Repeat("7", window)...)
			got, length := parseDecimal((*[window]byte)(text))
			if err != nil || len(digits) == window {
				require.Zero(t, length, digits)
			} else if got != want || length != len(digits) {
				t.Fatalf("%q gives %d, of length %d", text, got, length)
			}
		}
	}
}

// Each text is clean rows, with one byte changed to any other. It ends at a guard page.
func TestKernelReadsWhatItsTwinReads(t *testing.T) {
	const most = 40
	tk.EachISA(t, func(t *testing.T) {
		rng, area, cells := tk.Rand(), tk.Guarded[byte](t, 1<<13), tk.Guarded[uint64](t, most)
		for round := range tk.Size(10000, 2000) {
			width, delimiter, end := 1+rng.IntN(MostColumns), " ,;\t"[rng.IntN(4)], []string{"\n", "\n", "\r\n", "\r"}[rng.IntN(4)]
			var clean []byte
			for i := range width * most {
				digits := fmt.Sprintf("%020d", rng.Uint64()>>(round%2*3))
				clean = append(clean, digits[min(rng.IntN(20)+round%2, 19):]...)
				if i%width < width-1 {
					clean = append(clean, delimiter)
				} else {
					clean = append(clean, end...)
				}
			}
			text := tk.Place(area, -1, len(clean)-rng.IntN(30))
			copy(text, clean)
			text[rng.IntN(len(text))] = []byte{byte(round), '\r', '\n', delimiter, '9'}[rng.IntN(5)]

			got, want, room := make([][]uint64, width), make([][]uint64, width), most-rng.IntN(2)*rng.IntN(most+1)
			for i := range got {
				got[i], want[i] = make([]uint64, room), make([]uint64, room)
			}
			got[0] = tk.Place(cells, -1, room)
			count, length := ParseRows(text, delimiter, got)
			// The kernel may come nearer to the end of the text than the twin does.
			wantCount, wantLength := parseRowsGo(text, delimiter, want)
			if count > wantCount {
				for i := range want {
					want[i] = want[i][:count]
				}
				wantCount, wantLength = parseRowsGo(append(slices.Clip(text), make([]byte, Margin)...), delimiter, want)
			}
			require.Equal(t, [2]int{wantCount, wantLength}, [2]int{count, length}, "%q", text)
			for i := range got {
				require.True(t, slices.Equal(want[i][:count], got[i][:count]), "%q", text)
			}
		}
	})
}

func TestLinesAgainstStrconv(t *testing.T) {
	numbers, rng := []uint64{math.MaxUint32, math.MaxUint32 + 1, math.MaxUint64}, tk.Rand()
	for power, i := uint64(1), 0; i < 20; power, i = 10*power, i+1 {
		numbers = append(numbers, power-1, power, power+1)
	}
	// These have each group of four digits in each place, and lie on both sides of each multiple of 10⁴ and of 10⁸.
	for x := range uint64(10000) {
		numbers = append(numbers, x, x*10000+9999, x*10001, x%43*1e8, x%42*1e8+99999999, rng.Uint64()>>(32+rng.IntN(32)))
	}
	for range 1000 {
		numbers = append(numbers, rng.Uint64()>>rng.IntN(64))
	}
	tk.EachISA(t, func(t *testing.T) {
		area := tk.Guarded[byte](t, 50*LongestLine)
		for start := 0; start < len(numbers); start += 1 + start%7 {
			some := numbers[start:min(start+8+start%13, len(numbers))]
			var want []byte
			for _, x := range some {
				want = append(strconv.AppendUint(want, x, 10), '\n')
			}
			room := tk.Place(area, -1, len(some)*LongestLine)[:0]
			if !bytes.Equal(want, AppendLines(room, some)) || !bytes.Equal(want, formatGo(room, some)) {
				t.Fatalf("%d are misprinted", some)
			}
		}
	})
}
