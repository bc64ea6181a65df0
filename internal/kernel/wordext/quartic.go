package wordext

import (
	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// QuarticDegree is the coefficients of an element of a Quartic.
const QuarticDegree = 4

// An Order tells where the coefficient of each power of x lies. It is its own inverse.
type Order [QuarticDegree]uint8

// PowerOrder is 1, x, x², x³. TowerOrder is that of a quadratic extension of a quadratic extension: 1, x², x, x³.
var (
	PowerOrder = Order{0, 1, 2, 3}
	TowerOrder = Order{0, 2, 1, 3}
)

// A Quartic multiplies modulo x⁴ - w and an odd p below 2³¹, as in the fields of KoalaBear and BabyBear.
//
// A coefficient of a product is a sum S of four products, once one factor has been multiplied by w where it wraps round. So
// S < 4p² < 2⁶⁴, and the high half of S is below 2p. Montgomery's reduction takes it to S/R, for R = 2³². A plain product first
// multiplies the other factor by R.
type Quartic struct {
	order Order
	// constants are the kernels': a shuffle that spreads each coefficient, one for the order, and then the numbers below.
	constants [26]uint32
	features  isa.Features
}

// The places of the numbers. Shoup's quotient ⌊c·R/p⌋ follows each constant c.
const (
	primeAt = 20 + iota
	inverseAt
	wAt
	_
	radixAt
)

// FitsQuartic reports whether a modulus suits a Quartic.
func FitsQuartic(p uint64) bool { return p%2 == 1 && p>>31 == 0 }

// NewQuartic needs w < p.
func NewQuartic(p, w uint32, order Order) *Quartic {
	q := &Quartic{order: order, features: isa.Use}
	for j, place := range order {
		const firstBytes, nextLane = 0x03020100, 0x04040404
		lane := firstBytes + uint32(place)*nextLane
		copy(q.constants[4*j:], []uint32{lane, lane, lane, lane})
		q.constants[4*QuarticDegree+j] = lane
	}
	quotient := func(c uint32) uint32 { return uint32(uint64(c) << 32 / uint64(p)) }
	radix := uint32(1 << 32 % uint64(p))
	copy(q.constants[primeAt:], []uint32{p, uint32(word.InverseWrapped(uint64(p))), w, quotient(w), radix, quotient(radix)})
	return q
}

// Radix returns R mod p.
func (q *Quartic) Radix() uint32 { return q.constants[radixAt] }

// Lanes returns how many elements a kernel multiplies at once, or 0 if there is no kernel.
func (q *Quartic) Lanes() int { return vectorElements(q.features) }

// timesConstant is Shoup's product.
func (q *Quartic) timesConstant(x uint32, at int) uint64 {
	p, estimate := q.constants[primeAt], uint32(uint64(x)*uint64(q.constants[at+1])>>32)
	r := x*q.constants[at] - estimate*p
	return uint64(min(r, r-p))
}

func (q *Quartic) reduce(sum uint64) uint32 {
	p, high := q.constants[primeAt], uint32(sum>>32)
	multiple := uint64(uint32(sum)*q.constants[inverseAt]) * uint64(p)
	r := min(high, high-p) - uint32(multiple>>32)
	return min(r, r+p)
}

// Mul sets z = ab, or ab/R unless the product is plain. It is the portable twin of the kernels.
func (q *Quartic) Mul(isPlain bool, z, a, b *[QuarticDegree]uint32) {
	second, third := q.order[1]&3, q.order[2]&3
	a0, a1, a2, a3 := uint64(a[0]), uint64(a[second]), uint64(a[third]), uint64(a[3])
	if isPlain {
		a0, a1 = q.timesConstant(a[0], radixAt), q.timesConstant(a[second], radixAt)
		a2, a3 = q.timesConstant(a[third], radixAt), q.timesConstant(a[3], radixAt)
	}
	b0, b1, b2, b3 := uint64(b[0]), uint64(b[second]), uint64(b[third]), uint64(b[3])
	w1, w2, w3 := q.timesConstant(b[second], wAt), q.timesConstant(b[third], wAt), q.timesConstant(b[3], wAt)
	z[0] = q.reduce(a0*b0 + a1*w3 + a2*w2 + a3*w1)
	z[second] = q.reduce(a0*b1 + a1*b0 + a2*w3 + a3*w2)
	z[third] = q.reduce(a0*b2 + a1*b1 + a2*b0 + a3*w3)
	z[3] = q.reduce(a0*b3 + a1*b2 + a2*b1 + a3*b0)
}

// MulVec is Mul on each element. The slices have one length, and are either the same or apart.
func (q *Quartic) MulVec(isPlain bool, dst, a, b []uint32) { q.mulVec(isPlain, dst, a, b, 1) }

// ScaleVec is MulVec where each element of b is c.
func (q *Quartic) ScaleVec(isPlain bool, dst, a []uint32, c [QuarticDegree]uint32) {
	const mostLanes = 4
	var repeated [mostLanes * QuarticDegree]uint32
	for i := range repeated {
		repeated[i] = c[i%QuarticDegree]
		if isPlain {
			repeated[i] = uint32(q.timesConstant(repeated[i], radixAt))
		}
	}
	q.mulVec(false, dst, a, repeated[:], 0)
}

// mulVec moves along b if the step is 1, and stays at its start if the step is 0.
func (q *Quartic) mulVec(isPlain bool, dst, a, b []uint32, step int) {
	type element = [QuarticDegree]uint32
	var done int
	if words := QuarticDegree * q.Lanes(); words > 0 && len(dst) >= words {
		done = len(dst) &^ (words - 1)
		_, _ = a[done-1], b[step*(done-1)]
		mulVectors(q.features, isPlain, &dst[0], &a[0], &b[0], 4*done, 4*words*step, &q.constants)
	}
	for i := done; i < len(dst); i += QuarticDegree {
		q.Mul(isPlain, (*element)(dst[i:]), (*element)(a[i:]), (*element)(b[i*step:]))
	}
}
