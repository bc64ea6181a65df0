package wordprime

import "github.com/zmod-go/zmod/internal/kernel/word"

// squaresGo takes Montgomery's square of x at each step, and doubles it where the next of the doublings is 1. The
// highest bit comes first.
func squaresGo(modulus, inv, x, doublings uint64, steps uint) uint64 {
	m := word.Montgomery{M: modulus, Inv: inv}
	for range steps {
		x = m.Mul(x, x)
		x = word.Add(x, x&uint64(int64(doublings)>>63), m.M)
		doublings <<= 1
	}
	return x
}

// ladderGo is the loop of LucasPair. The highest of the changes comes first.
func ladderGo(modulus, inv, two, p, changes uint64, steps uint) (odd, even uint64) {
	m := word.Montgomery{M: modulus, Inv: inv}
	odd, even = p, two
	for range steps {
		root := word.Select(changes>>63, odd, even)
		odd = word.Sub(m.Mul(odd, even), p, m.M)
		even = word.Sub(m.Mul(root, root), two, m.M)
		changes <<= 1
	}
	return odd, even
}

func skipGo(modulus, inv, c uint64, points *[2]uint64, steps uint) {
	m, y, z := word.Montgomery{M: modulus, Inv: inv}, points[0], points[1]
	for range steps {
		y, z = m.Mul(y, y+c), m.Mul(z, z+c)
	}
	*points = [2]uint64{y, z}
}

func compareGo(modulus, inv, c uint64, points, marks *[2]uint64, steps uint) (product uint64) {
	m, y, z := word.Montgomery{M: modulus, Inv: inv}, points[0], points[1]
	product = 1
	for range steps {
		y, z = m.Mul(y, y+c), m.Mul(z, z+c)
		product = m.Mul(product, m.Mul(word.Sub(y, marks[0], m.M), word.Sub(z, marks[1], m.M)))
	}
	*points = [2]uint64{y, z}
	return product
}

func dividingGo(n uint32, inverses, limits *[BlockLength]uint32) (hits uint64) {
	for i := BlockLength - 1; i >= 0; i-- {
		difference := uint64(limits[i]) - uint64(n*inverses[i]) // Its top bit is set unless the divisor divides n.
		hits = hits<<1 | difference>>63
	}
	return ^hits
}
