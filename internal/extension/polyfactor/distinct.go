package polyfactor

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// This is Kaltofen and Shoup's method. The baby steps are x^(qⁱ) for i below l, and giant step j is x^(qˡʲ). An irreducible
// polynomial divides a giant step less a baby step if its degree divides lj - i. So the product of those differences over all i
// collects the factors with degrees from l(j-1) + 1 to lj, once those of lower degrees are gone.

// A degreeVisitor takes the product of all the factors of one degree, and x^q modulo a multiple of that product. It reports
// whether it wants more.
type degreeVisitor func(product, frobenius bulk.Vec, degree int) bool

// A degreeSearch is the search in one polynomial.
type degreeSearch struct {
	*residues
	rest      bulk.Vec // what is left of the polynomial; it divides the modulus
	frobenius bulk.Vec
	babies    []bulk.Vec
	negated   []polynomial.Prepared // the negatives of the baby steps after the first, once an interval has needed them
	visit     degreeVisitor
	stopped   bool
}

// An interval is one giant step, with the product of its differences.
type interval struct {
	top            int // lj
	giant, product bulk.Vec
}

const (
	// intervalsInAGCD is how many intervals share one gcd. Most of them have no factor.
	intervalsInAGCD = 4
	// shrinkAt is the share of the modulus that has to be left for the search to keep that modulus.
	shrinkAt = 0.75
)

// byDegrees visits the factors of a monic square-free f, from the lowest degree up. Even if f has a square factor, the first
// visit has the least degree of a factor.
func (s *factorer) byDegrees(f bulk.Vec, visit degreeVisitor) {
	if f.Len() == 2 {
		visit(f, bulk.Vec{}, 1)
		return
	}
	d := &degreeSearch{residues: s.modulo(f), rest: f, visit: visit}
	defer d.release()
	l := int(math.Ceil(math.Sqrt(float64(d.n) / 2)))
	bytes := float64(l+2*intervalsInAGCD) * (d.poly.PreparedBytes(d.n) + float64(d.n)*d.r.Costs().Bytes)
	s.keep(bytes)
	defer s.m.Keep(-bytes)
	// A search that could not even take one interval is refused before it starts.
	d.poly.Do(func(m *budget.Meter) error {
		return m.Check(budget.Cost{Work: float64(l) * d.mulWork}, d.task)
	})
	if d.Err() != nil {
		return
	}
	d.frobenius = d.residues.frobenius()
	stride, next := d.frobenius, d.newConjugation(d.frobenius, 1, l-1)
	d.babies = []bulk.Vec{d.reduce(d.x())}
	for len(d.babies) < l {
		d.babies, stride = append(d.babies, stride), next.of(stride)
	}
	next.release()
	d.takeGiantSteps(stride)
	if d.rest.Len() > 1 && d.isWanted() { // It has no factor of up to half its degree.
		visit(d.rest, d.frobenius, d.rest.Len()-1)
	}
}

func (d *degreeSearch) release() {
	d.poly.ReleasePrepared(d.negated...)
	d.negated = nil
	d.residues.release()
}

func (d *degreeSearch) isWanted() bool { return !d.stopped && d.Err() == nil }

// takeGiantSteps takes the first giant step, and goes on up to half the degree of the rest.
func (d *degreeSearch) takeGiantSteps(stride bulk.Vec) {
	l, giant := len(d.babies), stride
	var next *conjugation
	defer func() { next.release() }()
	var pending []interval
	for top := l; d.isWanted(); top += l {
		pending = append(pending, d.newInterval(top, giant))
		isLast := func() bool { return 2*(top+1) >= d.rest.Len() }
		if top == l || len(pending) == intervalsInAGCD || isLast() {
			d.splitIntervals(pending)
			pending = nil
		}
		if isLast() {
			return
		}
		if float64(d.rest.Len()) < shrinkAt*float64(d.n) {
			d.shrink()
			next.release()
			stride, giant, next = d.reduce(stride), d.reduce(giant), nil
		}
		if next == nil {
			next = d.newConjugation(stride, l, (d.rest.Len()/2-top)/l+1)
		}
		giant = next.of(giant)
	}
}

// shrink makes the rest the modulus.
func (d *degreeSearch) shrink() {
	d.release()
	d.residues = d.modulo(d.rest)
	for i, baby := range d.babies {
		d.babies[i] = d.reduce(baby)
	}
}

func (d *degreeSearch) newInterval(top int, giant bulk.Vec) interval {
	product, byGiant := d.poly.Sub(giant, d.babies[0]), d.poly.Prepare(giant, d.modulus)
	defer d.poly.ReleasePrepared(byGiant)
	d.reserveProducts(len(d.babies))
	for i := 0; i < len(d.babies)-1 && d.Err() == nil; i++ {
		if i == len(d.negated) {
			d.negated = append(d.negated, d.poly.Prepare(d.poly.Sub(bulk.Vec{}, d.babies[i+1]), d.modulus))
		}
		d.poly.MulSumTo(product, product, byGiant, d.negated[i], d.modulus)
	}
	return interval{top: top, giant: giant, product: product}
}

// splitIntervals takes their factors out of the rest.
func (d *degreeSearch) splitIntervals(intervals []interval) {
	all := intervals[0].product.Clone()
	for _, other := range intervals[1:] {
		d.poly.MulModTo(all, all, other.product, d.modulus)
	}
	found := d.gcd(d.rest, all)
	d.rest = d.over(d.rest, found)
	for i, each := range intervals {
		inInterval := found
		if found.Len() > 1 && i < len(intervals)-1 {
			inInterval = d.gcd(found, each.product)
		}
		found = d.over(found, inInterval)
		d.splitInterval(inInterval, each)
	}
}

// splitInterval visits the factors of a product whose degrees lie in the interval.
func (d *degreeSearch) splitInterval(product bulk.Vec, in interval) {
	for i := len(d.babies) - 1; i >= 0 && product.Len() > 1 && d.isWanted(); i-- {
		degree, part := in.top-i, product
		if isIrreducible := 2*degree >= product.Len(); isIrreducible {
			degree = product.Len() - 1
		} else {
			part = d.gcd(product, d.poly.Sub(in.giant, d.babies[i]))
		}
		if part.Len() > 1 && d.Err() == nil {
			product, d.stopped = d.over(product, part), !d.visit(part, d.frobenius, degree)
		}
	}
}
