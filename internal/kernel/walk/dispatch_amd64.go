//go:build !purego

package walk

import (
	"github.com/zmod-go/zmod/internal/kernel/isa"
)

const productBytes = 4

func (t *Table) walk(sums []Sums, products []uint32, l Layout, numbers []uint64) {
	if !isa.Use.ADX {
		t.walkGo(sums, products, l, numbers)
		return
	}
	walkBMI(&sums[0].Periods, &products[0], l.Steps, l.Across*productBytes, l.Down*productBytes,
		&numbers[0], len(numbers), (*uint64)(&t.entries[0]), &t.constants)
}

func (t *Lucas) columns(matrix []uint32, down, steps int, owners, n, k []uint64) int {
	if !isa.Use.ADX {
		return t.columnsGo(matrix, down, steps, owners, n, k)
	}
	magic, shift := t.Radix.Constants()
	constants := [...]uint64{t.Radix.D, magic, shift, uint64(t.Radix.Short()), uint64(len(n) - 1)}
	factorials, inverses := t.Factorials[:t.Radix.D], t.Inverses[:t.Radix.D]
	var sums *uint8
	if t.Sums != nil {
		sums = &t.Sums[:t.Radix.D][0]
	}
	return lucasBMI(&matrix[0], down*productBytes, steps, &owners[0], len(owners), &n[0], &k[0], &factorials[0], &inverses[0], sums, &constants)
}
