package binomial

import (
	"cmp"
	"math"
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// A question is one query, taken apart. It asks for g(n) / (g(k)·g(r)) · p^carries.
// For a binomial, k is the lesser of its two parts, and r = n-k. For the p-free part of
// a factorial, k and r are 0, and there are no carries.
type question struct {
	extent
	k       uint64 // It is the greatest word if k is larger.
	largeK  bool   // k does not fit a word.
	carries int    // They are counted only up to e.

	// The digits are in base p, the lowest first, and equally many for each number.
	// They may be missing if the carries reach e.
	digits parts[[]uint64]
	// bigDigits take their place if neither n nor p fits a word.
	bigDigits parts[[]*big.Int]
	bigN      *big.Int // It is set if n came as a big number.
}

// parts holds something for each of n, k and r.
type parts[T any] struct{ n, k, r T }

func (q *question) hasBigDigits() bool { return q.bigDigits.n != nil }

// askBinomial makes q ask for C(n, k), where k ≤ n. It reuses the slices of q.
func (b *radix) askBinomial(q *question, n, k uint64) {
	k = min(k, n-k)
	r := n - k
	digits := q.digits
	if digits.n == nil {
		const most = 64 // digits of a word
		space := make([]uint64, 3*most)
		digits = parts[[]uint64]{n: space[:0:most], k: space[most : most : 2*most], r: space[2*most : 2*most]}
	}
	*q = question{extent: wordExtent(n), k: k}
	ns, ks, rs := digits.n[:0], digits.k[:0], digits.r[:0]
	for b.primeFitsWord() && n >= b.prime && q.carries < b.e {
		var nDigit, kDigit, rDigit uint64
		n, nDigit = b.divisor.DivMod(n)
		k, kDigit = b.divisor.DivMod(k)
		r, rDigit = b.divisor.DivMod(r)
		ns, ks, rs = append(ns, nDigit), append(ks, kDigit), append(rs, rDigit)
		q.carries += int(n - k - r)
	}
	q.digits = parts[[]uint64]{n: append(ns, n), k: append(ks, k), r: append(rs, r)}
}

// ask returns the question C(n, k) for any 0 ≤ k ≤ n, or g(n) for a nil k.
func (b *radix) ask(n, k *big.Int) *question {
	numbers := parts[*big.Int]{n: n, k: new(big.Int), r: new(big.Int)}
	if k != nil {
		numbers.k, numbers.r = k, integer.Sub(n, k)
		if k.Cmp(numbers.r) > 0 {
			numbers.k, numbers.r = numbers.r, k
		}
	}
	q := new(question)
	if n.IsUint64() {
		b.askBinomial(q, n.Uint64(), numbers.k.Uint64())
	} else {
		b.askLarge(q, numbers)
	}
	q.bigN = n
	if k == nil {
		q.askFactorial()
	}
	return q
}

// askFactorial turns the question C(n, 0) into g(n).
func (q *question) askFactorial() {
	q.factorial = true
	clear(q.digits.r)
}

// askLarge fills in q where n does not fit a word.
func (b *radix) askLarge(q *question, x parts[*big.Int]) {
	q.extent = extent{n: math.MaxUint64, bitLen: x.n.BitLen()}
	q.k, q.largeK = math.MaxUint64, !x.k.IsUint64()
	if !q.largeK {
		q.k = x.k.Uint64()
	}
	count := b.digitCount(q.extent)
	if b.primeFitsWord() {
		q.digits = parts[[]uint64]{n: b.split(x.n, count), k: b.split(x.k, count), r: b.split(x.r, count)}
		q.carries = countBorrows(q.digits.n, q.digits.k, cmp.Compare)
		return
	}
	p := b.p.View()
	q.bigDigits = parts[[]*big.Int]{n: integer.Digits(x.n, p, count), k: integer.Digits(x.k, p, count), r: integer.Digits(x.r, p, count)}
	q.carries = countBorrows(q.bigDigits.n, q.bigDigits.k, (*big.Int).Cmp)
}

// spareQuestions holds *question values, so that a query on words allocates nothing.
var spareQuestions sync.Pool

func borrowQuestion() *question {
	if q, ok := spareQuestions.Get().(*question); ok {
		return q
	}
	return new(question)
}
