//go:build !amd64 || purego

package word

func almostInverse(a, m uint64) (gcd, c, k, flip uint64) { return almostInverseGo(a, m) }

// ColumnSums is columnSumsGo.
func ColumnSums(z, matrix, y []uint64) { columnSumsGo(z, matrix, y) }
