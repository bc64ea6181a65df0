package tile

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// This file takes the entries of a Long to planes, and the products of planes back to entries.

// split writes the planes of a block. The gaps are the lanes from one row to the next, and from one plane to the next.
func (p *Long) split(dst []uint32, rowGap, planeGap int, a Block[uint64]) {
	for i := range a.Rows {
		if p.planes == mostPlanes {
			splitInThree(dst[i*rowGap:], planeGap, a.row(i), p.m.M, p.digitBits)
		} else {
			splitInTwo(dst[i*rowGap:], planeGap, a.row(i), p.m.M, p.digitBits)
		}
	}
}

// nearest returns the integer of least magnitude that is congruent to a residue, in two's complement.
func nearest(x, m uint64) uint64 {
	_, isAboveHalf := bits.Sub64(m/2, x, 0)
	return x - m&-isAboveHalf
}

// cut writes x as low + high·2^digitBits, where the magnitude of low is at most half the base.
func cut(x int64, digitBits uint) (low uint32, high int64) {
	high = (x>>((digitBits-1)&63) + 1) >> 1
	return uint32(x - high<<(digitBits&63)), high
}

func splitInTwo(dst []uint32, gap int, row []uint64, m uint64, digitBits uint) {
	lows, highs, sums := dst[:len(row)], dst[gap:][:len(row)], dst[2*gap:][:len(row)]
	for j, x := range row {
		low, high := cut(int64(nearest(x, m)), digitBits)
		lows[j], highs[j], sums[j] = low, uint32(high), low+uint32(high)
	}
}

func splitInThree(dst []uint32, gap int, row []uint64, m uint64, digitBits uint) {
	for j, x := range row {
		low, rest := cut(int64(nearest(x, m)), digitBits)
		middle, top := cut(rest, digitBits)
		high := uint32(top)
		dst[j], dst[gap+j], dst[2*gap+j] = low, middle, high
		dst[3*gap+j], dst[4*gap+j], dst[5*gap+j] = low+middle, low+high, middle+high
	}
}

// A weighing is the weights of the planes, with their sign, and the constant that takes the biases off.
type weighing struct {
	weights  [mostPlanes][2]uint64
	constant uint64
}

func (p *Long) newWeighing(steps int, subtract bool) (w weighing) {
	m := p.m.M
	for plane, weights := range p.weights[:p.planes] {
		if subtract {
			weights = [2]uint64{word.Sub(0, weights[lowPart], m), word.Sub(0, weights[highPart], m)}
		}
		highBias := uint64(ceilDiv(steps, p.runs[plane])) * (runBias >> 32)
		if m == 0 {
			w.constant -= highBias * weights[highPart]
		} else {
			w.constant = word.Sub(w.constant, word.Mul(highBias, weights[highPart], m), m)
		}
		w.weights[plane] = weights
	}
	return w
}

// addProduct returns high·2⁶⁴ + low + xy.
func addProduct(high, low, x, y uint64) (uint64, uint64) {
	productHigh, productLow := bits.Mul64(x, y)
	low, carry := bits.Add64(low, productLow, 0)
	high, _ = bits.Add64(high, productHigh, carry)
	return high, low
}

// weigh adds the weighted sums to a block that is at most one vector wide. A part is below 2⁴¹, since it has at most
// 2⁹ runs. So the total of twelve parts is below 2⁶⁴m, and one division reduces it.
func (p *Long) weigh(c Block[uint64], sums []exactSums, w *weighing) {
	for i := range c.Rows {
		row, ofRow := c.row(i), sums[i*p.planes:][:p.planes]
		for half := range 2 {
			for j, col := 0, half*p.set.halfGap; j < p.set.lanes/2 && col < len(row); j, col = j+1, col+p.set.sumGap {
				low, high := bits.Add64(row[col], w.constant, 0)
				high, low = addThreePlanes(high, low, (*[3]exactSums)(ofRow), (*[3][2]uint64)(w.weights[:]), half, j)
				if p.planes == mostPlanes {
					high, low = addThreePlanes(high, low, (*[3]exactSums)(ofRow[3:]), (*[3][2]uint64)(w.weights[3:]), half, j)
				}
				if p.m.M != 0 {
					shift := p.m.Shift & 63
					low = p.m.ReduceShifted(high<<shift|low>>1>>(^shift&63), low<<shift)
				}
				row[col] = low
			}
		}
	}
}

func addThreePlanes(high, low uint64, sums *[3]exactSums, weights *[3][2]uint64, half, j int) (uint64, uint64) {
	half, j = half&1, j&(mostLanes/2-1) // The masks spare the checks of the indexes.
	high, low = addProduct(high, low, sums[0][lowPart][half][j], weights[0][lowPart])
	high, low = addProduct(high, low, sums[0][highPart][half][j], weights[0][highPart])
	high, low = addProduct(high, low, sums[1][lowPart][half][j], weights[1][lowPart])
	high, low = addProduct(high, low, sums[1][highPart][half][j], weights[1][highPart])
	high, low = addProduct(high, low, sums[2][lowPart][half][j], weights[2][lowPart])
	return addProduct(high, low, sums[2][highPart][half][j], weights[2][highPart])
}
