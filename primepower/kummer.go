package primepower

import (
	"cmp"
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// A question asks for g(n) / (g(k)·g(r)) · p^carries. For a binomial, k is the
// less of its two parts and r = n-k. For a factorial, both are 0.
type question struct {
	n, k      uint64 // MaxUint64 for one that does not fit
	large     bool   // n does not fit a word
	largeK    bool
	factorial bool
	carries   int // of k + r in base p: by Kummer's theorem, the exponent of p in C(n, k)

	digits    [3][]uint64   // of n, k and r in base p, the lowest first, equally many
	bigDigits [3][]*big.Int // instead, where neither n nor p fits a word
	bigN      *big.Int      // set in the slow path
}

// A base is the prime as a radix. A p past a word has M = 0.
type base struct {
	word.Modulus
	prime *big.Int
}

// ask fills in q, and reuses its slices.
func (b *base) ask(q *question, n, k uint64, factorial bool) {
	k = min(k, n-k)
	*q = question{n: n, k: k, factorial: factorial, digits: q.digits}
	r := n - k
	if factorial {
		r = 0
	}
	if q.digits[0] == nil { // one allocation for any word
		const most = 64
		space := make([]uint64, 3*most)
		q.digits = [3][]uint64{space[:0:most], space[most : most : 2*most], space[2*most : 2*most]}
	}
	dn, dk, dr := q.digits[0][:0], q.digits[1][:0], q.digits[2][:0]
	for b.M != 0 && n >= b.M {
		var x, y, z uint64
		n, x = b.DivMod(n)
		k, y = b.DivMod(k)
		r, z = b.DivMod(r)
		dn, dk, dr = append(dn, x), append(dk, y), append(dr, z)
		q.carries += int(n - k - r)
	}
	q.digits = [3][]uint64{append(dn, n), append(dk, k), append(dr, r)}
	if factorial {
		q.carries = 0
	}
}

// askBig is ask for any n, where a nil k asks for the factorial.
func (b *base) askBig(n, k *big.Int) *question {
	q := &question{n: math.MaxUint64, k: math.MaxUint64, large: true, factorial: k == nil}
	parts := [3]*big.Int{n, new(big.Int), new(big.Int)}
	if k != nil {
		parts[1], parts[2] = k, integer.Sub(n, k)
		if k.Cmp(parts[2]) > 0 {
			parts[1], parts[2] = parts[2], k
		}
	}
	q.largeK = !parts[1].IsUint64()
	if !q.largeK {
		q.k = parts[1].Uint64()
	}
	switch count := digitCount(n, b.prime); {
	case n.IsUint64():
		b.ask(q, n.Uint64(), q.k, q.factorial)
	case b.M == 0:
		for i, x := range parts {
			q.bigDigits[i] = integer.Digits(x, b.prime, count)
		}
		q.countCarries(count, func(j int) int { return q.bigDigits[0][j].Cmp(q.bigDigits[1][j]) })
	default:
		for i, x := range parts {
			q.digits[i] = b.split(x, count)
		}
		q.countCarries(count, func(j int) int { return cmp.Compare(q.digits[0][j], q.digits[1][j]) })
	}
	q.bigN = n
	return q
}

// countCarries counts the borrows of n - k, given how their digits compare.
func (q *question) countCarries(digits int, compare func(j int) int) {
	for j, borrow := 0, 0; j < digits; j++ {
		if compare(j) < borrow {
			borrow = 1
		} else {
			borrow = 0
		}
		q.carries += borrow
	}
}

// digitCount returns at least the number of digits of n in base p.
func digitCount(n, p *big.Int) int { return int(float64(n.BitLen())/integer.Log2(p)*(1+1e-9)) + 1 }

// split returns count digits of x.
func (b *base) split(x *big.Int, count int) []uint64 {
	radix, each := word.LargestPower(b.M, math.MaxUint64)
	digits := make([]uint64, 0, count+each)
	for _, chunk := range integer.Digits(x, word.Big(radix), (count+each-1)/each) {
		rest := chunk.Uint64()
		for range each {
			var digit uint64
			rest, digit = b.DivMod(rest)
			digits = append(digits, digit)
		}
	}
	return digits[:count]
}

// A tally sums the base-p digits of a word, several a step.
type tally struct {
	radix word.Modulus // a power of p
	sums  []uint16     // of the digits of each number below it; nil if it is p
}

func newTally(p uint64, step int) tally {
	radix, _ := word.Power(p, step)
	t := tally{radix: word.New(radix)}
	if step > 1 {
		t.sums = make([]uint16, 1, radix)
		for high := 0; uint64(len(t.sums)) < radix; high++ {
			t.sums = t.sums[:high*int(p)+int(p)]
			for low := range int(p) {
				t.sums[high*int(p)+low] = t.sums[high] + uint16(low)
			}
		}
	}
	return t
}

// excess returns the digit sums of k and r, less that of n, for numbers below
// the radix. Over all digits it comes to p-1 for each carry of k + r = n.
func (t *tally) excess(n, k, r uint64) uint64 {
	if t.sums == nil {
		return k + r - n
	}
	return uint64(t.sums[k]) + uint64(t.sums[r]) - uint64(t.sums[n])
}
