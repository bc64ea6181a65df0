package vec

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

const (
	// dotBlock is the most elements that a kernel sums: 2¹⁰ vectors of eight words.
	dotBlock = 1 << 13
	// leastInLanes is the fewest products of whole words that repay adding up the lanes.
	leastInLanes = 64
	// cachedWords of each operand stay in the first-level cache, for passes that take one limb of each number.
	cachedWords = 1536
)

// A wordKernel describes the kernel that dot64 calls, which sums products of whole words.
// The zero value stands for none.
type wordKernel struct {
	lanes     int
	digitBits uint // it gives each lane's sum in base 2^digitBits
}

// Dot returns the sum of a[i]·b[i]. It sums exactly, and reduces once.
func (v *Modulus[T]) Dot(a, b []T) T {
	var sum word.Triple
	for len(a) > 0 {
		n := min(len(a), dotBlock)
		sum = sum.Plus(v.exactDot(a[:n], b[:n]))
		a, b = a[n:], b[n:]
	}
	return T(bits.Rem64(bits.Rem64(sum[2], sum[1], v.M), sum[0], v.M))
}

func (v *Modulus[T]) exactDot(a, b []T) (sum word.Triple) {
	n := 0
	switch kernel := v.set.wordDot; {
	case v.set.dot != nil && len(a) >= v.lanes:
		n = v.whole(len(a), true)
		sum = joined(v.set.dot(first(a), first(b), n*sizeOf[T]()))
	case kernel.lanes > 0 && len(a) >= leastInLanes:
		var sums laneSums
		n = len(a) & -kernel.lanes
		kernel.dot64(&sums, first(a), first(b), n*sizeOf[T](), nil)
		sum = kernel.total(&sums, 0, 1)
	}
	return sum.Plus(dotGo(a[n:], b[n:]))
}

// joined returns a sum of words, given it modulo 2⁶⁴, and the sum of their high halves.
func joined(wrapped, high uint64) word.Triple {
	low, carry := bits.Add64(high<<32, wrapped-high<<32, 0)
	return word.Triple{low, high>>32 + carry}
}

// laneSums holds digit i of the sum in lane j at [i][j]. A digit may exceed the base, but a
// row adds up within a word.
type laneSums [4][8]uint64

// total returns the sum of the lanes from, from+step, and so on.
func (k wordKernel) total(sums *laneSums, from, step int) (sum word.Triple) {
	// The masks change nothing, but spare the compiler its check for shifts of 64 bits or more.
	up, down := k.digitBits&63, (64-k.digitBits)&63
	for i := len(sums) - 1; i >= 0; i-- {
		var digit uint64
		for lane := from; lane < k.lanes; lane += step {
			digit += sums[i][lane]
		}
		shifted := word.Triple{sum[0] << up, sum[1]<<up | sum[0]>>down, sum[2]<<up | sum[1]>>down}
		sum = shifted.Plus(word.Triple{digit})
	}
	return sum
}

// LimbProducts adds to columns[j+k] the sum over i of limb j of a's number i times limb k of
// b's. Each number has that many limbs. It takes several passes, a block at a time.
func LimbProducts(f isa.Features, columns []word.Triple, a, b []uint64, limbs int) {
	kernel := kernels(f, 8).wordDot
	holdsWholeNumbers := kernel.lanes > 0 && kernel.lanes%limbs == 0
	for len(a) > 0 {
		var n int
		if holdsWholeNumbers && len(a) >= leastInLanes {
			n = min(len(a), dotBlock) & -kernel.lanes
			kernel.limbProducts(columns, a[:n], b[:n], limbs)
		} else {
			n = min(len(a), cachedWords-cachedWords%limbs)
			limbProductsGo(columns, a[:n], b[:n], limbs)
		}
		a, b = a[n:], b[n:]
	}
}

// limbProducts needs vectors of whole numbers. One pass with the limbs of b rotated by r then
// finds every product with k = j+r.
func (k wordKernel) limbProducts(columns []word.Triple, a, b []uint64, limbs int) {
	for r := range limbs {
		var sums laneSums
		k.dot64(&sums, first(a), first(b), 8*len(a), rotation(limbs, r))
		for j := range limbs {
			column := &columns[j+(j+r)&(limbs-1)]
			*column = column.Plus(k.total(&sums, j, limbs))
		}
	}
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
