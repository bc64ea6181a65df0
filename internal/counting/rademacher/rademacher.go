// Package rademacher finds one partition number exactly, by the series of Hardy, Ramanujan and Rademacher.
//
// Let C = π√(24n-1)/6 and U(x) = cosh x - (sinh x)/x. With Selberg's formula for the coefficients, the series is
//
//	p(n) = 4/(24n-1) · Σ U(C/k)·S(k), for k = 1, 2, …
//	S(k) = Σ (-1)ˡ·cos(π(6l+1)/6k), for the l in [0, 2k) with l(3l+1)/2 ≡ -n (mod k).
//
// The terms that are left out add up to less than 0.4, by Rademacher's bound. The others are found
// with errors that add up to less than 0.05. So the nearest integer to the sum is p(n).
package rademacher

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// The range of n that the method takes.
const (
	Least    = 100     // From here on, C/k is at least 1 in every term that is needed.
	Greatest = 1 << 52 // Up to here, a length in bits fits an int on any CPU.
)

// exponent returns C.
func exponent(n uint64) float64 { return math.Pi * math.Sqrt(24*float64(n)-1) / 6 }

// termCount returns a number of terms after which the rest of the series is below 0.4.
func termCount(n uint64) uint64 {
	const allowed = 0.39 // This leaves room for the rounding of the bound itself.
	x, terms := float64(n), 8.0
	rest := func() float64 {
		return 44*math.Pi*math.Pi/(225*math.Sqrt(3*terms)) +
			math.Pi*math.Sqrt2/75*math.Sqrt(terms/(x-1))*math.Sinh(math.Pi/terms*math.Sqrt(2*x/3))
	}
	for rest() > allowed {
		terms += math.Ceil(terms / 64)
	}
	return uint64(terms)
}

// Cost estimates Partition, for an n in its range.
func Cost(n uint64) budget.Cost {
	const seriesInAll, numbersHeld = 5, 40 // The later terms are shorter, and together they count as a few series.
	length, terms := exponent(n)/math.Ln2, float64(termCount(n))
	products := seriesInAll * math.Sqrt(2*length)
	return budget.Cost{
		Work:   products*cost.BigProduct(length) + terms*(cost.RademacherTerm+terms*cost.SelbergStep),
		Memory: numbersHeld * length / 8,
	}
}

// A summer adds up the series for one n.
type summer struct {
	fixedPoint
	n uint64
	// slack is how many bits after the point each term must get right, before its factor 4/(24n-1).
	slack int
	// These two have that many bits after the point, which are enough for the first term, and so for any.
	pi, c *big.Int
	bits  int
}

// newSummer prepares for that many terms.
func newSummer(m *budget.Meter, n, terms uint64) *summer {
	// Each of N terms is off by less than 2^-slack, and that is at most (24n-1)/4 times 1/32N.
	s := &summer{fixedPoint: fixedPoint{m: m}, n: n, slack: bits.Len64(32*terms) - (bits.Len64(5*n) - 1)}
	s.bits = s.precision(1, terms) + bits.Len64(n)
	s.pi = s.piTo(s.bits)
	s.c = s.sqrtTo(word.Big(24*n-1), s.bits)
	s.c.Rsh(s.multiply(s.c, s.c, s.pi), uint(s.bits)).Quo(s.c, big.NewInt(6))
	return s
}

// Partition returns p(n). Its Cost must be reserved. The only error is that of the meter's context.
func Partition(m *budget.Meter, n uint64) (*big.Int, error) {
	terms := termCount(n)
	s := newSummer(m, n, terms)
	point := max(s.slack, 0) + 2 // the bits of the sum after its point
	sum := new(big.Int)
	for k := terms; k >= 1 && s.err == nil; k-- { // The short terms come first, so that most sums are short.
		sum.Add(sum, s.term(k, point))
	}
	// The nearest integer to 4·sum/d is ⌊(8·sum + d)/2d⌋.
	d := new(big.Int).Lsh(word.Big(24*n-1), uint(point))
	sum.Lsh(sum, 3).Add(sum, d)
	return sum.Quo(sum, d.Lsh(d, 1)), s.err
}

// precision returns the bits after the point with which to find term k, if S(k) has that many cosines.
//
// Call one in the last place a unit. Each argument is off by less than 2 units, so each cosine is off by less than 4,
// and cosh x by less than 4·cosh x. As x ≥ 1, that makes sinh x off by less than 7·cosh x, and U(x) by less than
// 16·cosh x. So the term is off by less than 32 units times eˣ times the count, and a further bit covers its rounding.
func (s *summer) precision(k, cosines uint64) int {
	const errorBits, leastBits = 5 + 1, 16
	length := int(exponent(s.n)/float64(k)/math.Ln2) + 2
	return max(length+bits.Len64(cosines)+errorBits+s.slack, leastBits)
}

// floatBits is the precision up to which a term is found in a float64. Its arguments are then below 50, so that they are
// off by less than 2⁻⁴⁴. The bound needs the functions of package math to be within 500 of their last places, and they are within a few.
const floatBits = 42

// term returns U(C/k)·S(k), with that many bits after the point.
func (s *summer) term(k uint64, point int) *big.Int {
	angles, count := selbergAngles(s.n, k)
	s.tick(cost.RademacherTerm + 2*cost.SelbergStep*float64(k))
	switch p := s.precision(k, count); {
	case count == 0:
		return new(big.Int)
	case p <= floatBits:
		return s.shortTerm(k, angles, point)
	default:
		return s.longTerm(k, angles, p, point)
	}
}

func (s *summer) shortTerm(k uint64, angles []angle, point int) *big.Int {
	x, sum := exponent(s.n)/float64(k), 0.0
	for _, a := range angles {
		sum += float64(a.weight) * math.Cos(math.Pi*float64(a.sixths)/float64(6*k))
	}
	term, _ := big.NewFloat(math.Ldexp(sum*(math.Cosh(x)-math.Sinh(x)/x), point)).Int(nil)
	return term
}

// longTerm works with p bits after the point.
func (s *summer) longTerm(k uint64, angles []angle, p, point int) *big.Int {
	sum := new(big.Int)
	scaled := func(x *big.Int, above, below uint64) *big.Int {
		const spare = 64 // These bits keep the error of x below a unit after the product.
		drop := max(s.bits-p-spare, 0)
		y := new(big.Int).Rsh(x, uint(drop))
		y.Mul(y, word.Big(above)).Quo(y, word.Big(below))
		return y.Rsh(y, uint(s.bits-p-drop))
	}
	for _, a := range angles {
		if a.weight != 0 {
			cosine := s.cosine(scaled(s.pi, a.sixths, 6*k), p, circular)
			sum.Add(sum, cosine.Mul(cosine, big.NewInt(a.weight)))
		}
	}
	x := scaled(s.c, 1, k)
	cosh := s.cosine(x, p, hyperbolic)
	sinh := s.multiply(new(big.Int), cosh, cosh)
	sinh = s.sqrtTo(sinh.Sub(sinh, new(big.Int).Lsh(integer.One, uint(2*p))), 0)
	u := cosh.Sub(cosh, sinh.Quo(sinh.Lsh(sinh, uint(p)), x))
	return sum.Rsh(s.multiply(sum, sum, u), uint(2*p-point))
}

// An angle stands for weight·cos(sixths·π/6k), and is at most a right angle.
type angle struct {
	sixths uint64
	weight int64
}

// selbergAngles returns the terms of S(k), with equal angles joined, and how many terms there were.
func selbergAngles(n, k uint64) (angles []angle, count uint64) {
	// The residue of n + l(3l+1)/2 grows by 3l + 2 from one l to the next.
	residue, step, three := n%k, 2%k, 3%k
	for l := range 2 * k {
		if residue == 0 {
			angles, count = addAngle(angles, angle{sixths: 6*l + 1, weight: 1 - 2*int64(l%2)}, k), count+1
		}
		residue, step = word.Add(residue, step, k), word.Add(step, three, k)
	}
	return angles, count
}

// addAngle first folds an angle into the first quadrant.
func addAngle(angles []angle, a angle, k uint64) []angle {
	a.sixths = min(a.sixths, 12*k-a.sixths)
	if a.sixths > 3*k {
		a = angle{sixths: 6*k - a.sixths, weight: -a.weight}
	}
	if i := slices.IndexFunc(angles, func(b angle) bool { return b.sixths == a.sixths }); i >= 0 {
		angles[i].weight += a.weight
		return angles
	}
	return append(angles, a)
}
