package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// qNumbers are [i] = 1 + q + … + qⁱ⁻¹, which a Gaussian binomial has in the place of the integers. They need no
// division, since [a+i] = [a] + qᵃ[i].
type qNumbers struct {
	r     *bulk.Ring
	q     bulk.Elem
	first bulk.Vec // [0], [1], …
}

// newQNumbers prepares for pieces of up to that length.
func newQNumbers(r *bulk.Ring, q bulk.Elem, length uint64) qNumbers {
	s := qNumbers{r: r, q: q, first: r.New(int(min(length, longestPiece-1) + 1))}
	s.first.Set(0, r.Zero)
	for done := 1; done < s.first.Len(); done *= 2 {
		s.fill(s.first.Slice(done, min(2*done, s.first.Len())), integer.Of(done))
	}
	return s
}

// at returns [n] and qⁿ.
func (s qNumbers) at(n integer.Int) (number, power bulk.Elem) {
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
func (s qNumbers) fill(dst bulk.Vec, start integer.Int) {
	number, power := s.at(start)
	s.r.ScaleVec(dst, s.first.To(dst.Len()), power)
	s.r.OffsetVec(dst, dst, number)
}

// fromOne is the bulk.Factors [1], [2], ….
func (s qNumbers) fromOne(dst bulk.Vec, first int) {
	for piece := range dst.Chunks(s.first.Len()) {
		s.fill(piece, integer.Of(first+1))
		first += piece.Len()
	}
}
