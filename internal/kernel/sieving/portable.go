package sieving

import "encoding/binary"

var portable = kernelSet{
	mark: markGo, raise: raiseGo, lower: lowerGo, within: withinGo, reaching: reachingGo, passing: passingGo, starting: startingGo,
}

func markGo(cells []byte, width int, primes, roots []uint32, groups []Group) {
	for i, group := range groups {
		p, at := (*[GroupSize]uint32)(primes[GroupSize*i:]), (*[GroupSize]uint32)(roots[GroupSize*i:])
		a, b, c, d, weight := at[0], at[1], at[2], at[3], byte(group.weight)
		for range group.sure {
			cells[a] += weight
			cells[b] += weight
			cells[c] += weight
			cells[d] += weight
			a, b, c, d = a+p[0], b+p[1], c+p[2], d+p[3]
		}
		spare := uint32(width + i%256)
		for range group.unsure {
			cells[lesser(a, spare)] += weight
			cells[lesser(b, spare)] += weight
			cells[lesser(c, spare)] += weight
			cells[lesser(d, spare)] += weight
			a, b, c, d = a+p[0], b+p[1], c+p[2], d+p[3]
		}
	}
}

// lesser is min for numbers below 2³¹. The compiler turns the built-in min into a branch where the result is an index.
func lesser(a, b uint32) uint32 { return b + (a-b)&uint32(int32(a-b)>>31) }

func raiseGo(roots, deltas, primes []uint32) {
	for i, root := range roots {
		sum := root + deltas[i]
		roots[i] = min(sum, sum-primes[i])
	}
}

func lowerGo(roots, deltas, primes []uint32) {
	for i, root := range roots {
		difference := root - deltas[i]
		roots[i] = min(difference, difference+primes[i])
	}
}

func withinGo(dst, roots []uint32, width uint32) (count int) {
	for _, root := range roots {
		dst[count] = root
		count += int((root - width) >> 31)
	}
	return count
}

func reachingGo(dst []uint32, cells []byte, threshold byte) (count int) {
	const eachByte, topBits = 0x0101010101010101, 0x8080808080808080
	// Adding this to the low seven bits of a cell sets its top bit if it may have reached the threshold.
	lift := uint64(128-min(threshold, 128)) * eachByte
	for start := 0; start < len(cells); start += 8 {
		eight := binary.LittleEndian.Uint64(cells[start:])
		if (eight&^topBits+lift|eight)&topBits == 0 {
			continue
		}
		for i := start; i < start+8; i++ {
			if cells[i] >= threshold {
				dst[count] = uint32(i)
				count++
			}
		}
	}
	return count
}

func passingGo(dst, roots, inverses []uint32, position uint32) (count int) {
	for i, root := range roots {
		if (position-root)*inverses[i] <= mostSteps {
			dst[count] = uint32(i)
			count++
		}
	}
	return count
}

func startingGo(dst, roots []uint32, position uint32) (count int) {
	for i, root := range roots {
		if root == position {
			dst[count] = uint32(i)
			count++
		}
	}
	return count
}
