package carryless

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/vec"
)

// A Transform is Lin, Chung and Han's additive transform in a field of 2⁶⁴ elements. It evaluates a polynomial of 2ᵐ terms on
// a subspace of that size. It never changes.
//
// Cantor's basis has β₀ = 1 and βᵢ² + βᵢ = βᵢ₋₁. Point j is the sum of the βᵢ for the bits of j. The polynomial sᵢ that vanishes on
// the first 2ⁱ points is x² + x applied i times, so it takes point j to point ⌊j/2ⁱ⌋. The transform first writes its operand in
// the products of the sᵢ (see basis.go). A block f₀ + sᵢ·f₁ is then f₀ + w·f₁ on half of its points, and that plus f₁ on the other half.
//
// The terms lie in rows. The upper levels combine whole rows. For the lower levels a group of rows is transposed, so that they too
// work on whole vectors. The values stay in that order.
type Transform struct {
	m     *Modulus
	basis [WordBits]uint64
	// columns[s][c] is point c·2ˢ.
	columns [longRowLevels + 1][groupRows]uint64
	zeros   [groupRows]uint64
	mover   vec.Modulus[uint64]
}

const (
	// The levels within a row are a power of two, for which sᵢ has two terms.
	shortRowLevels, longRowLevels = 4, 8
	groupRows                     = 64
	// Shortest is the shortest transform.
	Shortest = mostLanes << shortRowLevels
	// GroupWords is the scratch space of a transform.
	GroupWords = groupRows << longRowLevels
	// pieceWords is the most words for one call of assembly, which the runtime cannot interrupt.
	pieceWords = 1 << 13
)

// NewTransform needs an irreducible modulus of degree 64.
func (m *Modulus) NewTransform() *Transform {
	t := &Transform{m: m, mover: vec.New[uint64](1)}
	// The map x² + x is linear. Elimination finds, for each bit but one, an x whose image has that bit as its highest.
	var images, sources [WordBits + 1]uint64
	reduce := func(image, source uint64) (uint64, uint64) {
		for top := bits.Len64(image); images[top] != 0; top = bits.Len64(image) {
			image, source = image^images[top], source^sources[top]
		}
		return image, source
	}
	for x := uint64(2); x != 0; x <<= 1 {
		image, source := reduce(m.MulWord(x, x)^x, x)
		images[bits.Len64(image)], sources[bits.Len64(image)] = image, source
	}
	t.basis[0] = 1
	for i := 1; i < len(t.basis); i++ {
		_, t.basis[i] = reduce(t.basis[i-1], 0)
	}
	for s := range t.columns {
		for c := range groupRows {
			t.columns[s][c] = t.point(c << s)
		}
	}
	return t
}

// Modulus returns the field of the transform.
func (t *Transform) Modulus() *Modulus { return t.m }

func (t *Transform) point(j int) (sum uint64) {
	for ; j != 0; j &= j - 1 {
		sum ^= t.basis[bits.TrailingZeros(uint(j))]
	}
	return sum
}

func rowLevels(n int) int {
	if n < mostLanes<<longRowLevels {
		return shortRowLevels
	}
	return longRowLevels
}

// Forward replaces that many terms, at the start of a, with their values. The length of a is a power of two from Shortest on, and
// the scratch space has GroupWords, or that length if it is less.
func (t *Transform) Forward(a []uint64, terms int, scratch []uint64) {
	levels := rowLevels(len(a))
	row := 1 << levels
	used := a[:max(1<<bits.Len(uint(terms-1)), row)]
	clear(used[terms:])
	t.expand(false, used, 1, levels)
	t.convert(false, used, row)
	for start := len(a) - len(used); start >= 0; start -= len(used) { // The levels above those terms only copy them.
		copy(a[start:], used)
		t.upperLevels(false, a[start:][:len(used)], start, row)
	}
	for start, size := 0, min(len(a), groupRows*row); start < len(a); start += size {
		group := a[start:][:size]
		t.mover.Transpose(scratch[:size], group, size/row)
		t.convert(false, scratch[:size], size/row)
		t.lowerLevels(false, scratch[:size], start, levels, levels)
		copy(group, scratch)
	}
}

// Inverse undoes Forward.
func (t *Transform) Inverse(a, scratch []uint64) {
	levels := rowLevels(len(a))
	row := 1 << levels
	for start, size := 0, min(len(a), groupRows*row); start < len(a); start += size {
		group := a[start:][:size]
		copy(scratch, group)
		t.lowerLevels(true, scratch[:size], start, levels, levels)
		t.convert(true, scratch[:size], size/row)
		t.mover.Transpose(group, scratch[:size], row)
	}
	t.upperLevels(true, a, 0, row)
	t.convert(true, a, row)
	t.expand(true, a, 1, levels)
}

// upperLevels takes a block of whole rows, whose first point has that number.
func (t *Transform) upperLevels(inverse bool, a []uint64, start, row int) {
	half := len(a) / 2
	if half < row {
		return
	}
	w, twiddle := t.zeros[:min(half, groupRows)], t.point(start/half)
	if !inverse {
		t.butterflies(false, a, w, twiddle)
	}
	t.upperLevels(inverse, a[:half], start, row)
	t.upperLevels(inverse, a[half:], start+half, row)
	if inverse {
		t.butterflies(true, a, w, twiddle)
	}
}

// lowerLevels takes a block of a transposed group, which has that many levels left of those in a row.
func (t *Transform) lowerLevels(inverse bool, a []uint64, start, left, levels int) {
	if left == 0 {
		return
	}
	level := left - 1
	w, twiddle := t.columns[levels-level][:len(a)>>left], t.point(start>>level)
	if !inverse {
		t.butterflies(false, a, w, twiddle)
	}
	t.lowerLevels(inverse, a[:len(a)/2], start, level, levels)
	t.lowerLevels(inverse, a[len(a)/2:], start+1<<level, level, levels)
	if inverse {
		t.butterflies(true, a, w, twiddle)
	}
}

// butterflies combines the halves of a. The twiddle factors are w plus an offset, again and again.
func (t *Transform) butterflies(inverse bool, a, w []uint64, offset uint64) {
	half := len(a) / 2
	for lo, n := 0, min(half, pieceWords); lo < half; lo += n {
		x, y := a[lo:][:n], a[half+lo:][:n]
		if t.m.Lanes() == 0 {
			butterfliesGo(inverse, x, y, w, offset, &t.m.constants)
			continue
		}
		butterflyRows(t.m.features, inverse, &x[0], &y[0], &w[0], n/len(w), 8*len(w), offset, &t.m.constants)
	}
}

// AddWords adds a to dst, which is no longer.
func (m *Modulus) AddWords(dst, a []uint64) {
	for lo := 0; lo < len(dst); lo += pieceWords {
		hi := min(lo+pieceWords, len(dst))
		sum := bytesOf(dst[lo:hi])
		m.AddBytes(sum, sum, bytesOf(a[lo:hi]))
	}
}
