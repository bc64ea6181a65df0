// Package ntt is the number-theoretic transform modulo a word.
//
// A transform halves a polynomial's modulus level by level: block b holds it modulo
// x^(2·half) - w[b]², and becomes blocks 2b and 2b+1, modulo x^half ∓ w[b]. So the value
// at ωⁱ ends at the index that has the bits of i in reverse order.
package ntt

// A Direction says whether a transform goes forward or back.
type Direction int

// Forward takes coefficients that the transform accepts to values. The values are below the bound if the transform is narrow,
// and below p if it is wide. Inverse takes such values to the coefficients times the length, which are below the bound.
const (
	Forward Direction = iota
	Inverse
)

// A Transform is a modulus p with its twiddle factors and the kernels in use. It never changes. It is an interface so that
// its methods are compiled once, and not again in each package that calls them.
type Transform[W Word] interface {
	// Accepts reports whether a forward transform takes every number up to x as it is.
	Accepts(x uint64) bool

	// Run takes a, which is block b of its level, through all the levels below, or back from them.
	// Its length is a power of two, from 4 on, times that of a leaf. A leaf has one element, unless the kind has
	// leaves and they are for MulLeaves.
	Run(d Direction, a []W, b, leaf int)

	// RunFromHalf is a whole forward transform whose upper half stands for zeros, whatever it holds. The length
	// is at least twice Shortest. Its first level is only a copy, which a long one leaves to its next pass.
	RunFromHalf(a []W, leaf int)

	// Quarters does two levels of a, which is block b of its level, on the elements from lo to hi of
	// each quarter. Such ranges are independent, and so are the quarters afterwards. The ends are multiples
	// of Shortest.
	Quarters(d Direction, a []W, b, lo, hi int)

	// Factor returns c < p in the form in which the kernels multiply by it. For Shoup's product that is c with ⌊c·2ᵇ/p⌋,
	// where W has b bits. For Montgomery's it is w = c·2⁶⁴ mod p, with w/p mod 2⁶⁴.
	Factor(c uint64) (w, quotient W)

	// Scale sets dst[i] = a[i]·c, below p, for c < p. A narrow transform takes any a, and a wide one takes what it accepts.
	Scale(dst, a []W, c uint64)

	// Dot sets dst[i] to the sum over j of x[j][i]·y[j][i], divided by the radix. All of those numbers lie in the range of
	// the values of a forward transform. Every row is as long as dst, which is a positive multiple of DotGrain, and there are
	// at most MostTerms rows.
	Dot(dst []W, x, y [][]W)

	// Weigh is Dot for rows of any digits, where y[j] is a constant below p. It takes up to 2¹⁰ rows, and the prime is lazy.
	Weigh(dst []W, x [][]uint32, weights []W)

	// MulLeaves multiplies leaves of two or more elements, from number first on, and divides by the radix. It sets dst to the
	// products, or adds them to dst. That is then what an inverse transform takes.
	MulLeaves(dst, x, y []W, leaf, first int, add bool)

	// Radix returns the power of two by which Dot and Weigh divide, modulo p.
	Radix() uint64

	// Points sets even and odd to the radix times the points at which a forward transform evaluates: those of the
	// even and of the odd indexes, from first on, which is even.
	Points(even, odd []W, first int)
}

// A Domain is the points shift·rootⁱ modulo any odd number. The length is a power of two from 4 on, the root has that
// order modulo each prime of the modulus, and the shift is a unit.
//
// If the shift is 1, a whole slice is block number 0, and the transform serves every shorter length too. Otherwise
// a whole slice is block number 1.
type Domain struct {
	Modulus, Root, Shift uint64
	Length               int
	// Reduced asks a narrow transform for values below the modulus, as those of a wide one always are.
	Reduced bool
}

// DomainOf returns the domain of a length that the prime has.
func DomainOf(p Prime, length int) Domain {
	return Domain{Modulus: p.P, Root: p.Root(length), Shift: 1, Length: length}
}

// TableWords returns the room that the tables of a transform need.
func (d Domain) TableWords() int {
	if d.Shift != 1 {
		return TableWords(2 * d.Length)
	}
	return TableWords(d.Length)
}

// TableWords returns that room for a shift of 1.
func TableWords(length int) int { return 2*length + 1 } // A tail reads one word past its twiddles.

// NewNarrow returns the transform on a domain whose modulus is below 2³¹. It keeps its tables in room.
func NewNarrow(at Domain, room []uint32) Transform[uint32] {
	lazy := isLazy[uint32](at.Modulus) && !at.Reduced
	t := newTransform(at.Modulus, lazy, narrowKernels(!lazy), &portableNarrow)
	t.fillTables(at, room)
	return t
}

// NewWide is NewNarrow for any modulus.
func NewWide(at Domain, room []uint64) Transform[uint64] {
	t := newTransform(at.Modulus, isLazy[uint64](at.Modulus), wideKernels(at.Modulus), &portableWide)
	t.fillTables(at, room)
	return t
}
