//go:build !purego

package decimal

import "github.com/zmod-go/zmod/internal/kernel/isa"

func hasKernels() bool { return isa.Use.Vector >= isa.AVX2 && isa.Use.ADX }

// parseInLanes reads some of the rows that parseRowsGo would, from the start of the text.
func parseInLanes(text []byte, delimiter byte, columns [][]uint64) (count, length int) {
	const bytesRead = 80 // from the start of a row
	last, most := len(text)-bytesRead, len(columns[0])
	switch {
	case !hasKernels() || last < 0 || most == 0:
	case len(columns) == 2:
		return parse2AVX2(&text[0], last, uint64(delimiter), &columns[0], most)
	case len(columns) == 3:
		return parse3AVX2(&text[0], last, uint64(delimiter), &columns[0], most)
	}
	return 0, 0
}

// formatInLanes writes the first few numbers as formatGo would, and returns how many, and their length in bytes.
func formatInLanes(text []byte, numbers []uint64) (count, length int) {
	const lanes = 4
	if !hasKernels() || len(numbers) < lanes {
		return 0, 0
	}
	return formatAVX2(&text[0], &numbers[0], len(numbers)/lanes*lanes)
}
