// Package sieving is the inner loops of a sieve: arithmetic progressions over a line of byte cells.
//
// Progression i has the positions roots[i], roots[i] + primes[i], and so on. Its prime is odd and
// below 2³⁰. A slice of progressions is a whole number of Blocks, unless a function says otherwise.
// A function that lists something writes it to the start of dst, ascending by index, and returns that part.
package sieving

const (
	// Block is how many progressions the widest kernel takes at once.
	Block = 16
	// GroupSize is how many progressions Mark takes at once.
	GroupSize = 4
	// CellBlock divides the width of a line.
	CellBlock = 64
	// MaxWidth is the most cells in a line.
	MaxWidth = 1 << 16
)

// A Group tells Mark about GroupSize progressions. The assembly knows its layout.
type Group struct {
	sure   uint16 // how many positions each has inside the line, whatever its root
	unsure uint16 // how many more positions a progression can have; at least 1
	weight uint16 // what a cell gains
}

// NewGroup is for progressions with those primes, ascending, on a line of that width.
func NewGroup(primes []uint32, width int, weight byte) Group {
	sure := width / int(primes[GroupSize-1])
	most := (width-1)/int(primes[0]) + 1
	return Group{sure: uint16(sure), unsure: uint16(max(most-sure, 1)), weight: uint16(weight)}
}

// Room returns how many cells Mark may write to, on a line of that width.
func Room(width int) int { return 2*width + 256 }

// Mark adds its group's weight to each cell of each progression, below the width. A root is below
// its prime, or equal to the width. It writes garbage to the rest of the Room.
func Mark(cells []byte, width int, primes, roots []uint32, groups []Group) {
	if len(groups) == 0 {
		return
	}
	n := GroupSize * len(groups)
	kernels().mark(cells[:Room(width)], width, primes[:n], roots[:n], groups)
}

// Raise adds each delta to its root, modulo the prime.
func Raise(roots, deltas, primes []uint32) {
	kernels().raise(roots, deltas[:len(roots)], primes[:len(roots)])
}

// Lower subtracts each delta from its root, modulo the prime.
func Lower(roots, deltas, primes []uint32) {
	kernels().lower(roots, deltas[:len(roots)], primes[:len(roots)])
}

// Within lists the roots that are below the width. It writes garbage to as much of dst as there are roots.
func Within(dst, roots []uint32, width uint32) []uint32 {
	return dst[:kernels().within(dst[:len(roots)], roots, width)]
}

// Reaching lists the indexes of the cells that have reached the threshold.
func Reaching(dst []uint32, cells []byte, threshold byte) []uint32 {
	return dst[:kernels().reaching(dst[:len(cells)], cells, threshold)]
}

// Passing lists the indexes of the progressions that pass through a position below MaxWidth. It is
// for primes below 2·MaxWidth - 4, and takes their inverses modulo 2³².
func Passing(dst, roots, inverses []uint32, position uint32) []uint32 {
	if len(roots) == 0 {
		return dst[:0]
	}
	return dst[:kernels().passing(dst[:len(roots)], roots, inverses[:len(roots)], position)]
}

// mostSteps bounds the steps from a root to a position. Passing finds k = (position-root)/p modulo 2³².
// If k ≤ mostSteps, then kp < 2³² - 2·MaxWidth, so kp is position-root itself, and not just congruent to it.
const mostSteps = MaxWidth / 2

// Starting lists the indexes of the roots that equal a position.
func Starting(dst, roots []uint32, position uint32) []uint32 {
	if len(roots) == 0 {
		return dst[:0]
	}
	return dst[:kernels().starting(dst[:len(roots)], roots, position)]
}

// A kernelSet is the loops for one instruction set. Their slices are not empty.
type kernelSet struct {
	mark         func(cells []byte, width int, primes, roots []uint32, groups []Group)
	raise, lower func(roots, deltas, primes []uint32)
	within       func(dst, roots []uint32, width uint32) int
	reaching     func(dst []uint32, cells []byte, threshold byte) int
	passing      func(dst, roots, inverses []uint32, position uint32) int
	starting     func(dst, roots []uint32, position uint32) int
}
