//go:build !purego

package word

import "github.com/zmod-go/zmod/internal/isa"

func almostInverse(a, m uint64) (gcd, c, k, flip uint64) {
	if isa.Use.ADX {
		return almostInverseBMI(a, m)
	}
	return almostInverseGo(a, m)
}
