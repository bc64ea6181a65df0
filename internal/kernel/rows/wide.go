package rows

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// A WideBasis is a WordBasis for primes of 48 to 61 bits, and for a modulus of any length. The fractional part of
// Σ yₖ/pₖ must stay below 1 by 2⁻³².
type WideBasis struct {
	primes  []uint64
	weights []uint64 // 2^(64+wideWrapsShift)/p, rounded down

	// These are for a modulus of up to 2⁶⁴, with few primes. The constants are c₀ and each cₖ, shifted as the modulus is.
	modulus   word.Modulus // its M is 0 for 2⁶⁴
	constants []uint64
	ifmaTerms []ifmaTerm // nil unless the IFMA kernel serves the primes and the modulus

	long *longModulus // for any other modulus
}

// An ifmaTerm is the constants of one term, in the order that the kernel reads.
//
// The kernel finds the quotient by m in eighths, from 8y and the fraction. Each of up to five terms loses less than two
// eighths, so the remainder is below 3m, and fits a word.
type ifmaTerm struct {
	prime    uint64
	weight   uint64 // 2^(52+wideWrapsShift)/p, rounded down
	constant uint64
	fraction uint64 // the constant over m, rounded down to 52 bits
}

const (
	// wideWrapsShift is the bits after the point in Σ yₖ/pₖ. Each term loses less than two in the last place.
	wideWrapsShift = 45
	// mostWordPrimes keep a sum of shares times constants below 2⁶⁴m.
	mostWordPrimes = 4
	ifmaPrimeBits  = 49
)

// OnePassBits is the length of the longest modulus, other than 2⁶⁴, that the kernels recombine in one pass.
const OnePassBits = wideBits

// FitsOnePass reports whether the kernels recombine modulo m in one pass, from few primes.
func FitsOnePass(m integer.Int) bool { return m.BitLen() <= OnePassBits || isWrapping(m) }

func isWrapping(m integer.Int) bool { return !m.IsWord() && m.Sub(integer.Of(1)).IsWord() }

// NewWideBasis takes c₀ and then each cₖ, all below m.
func NewWideBasis(m integer.Int, primes []uint64, constants []integer.Int) *WideBasis {
	b := &WideBasis{primes: primes}
	for _, p := range primes {
		weight, _ := bits.Div64(1<<wideWrapsShift, 0, p)
		b.weights = append(b.weights, weight)
	}
	if len(primes) > mostWordPrimes || !m.IsWord() && !isWrapping(m) {
		b.long = newLongModulus(m, constants)
		return b
	}
	if m.IsWord() {
		b.modulus = word.New(m.Word())
	}
	for _, c := range constants {
		b.constants = append(b.constants, c.Word()<<b.modulus.Shift)
	}
	if FitsOnePass(m) && primes[0]>>ifmaPrimeBits == 0 {
		b.setIFMATerms(m, constants)
	}
	return b
}

func (b *WideBasis) setIFMATerms(m integer.Int, constants []integer.Int) {
	for k, c := range constants {
		term := ifmaTerm{constant: c.Word(), fraction: c.Mul(integer.Of(uint64(1) << 52)).Quo(m).Word()}
		if k > 0 {
			term.prime, term.weight = b.primes[k-1], b.weights[k-1]>>(64-52)
		}
		b.ifmaTerms = append(b.ifmaTerms, term)
	}
}

// Recombine writes the digits of each result, which must have room in them. A word needs two rows. The residues
// are below 8p, and scales has a factor w < p for each prime, followed by ⌊w·2⁶⁴/p⌋.
func (b *WideBasis) Recombine(digits [][]uint32, residues [][]uint64, scales []uint64) {
	residues, scales = residues[:len(b.primes)], scales[:2*len(b.primes)]
	switch kernel := kernels().recombineIFMA; {
	case b.long != nil:
		b.recombineLong(digits, residues, scales)
	case kernel != nil && b.ifmaTerms != nil:
		low, high := digits[0], digits[1][:len(digits[0])]
		kernel(&low[0], &high[0], &residues[0], &b.ifmaTerms[0].prime, &scales[0], len(b.primes), len(low), b.modulus.M)
	case len(b.primes) == 1 && b.modulus.M != 0 && b.constants[1] == 1<<b.modulus.Shift:
		b.reduceOnly(digits[0], digits[1], residues[0], scales[0], scales[1])
	default:
		b.recombineWordGo(digits[0], digits[1], residues, scales)
	}
}

// share returns x·w mod p by Shoup's product, given the quotient of w.
func share(x, w, quotient, p uint64) uint64 {
	estimate, _ := bits.Mul64(x, quotient)
	y := x*w - estimate*p
	return min(y, y-p)
}

// wrapsMargin makes up for what the terms of Σ yₖ/pₖ lose.
func (b *WideBasis) wrapsMargin() uint64 { return 2 * uint64(len(b.primes)) }

// reduceOnly is for one prime whose constant is 1. The share is then the number itself.
func (b *WideBasis) reduceOnly(low, high []uint32, residues []uint64, scale, quotient uint64) {
	high, residues = high[:len(low)], residues[:len(low)]
	p, m := b.primes[0], &b.modulus
	for i, residue := range residues {
		r := word.Below(m.Shrink(share(residue, scale, quotient, p)), m.M)
		low[i], high[i] = uint32(r), uint32(r>>32)
	}
}

// A wordSum is the sum of some shares times their constants, with their part of Σ yₖ/pₖ.
type wordSum struct{ low, high, wraps uint64 }

// wordRun is how many columns recombineWordGo takes at a time. It divides the length of every row.
const wordRun = 16

// recombineWordGo takes one prime at a time, whose constants then stay in registers.
func (b *WideBasis) recombineWordGo(low, high []uint32, residues [][]uint64, scales []uint64) {
	margin, wrapsConstant := b.wrapsMargin(), b.constants[0]
	for lo := 0; lo < len(low); lo += wordRun {
		var sums [wordRun]wordSum
		for k, row := range residues {
			addShares(&sums, (*[wordRun]uint64)(row[lo:]), scales[2*k], scales[2*k+1], b.primes[k], b.weights[k], b.constants[k+1])
		}
		lows, highs := (*[wordRun]uint32)(low[lo:]), (*[wordRun]uint32)(high[lo:])
		for i := range sums {
			sum := word.Triple{Low: sums[i].low, Middle: sums[i].high}.PlusProduct((sums[i].wraps+margin)>>wideWrapsShift, wrapsConstant)
			r := sum.Low
			if b.modulus.M != 0 {
				r = b.modulus.ReduceShifted(sum.Middle, sum.Low)
			}
			lows[i], highs[i] = uint32(r), uint32(r>>32)
		}
	}
}

func addShares(sums *[wordRun]wordSum, residues *[wordRun]uint64, scale, quotient, p, weight, constant uint64) {
	for i := range sums {
		y, sum := share(residues[i], scale, quotient, p), &sums[i]
		fraction, _ := bits.Mul64(y, weight)
		sum.wraps += fraction
		high, low := bits.Mul64(y, constant)
		var carry uint64
		sum.low, carry = bits.Add64(sum.low, low, 0)
		sum.high, _ = bits.Add64(sum.high, high, carry)
	}
}

// The terms of a long sum are these numbers, and then the shares.
const (
	quotientLowTerm = iota
	quotientHighTerm
	oneTerm
	wrapsTerm
	firstShareTerm
)

// These serve the longest points of package convolve: the limbs of a modulus with its sign, and the primes.
const mostLongLimbs, mostLongPrimes = 68, 140

// A longModulus reduces a sum of terms times constants. The same sum over the constants as fractions of m, to two
// words, is the quotient or one less. Taking off one more m leaves a remainder in [-m, m).
type longModulus struct {
	m         []uint64    // with room for a sign
	fractions [2][]uint64 // the low and the high words of each, from the wraps on
	matrix    []uint64    // limb 0 of each term's constant, then limb 1, and so on
}

func newLongModulus(m integer.Int, constants []integer.Int) *longModulus {
	l := &longModulus{m: make([]uint64, m.BitLen()/64+1)}
	limbs.SetBig(l.m, m.View())
	base := integer.Of(2).Pow(64)
	for _, c := range constants {
		var fraction [2]uint64
		limbs.SetBig(fraction[:], c.Mul(base).Mul(base).Quo(m).View())
		l.fractions[0], l.fractions[1] = append(l.fractions[0], fraction[0]), append(l.fractions[1], fraction[1])
	}
	wrap := base.Pow(len(l.m))
	minusM := wrap.Sub(m)
	numbers := append([]integer.Int{quotientLowTerm: minusM, quotientHighTerm: minusM.MulMod(base, wrap), oneTerm: minusM}, constants...)
	l.matrix = make([]uint64, len(l.m)*len(numbers))
	number := make([]uint64, len(l.m))
	for k, x := range numbers {
		limbs.SetBig(number, x.View())
		for j, limb := range number {
			l.matrix[j*len(numbers)+k] = limb
		}
	}
	return l
}

func (b *WideBasis) recombineLong(digits [][]uint32, residues [][]uint64, scales []uint64) {
	var termRoom [firstShareTerm + mostLongPrimes]uint64
	var resultRoom [mostLongLimbs]uint64
	terms, result := termRoom[:firstShareTerm+len(b.primes)], resultRoom[:len(b.long.m)]
	terms[oneTerm] = 1
	for i := range digits[0] {
		wraps := b.wrapsMargin()
		for k, row := range residues {
			y := share(row[i], scales[2*k], scales[2*k+1], b.primes[k])
			fraction, _ := bits.Mul64(y, b.weights[k])
			terms[firstShareTerm+k], wraps = y, wraps+fraction
		}
		terms[wrapsTerm] = wraps >> wideWrapsShift
		b.long.reduce(result, terms)
		for j, row := range digits {
			row[i] = uint32(result[j/2] >> (j % 2 * 32))
		}
	}
}

// reduce sets result to the sum modulo m. It writes the quotient to the terms.
func (l *longModulus) reduce(result, terms []uint64) {
	_, low, high := word.AddProducts(0, 0, terms[wrapsTerm:], l.fractions[0])
	_, terms[quotientLowTerm], terms[quotientHighTerm] = word.AddProducts(low, high, terms[wrapsTerm:], l.fractions[1])
	word.ColumnSums(result, l.matrix, terms)
	isNegative := -(result[len(result)-1] >> 63)
	var carry uint64
	for j, limb := range l.m {
		result[j], carry = bits.Add64(result[j], limb&isNegative, carry)
	}
}
