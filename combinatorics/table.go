package combinatorics

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/counting/factorial"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/ring"
)

// Table holds 0!, …, n! and their inverses: two elements an entry. It is safe
// for concurrent use if its ring is.
//
// Its queries are O(1) and allocate only what the ring's methods do. One that needs
// a factorial beyond [Table.Max] panics, as a bad slice index does.
type Table[E any] struct {
	r         ring.Ring[E]
	lanes     *bulk.Ring // r, a slice at a time
	fact, inv []E
	// If the modulus is below 2³¹ and the elements are their own residues, these are that
	// modulus, ⌊(2⁶⁴-1)/m⌋ and the length of the table. Otherwise they are 0.
	m, barrett uint64
	shortLen   uint
}

// NewTable builds the table up to n, in O(n) with one inversion.
//
// If a prime of the modulus is at most n, the error is a [*ring.NoInverseError].
// A negative n is [ring.ErrDomain]. A table that does not fit under GOMEMLIMIT
// beside what the program holds, or in 16 GiB if that is not set, is a
// [*ring.LimitError].
func NewTable[E any](r ring.Ring[E], n int) (*Table[E], error) {
	lanes := bulk.Of(r)
	factorials, inverses, err := factorial.Table(lanes, n)
	if err != nil {
		return nil, err
	}
	t := &Table[E]{r: r, lanes: lanes, fact: bulk.Slice[E](factorials), inv: bulk.Slice[E](inverses)}
	if m := lanes.Plain(); m != nil && m.M>>31 == 0 {
		t.m, t.barrett, t.shortLen = m.M, math.MaxUint64/m.M, uint(len(t.fact))
	}
	return t, nil
}

// Max returns the n that the table was built for.
func (t *Table[E]) Max() int { return len(t.fact) - 1 }

// index returns a + b for a, b ≥ 0, if the table reaches it.
func (t *Table[E]) index(a, b int) int {
	if a < 0 || b > t.Max()-a {
		panic(fmt.Sprintf("combinatorics: %.0f! is outside a table of 0..%d", float64(a)+float64(b), t.Max()))
	}
	return a + b
}

func (t *Table[E]) zero() E { return t.r.FromUint64(0) }

// copy returns an entry as an element that shares no memory with the table.
func (t *Table[E]) copy(x E) E {
	if t.lanes.Compact() {
		return x
	}
	return t.r.Add(x, t.zero())
}

// Factorial returns n!, for 0 ≤ n ≤ Max.
func (t *Table[E]) Factorial(n int) E { return t.copy(t.fact[t.index(n, 0)]) }

// InvFactorial returns 1/n!, for 0 ≤ n ≤ Max.
func (t *Table[E]) InvFactorial(n int) E { return t.copy(t.inv[t.index(n, 0)]) }

// Binomial returns C(n, k), which is 0 unless 0 ≤ k ≤ n. It needs n ≤ Max.
func (t *Table[E]) Binomial(n, k int) E {
	// This is the inner loop of many a program, so on short words it makes no further call.
	if uint(n) < t.shortLen && uint(k) <= uint(n) {
		// Each estimate of a quotient is right or one short. So each remainder is below 2m, and
		// each product is below 2⁶³.
		x := opaque.BitsAt(t.inv, k) * opaque.BitsAt(t.inv, n-k)
		q, _ := bits.Mul64(x, t.barrett)
		x = (x - q*t.m) * opaque.BitsAt(t.fact, n)
		q, _ = bits.Mul64(x, t.barrett)
		x -= q * t.m
		return opaque.WithBits[E](min(x, x-t.m))
	}
	return t.anyBinomial(n, k)
}

func (t *Table[E]) anyBinomial(n, k int) E {
	if k < 0 || k > n {
		return t.zero()
	}
	return t.r.Mul(t.r.Mul(t.fact[t.index(n, 0)], t.inv[k]), t.inv[n-k])
}

// BinomialVec sets dst[i] to the [Table.Binomial] of n[i] and k[i], with the products in
// vector lanes. It takes any integers, but n[i] ≤ Max wherever 0 ≤ k[i] ≤ n[i]. dst may be n or k.
// It panics if the lengths differ.
func (t *Table[E]) BinomialVec(dst []E, n, k []int) {
	const chunk = 512 // Its factors stay in the first-level cache.
	fault.SameLength("BinomialVec", len(dst), len(n), len(k))
	n, k = opaque.Apart(dst, n), opaque.Apart(dst, k)
	space := t.lanes.Borrow(3 * min(chunk, len(dst)))
	defer t.lanes.Return(space)
	factors, zero := bulk.Slice[E](space.Vec), bulk.Unwrap[E](t.lanes.Zero)
	for lo := 0; lo < len(dst); lo += chunk {
		count := min(chunk, len(dst)-lo)
		ofN, ofK, ofRest := factors[:count], factors[count:][:count], factors[2*count:][:count]
		for j := range count {
			switch n, k := n[lo+j], k[lo+j]; {
			case k < 0 || k > n:
				ofN[j], ofK[j], ofRest[j] = zero, zero, zero
			case n > t.Max():
				panic(fmt.Sprintf("combinatorics: %d! at index %d is outside a table of 0..%d", n, lo+j, t.Max()))
			default:
				ofN[j], ofK[j], ofRest[j] = t.fact[n], t.inv[k], t.inv[n-k]
			}
		}
		t.lanes.MulVec(space.To(count), space.Vec, space.From(count))
		t.lanes.MulVec(bulk.View(t.lanes, dst[lo:lo+count]), space.Vec, space.From(2*count))
	}
}

// SignedBinomial returns n(n-1)…(n-k+1)/k! for any n, and 0 for a negative k:
// C(-4, 3) is -20. For a negative n it needs k-n-1 ≤ Max.
func (t *Table[E]) SignedBinomial(n, k int) E {
	if n >= 0 || k < 0 {
		return t.Binomial(n, k)
	}
	x := t.Multiset(-max(n, -math.MaxInt), k)
	if k&1 == 1 {
		return t.r.Neg(x)
	}
	return x
}

// Permutations returns n!/(n-k)!, the ordered choices of k things from n, which
// is 0 unless 0 ≤ k ≤ n. It needs n ≤ Max.
func (t *Table[E]) Permutations(n, k int) E {
	if k < 0 || k > n {
		return t.zero()
	}
	return t.r.Mul(t.fact[t.index(n, 0)], t.inv[n-k])
}

// Multinomial returns (k₁+k₂+…)!/(k₁!k₂!…), which is 0 if one is negative. It
// needs their sum to be at most Max, and costs a product for each.
func (t *Table[E]) Multinomial(ks ...int) E {
	for _, k := range ks {
		if k < 0 {
			return t.zero()
		}
	}
	n, x := 0, t.fact[0]
	for _, k := range ks {
		n = t.index(n, k)
		x = t.r.Mul(x, t.inv[k])
	}
	return t.r.Mul(x, t.fact[n])
}

// Multiset returns C(n+k-1, k), the choices of k things from n kinds with
// repetition, which is 0 if n or k is negative. It needs n+k-1 ≤ Max.
func (t *Table[E]) Multiset(n, k int) E {
	switch {
	case n >= 0 && k == 0:
		return t.r.FromUint64(1)
	case n <= 0 || k < 0:
		return t.zero()
	}
	return t.Binomial(t.index(n-1, k), k)
}

// Catalan returns C(2n, n)/(n+1), which is 0 for a negative n. It needs 2n ≤ Max.
func (t *Table[E]) Catalan(n int) E {
	if n < 0 {
		return t.zero()
	}
	return t.r.Sub(t.Binomial(t.index(n, n), n), t.Binomial(2*n, n+1))
}
