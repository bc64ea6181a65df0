package tile

import (
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/isa"
)

// exactSums are the sums of one row of a tile. Each is a low part, plus 2³² times a high part, less runBias for each
// run that it took. The indexes are the part, the half of the columns, and the column within that half.
type exactSums = [2][2][mostLanes / 2]uint64

const (
	lowPart, highPart = 0, 1
	wordBytes         = 8
	exactSumsBytes    = 2 * mostLanes * wordBytes
	runBias           = 1 << 63

	// longRows keeps the packed rows of all planes in the second-level cache.
	longRows = 8 * tileRows
	// twoDigitBits is the length of the longest modulus whose digits have a sum that leaves room for runs.
	twoDigitBits = 61
	mostPlanes   = 6
)

// planeDigits has the two digits whose sum a plane is, or the one digit twice. Two digits take the first three planes.
var planeDigits = [mostPlanes][2]int{{0, 0}, {1, 1}, {0, 1}, {2, 2}, {0, 2}, {1, 2}}

// Long multiplies modulo an m from 2³² to 2⁶⁴, by Karatsuba's method on two or three signed digits.
//
// A plane is a matrix of one digit of each entry, or of the sum of two digits. Since aᵢbⱼ + aⱼbᵢ is
// (aᵢ + aⱼ)(bᵢ + bⱼ) - aᵢbᵢ - aⱼbⱼ, the product is a sum of products of planes, each with a weight. The kernel finds
// those products exactly.
type Long struct {
	set    *kernelSet
	m      uint64 // 0 for 2⁶⁴
	planes int
	runs   [mostPlanes]int
	k      splitting
}

// NewLong takes m ≥ 2³², or 0 for 2⁶⁴.
func NewLong(m uint64) Long { return newLong(kernels(isa.Use), m) }

func newLong(set *kernelSet, m uint64) Long {
	p, digits := Long{set: set, m: m, planes: 3}, 2
	if m>>twoDigitBits != 0 {
		digits, p.planes = 3, mostPlanes
	}
	p.k = newSplitting(m, digits, ceilDiv(bits.Len64(m-1), digits))
	for plane, pair := range planeDigits[:p.planes] {
		// A run starts from a low part, and must stay within an int64.
		const room uint64 = math.MaxInt64 - math.MaxUint32
		greatest := p.k[digitOffsetsAt+pair[0]]
		if pair[0] != pair[1] {
			greatest += p.k[digitOffsetsAt+pair[1]]
		}
		// Modulo 2⁶⁴ sums may wrap. So may the sum of two digits, since the weight of its plane is 2³².
		p.runs[plane] = mostSteps
		if m != 0 {
			p.runs[plane] = int(min(room/(greatest*greatest), mostSteps))
		}
	}
	return p
}

// Multiplications returns how many instructions multiply for one term of a product.
func (p *Long) Multiplications() (count float64) {
	for _, run := range p.runs[:p.planes] {
		count += p.set.multiplications(run)
	}
	return count
}

// longSpace is what a workspace has for a Long.
type longSpace struct {
	weights weighing
	sums    []exactSums
	edge    [longRows * mostLanes]uint64
}

// MulAdd is as for [Short].
func (p *Long) MulAdd(c, a, b Block[uint64], subtract bool) {
	depth, height := evenPiece(a.Cols, mostSteps), roundUp(evenPiece(c.Rows, longRows), tileRows)
	lanes, panel := p.set.lanes, p.set.panelLength(depth)
	w := borrowWorkspace(p.planes*height, p.planes*ceilDiv(c.Cols, lanes)*panel)
	defer workspaces.Put(w)
	if w.long == nil {
		w.long = &longSpace{sums: make([]exactSums, mostPlanes*longRows)}
	}
	for term := 0; term < a.Cols; term += depth {
		terms := min(depth, a.Cols-term)
		p.split(rightFactor, target{w.right, lanes, p.planes * panel}, panel, b.part(term, 0, terms, c.Cols))
		p.setWeights(&w.long.weights, terms, subtract)
		for row := 0; row < c.Rows; row += height {
			rows := min(height, c.Rows-row)
			p.split(leftFactor, target{w.left, leftRow, lanes}, height*leftRow, a.part(row, term, rows, terms))
			for col, right := 0, w.right; col < c.Cols; col += lanes {
				for plane := range p.planes {
					p.multiply(w.long.sums[plane:], rows, w.left[plane*height*leftRow:], right, terms, p.runs[plane])
					right = right[panel:]
				}
				p.addWeighted(c.part(row, col, rows, min(lanes, c.Cols-col)), w.long)
			}
		}
	}
}

// multiply writes the sums of one plane. Those of the other planes lie between its rows.
func (p *Long) multiply(sums []exactSums, rows int, left, panel []uint32, steps, run int) {
	if p.set.isPortable() {
		mulExactGo(p.set, sums, p.planes, rows, left, panel, steps, run)
		return
	}
	p.set.mulExact(&sums[0], p.planes*exactSumsBytes, roundUp(rows, tileRows), &left[0], &panel[0], steps, run)
}
