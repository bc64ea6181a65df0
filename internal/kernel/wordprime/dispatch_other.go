//go:build !amd64 || purego

package wordprime

func squares(m, inv, x, doublings uint64, steps uint) uint64 {
	return squaresGo(m, inv, x, doublings, steps)
}

func ladder(m, inv, two, p, changes uint64, steps uint) (odd, even uint64) {
	return ladderGo(m, inv, two, p, changes, steps)
}

func skip(m, inv, c uint64, points *[2]uint64, steps uint) { skipGo(m, inv, c, points, steps) }

func compare(m, inv, c uint64, points, marks *[2]uint64, steps uint) uint64 {
	return compareGo(m, inv, c, points, marks, steps)
}

func dividing(n uint32, inverses, limits *[BlockLength]uint32) uint64 {
	return dividingGo(n, inverses, limits)
}
