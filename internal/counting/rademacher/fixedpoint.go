package rademacher

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// A fixedPoint finds real numbers as integers over a power of two. A unit is one in the last place.
// It keeps the first error of its meter, after which its loops end early and its results mean nothing.
type fixedPoint struct {
	m   *budget.Meter
	err error
}

func (f *fixedPoint) tick(work float64) {
	if f.err == nil {
		f.err = f.m.Tick(work)
	}
}

// multiply sets z to the exact product, and ticks the meter if that was long work.
func (f *fixedPoint) multiply(z, x, y *big.Int) *big.Int {
	const longBits = 1 << 12
	if length := min(x.BitLen(), y.BitLen()); length > longBits {
		f.tick(cost.BigProduct(float64(length)))
	}
	return z.Mul(x, y)
}

// sqrtTo returns √x with that many bits after the point, rounded down.
func (f *fixedPoint) sqrtTo(x *big.Int, point int) *big.Int {
	const shortBits = 128
	x = new(big.Int).Lsh(x, uint(2*point))
	if x.BitLen() <= shortBits || f.err != nil {
		return x.Sqrt(x.Rsh(x, uint(max(x.BitLen()-shortBits, 0))))
	}
	// The root of the leading half has half of the bits right, and a few more. One step of Newton's method then gives the
	// root, or one more than the root.
	dropped := x.BitLen()/4 - 2
	root := f.sqrtTo(new(big.Int).Rsh(x, uint(2*dropped)), 0)
	root.Lsh(root, uint(dropped))
	root.Add(root, integer.Quo(x, root)).Rsh(root, 1)
	if f.multiply(new(big.Int), root, root).Cmp(x) > 0 {
		root.Sub(root, integer.One)
	}
	return root
}

// A kind of cosine is the sign of x² in its series.
type kind int

const circular, hyperbolic kind = -1, 1

// cosine returns cos x or cosh x, where x ≥ 0 and the result have that many bits after the point. The result is off by
// less than 2 units, times cosh x for that kind.
//
// It sums Taylor's series at x/2ʳ < 1/2, and then takes c to 2c² - 1 r times. Each term of the series is off by less
// than 3 units. Each doubling multiplies the error by at most 4, or by 5 with its own rounding and the error's square.
// The guard bits cover both.
func (f *fixedPoint) cosine(x *big.Int, point int, of kind) *big.Int {
	halvings := max(x.BitLen()-point, 0) + 1 + int(math.Sqrt(float64(point))/3)
	guard := 7*halvings/3 + bits.Len(uint(point)) + 5
	precision := uint(point + guard)
	var product, divisor, remainder big.Int

	// The square of x/2ʳ has 2(point + r) bits after the point, before it is cut.
	square := f.multiply(new(big.Int), x, x)
	square.Lsh(square, precision).Rsh(square, uint(2*(point+halvings)))
	one := new(big.Int).Lsh(integer.One, precision)
	sum, term := integer.Copy(one), integer.Copy(one)
	for j := int64(2); term.Sign() != 0 && f.err == nil; j += 2 {
		// The term has grown short, so the low bits of the square no longer matter to their product.
		dropped := precision - min(uint(term.BitLen())+1, precision)
		f.multiply(&product, term, divisor.Rsh(square, dropped))
		term.QuoRem(product.Rsh(&product, precision-dropped), divisor.SetInt64(j*(j-1)), &remainder)
		if of == circular && j%4 == 2 {
			sum.Sub(sum, term)
		} else {
			sum.Add(sum, term)
		}
	}
	for i := 0; i < halvings && f.err == nil; i++ {
		sum.Rsh(f.multiply(&product, sum, sum), precision-1).Sub(sum, one)
	}
	return sum.Rsh(sum, uint(guard))
}

// piTo returns π with that many bits after the point, off by less than 2 units. It sums the series of the Chudnovskys,
// whose terms alternate, and fall by more than 47 bits each.
func (f *fixedPoint) piTo(point int) *big.Int {
	const bitsInATerm = 47
	_, below, sum := f.chudnovsky(0, int64(point/bitsInATerm+2))
	pi := f.multiply(new(big.Int), f.sqrtTo(big.NewInt(10005), point), below)
	return pi.Quo(pi.Mul(pi, big.NewInt(426880)), sum)
}

// chudnovsky splits the terms from lo to hi in halves. Each term is a linear factor times a running product. The
// factors of that product in this range are above/below, and the sum of the terms, as if the product began at lo, is sum/below.
func (f *fixedPoint) chudnovsky(lo, hi int64) (above, below, sum *big.Int) {
	product := func(factors ...int64) *big.Int {
		x := big.NewInt(1)
		for _, factor := range factors {
			x.Mul(x, big.NewInt(factor))
		}
		return x
	}
	switch {
	case hi == 1 || f.err != nil:
		return product(), product(), product(13591409)
	case hi-lo == 1:
		above = product(5-6*lo, 2*lo-1, 6*lo-1)
		return above, product(lo, lo, lo, 640320*640320*640320/24), integer.Mul(above, product(13591409+545140134*lo))
	}
	above, below, sum = f.chudnovsky(lo, (lo+hi)/2)
	laterAbove, laterBelow, laterSum := f.chudnovsky((lo+hi)/2, hi)
	sum.Add(f.multiply(sum, sum, laterBelow), f.multiply(laterSum, laterSum, above))
	return f.multiply(above, above, laterAbove), f.multiply(below, below, laterBelow), sum
}
