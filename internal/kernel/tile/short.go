package tile

import (
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/isa"
)

// A format is what the lanes of the packed factors hold.
type format int

const (
	// inWords has one entry in a lane.
	inWords format = iota
	// inPairs has two entries of 16 bits in a lane, and a step adds both of their products.
	inPairs
	// inBytes serves moduli whose products in pairs would soon overflow. The left lane has the two bytes of a = a₀ + 256a₁,
	// and the right lane has b and 256b mod m. So the step adds a number that is congruent to ab.
	inBytes
)

const (
	// shortSteps keeps two panels in the first-level cache, and shortRows keeps the packed rows in the second.
	shortSteps, shortRows = 256, 16 * tileRows
	// leastPairSteps is the fewest steps between two reductions at which pairs beat bytes.
	leastPairSteps = 32
)

// Short multiplies modulo an m below 2³².
type Short struct {
	set    *kernelSet
	format format
	depth  int // the most terms that go to a kernel at once
	k      constants
}

// NewShort needs 1 ≤ m < 2³².
func NewShort(m uint64) Short {
	set := kernels(isa.Use)
	greatest := max(m/2, 1)
	switch {
	case m > 1<<16, set.isPortable():
		return newShort(set, m, inWords)
	case 2*greatest*greatest*leastPairSteps <= pairRoom:
		return newShort(set, m, inPairs)
	}
	return newShort(set, m, inBytes)
}

// pairRoom bounds the magnitude of a sum of pairs. The bias lies in (2³¹ - m, 2³¹], so with it and one residue such a
// sum lies in [0, 2³²).
const pairRoom = 1<<31 - 1<<16

// newShort needs m ≤ 2¹⁶ for pairs and bytes, and m ≥ 5 for the assembly on words.
func newShort(set *kernelSet, m uint64, f format) Short {
	p := Short{set: set, format: f}
	p.k[modulusAt], p.k[halfAt] = m, (m+1)/2
	greatest := max(m/2, 1) // the greatest magnitude of a packed entry
	switch f {
	case inWords:
		p.depth = shortSteps
		p.setFolding(m, greatest)
		return p
	case inPairs:
		p.depth = 2 * int(min(pairRoom/(2*greatest*greatest), shortSteps))
	case inBytes:
		const greatestByte = 128
		p.depth = int(min(pairRoom/(2*greatestByte*greatest), shortSteps))
	}
	p.k[factorAt], p.k[biasAt] = math.MaxUint32/m, 1<<31/m*m
	return p
}

// setFolding sets the constants of words. A fold takes a sum 2³²h + l to hc + l, where c ≡ 2³² and |c| ≤ m/2. That is less
// than 2³¹|c| + 2³² in magnitude, and a run adds what an int64 then has room for. After the last fold, the bias 2³¹m puts a
// sum in [0, 2³²m), which one division by the reciprocal reduces.
func (p *Short) setFolding(m, greatest uint64) {
	factor := 1 << 32 % m
	magnitude := min(factor, m-factor)
	if factor != magnitude {
		factor -= m
	}
	room := math.MaxInt64 - magnitude<<31 - 1<<32
	shift := uint64(bits.LeadingZeros32(uint32(m)))
	p.k[normalizedAt], p.k[reciprocalAt], p.k[shiftAt] = m<<shift, math.MaxUint64/(m<<shift)-1<<32, shift
	p.k[factorAt], p.k[biasAt], p.k[runAt] = factor, m<<31, min(room/(greatest*greatest), mostSteps)
}

// Multiplications returns how many instructions multiply for one term of a product.
func (p *Short) Multiplications() float64 {
	switch p.format {
	case inPairs:
		return 0.5 / float64(p.set.lanes)
	case inBytes:
		return 1 / float64(p.set.lanes)
	}
	return p.set.multiplications(int(p.k[runAt]))
}

// steps returns the steps that so many terms take.
func (p *Short) steps(terms int) int {
	if p.format == inPairs {
		return (terms + 1) / 2
	}
	return terms
}

// MulAdd adds ab to c, or subtracts it. No block is empty. The packed b should fit the cache, so it has a few hundred columns at most.
func (p *Short) MulAdd(c, a, b Block[uint32], subtract bool) {
	depth, height := evenPiece(a.Cols, p.depth), roundUp(evenPiece(c.Rows, shortRows), tileRows)
	w := borrowWorkspace(height, roundUp(c.Cols, 2*p.set.lanes)*(p.steps(depth)+1))
	defer workspaces.Put(w)
	w.Short = *p
	for term := 0; term < a.Cols; term += depth {
		terms := min(depth, a.Cols-term)
		w.packRight(b.part(term, 0, terms, c.Cols))
		for row := 0; row < c.Rows; row += height {
			rows := min(height, c.Rows-row)
			w.packLeft(a.part(row, term, rows, terms), subtract)
			w.multiply(c.part(row, 0, rows, c.Cols), p.steps(terms))
		}
	}
}

// multiply adds the product of the packed factors to c.
func (w *workspace) multiply(c Block[uint32], steps int) {
	lanes, panel := w.set.lanes, w.set.panelLength(steps)
	width := lanes
	if w.format != inWords {
		width *= 2
	}
	for col, right := 0, w.right; col < c.Cols; col += width {
		part := c.part(0, col, c.Rows, min(width, c.Cols-col))
		if part.Cols&(lanes-1) == 0 {
			w.addTo(part, right, steps)
		} else {
			edge := Block[uint32]{Data: w.edge, Rows: part.Rows, Cols: roundUp(part.Cols, lanes), Stride: width}
			copyColumns(edge, part, part.Cols)
			w.addTo(edge, right, steps)
			copyColumns(part, edge, part.Cols)
		}
		right = right[width/lanes*panel:]
	}
}

func copyColumns[T uint32 | uint64](dst, src Block[T], cols int) {
	for i := range dst.Rows {
		copy(dst.Data[i*dst.Stride:][:cols], src.Data[i*src.Stride:])
	}
}

// addTo calls the kernel on whole vectors of c, and on the panels at the start of right.
func (w *workspace) addTo(c Block[uint32], right []uint32, steps int) {
	set, panel := w.set, w.set.panelLength(steps)
	_ = c.row(c.Rows - 1) // The kernel checks no index.
	switch {
	case set.isPortable() && w.format == inWords:
		mulWordsGo(c, w.left, right, steps, &w.k)
	case set.isPortable():
		mulPairsGo(c, w.left, right, set.lanes, panel, steps, &w.k)
	case w.format == inWords:
		set.mulWords(&c.Data[0], c.Stride*laneBytes, c.Rows, &w.left[0], &right[0], steps, &w.k)
	default:
		set.mulPairs(&c.Data[0], c.Stride*laneBytes, c.Rows, c.Cols/set.lanes, &w.left[0], &right[0], panel*laneBytes, steps, &w.k)
	}
}
