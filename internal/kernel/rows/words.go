package rows

import "math/bits"

// A WordBasis takes residues modulo a few primes to a residue modulo a word, in one pass. It is the explicit
// Chinese remainder theorem: each residue is scaled to a share yₖ < pₖ < 2³⁰, and the result is
//
//	Σ yₖ·cₖ + wraps·c₀ mod m,  where wraps = ⌊Σ yₖ/pₖ⌋.
//
// The fractional part of that sum must stay below 1 by 2⁻¹² for each prime, and no prime is below 2²⁷.
type WordBasis struct {
	m     uint64
	terms []wordTerm // the term for the wraps, and then a term for each prime
}

// A wordTerm is the constants of one term, in the order that the kernels read.
type wordTerm struct {
	prime uint32
	// weight is 2⁴³/p, rounded up. With the top 16 bits of a share, it gives y/p to 29 bits after the point.
	// The term for the wraps has the sum of the weights, which makes up for the bits that are dropped.
	weight    uint32
	low, high uint32 // the digits of c
	fraction  uint32 // c/m, rounded down to fractionBits
}

const (
	shareShift, wrapsShift = 14, 29
	// The fractions of a narrow modulus have 32 bits, so each prime costs the quotient less than 1/4.
	// With up to 4 the remainder is below 2m, and fits 32 bits.
	narrowBits, mostNarrowPrimes = 31, 4
	// The fractions of a wide modulus have 31 bits, so that their sum fits a word. With up to 6 primes the remainder is
	// below 4m, and fits a word too.
	wideBits, mostWidePrimes = 62, 6
)

// NewWordBasis takes c₀ and then each cₖ, all below m. An m of 0 stands for 2⁶⁴. It returns nil if m is too long,
// or if there are too many primes.
func NewWordBasis(m uint64, primes []uint32, constants []uint64) *WordBasis {
	b := &WordBasis{m: m, terms: make([]wordTerm, len(constants))}
	if m>>wideBits != 0 || len(primes) > mostWidePrimes {
		return nil
	}
	for k, c := range constants {
		b.terms[k] = wordTerm{low: uint32(c), high: uint32(c >> 32)}
		if m != 0 { // Modulo 2⁶⁴ the sum needs no quotient.
			hi, lo := bits.Mul64(c, 1<<b.fractionBits())
			fraction, _ := bits.Div64(hi, lo, m)
			b.terms[k].fraction = uint32(fraction)
		}
	}
	for k, p := range primes {
		term := &b.terms[k+1]
		term.prime, term.weight = p, uint32(1<<(shareShift+wrapsShift)/uint64(p)+1)
		b.terms[0].weight += term.weight
	}
	return b
}

func (b *WordBasis) isNarrow() bool {
	return b.m != 0 && b.m>>narrowBits == 0 && len(b.terms)-1 <= mostNarrowPrimes
}

func (b *WordBasis) fractionBits() int {
	if b.isNarrow() {
		return 32
	}
	return 31
}

// Recombine writes the two digits of each result. It may leave high as it is if m fits one digit. The residues
// are any numbers, and scales has a factor w < p for each prime, followed by ⌊w·2³²/p⌋.
func (b *WordBasis) Recombine(low, high []uint32, residues [][]uint32, scales []uint32) {
	primes := len(b.terms) - 1
	high, residues, scales = high[:len(low)], residues[:primes], scales[:2*primes]
	kernel := kernels().recombineWide
	if b.isNarrow() {
		kernel = kernels().recombineNarrow
	}
	if kernel == nil {
		b.recombineGo(low, high, residues, scales)
		return
	}
	kernel(&low[0], &high[0], &residues[0], &b.terms[0].prime, &scales[0], primes, len(low), b.m)
}

func (b *WordBasis) recombineGo(low, high []uint32, residues [][]uint32, scales []uint32) {
	shift, mask := b.fractionBits(), ^uint64(0)
	if b.isNarrow() {
		mask >>= 32 // Its quotient may overflow, which spoils only the high digit.
	}
	for i := range low {
		var sum, quotient uint64
		add := func(x uint32, term *wordTerm) {
			sum += uint64(x) * (uint64(term.high)<<32 | uint64(term.low))
			quotient += uint64(x) * uint64(term.fraction)
		}
		wraps := b.terms[0].weight
		for k, row := range residues {
			term := &b.terms[k+1]
			share := row[i]*scales[2*k] - uint32(uint64(row[i])*uint64(scales[2*k+1])>>32)*term.prime
			share = min(share, share-term.prime)
			wraps += share >> shareShift * term.weight
			add(share, term)
		}
		add(wraps>>wrapsShift, &b.terms[0])
		r := (sum - quotient>>shift*b.m) & mask
		r = min(r, r-2*b.m)
		r = min(r, r-b.m)
		low[i], high[i] = uint32(r), uint32(r>>32)
	}
}
