package dense

import (
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/internal/kernel/rows"
	"github.com/zmod-go/zmod/internal/kernel/tile"
	"github.com/zmod-go/zmod/internal/kernel/vec"
)

// A block over a long modulus is multiplied exactly, modulo enough word primes. Let P be the product of the primes, and
// let the share yₖ of an entry x be x/(P/pₖ) modulo pₖ. By the explicit Chinese remainder theorem,
//
//	x = Σ yₖ·P/pₖ - wraps·P,  where wraps = ⌊Σ yₖ/pₖ⌋.
//
// Since x < P/2, the sum of the fractions needs no great precision. Modulo m, x is a combination of constants below m.

const (
	// The primes lie just below 2^primeBits, so a digit of an entry is a residue modulo each.
	primeBits, digitBits = 29, 28
	// mostBitsByPrimes bounds the modulus, since the basis grows with the square of its length.
	mostBitsByPrimes = 1 << 14
	// cachedEntries is how many entries are taken through all their digits at a time. It is a multiple of 16, for package rows.
	cachedEntries = 1024
)

// primesFor returns how many primes make P twice any sum of BlockSide products, modulo a number of that length.
func primesFor(length int) int {
	const margin = 2 // one bit for the factor 2, and one for what the primes lack of their power of two
	return ceilDiv(2*length+bits.Len(BlockSide)+margin, primeBits)
}

func primeMultiplications() float64 {
	kernels := tile.NewShort(1<<primeBits - 1)
	return kernels.Multiplications()
}

type wordPrime struct {
	vec.Modulus[uint32]
	kernels tile.Short
	toShare uint32 // the inverse of P/p
}

type primeBasis struct {
	primes []wordPrime
	digits int // of an entry
	// sum has the constants -P and then each P/pₖ, modulo m, in that many words of 32 bits.
	sum   rows.Combination
	words int
}

func newPrimeBasis(r *bulk.Ring) *primeBasis {
	m := r.IntModulus()
	b := &primeBasis{digits: ceilDiv(m.BitLen(), digitBits), words: ceilDiv(m.BitLen(), 32)}
	product := integer.Of(1)
	for p := uint64(1<<primeBits - 1); len(b.primes) < primesFor(m.BitLen()); p -= 2 {
		if primality.IsPrime(p) {
			b.primes = append(b.primes, wordPrime{Modulus: vec.New[uint32](p), kernels: tile.NewShort(p)})
			product = product.Mul(integer.Of(p))
		}
	}
	scale := integer.Of(1)
	if r.Flat() { // Its entries are read from memory, where each is multiplied by the number in the memory of 1.
		radix := integer.Adopt(limbs.Big(r.Limbs(r.One)))
		scale, _ = radix.Mul(radix).Inverse(m)
	}
	constants := []integer.Int{integer.Of(0), product.Neg().MulMod(scale, m)}
	for k := range b.primes {
		p := integer.Of(b.primes[k].M)
		cofactor := product.Quo(p)
		inverse, _ := cofactor.Inverse(p)
		b.primes[k].toShare = uint32(inverse.Word())
		constants = append(constants, cofactor.MulMod(scale, m))
	}
	b.sum.Matrix = make([]uint64, b.words*len(constants))
	for k, constant := range constants {
		number := constant.View().Bits()
		for j := range b.words {
			b.sum.Matrix[j*len(constants)+k] = uint64(bitsFrom(number, 32*j))
		}
	}
	return b
}

// bitsFrom returns 32 bits of a number, from that place on.
func bitsFrom[W big.Word | uint64](number []W, place int) uint32 {
	size := 8 * uint(opaque.SizeOf[W]())
	i, shift := int(uint(place)/size), uint(place)%size
	var x W
	if i < len(number) {
		x = number[i] >> shift
	}
	if i+1 < len(number) {
		x |= number[i+1] << (size - shift)
	}
	return uint32(x)
}

// putDigits writes the digits of a number to one place of their rows.
func putDigits[W big.Word | uint64](digits [][]uint32, at int, number []W) {
	for d, row := range digits {
		row[at] = bitsFrom(number, d*digitBits) % (1 << digitBits)
	}
}

// residues evaluates the digits by Horner's rule.
func (p *wordPrime) residues(dst []uint32, digits [][]uint32) {
	for lo := 0; lo < len(dst); lo += cachedEntries {
		sum := dst[lo:min(lo+cachedEntries, len(dst))]
		copy(sum, digits[len(digits)-1][lo:])
		for d := len(digits) - 2; d >= 0; d-- {
			p.ScaleVec(sum, sum, 1<<digitBits)
			p.AddVec(sum, sum, digits[d][lo:][:len(sum)])
		}
	}
}

// setWraps sums the fractions in fixed point. Each is too low by less than 2⁻¹⁹, so the quarter that is added makes up for all.
func (b *primeBasis) setWraps(wraps []uint32, shares [][]uint32) {
	const precision = 48
	var sums [cachedEntries]uint64
	for k, row := range shares {
		reciprocal, _ := b.primes[k].DivMod(1 << precision)
		for i, share := range row {
			sums[i] += uint64(share) * reciprocal
		}
	}
	for i := range wraps {
		wraps[i] = uint32((sums[i] + 1<<precision/4) >> precision)
	}
}
