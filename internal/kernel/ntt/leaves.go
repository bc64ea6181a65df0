package ntt

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// In scalar code the last levels cost the most, since a twiddle factor serves so few butterflies. So a product can stop its
// transforms at blocks of a few coefficients, the leaves, and multiply those term by term. The length of a leaf need not
// be a power of two.

// LongestLeaf is the most coefficients in a leaf.
const LongestLeaf = 7

// HasLeaves reports whether transforms of that kind can stop at leaves.
func (k Kind) HasLeaves() bool { return k.Wide && !k.Tight && k.Lanes == 1 }

// A leafProduct has the operands of one product of leaves, each coefficient below 2p.
type leafProduct struct {
	x [LongestLeaf]uint64
	// For a leaf of n coefficients modulo xⁿ - c, y has those of the other operand from the top down, and then the same
	// times c. So coefficient j of the product is the sum of x[i]·y[n-1-j+i].
	y [3 * LongestLeaf]uint64
}

func (t *transform[W]) MulLeaves(dst, x, y []W, leaf, first int, add bool) {
	var operands leafProduct
	p, table := uint64(t.p), &t.twiddles[Forward]
	m := word.Montgomery{M: p, Inv: uint64(-t.negInv)}
	for lo, number := 0, first; lo < len(dst); lo, number = lo+leaf, number+1 {
		// Leaves 2b and 2b+1 are modulo xⁿ ∓ w[b]. The quotient of p-w is the complement of that of w.
		w, quotient := uint64(table.w[number/2]), uint64(table.quotients[number/2])
		if number%2 == 1 {
			w, quotient = p-w, ^quotient
		}
		setLeaves(&operands, x[lo:][:leaf], y[lo:][:leaf], w, quotient, p)
		multiplyLeaves(&operands, dst[lo:][:leaf], m, add)
	}
}

func setLeaves[W Word](operands *leafProduct, x, y []W, w, quotient, p uint64) {
	xs, plain, wrapped := operands.x[:len(x)], operands.y[:len(x)], operands.y[len(x):][:len(x)]
	y = y[:len(x)]
	for i := range x {
		coefficient := uint64(y[len(y)-1-i])
		xs[i] = below(below(uint64(x[i]), 4*p), 2*p)
		plain[i], wrapped[i] = below(below(coefficient, 4*p), 2*p), shoup(coefficient, w, quotient, p)
	}
}

// multiplyLeaves leaves results below 4p. A sum of up to seven products is below 28p², so its high word is below 3.5p.
func multiplyLeaves[W Word](operands *leafProduct, dst []W, m word.Montgomery, add bool) {
	x := &operands.x
	for j := range dst {
		y := (*[LongestLeaf]uint64)(operands.y[(len(dst)-1-j)&7:]) // The mask only spares a check of the bounds.
		var sum wideSum
		sum.high, sum.low = bits.Mul64(x[0], y[0])
		sum = sum.plus(x[1], y[1]).plus(x[2], y[2]).plus(x[3], y[3]) // A shorter leaf has zeros here.
		if len(dst) > 4 {
			sum = sum.plus(x[4], y[4]).plus(x[5], y[5])
		}
		if len(dst) > 6 {
			sum = sum.plus(x[6], y[6])
		}
		multiple, _ := bits.Mul64(sum.low*m.Inv, m.M)
		result := below(sum.high+m.M-multiple, 4*m.M)
		if add {
			result = below(result+uint64(dst[j]), 4*m.M)
		}
		dst[j] = W(result)
	}
}
