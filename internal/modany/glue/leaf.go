package glue

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// leafModuli is the most moduli that recombine directly.
const leafModuli = 32

// A leaf of the product tree recombines by the explicit Chinese remainder theorem. With m the
// product of its moduli, the result is Σ y[i]·m/modulus[i] less a multiple of m, which floating
// point can estimate. That is a matrix times a vector, with a row for each limb of the result.
type leaf struct {
	moduli []word.Modulus
	// A weight takes a residue to its y. It is in Montgomery form for an odd modulus.
	weights []uint64
	// A reciprocal is 2 over a modulus that has been shifted to fill a word.
	reciprocals []float64
	// The matrix has a column for each m/modulus[i], then one for -m, and one of zeros
	// if that makes their number even. There are enough limbs for 2m.
	matrix         []uint64
	limbs, columns int
}

func newLeaf(moduli []uint64) (l *leaf, m *big.Int) {
	l, m = new(leaf), big.NewInt(1)
	for _, q := range moduli {
		l.moduli = append(l.moduli, word.New(q))
		l.reciprocals = append(l.reciprocals, 2/float64(q<<bits.LeadingZeros64(q)))
		m.Mul(m, word.Big(q))
	}
	l.limbs, l.columns = m.BitLen()/64+1, len(moduli)&^1+2
	l.matrix = make([]uint64, l.limbs*l.columns)
	column := func(i int, x *big.Int) {
		mask := word.Big(^uint64(0))
		for j := range l.limbs {
			l.matrix[j*l.columns+i] = new(big.Int).And(x, mask).Uint64()
			x.Rsh(x, 64)
		}
	}
	for i, q := range moduli {
		column(i, integer.Quo(m, word.Big(q)))
	}
	column(len(moduli), new(big.Int).Neg(m))
	return l, m
}

// setWeights inverts, modulo each modulus, the product of all the others: those of the leaf,
// and those outside it. It returns a modulus for which that fails, or 0.
func (l *leaf) setWeights(outside, m *big.Int) (shared uint64) {
	for _, q := range l.moduli {
		others := q.Mul(word.BigResidue(outside, q.M), word.BigResidue(integer.Quo(m, word.Big(q.M)), q.M))
		weight, g := word.InverseBinary(others, q.M)
		if g != 1 {
			return q.M
		}
		if q.M&1 == 1 {
			weight = q.ToMont(weight)
		}
		l.weights = append(l.weights, weight)
	}
	return 0
}

// combine sets z to the weighted sum modulo m, in [0, 2m). It overwrites y.
func (l *leaf) combine(z *big.Int, y *[leafModuli + 2]uint64) {
	// The sum over m is Σ y[i]/modulus[i] < 32. Rounding errs by far less than 10⁻⁹,
	// so this is its floor, or one less.
	quotient := -1e-9
	for i := range l.moduli {
		q := &l.moduli[i]
		if q.M&1 == 1 {
			y[i] = q.Mont.Mul(y[i], l.weights[i])
		} else {
			y[i] = q.Mul(y[i], l.weights[i])
		}
		quotient += float64(int64(y[i]<<(q.Shift&63)>>1)) * l.reciprocals[i]
	}
	y[len(l.moduli)] = uint64(max(quotient, 0))
	var sum [leafModuli + 1]uint64
	word.ColumnSums(sum[:l.limbs], l.matrix, y[:l.columns])
	const split = 64 / bits.UintSize
	words := slices.Grow(z.Bits()[:0], l.limbs*split)[:l.limbs*split]
	for i := range words {
		words[i] = big.Word(sum[i/split] >> (i % split * bits.UintSize))
	}
	z.SetBits(words)
}
