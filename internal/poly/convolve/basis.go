package convolve

import (
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/kernel/rows"
)

// A basis takes numbers to their residues modulo the primes, and residues to a number modulo m.
//
// The way back is the explicit Chinese remainder theorem. Let P be the product of the primes, and
// let the share yₖ of x be x/(P/pₖ) modulo pₖ. Then
//
//	x = Σ yₖ·P/pₖ - wraps·P,  where wraps = ⌊Σ yₖ/pₖ⌋.
//
// Modulo m that is a sum of small numbers times constants below m. The same sum over those constants
// as fractions of m gives its quotient by m. So three linear combinations find the residue.
type basis struct {
	// weights[k][j] is 2^(32j) in Montgomery form modulo prime k.
	weights [][]uint32
	// toShare[k] takes a residue that has been divided by 2³² to its share.
	toShare []uint32

	resultDigits int // those that m fills
	// byWords does it all in one pass, where m is short enough. The combinations are then not used.
	byWords *rows.WordBasis

	wraps, quotient, remainder rows.Combination
	m                          []uint32 // its digits, with room for a sign
}

// ownBasis is for a prime that is the modulus. The share is then the residue, over the radix.
func ownBasis(p ntt.Prime, radix integer.Int) *basis {
	return &basis{resultDigits: 1, toShare: []uint32{p.ToMont(p.Inv(uint32(radix.Word())))}}
}

// wrapsPrecision is the bits after the point in each 1/pₖ. They fit one digit, and a thousand
// primes make an error below 2⁻¹⁶, which is less than the margin in the Bits of a prime.
const wrapsPrecision = 56

// newBasis is for operands of that many digits, and for results that are divided by the radix.
func newBasis(primes []ntt.Prime, digits int, m, radix integer.Int) *basis {
	b := &basis{resultDigits: (m.BitLen() + 31) / 32, m: make([]uint32, m.BitLen()/32+1)}
	putWords(b.m, m.View())
	product := integer.Of(1)
	for _, p := range primes {
		product = product.Mul(integer.Of(p.P))
	}
	overRadix, _ := radix.Inverse(m)
	constants := []integer.Int{product.Neg().MulMod(overRadix, m)} // of wraps, and then of each share
	b.wraps = rows.Combination{Matrix: []uint64{0}, Shift: wrapsPrecision - 32}
	for _, p := range primes {
		prime := integer.Of(p.P)
		cofactor := product.Quo(prime)
		constants = append(constants, cofactor.MulMod(overRadix, m))
		b.toShare = append(b.toShare, p.ToMont(p.Inv(uint32(cofactor.Mod(prime).Word()))))
		b.wraps.Matrix = append(b.wraps.Matrix, 1<<wrapsPrecision/uint64(p.P)+1)
		b.weights = append(b.weights, digitWeights(p, digits))
	}
	b.byWords = wordBasis(primes, constants, m)
	if b.byWords == nil {
		b.setReduction(constants, m)
	}
	return b
}

// wordBasis returns nil unless its kernel serves m.
func wordBasis(primes []ntt.Prime, constants []integer.Int, m integer.Int) *rows.WordBasis {
	if !m.IsWord() {
		return nil
	}
	moduli, words := make([]uint32, len(primes)), make([]uint64, len(constants))
	for k, p := range primes {
		moduli[k] = p.P
	}
	for k, c := range constants {
		words[k] = c.Word()
	}
	return rows.NewWordBasis(m.Word(), moduli, words)
}

func digitWeights(p ntt.Prime, digits int) []uint32 {
	weights, power := make([]uint32, digits), uint32(1)
	for j := range weights {
		power = p.ToMont(power)
		weights[j] = power
	}
	return weights
}

// setReduction sets the combinations that reduce a sum of terms times the constants.
//
// Each fraction is rounded down, which costs the quotient less than the term over 2⁶⁴.
// In all that is below 1, so the quotient is right or one less. Taking off one more m leaves
// a remainder in [-m, m).
func (b *basis) setReduction(constants []integer.Int, m integer.Int) {
	const fractionDigits = 2
	base := integer.Of(uint64(1) << 32)
	fractions := []integer.Int{integer.Of(0)}
	for _, c := range constants {
		fractions = append(fractions, c.Mul(base.Pow(fractionDigits)).Quo(m))
	}
	b.quotient.Matrix = columnsOf(fractions, fractionDigits)
	minusM := base.Pow(len(b.m)).Sub(m)
	b.remainder.Matrix = columnsOf(append([]integer.Int{minusM, minusM, minusM.Mul(base)}, constants...), len(b.m))
}

// columnsOf returns the matrix of the lowest digits of the numbers.
func columnsOf(numbers []integer.Int, columns int) []uint64 {
	matrix, digits := make([]uint64, columns*len(numbers)), make([]uint32, columns)
	for k, number := range numbers {
		putWords(digits, number.View())
		for j, digit := range digits {
			matrix[j*len(numbers)+k] = uint64(digit)
		}
	}
	return matrix
}

// The terms of the combinations are these rows, and then the shares.
const (
	quotientLowRow = iota
	quotientHighRow
	wrapsRow
	firstShareRow
)

// combine writes the digits of the residues modulo m, given the shares. It overwrites the spare row.
func (b *basis) combine(w *workspace, digits, shares [][]uint32, spare []uint32) {
	defer w.rewind(w.mark())
	terms := w.join(w.rows(firstShareRow, len(spare)), shares...)
	b.wraps.Apply(w.join(nil, spare, terms[wrapsRow], spare), shares)
	b.quotient.Apply(w.join(nil, spare, spare, terms[quotientLowRow], terms[quotientHighRow]), terms[wrapsRow:])
	// The sign may need one more digit. That digit is written last, so it can overwrite a row of the terms.
	signed := w.join(digits, terms[quotientLowRow])[:len(b.m)]
	b.remainder.Apply(w.join(signed, spare, spare), terms)
	rows.AddIfNegative(signed, b.m)
}
