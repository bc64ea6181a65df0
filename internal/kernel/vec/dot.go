package vec

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

const (
	// dotBlock keeps a kernel's sums of 32-bit halves below 2⁶⁴.
	dotBlock = 1 << 20
	// leastInLanes is the fewest products of whole words that repay adding up the lanes.
	leastInLanes = 64
)

// Dot returns the sum of a[i]·b[i]. It sums exactly, and reduces once a block.
func (v *Modulus[T]) Dot(a, b []T) T {
	var sum uint64
	for len(a) > 0 {
		n := min(len(a), dotBlock)
		exact := v.exactDot(a[:n], b[:n])
		sum = word.Add(sum, bits.Rem64(bits.Rem64(exact[2], exact[1], v.M), exact[0], v.M), v.M)
		a, b = a[n:], b[n:]
	}
	return T(sum)
}

func (v *Modulus[T]) exactDot(a, b []T) (sum word.Triple) {
	n := 0
	switch {
	case v.set.dot != nil && len(a) >= v.lanes:
		n = v.whole(len(a), true)
		sum = joined(v.set.dot(first(a), first(b), n*sizeOf[T]()))
	case v.set.wideDot != isa.Portable && len(a) >= leastInLanes:
		var lanes laneSums
		n = v.whole(len(a), true)
		dot64(v.set.wideDot, &lanes, first(a), first(b), n*sizeOf[T](), nil)
		sum = lanes.total(0, 1, v.lanes)
	}
	return sum.Plus(dotGo(a[n:], b[n:]))
}

// joined returns a sum of words, given it modulo 2⁶⁴, and the sum of their high halves.
func joined(wrapped, high uint64) word.Triple {
	low, carry := bits.Add64(high<<32, wrapped-high<<32, 0)
	return word.Triple{low, high>>32 + carry}
}

// laneSums are what a kernel knows of the products of words in each of its lanes. For each of
// the weights 1, 2³² and 2⁶⁴ there are two rows, which are the arguments of joined.
type laneSums [6][8]uint64

// total returns the sum of the products in the lanes from, from+step, … below end.
func (s *laneSums) total(from, step, end int) word.Triple {
	var rows [len(s)]uint64
	for i := range rows {
		for lane := from; lane < end; lane += step {
			rows[i] += s[i][lane]
		}
	}
	low, middle, top := joined(rows[0], rows[1]), joined(rows[2], rows[3]), joined(rows[4], rows[5])
	middle = word.Triple{middle[0] << 32, middle[1]<<32 | middle[0]>>32, middle[1] >> 32}
	return low.Plus(middle).Plus(word.Triple{0, top[0], top[1]})
}

// LimbProducts adds to columns[j+k] the sum over i of limb j of a's number i times limb k of
// b's. Each number has that many limbs, and there are at most 2²⁰ numbers.
//
// Where a vector holds whole numbers, one pass with the limbs of b rotated by r finds every
// product with k = j+r.
func LimbProducts(level isa.Level, columns []word.Triple, a, b []uint64, limbs int) {
	lanes, n := kernelsAt(level, 8).size/8, 0
	if lanes > 0 && lanes%limbs == 0 && len(a) >= leastInLanes {
		n = len(a) & -lanes
		for r := range limbs {
			var sums laneSums
			dot64(level, &sums, first(a), first(b[:n]), 8*n, rotation(limbs, r))
			for j := range limbs {
				column := &columns[j+(j+r)&(limbs-1)]
				*column = column.Plus(sums.total(j, limbs, lanes))
			}
		}
	}
	limbProductsGo(columns, a[n:], b[n:], limbs)
}

// rotations[limbs+r] is the order of the 32-bit lanes that rotates numbers of that many limbs by r.
var rotations = func() (all [16][16]uint32) {
	for limbs := 2; limbs <= 8; limbs *= 2 {
		for r := range limbs {
			for half := range 16 {
				lane := half / 2
				all[limbs+r][half] = uint32(2*(lane-lane%limbs+(lane+r)%limbs) + half%2)
			}
		}
	}
	return all
}()

// rotation is nil where the lanes stay as they are.
func rotation(limbs, r int) *[16]uint32 {
	if r == 0 {
		return nil
	}
	return &rotations[limbs+r]
}
