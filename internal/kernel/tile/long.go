package tile

import (
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// exactSums are the sums of one row of a tile. Each is a low part, plus 2³² times a high part, less runBias for each
// run that it took. The indexes are the part, the half of the lanes, and the sum within that half.
type exactSums = [2][2][mostLanes / 2]uint64

const (
	lowPart, highPart = 0, 1
	exactSumsBytes    = 2 * mostLanes * 8
	runBias           = 1 << 63

	// longRows keeps the packed rows of all planes in the second-level cache.
	longRows = 8 * tileRows
	// twoDigitBits is the length of the longest modulus whose digits have a sum that leaves room for runs.
	twoDigitBits = 61
	mostPlanes   = 6
)

// Long multiplies modulo an m from 2³² to 2⁶⁴, by Karatsuba's method on two or three signed digits.
//
// A plane is a matrix of one digit of each entry, or of the sum of two digits. With the base B, and since
// aᵢbⱼ + aⱼbᵢ = (aᵢ + aⱼ)(bᵢ + bⱼ) - aᵢbᵢ - aⱼbⱼ, the product is a sum of products of planes, each with a weight.
// The kernel finds those products exactly. The weights and one reduction take scalar code.
type Long struct {
	set       *kernelSet
	m         word.Modulus // the zero value for 2⁶⁴
	digitBits uint
	planes    int
	runs      [mostPlanes]int
	weights   [mostPlanes][2]uint64 // of the low part and of the high part
}

// NewLong takes m ≥ 2³², or 0 for 2⁶⁴.
func NewLong(m uint64) *Long { return newLong(kernels(isa.Use), m) }

func newLong(set *kernelSet, m uint64) *Long {
	p := &Long{set: set, planes: 3}
	if m == 0 {
		// Sums may wrap, and so may the sum of two digits, since the weight of their product is 2³².
		p.digitBits = 32
		for plane, weight := range []int64{1 - 1<<32, -1 << 32, 1 << 32} {
			p.runs[plane], p.weights[plane] = mostSteps, [2]uint64{uint64(weight), uint64(weight << 32)}
		}
		return p
	}
	p.m = word.New(m)
	digits, length := 2, bits.Len64(m)
	if length > twoDigitBits {
		digits, p.planes = 3, mostPlanes
	}
	p.digitBits = uint(ceilDiv(length, digits))
	greatest := [3]uint64{1 << (p.digitBits - 1), 1 << (p.digitBits - 1)} // the magnitudes of the digits
	greatest[digits-1] = m/2>>(p.digitBits*uint(digits-1)) + 1
	power := func(e int) uint64 { return p.m.Pow(1<<p.digitBits, uint64(e)) }
	sumPlane := digits
	for i := range digits {
		weight := power(2 * i)
		for j := range digits {
			if j != i {
				weight = word.Sub(weight, power(i+j), m)
			}
			if j > i {
				p.setPlane(sumPlane, greatest[i]+greatest[j], power(i+j))
				sumPlane++
			}
		}
		p.setPlane(i, greatest[i], weight)
	}
	return p
}

// setPlane takes the greatest magnitude in a plane. A run starts from a low part, and must stay within an int64.
func (p *Long) setPlane(plane int, greatest, weight uint64) {
	const room uint64 = math.MaxInt64 - math.MaxUint32
	p.runs[plane] = int(min(room/(greatest*greatest), mostSteps))
	p.weights[plane] = [2]uint64{weight, p.m.Mul(weight, p.m.Reduce(1<<32))}
}

// Multiplications returns how many instructions multiply for one term of a product.
func (p *Long) Multiplications() (count float64) {
	for _, run := range p.runs[:p.planes] {
		count += p.set.multiplications(run)
	}
	return count
}

// MulAdd is as for [Short].
func (p *Long) MulAdd(c, a, b Block[uint64], subtract bool) {
	depth, height := evenPiece(a.Cols, mostSteps), roundUp(evenPiece(c.Rows, longRows), tileRows)
	lanes, panel := p.set.lanes, p.set.panelLength(depth)
	w := borrowWorkspace(p.planes*height, p.planes*ceilDiv(c.Cols, lanes)*panel)
	defer workspaces.Put(w)
	if len(w.sums) < p.planes*height {
		w.sums = make([]exactSums, p.planes*height)
	}
	for term := 0; term < a.Cols; term += depth {
		terms := min(depth, a.Cols-term)
		for col := 0; col < c.Cols; col += lanes {
			p.split(w.right[col/lanes*p.planes*panel:], lanes, panel, b.part(term, col, terms, min(lanes, c.Cols-col)))
		}
		weighing := p.newWeighing(terms, subtract)
		for row := 0; row < c.Rows; row += height {
			rows := min(height, c.Rows-row)
			p.split(w.left, leftRow, height*leftRow, a.part(row, term, rows, terms))
			for col := 0; col < c.Cols; col += lanes {
				for plane := range p.planes {
					p.multiply(w.sums[plane:], rows, w.left[plane*height*leftRow:], w.right[(col/lanes*p.planes+plane)*panel:], terms, p.runs[plane])
				}
				p.weigh(c.part(row, col, rows, min(lanes, c.Cols-col)), w.sums, &weighing)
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
