package cost

import "math"

// This file has the costs of work on math/big, for numbers of a given length in bits.

// karatsuba is how the time of a product and its reduction grows with the length.
const karatsuba = 1.7

func wordsIn(bitLen int) float64 { return float64(bitLen/64 + 1) }

func squared(bitLen int) float64 { return float64(bitLen) * float64(bitLen) }

// BigMul is a product modulo a number.
func BigMul(bitLen int) float64 {
	n := wordsIn(bitLen)
	return 100 + 6*n + 2.5*math.Pow(n, karatsuba)
}

// BigProduct is an exact product of two numbers of that length.
func BigProduct(bitLen float64) float64 { return 40 + 2.5*math.Pow(bitLen/64+1, math.Log2(3)) }

// GarnerStep is making a number that grows to that length right modulo one more word.
func GarnerStep(bitLen float64) float64 { return 300 + bitLen/16 }

// The steps of the series for one term of a sequence.
const (
	// RademacherTerm is a short term of the series for a partition number.
	RademacherTerm = 4000
	// SelbergStep is trying one index in the sum of cosines of such a term.
	SelbergStep = 1.2
	// VoronoiStep is one quotient in Voronoi's congruence for a Bernoulli number.
	VoronoiStep = 4
)

// BigExp is big.Int.Exp, which multiplies in quadratic time.
func BigExp(exponentBits, bitLen int) float64 {
	n := wordsIn(bitLen)
	return float64(exponentBits+20) * (25 + 8*n + 0.9*n*n)
}

// WordExp is a power modulo a word, with its set-up.
func WordExp(exponentBits int) float64 { return 20 + 3*float64(exponentBits) }

// BigPower is an exact power whose result has that length.
func BigPower(bitLen float64) float64 { return bitLen * bitLen / 1e4 }

// BigDigits is writing three numbers with that many digits in another base.
func BigDigits(bitLen, digits int) float64 { return 6*BigMul(bitLen) + 20*float64(digits) }

// LehmerGCD is an extended gcd that takes a word at a time.
func LehmerGCD(bitLen int) float64 { return squared(bitLen) / 500 }

// EuclidGCD is an extended gcd that takes a quotient at a time.
func EuclidGCD(bitLen int) float64 { return squared(bitLen) / 100 }

// BinaryGCD is an extended gcd that takes a bit at a time.
func BinaryGCD(bitLen int) float64 { return squared(bitLen) / 25 }

// Coprimality is a gcd of a small number and a long one.
func Coprimality(bitLen int) float64 { return 100 + float64(bitLen)/4 }

// Primality is the Baillie–PSW test.
func Primality(bitLen int) float64 { return 4 * BigExp(bitLen, bitLen) }

// PerfectPower is the search for an exact root.
func PerfectPower(bitLen int) float64 { return 30*float64(bitLen) + squared(bitLen)/500 }

// TrialDivision is trial division, for each number up to its bound.
func TrialDivision(bitLen int) float64 { return 2 + 0.3*wordsIn(bitLen) }

// BigDivision is dividing a number by one that may be much shorter.
func BigDivision(bitLen, divisorBits int) float64 {
	const call, byOneWord, byLongDivision = 50, 3.5, 12
	if divisorBits < 64 {
		return call + wordsIn(bitLen)*byOneWord
	}
	return call + wordsIn(bitLen)*(byLongDivision+4*math.Pow(wordsIn(divisorBits), karatsuba-1))
}

// Removal is dividing a prime out of a number e times, which shortens it by that many bits. It divides by
// p, p², p⁴, …, and then by those again in the opposite order.
func Removal(bitLen, e, removedBits int) (work float64) {
	work = BigDivision(bitLen, 1)
	for ; e > 0; e /= 2 {
		work += 2 * BigDivision(bitLen, removedBits)
		removedBits /= 2
	}
	return work
}

// PadicTerm is one term of the series of a p-adic logarithm.
func PadicTerm(bitLen int) float64 { return 3 * BigMul(bitLen) }

// WordPadicTerm is one such term modulo a word.
const WordPadicTerm = 60.0

// PrintWord is writing one line of output.
const PrintWord = 20
