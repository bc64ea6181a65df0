package binomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Lucas's theorem and Granville's both make a binomial the product of a few dozen
// entries of a table. A batch writes the entries of each query down a column of a
// matrix, and then multiplies the rows together, so that each query has a lane.

const (
	// columnsAtOnce keeps a matrix in the first-level cache.
	columnsAtOnce = 128
	// rowLength is no power of two, so that the rows fall into different cache sets.
	rowLength = columnsAtOnce + 16
)

// mostSmallBits is the length of the longest modulus that these two methods take.
const mostSmallBits = 31

// A table that takes several digits a step has to stay in the second-level cache, beside
// those for the other primes of the modulus. These bound its entries, and the radix of Lucas's step.
const mostCachedEntries, mostRadix = 1 << 15, 1 << 14

// isSmall reports whether the modulus is short enough for those methods. Its elements are then uint32 values.
func (z *powerRing) isSmall() bool { return z.q.BitLen() <= mostSmallBits }

// multiplyColumns sets each element of dst to the product of its column, of that many rows.
func multiplyColumns(r *bulk.Ring, dst, matrix []uint32, rows int) {
	products, factors := bulk.View(r, dst), bulk.View(r, matrix)
	r.ScaleVec(products, factors, r.Pow(r.Radix(), uint64(rows-1))) // MulScaled divides this out again.
	for row := 1; row < rows; row++ {
		r.MulScaled(products, products, factors.From(row*rowLength))
	}
}

// fourFitAWord is the greatest modulus for which a product of four residues fits a word.
const fourFitAWord = 1 << 16

// multiplyAll returns the product of some residues.
func multiplyAll(q *word.Modulus, factors []uint32) uint64 {
	x := uint64(1)
	for ; q.M <= fourFitAWord && len(factors) >= 3; factors = factors[3:] {
		x = q.Reduce(x * (uint64(factors[0]) * uint64(factors[1]) * uint64(factors[2])))
	}
	// Two chains overlap.
	y := uint64(1)
	for ; len(factors) >= 2; factors = factors[2:] {
		x, y = q.Reduce(x*uint64(factors[0])), q.Reduce(y*uint64(factors[1]))
	}
	if len(factors) == 1 {
		x = q.Reduce(x * uint64(factors[0]))
	}
	return q.Reduce(x * y)
}

// stepsFor returns how many digits n has in a radix: at least one.
func stepsFor(n uint64, radix *word.Divisor) (steps int) {
	steps = 1
	for n >= radix.D {
		n = radix.Quo(n)
		steps++
	}
	return steps
}

// greatest is slices.Max. A new record is rare, so a branch is faster here than the chain of choices in that function.
func greatest(a []uint64) (record uint64) {
	for i := 0; i < len(a); {
		record = a[i]
		for i < len(a) && a[i] <= record {
			i++
		}
	}
	return record
}
