//go:build !purego

package wordprime

import (
	"math"

	"github.com/zmod-go/zmod/internal/kernel/isa"
)

func squares(m, inv, x, doublings uint64, steps uint) uint64 {
	switch {
	case !isa.Use.ADX:
		return squaresGo(m, inv, x, doublings, steps)
	case m <= math.MaxInt64:
		return squaresSignedBMI(m, inv, x, doublings, steps)
	}
	return squaresBMI(m, inv, x, doublings, steps)
}

func ladder(m, inv, two, p, changes uint64, steps uint) (odd, even uint64) {
	switch {
	case !isa.Use.ADX:
		return ladderGo(m, inv, two, p, changes, steps)
	case m <= math.MaxInt64:
		return ladderSignedBMI(m, inv, two, p, changes, steps)
	}
	return ladderBMI(m, inv, two, p, changes, steps)
}

func skip(m, inv, c uint64, points *[2]uint64, steps uint) {
	if isa.Use.ADX {
		skipBMI(m, inv, c, points, steps)
	} else {
		skipGo(m, inv, c, points, steps)
	}
}

func compare(m, inv, c uint64, points, marks *[2]uint64, steps uint) uint64 {
	if isa.Use.ADX {
		return compareBMI(m, inv, c, points, marks, steps)
	}
	return compareGo(m, inv, c, points, marks, steps)
}

func dividing(n uint32, inverses, limits *[BlockLength]uint32) uint64 {
	if isa.Use.Vector >= isa.AVX2 {
		return dividingAVX2(uint64(n), inverses, limits)
	}
	return dividingGo(n, inverses, limits)
}
