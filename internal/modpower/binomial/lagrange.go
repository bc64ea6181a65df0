package binomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// lagrangeWeights returns (-1)^(n-1-i) / i!(n-1-i)! for i < n ≤ p.
func lagrangeWeights(m *budget.Meter, r *bulk.Ring, n int) (bulk.Vec, error) {
	weights, inv := r.New(n), r.New(n)
	err := r.Rising(m, weights, inv, r.One)
	for i := 0; i < n && err == nil; i++ {
		r.MulAt(weights, i, inv.Peek(i), inv.Peek(n-1-i))
		if (n-1-i)&1 == 1 {
			weights.Set(i, r.Neg(weights.Peek(i)))
		}
		err = m.Tick(0)
	}
	return weights, err
}

// lagrange evaluates at y the polynomial with those values at 0, 1, …. It divides
// by nothing, so y may be any element. Term i needs the product of y-j for all j ≠ i:
// the factors before i are kept in one running product, and those after it multiply
// the sum.
func lagrange(m *budget.Meter, r *bulk.Ring, values, weights bulk.Vec, y bulk.Elem) (_ bulk.Elem, err error) {
	const termsPerTick = 16
	if modulus := r.Plain(); modulus != nil {
		return opaque.FromBits(lagrangeOnWords(modulus, values, weights, y.Bits())), nil
	}
	before, factor, term := r.Assign(r.BorrowRoom(), y), r.Assign(r.BorrowRoom(), y), r.BorrowRoom()
	defer r.ReturnRoom(before)
	defer r.ReturnRoom(factor)
	defer r.ReturnRoom(term)
	sum := r.Mul(values.Peek(0), weights.Peek(0))
	for i := 1; i < values.Len() && err == nil; i++ {
		factor = r.SubTo(factor, factor, r.One)
		term = r.MulTo(term, values.Peek(i), weights.Peek(i))
		term = r.MulTo(term, term, before)
		sum = r.AddTo(sum, r.MulTo(sum, sum, factor), term)
		before = r.MulTo(before, before, factor)
		if i%termsPerTick == 0 {
			err = m.Tick(0)
		}
	}
	return sum, err
}

// lagrangeOnWords is lagrange in a plain ring. Modulo a word there are at most 64 values.
func lagrangeOnWords(m *word.Modulus, values, weights bulk.Vec, y uint64) (sum uint64) {
	before, factor := uint64(1), y
	for i := range values.Len() {
		term := m.Mul(m.Mul(values.Peek(i).Bits(), weights.Peek(i).Bits()), before)
		sum = word.Add(m.Mul(sum, factor), term, m.M)
		before = m.Mul(before, factor)
		factor = word.Sub(factor, 1, m.M)
	}
	return sum
}

// lagrangeWork is the work of lagrange on that many values: a product for the sum, two
// for the term, one for the running factor, and two sums that cost about one more.
func lagrangeWork(c cost.Ring, values int) float64 { return 5 * c.Mul * float64(values) }

// lagrangeVec is lagrange with a lane for each point y[j]. timesValue multiplies each lane
// by the value at i of that lane's polynomial.
func lagrangeVec(r *bulk.Ring, dst, weights, y bulk.Vec, timesValue func(lanes bulk.Vec, i int)) {
	space := r.Borrow(3 * y.Len())
	defer r.Return(space)
	before, factor, term := space.To(y.Len()), space.Part(y.Len(), y.Len()), space.From(2*y.Len())
	dst.Fill(weights.At(0))
	timesValue(dst, 0)
	bulk.Copy(before, y)
	for i := 1; i < weights.Len(); i++ {
		r.OffsetVec(factor, y, r.FromInt64(int64(-i)))
		r.ScaleVec(term, before, weights.At(i))
		timesValue(term, i)
		r.MulVec(dst, dst, factor)
		r.AddVec(dst, dst, term)
		r.MulVec(before, before, factor)
	}
}

// lagrangeVecWork is the work of one lane of lagrangeVec.
func lagrangeVecWork(c cost.Ring, values int) float64 { return 5 * c.Vec * float64(values) }
