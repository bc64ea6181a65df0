package combinatorics

import (
	"slices"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// qNumbers are [i] = 1 + q + … + qⁱ⁻¹, which a Gaussian binomial has in the place of the integers. They need no
// division, since [a+i] = [a] + qᵃ[i].
type qNumbers[E any] struct {
	r     *bulk.Ring[E]
	q     E
	first []E // [0], [1], …
}

// newQNumbers prepares for pieces of up to that length.
func newQNumbers[E any](r *bulk.Ring[E], q E, length uint64) qNumbers[E] {
	s := qNumbers[E]{r: r, q: q, first: make([]E, min(length, longestPiece-1)+1)}
	s.first[0] = r.Zero
	for done := 1; done < len(s.first); done *= 2 {
		s.fill(s.first[done:min(2*done, len(s.first))], integer.Of(done))
	}
	return s
}

// at returns [n] and qⁿ.
func (s qNumbers[E]) at(n integer.Int) (number, power E) {
	r, index := s.r, n.View()
	number, power = r.Zero, r.One
	for bit := index.BitLen() - 1; bit >= 0; bit-- {
		number, power = r.Add(number, r.Mul(power, number)), r.Mul(power, power)
		if index.Bit(bit) == 1 {
			number, power = r.Add(number, power), r.Mul(power, s.q)
		}
	}
	return number, power
}

// fill writes a piece of them, from [start] on.
func (s qNumbers[E]) fill(dst []E, start integer.Int) {
	number, power := s.at(start)
	s.r.ScaleVec(dst, s.first[:len(dst)], power)
	s.r.OffsetVec(dst, dst, number)
}

// fromOne is the bulk.Factors [1], [2], ….
func (s qNumbers[E]) fromOne(dst []E, first int) {
	for piece := range slices.Chunk(dst, len(s.first)) {
		s.fill(piece, integer.Of(first+1))
		first += len(piece)
	}
}
