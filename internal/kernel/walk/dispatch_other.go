//go:build !amd64 || purego

package walk

func (t *Table) walk(sums []Sums, products []uint32, l Layout, numbers []uint64) {
	t.walkGo(sums, products, l, numbers)
}

func (t *Lucas) columns(matrix []uint32, down, steps int, owners, n, k []uint64) int {
	return t.columnsGo(matrix, down, steps, owners, n, k)
}
