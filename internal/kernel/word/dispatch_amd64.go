//go:build !purego

package word

import "github.com/zmod-go/zmod/internal/kernel/isa"

func almostInverse(a, m uint64) (gcd, c, k, flip uint64) {
	if isa.Use.ADX {
		return almostInverseBMI(a, m)
	}
	return almostInverseGo(a, m)
}

// ColumnSums is columnSumsGo. It is fastest for an even number of y.
func ColumnSums(z, matrix, y []uint64) {
	if !isa.Use.ADX || len(y)%2 == 1 || len(z)*len(y) == 0 {
		columnSumsGo(z, matrix, y)
		return
	}
	columnSumsBMI(&z[0], &matrix[:len(z)*len(y)][0], &y[0], len(z), len(y))
}
