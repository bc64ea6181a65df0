package carryless

import "math/bits"

// everyFifth has the bits 0, 5, 10, ….
const everyFifth = 0x1084210842108421

// product returns the carry-less product of two words, from integer products. It deals the bits of each factor to five parts.
// In a product of two parts, at most 13 terms meet in one place, so their carries die out before the next such place.
func product(a, b uint64) (high, low uint64) {
	var ofA, ofB [5]uint64
	for i := range ofA {
		ofA[i], ofB[i] = a&(everyFifth<<i), b&(everyFifth<<i)
	}
	for place := range 5 {
		var sumHigh, sumLow uint64
		for i, j := 0, place; i < 5; i, j = i+1, j-1 {
			if j < 0 {
				j += 5
			}
			hi, lo := bits.Mul64(ofA[i], ofB[j])
			sumHigh, sumLow = sumHigh^hi, sumLow^lo
		}
		// Bit 64 is place 4, so the places of the high word lie one bit further up.
		high |= sumHigh & (everyFifth << ((place + 1) % 5))
		low |= sumLow & (everyFifth << place)
	}
	return high, low
}

func mulWordGo(a, b uint64, c *[5]uint64) uint64 {
	high, low := product(a<<c[4], b)
	estimate, _ := product(high, c[2])
	_, multiple := product(high^estimate, c[0])
	return (low ^ multiple) >> c[4]
}

// pairProduct is Karatsuba's product of two pairs.
func pairProduct(a, b Pair) (high, low Pair) {
	high[1], high[0] = product(a[1], b[1])
	low[1], low[0] = product(a[0], b[0])
	var middle Pair
	middle[1], middle[0] = product(a[0]^a[1], b[0]^b[1])
	middle = Add(middle, Add(high, low))
	return Pair{high[0] ^ middle[1], high[1]}, Pair{low[0], low[1] ^ middle[0]}
}

func mulPairGo(a, b Pair, c *[5]uint64) Pair {
	shift := c[4]
	high, low := pairProduct(shiftUp(a, int(shift)), b)
	estimate, _ := pairProduct(high, Pair(c[2:]))
	_, multiple := pairProduct(Add(high, estimate), Pair(c[:]))
	r := Add(low, multiple)
	return Pair{r[0]>>shift | r[1]<<(WordBits-shift), r[1] >> shift}
}

func butterfliesGo(inverse bool, x, y, w []uint64, offset uint64, c *[5]uint64) {
	for i := range x {
		if inverse {
			y[i] ^= x[i]
		}
		x[i] ^= mulWordGo(w[i&(len(w)-1)]^offset, y[i], c)
		if !inverse {
			y[i] ^= x[i]
		}
	}
}
