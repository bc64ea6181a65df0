package tile

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// These are the portable twins of the kernels. A vector has a multiple of four lanes.

func packGo(how packing, dst, src, partners []uint32, k *constants) {
	m, half, flip, offset := uint32(k[modulusAt]), uint32(k[halfAt]), uint32(k[flipAt]), uint32(k[offsetAt])
	nearest := func(x uint32) uint32 {
		x = x ^ flip + offset
		isBelowHalf := uint32((uint64(x) - uint64(half)) >> 32) // all ones, or 0
		return x - m&^isBelowHalf
	}
	pair := func(low, high uint32) uint32 { return low&0xffff | high<<16 }
	dst = dst[:len(src)]
	for i, x := range src {
		number := nearest(x)
		switch how {
		case packWords:
			dst[i] = number
		case packPairs:
			dst[i] = pair(number, nearest(partners[i]))
		case packBytes:
			high := uint32(int32(number+128) >> 8)
			dst[i] = pair(number-high<<8, high)
		default:
			dst[i] = pair(number, nearest(x<<8%m))
		}
	}
}

func mulPairsGo(c Block[uint32], left, right []uint32, lanes, panel, steps int, k *constants) {
	for i := range c.Rows {
		row := c.row(i)
		for j := range row {
			sum, column := uint32(k[biasAt])+row[j], right[j/lanes*panel+j%lanes:]
			for step, x := range left[i*leftRow:][:steps] {
				y := column[step*lanes]
				sum += uint32(int32(int16(x))*int32(int16(y)) + int32(x)>>16*(int32(y)>>16))
			}
			row[j] = sum % uint32(k[modulusAt])
		}
	}
}

// addRun adds the products of a part of a packed row and of four lanes of a panel.
func addRun(sums *[4]int64, row, panel []uint32, lanes int) {
	s0, s1, s2, s3 := sums[0], sums[1], sums[2], sums[3]
	at := 0
	for _, lane := range row {
		x, y := int64(int32(lane)), panel[at:at+4:at+4]
		s0 += x * int64(int32(y[0]))
		s1 += x * int64(int32(y[1]))
		s2 += x * int64(int32(y[2]))
		s3 += x * int64(int32(y[3]))
		at += lanes
	}
	*sums = [4]int64{s0, s1, s2, s3}
}

// mulWordsGo takes a block that is one vector wide.
func mulWordsGo(c Block[uint32], left, panel []uint32, steps int, k *constants) {
	m, factor, run := k[modulusAt], int64(k[factorAt]), int(k[runAt])
	for i := range c.Rows {
		for lane := 0; lane < c.Cols; lane += 4 {
			var sums [4]int64
			for step := 0; step < steps; step += run {
				addRun(&sums, left[i*leftRow:][step:min(step+run, steps)], panel[step*c.Cols+lane:], c.Cols)
				for j, sum := range &sums {
					sums[j] = sum>>32*factor + int64(uint32(sum))
				}
			}
			entries := c.row(i)[lane:][:4]
			for j, sum := range &sums {
				entries[j] = uint32((uint64(sum) + k[biasAt] + uint64(entries[j])) % m)
			}
		}
	}
}

// mulExactGo writes the sums of row i to dst[i·stride].
func mulExactGo(set *kernelSet, dst []exactSums, stride, rows int, left, panel []uint32, steps, run int) {
	for i := range rows {
		var low, high [mostLanes]uint64
		for lane := 0; lane < set.lanes; lane += 4 {
			var sums [4]int64
			for step := 0; step < steps; step += run {
				addRun(&sums, left[i*leftRow:][step:min(step+run, steps)], panel[step*set.lanes+lane:], set.lanes)
				for j, sum := range &sums {
					high[lane+j] += (uint64(sum) + runBias) >> 32
					low[lane+j] = uint64(uint32(sum))
					sums[j] = int64(low[lane+j])
				}
			}
		}
		for half := range 2 {
			for j := range set.lanes / 2 {
				lane := set.laneOf(half, j)
				dst[i*stride][lowPart][half][j], dst[i*stride][highPart][half][j] = low[lane], high[lane]
			}
		}
	}
}

// splitGo writes one lane of each plane.
func splitGo(dst []uint32, plane int, x uint64, k *splitting) {
	var digits [3]uint32
	x = word.Sub(x, k[modulusAt]-k[shiftedByAt], k[modulusAt])
	for i := range int(k[digitsAt]) {
		digits[i] = uint32(x&k[digitMaskAt] - k[digitOffsetsAt+i])
		x >>= k[digitBitsAt]
	}
	dst[0], dst[plane], dst[2*plane] = digits[0], digits[1], digits[0]+digits[1]
	if k[digitsAt] == 3 {
		dst[3*plane], dst[4*plane], dst[5*plane] = digits[2], digits[0]+digits[2], digits[1]+digits[2]
	}
}

func weighGo(c Block[uint64], sums []exactSums, planes, lanes int, w *weighing) {
	for i := range c.Rows {
		row := c.row(i)
		for j, entry := range row {
			total := word.Triple{Low: entry}.Plus(word.Triple{Low: w[constantAt][0]})
			for plane := range planes {
				parts, half, at := &sums[i*planes+plane], j/(lanes/2), j%(lanes/2)
				low := parts[lowPart][half][at]
				rest := low>>firstPiece + parts[highPart][half][at]<<(32-firstPiece)
				for n, piece := range [piecesInSum]uint64{low % (1 << firstPiece), rest % (1 << secondPiece), rest >> secondPiece} {
					total = total.PlusProduct(piece, w[planesAt+piecesInSum*plane+n][0])
				}
			}
			row[j] = total.Low
			if m := w[negatedAt][1]; m != 0 {
				_, row[j] = bits.Div64(total.Middle, total.Low, m)
			}
		}
	}
}
