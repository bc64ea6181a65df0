package walk

import "github.com/zmod-go/zmod/internal/kernel/word"

// Lucas has the tables of Lucas's theorem, with an entry for each digit of a radix.
type Lucas struct {
	Radix                word.Divisor
	Factorials, Inverses []uint32
	// Sums is nil if the radix is the prime. Otherwise it has the sum of the prime's digits in each digit of the radix.
	Sums []uint8
}

// Carries reports whether a step has a carry, given its digits a of n and b of k.
func (t *Lucas) Carries(a, b uint64) bool {
	return b > a || t.Sums != nil && t.Sums[a] != t.Sums[b]+t.Sums[a-b]
}

// Columns takes at least one step along n[i] and k[i], for each i among at least one owner. It drops the owners that
// meet a carry, and returns the others. Each of those gets a column of a matrix, whose rows are that far apart. A
// step writes three rows: the factorial of its digit a of n, and the inverses at b and at a-b.
func (t *Lucas) Columns(matrix []uint32, down, steps int, owners, n, k []uint64) []uint64 {
	last := len(owners) - 1 + (3*steps-1)*down
	return owners[:t.columns(matrix[:last+1:len(matrix)], down, steps, owners, n, k[:len(n)])]
}

func (t *Lucas) columnsGo(matrix []uint32, down, steps int, owners, n, k []uint64) (count int) {
	for _, i := range owners {
		if t.column(matrix[count:][:(3*steps-1)*down+1], uint(down), n[i], k[i]) {
			owners[count] = i
			count++
		}
	}
	return count
}

// column takes steps until dst ends. It reports false if there is a carry.
func (t *Lucas) column(dst []uint32, down uint, n, k uint64) bool {
	highN, highK := t.Radix.Quo(n), t.Radix.Quo(k)
	for at := 2 * down; at < uint(len(dst)); at += 3 * down {
		a, b := n-highN*t.Radix.D, k-highK*t.Radix.D
		if t.Carries(a, b) {
			return false
		}
		dst[at-2*down], dst[at-down], dst[at] = t.Factorials[a], t.Inverses[b], t.Inverses[a-b]
		n, k = highN, highK
		highN, highK = t.Radix.Short().Quo(n), t.Radix.Short().Quo(k)
	}
	return true
}
