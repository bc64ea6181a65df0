package vec

import (
	"math/bits"

	"golang.org/x/exp/constraints"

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

// shortDot is the fewest products for which it pays to look for a kernel.
const shortDot = 16

// Dot returns the sum of a[i]·b[i], for any values of T, which has the size of U but may differ in its sign.
// It sums exactly, and reduces once.
func Dot[T, U constraints.Integer](v *Modulus[U], a, b []T) T {
	if len(a) < shortDot && !isSigned[T]() {
		return T(v.residue(dotGo(a, b)))
	}
	var sum word.Triple // in two's complement
	for len(a) > 0 {
		n := min(len(a), dotBlock)
		part, ok := naturalDot(v, a[:n], b[:n])
		if !ok {
			part = anyDotGo(a[:n], b[:n])
		}
		sum = sum.Plus(part)
		a, b = a[n:], b[n:]
	}
	if sum.High&signOfWord != 0 {
		magnitude := word.Triple{Low: ^sum.Low, Middle: ^sum.Middle, High: ^sum.High}.Plus(word.Triple{Low: 1})
		return T(word.Sub(0, v.residue(magnitude), v.M))
	}
	return T(v.residue(sum))
}

func (v *Modulus[T]) residue(x word.Triple) uint64 {
	if x.High|x.Middle == 0 {
		return v.Reduce(x.Low)
	}
	high := x.Middle
	if x.High != 0 {
		high = bits.Rem64(x.High, x.Middle, v.M)
	}
	if high >= v.M {
		high = v.Reduce(high)
	}
	_, remainder := bits.Div64(high, x.Low, v.M)
	return remainder
}

// A kernel cannot take a value that has one of these bits set, in the 64 bits where it lies.
const (
	signOfWord    = 1 << 63
	signsOfHalves = 1<<63 | 1<<31
	highHalf      = 1<<64 - 1<<32
)

func isSigned[T constraints.Integer]() bool { return ^T(0) < 0 }

// naturalDot returns the exact sum, and reports whether it is right. It is not if a value is negative, or
// too long for a lane. The kernels find that out as they go, since a pass of its own would cost a quarter more.
func naturalDot[T, U constraints.Integer](v *Modulus[U], a, b []T) (sum word.Triple, ok bool) {
	var n int
	var outOfRange uint64
	switch kernel := v.set.wordDot; {
	case v.set.dot != nil && len(a) >= v.lanes<<v.set.doubling:
		n = len(a) & -(v.lanes << v.set.doubling)
		sum, outOfRange = dotOfHalves(v, a[:n], b[:n])
	case kernel.lanes > 0 && len(a) >= leastInLanes:
		var sums laneSums
		n = len(a) & -kernel.lanes
		if isSigned[T]() {
			outOfRange = kernel.dotChecked64(&sums, first(a), first(b), n*sizeOf[T]()) & signOfWord
		} else {
			kernel.dot64(&sums, first(a), first(b), n*sizeOf[T](), nil)
		}
		sum = kernel.total(&sums, 0, 1)
	}
	if !isSigned[T]() {
		return sum.Plus(dotGo(a[n:], b[n:])), outOfRange == 0
	}
	tail, ok := checkedDotGo(a[n:], b[n:])
	return sum.Plus(tail), ok && outOfRange == 0
}

// dotOfHalves sums whole vectors in lanes of 32 bits. It also returns the bits that put a value out of range.
func dotOfHalves[T, U constraints.Integer](v *Modulus[U], a, b []T) (sum word.Triple, outOfRange uint64) {
	size := sizeOf[T]()
	if size == 4 && !isSigned[T]() {
		return joined(v.set.dot(first(a), first(b), len(a)*size)), 0
	}
	wrapped, high, seen := v.set.dotChecked(first(a), first(b), len(a)*size)
	if size == 4 {
		return joined(wrapped, high), seen & signsOfHalves
	}
	return joined(wrapped, high), seen & highHalf
}

// joined returns a sum of words, given it modulo 2⁶⁴, and the sum of their high halves.
func joined(wrapped, high uint64) word.Triple {
	low, carry := bits.Add64(high<<32, wrapped-high<<32, 0)
	return word.Triple{Low: low, Middle: high>>32 + carry}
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
		shifted := word.Triple{Low: sum.Low << up, Middle: sum.Middle<<up | sum.Low>>down, High: sum.High<<up | sum.Middle>>down}
		sum = shifted.Plus(word.Triple{Low: digit})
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
