package binomial

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// By Kummer's theorem, the exponent of p in C(n, k) is the number of carries when k and
// n-k are added in base p. Once they reach e the binomial is 0, and needs no other method.

// vanishes reports whether the answer to q is 0 for that reason.
func (b *radix) vanishes(q *question) bool { return q.carries >= b.e }

// carries counts the carries when k and n-k are added in base p, up to e.
func (b *radix) carries(n, k uint64) (count int) {
	for r := n - k; n != 0 && count < b.e; {
		n, k, r = b.divisor.Quo(n), b.divisor.Quo(k), b.divisor.Quo(r)
		count += int(n - k - r)
	}
	return count
}

// batchByKummer is the batch of a method that finds g, or g(x)/W^c(x) for some unit W. It
// sets aside the binomials that are 0, and gives gVec the n, k and n-k of the others.
// That function multiplies above[i]/below[i] by its result for x[i], and may overwrite x.
func (z *powerRing) batchByKummer(dst, n, k []uint64, w bulk.Elem, gVec func(above, below bulk.Vec, x []uint64)) {
	r := z.r
	numbers := words.Borrow(5 * len(n))
	defer words.Return(numbers)
	owners, carries := (*numbers)[:0], (*numbers)[len(n):][:0]
	for i := range n {
		if c := z.carries(n[i], k[i]); c < z.e {
			owners, carries = append(owners, uint64(i)), append(carries, uint64(c))
		}
	}
	clear(dst)
	count := len(owners)
	if count == 0 {
		return
	}
	x := (*numbers)[2*len(n):][:3*count]
	for j, i := range owners {
		x[j], x[count+j], x[2*count+j] = n[i], k[i], n[i]-k[i]
	}

	space := r.Borrow(6*count + z.e)
	defer r.Return(space)
	above, below, powers := space.To(3*count), space.Part(3*count, 3*count), space.From(6*count)
	space.To(6 * count).Fill(r.One)
	gVec(above, below, x)
	for part := count; part < 3*count; part += count {
		r.MulVec(above.To(count), above.To(count), below.From(part))
		r.MulVec(below.To(count), below.To(count), above.From(part))
	}
	r.DivideUnits(above.To(count), below.To(count))
	r.SetPowers(powers, r.Mul(w, r.FromUint64(z.prime)))
	opaque.Gather(below, powers, carries)
	r.MulVec(above.To(count), above, below)
	answers := carries
	r.Keys(answers, above.To(count))
	for j, i := range owners {
		dst[i] = answers[j]
	}
}

// countBorrows counts the borrows of n - k, which are the carries of k + (n-k).
func countBorrows[D any](n, k []D, compare func(a, b D) int) (count int) {
	borrow := 0
	for j := range n {
		if compare(n[j], k[j]) < borrow {
			borrow = 1
		} else {
			borrow = 0
		}
		count += borrow
	}
	return count
}

// digitSums counts carries several digits a step, from a table. Each carry of k + r = n
// makes the digits of k and r sum to p-1 more than those of n.
type digitSums struct {
	radix word.Divisor // a power of p
	sums  []uint16     // of the digits of each number below the radix; nil if that is p
}

// newDigitSums takes that many digits a step. For more than one, p^step must be below 2¹⁶.
func newDigitSums(p uint64, step int) digitSums {
	radix, _ := word.Power(p, step)
	t := digitSums{radix: word.NewDivisor(radix)}
	if step > 1 {
		t.sums = sumsOfDigits[uint16](p, radix)
	}
	return t
}

// sumsOfDigits returns the sum of the base-p digits of each number below a power of p. The sums must fit T.
func sumsOfDigits[T uint8 | uint16](p, below uint64) []T {
	sums := make([]T, below)
	for high := range below / p {
		for low := range p {
			sums[high*p+low] = sums[high] + T(low)
		}
	}
	return sums
}

// excess returns the digit sums of k and r less that of n, for numbers below the radix.
// A negative one wraps round.
func (t *digitSums) excess(n, k, r uint64) uint64 {
	if t.sums == nil {
		return k + r - n
	}
	return uint64(t.sums[k]) + uint64(t.sums[r]) - uint64(t.sums[n])
}

// wholeExcess is excess for any k ≤ n, and r = n-k.
func (t *digitSums) wholeExcess(n, k uint64) (excess uint64) {
	for r := n - k; n != 0; {
		var nLow, kLow, rLow uint64
		n, nLow = t.radix.DivMod(n)
		k, kLow = t.radix.DivMod(k)
		r, rLow = t.radix.DivMod(r)
		excess += t.excess(nLow, kLow, rLow)
	}
	return excess
}

// factorialExponent returns the exponent of p in the factorial of a question's n. The prime must fit a word.
func (b *radix) factorialExponent(q *question) integer.Int {
	if q.fitsWord() {
		return integer.Of(word.FactorialExponent(q.n, b.prime))
	}
	return integer.Adopt(FactorialExponent(q.bigN, b.p.View()))
}

// FactorialExponent returns the exponent of p in n!. It is Legendre's formula: n less its digits, over p-1.
func FactorialExponent(n, p *big.Int) *big.Int {
	c := integer.Copy(n)
	for _, digit := range integer.Digits(n, p, mostDigits(n.BitLen(), integer.Log2(p))) {
		c.Sub(c, digit)
	}
	return c.Quo(c, integer.Sub(p, integer.One))
}
