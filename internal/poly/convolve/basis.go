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
	// Weight j of prime k is 2^(32j) times the radix of that prime's transform.
	narrowWeights [][]uint32
	wideWeights   [][]uint64
	// toShare[k] takes a residue that has been divided by that radix to its share.
	toShare []uint64

	resultDigits int // those that a residue modulo m fills
	// byWide serves wide primes, and byWords serves narrow primes where m is short enough. The combinations are then not used.
	byWide  *rows.WideBasis
	byWords *rows.WordBasis

	wraps, quotient, remainder rows.Combination
	m                          []uint32 // its digits, with room for a sign
}

// newBasis is for results that are divided by the radix of the ring. If the prime is the modulus, the share is the result.
func newBasis(e *engine, m, radix integer.Int) *basis {
	b := &basis{resultDigits: max((m.Sub(integer.Of(1)).BitLen()+31)/32, 1)}
	if e.direct {
		p := e.primes[0]
		b.toShare = []uint64{p.Mul(e.transforms.radix(0), p.Inv(radix.Word()))}
		return b
	}
	product := integer.Of(1)
	for _, p := range e.primes {
		product = product.Mul(integer.Of(p.P))
	}
	overRadix, _ := radix.Inverse(m)
	constants := []integer.Int{product.Neg().MulMod(overRadix, m)} // of wraps, and then of each share
	for k, p := range e.primes {
		prime := integer.Of(p.P)
		cofactor := product.Quo(prime)
		constants = append(constants, cofactor.MulMod(overRadix, m))
		b.toShare = append(b.toShare, p.Mul(e.transforms.radix(k), p.Inv(cofactor.Mod(prime).Word())))
	}
	if e.kind.Wide {
		b.wideWeights = digitWeights[uint64](e)
		b.byWide = rows.NewWideBasis(m, moduli[uint64](e.primes), constants)
		return b
	}
	b.narrowWeights = digitWeights[uint32](e)
	b.byWords = wordBasis(e.primes, constants, m)
	if b.byWords == nil {
		setWraps(b, e.primes)
		setReduction(b, constants, m)
	}
	return b
}

func moduli[W ntt.Word](primes []ntt.Prime) []W {
	words := make([]W, len(primes))
	for k, p := range primes {
		words[k] = W(p.P)
	}
	return words
}

// wordBasis returns nil unless its kernel serves m.
func wordBasis(primes []ntt.Prime, constants []integer.Int, m integer.Int) *rows.WordBasis {
	if !rows.FitsOnePass(m) {
		return nil
	}
	words := make([]uint64, len(constants))
	for k, c := range constants {
		words[k] = c.Word()
	}
	wrapped := m.Sub(integer.Of(1)).Word() + 1 // 2⁶⁴ becomes 0.
	return rows.NewWordBasis(wrapped, moduli[uint32](primes), words)
}

func digitWeights[W ntt.Word](e *engine) [][]W {
	weights := make([][]W, len(e.primes))
	for k, p := range e.primes {
		for power := e.transforms.radix(k); len(weights[k]) < e.digits; power = p.Mul(power, 1<<32) {
			weights[k] = append(weights[k], W(power))
		}
	}
	return weights
}

// wrapsPrecision is the bits after the point in each 1/pₖ. They fit one digit, and a thousand
// primes make an error below 2⁻¹⁶, which is less than the margin in the Bits of a prime.
const wrapsPrecision = 56

func setWraps(b *basis, primes []ntt.Prime) {
	b.wraps = rows.Combination{Matrix: []uint64{0}, Shift: wrapsPrecision - 32}
	for _, p := range primes {
		b.wraps.Matrix = append(b.wraps.Matrix, 1<<wrapsPrecision/p.P+1)
	}
}

// setReduction sets the combinations that reduce a sum of terms times the constants.
//
// Each fraction is rounded down, which costs the quotient less than the term over 2⁶⁴.
// In all that is below 1, so the quotient is right or one less. Taking off one more m leaves
// a remainder in [-m, m).
func setReduction(b *basis, constants []integer.Int, m integer.Int) {
	const fractionDigits = 2
	b.m = make([]uint32, m.BitLen()/32+1)
	putWords(b.m, m.View())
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
	terms := w.join(rowsOf(w, &w.lists, firstShareRow, len(spare)), shares...)
	b.wraps.Apply(w.join(nil, spare, terms[wrapsRow], spare), shares)
	b.quotient.Apply(w.join(nil, spare, spare, terms[quotientLowRow], terms[quotientHighRow]), terms[wrapsRow:])
	// The sign may need one more digit. That digit is written last, so it can overwrite a row of the terms.
	signed := w.join(digits, terms[quotientLowRow])[:len(b.m)]
	b.remainder.Apply(w.join(signed, spare, spare), terms)
	rows.AddIfNegative(signed, b.m)
}
