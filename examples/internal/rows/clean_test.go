package rows

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/decimal"
)

// readWithLines returns each row after its line, and how many came from CleanRows.
func readWithLines(file string, atOnce int) (rows []string, clean int) {
	r := NewReader(strings.NewReader(file), "n", "k", "m")
	n, k, m := make([]uint64, atOnce), make([]uint64, atOnce), make([]uint64, atOnce)
	for {
		row, err := r.Next()
		if errors.Is(err, io.EOF) {
			return rows, clean
		}
		if err != nil {
			return append(rows, err.Error()), clean
		}
		rows = append(rows, fmt.Sprint(r.Line(), row[0].Int(), row[1].Int(), row[2].Int()))
		count := r.CleanRows(n, k, m)
		for i := range count {
			rows = append(rows, fmt.Sprint(r.Line()-count+1+i, n[i], k[i], m[i]))
		}
		clean += count
	}
}

func TestCleanRowsChangeNothing(t *testing.T) {
	rng := tk.Rand()
	for _, form := range []struct{ header, delimiter, end string }{
		{"", " ", "\n"}, {"", ",", "\r\n"}, {"", "\t", "\r"}, {"m;n;k\n", ";", "\n"},
	} {
		file := []string{form.header}
		for range 5000 {
			cells := []string{fmt.Sprint(rng.Uint64() >> rng.IntN(64)), fmt.Sprint(rng.IntN(100)), fmt.Sprint(rng.Uint64())}
			if i := rng.IntN(300); i < len(cells) {
				cells[i] = []string{"2^70", "-5", "18446744073709551616", `"7"`, "1e3", "5 "}[rng.IntN(6)]
			}
			file = append(file, strings.Join(cells, form.delimiter), form.end)
			if rng.IntN(100) == 0 {
				file = append(file, "# a note"+form.end+form.end)
			}
		}
		text := strings.Join(file, "") + "1 2 3 4" + strings.Repeat(form.end, 2*decimal.Margin)
		want, _ := readWithLines(text, 0)
		require.Len(t, want, 5001)
		for _, atOnce := range []int{7, 1000} {
			got, clean := readWithLines(text, atOnce)
			require.Equal(t, want, got)
			require.Greater(t, clean, 4000)
		}
	}
}
