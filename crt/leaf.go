package crt

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/integer"
	"github.com/zmod-go/zmod/internal/word"
)

// leafModuli is the most moduli that recombine directly.
const leafModuli = 32

// A leaf recombines with one matrix of words, a limb of the result a row.
type leaf struct {
	moduli  []word.Modulus
	weights []uint64
	shares  []float64 // 1 over each modulus
	// matrix[j] is limb j of m/modulus[i] for each i, and last of -m. There are
	// enough limbs for 2m.
	matrix [][]uint64
}

func newLeaf(moduli []uint64) (l *leaf, m *big.Int) {
	l, m = new(leaf), big.NewInt(1)
	for _, q := range moduli {
		l.moduli, l.shares = append(l.moduli, word.New(q)), append(l.shares, 1/float64(q))
		m.Mul(m, word.Big(q))
	}
	l.matrix = make([][]uint64, m.BitLen()/64+1)
	column := func(x *big.Int) {
		mask := word.Big(^uint64(0))
		for j := range l.matrix {
			l.matrix[j] = append(l.matrix[j], new(big.Int).And(x, mask).Uint64())
			x.Rsh(x, 64)
		}
	}
	for _, q := range moduli {
		column(integer.Quo(m, word.Big(q)))
	}
	column(new(big.Int).Neg(m))
	return l, m
}

// weigh inverts, for each modulus, the product of all others. It returns a modulus
// for which that fails, or 0.
func (l *leaf) weigh(outside, m *big.Int) (shared uint64) {
	for _, q := range l.moduli {
		others := q.Mul(word.BigResidue(outside, q.M), word.BigResidue(integer.Quo(m, word.Big(q.M)), q.M))
		weight, g := word.InverseBinary(others, q.M)
		if g != 1 {
			return q.M
		}
		l.weights = append(l.weights, weight)
	}
	return 0
}

// combine sets z to the weighted sum modulo m, in [0, 2m). It overwrites y.
func (l *leaf) combine(z *big.Int, y *[leafModuli + 1]uint64) {
	// The sum over m is Σ y[i]/modulus[i] < 32. Rounding errs by far less than 10⁻⁹,
	// so this is its floor, or one less.
	quotient := -1e-9
	for i := range l.moduli {
		y[i] = l.moduli[i].MulRecip(y[i], l.weights[i])
		quotient += (2*float64(int64(y[i]>>1)) + float64(int64(y[i]&1))) * l.shares[i] // signed conversions do not branch
	}
	y[len(l.moduli)] = uint64(max(quotient, 0))
	limbs := slices.Grow(z.Bits()[:0], len(l.matrix)*64/bits.UintSize)
	var s0, s1, s2 uint64
	for _, row := range l.matrix {
		s0, s1, s2 = word.AddProducts(s1, s2, row, y[:len(row)])
		for shift := 0; shift < 64; shift += bits.UintSize {
			limbs = append(limbs, big.Word(s0>>shift))
		}
	}
	z.SetBits(limbs)
}
