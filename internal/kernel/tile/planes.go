package tile

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// This file takes the entries of a Long to planes, and the products of planes back to entries.

// A splitting has the constants that cut an entry x into signed digits. Those are the digits of x + h mod m, each less its
// offset, where h is the number whose digits are the offsets. So no digit passes its offset in magnitude.
type splitting = [8]uint64

const (
	shiftedByAt = iota + 1 // h. The modulus is first.
	digitsAt
	digitBitsAt
	digitMaskAt
	digitOffsetsAt
)

func newSplitting(m uint64, digits, digitBits int) splitting {
	k := splitting{modulusAt: m, digitsAt: uint64(digits), digitBitsAt: uint64(digitBits), digitMaskAt: 1<<digitBits - 1}
	for i := range digits {
		greatest := min((m-1)>>(i*digitBits), k[digitMaskAt])
		k[digitOffsetsAt+i] = (greatest + 1) / 2
		k[shiftedByAt] += k[digitOffsetsAt+i] << (i * digitBits)
	}
	return k
}

// The left factor keeps the order of its terms. The right factor puts the first half of a vector's columns in the lanes
// that one register sums.
const leftFactor, rightFactor = 0, 1

// split writes the planes of a block, which lie that many lanes apart.
func (p *Long) split(factor int, dst target, plane int, src Block[uint64]) {
	lanes := p.set.lanes
	vectors, whole := ceilDiv(src.Cols, lanes), src.rowsForKernel(p.set, 0)
	if whole > 0 {
		_ = dst.lanes[(whole-1)*dst.row+(vectors-1)*dst.vector+(p.planes-1)*plane+lanes-1] // The kernel checks no index.
		p.set.split[factor](&dst.lanes[0], dst.row*laneBytes, dst.vector*laneBytes, plane*laneBytes, &src.Data[0], src.Stride*wordBytes, whole, vectors, &p.k)
	}
	for i := whole; i < src.Rows; i++ {
		for j, x := range src.row(i) {
			lane := j % lanes
			if factor == rightFactor {
				lane = p.set.laneOf(lane/(lanes/2), lane%(lanes/2))
			}
			splitGo(dst.lanes[i*dst.row+j/lanes*dst.vector+lane:], plane, x, &p.k)
		}
	}
}

// A weighing is residues w, each with its fraction ⌊2³²w/m⌋. The first is a constant, which takes the biases off. The second
// place has -m and m instead. Then come three weights for each plane, since its sum is cut into three pieces.
//
// A high part is below 2⁴¹, so each piece is below 2²⁵. The sum of the pieces times the fractions then falls short of 2³²
// times the quotient by m by less than 19·2²⁵, which is a sixth of 2³².
type weighing = [2 + piecesInSum*mostPlanes][2]uint64

const (
	constantAt, negatedAt, planesAt = 0, 1, 2
	piecesInSum                     = 3
	firstPiece, secondPiece         = 24, 25 // their bits
)

func (p *Long) setWeights(w *weighing, steps int, subtract bool) {
	m, digits := p.m, int(p.k[digitsAt])
	mul := func(x, y uint64) uint64 {
		if m == 0 {
			return x * y
		}
		return word.Mul(x, y, m)
	}
	withFraction := func(x uint64) [2]uint64 {
		if m == 0 {
			return [2]uint64{x, 0}
		}
		fraction, _ := bits.Div64(x>>32, x<<32, m)
		return [2]uint64{x, fraction}
	}
	powers := [5]uint64{1} // of the base, with the sign
	if subtract {
		powers[0] = m - 1
	}
	for e := 1; e < 2*digits-1; e++ {
		powers[e] = mul(powers[e-1], 1<<p.k[digitBitsAt])
	}
	var constant uint64
	for plane, pair := range planeDigits[:p.planes] {
		weight := powers[pair[0]+pair[1]]
		for other := 0; pair[0] == pair[1] && other < digits; other++ {
			if other != pair[0] {
				weight = word.Sub(weight, powers[pair[0]+other], m)
			}
		}
		for i, unit := range [piecesInSum]uint64{1, 1 << firstPiece, 1 << (firstPiece + secondPiece)} {
			w[planesAt+piecesInSum*plane+i] = withFraction(mul(weight, unit))
		}
		constant = word.Sub(constant, mul(mul(weight, runBias), uint64(ceilDiv(steps, p.runs[plane]))), m)
	}
	w[constantAt], w[negatedAt] = withFraction(constant), [2]uint64{-m, m}
}

// addWeighted adds the weighted sums to a block that is at most one vector of lanes wide.
func (p *Long) addWeighted(c Block[uint64], w *longSpace) {
	switch lanes := p.set.lanes; {
	case p.set.isPortable():
		weighGo(c, w.sums, p.planes, lanes, &w.weights)
	case c.Cols == lanes:
		_ = c.row(c.Rows - 1) // The kernel checks no index.
		p.set.weigh(&c.Data[0], c.Stride*wordBytes, c.Rows, &w.sums[0], p.planes, &w.weights)
	default:
		edge := Block[uint64]{Data: w.edge[:], Rows: c.Rows, Cols: lanes, Stride: lanes}
		copyColumns(edge, c, c.Cols)
		p.addWeighted(edge, w)
		copyColumns(c, edge, c.Cols)
	}
}
