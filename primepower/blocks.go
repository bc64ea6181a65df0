package primepower

import (
	"math"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/memory"
)

// blocks gives g(x) as one short polynomial for each digit of x in base P = pˢ.
//
// Let d be digit t, and Y the number that the digits above it make. That digit
// stands for the factors Y·P^(t+1) + i with 0 < i ≤ d·Pᵗ. If pᵛ is the power of p
// in i, the p-free part of one is Y·P^(t+1)/pᵛ + i/pᵛ, so their product is a
// polynomial D[t][d] in Y. Each factor's Y comes with a power of p, and fewer than
// pʷ come with pʷ, so modulo pᵉ only the first few terms are left.
type blocks[E any] struct {
	*engine[E]
	step, terms int
	radix       uint64
	polys       []E // D[t][d] starts at (t·P + d)·terms
}

// termsLeft returns how many terms of such a product are not 0 modulo pᵉ, if each
// Y comes with that many more factors of p.
func (e *engine[E]) termsLeft(extra int) int {
	terms, left := 1, float64(e.e-1)
	for w, count := float64(1+extra), e.size-1; left >= w; w, count = w+1, count*e.size {
		taken := min(count, math.Floor(left/w))
		terms, left = terms+int(taken), left-taken*w
	}
	return terms
}

// settled returns the position from which the polynomials repeat. One position
// more brings s whole runs of units, and once st ≥ e each multiplies to -1 modulo
// pᵉ, or to 1 for p = 2.
func (e *engine[E]) settled(step int) int { return (e.e + step - 1) / step }

// positions returns how many the table needs for that many base-p digits.
func (e *engine[E]) positions(step, digits int) uint64 {
	return uint64(min((digits+step-1)/step, e.settled(step)+1))
}

func (e *engine[E]) blocksCost(s spec) (cost budget.Cost, keep float64) {
	terms, short := float64(e.termsLeft(0)), float64(e.termsLeft(s.step))
	polys := math.Pow(e.size, float64(s.step)) * float64(s.reach)
	cost = memory.Fresh((polys*terms + 2*short*terms) * e.costs.Bytes)
	cost.Work += polys*((terms+short+4)*(15+2*e.costs.Mul)+terms*short*e.costs.Dot) + 2000
	return cost, polys * terms * e.costs.Bytes
}

func (e *engine[E]) blocksWork(s spec, digits int) float64 {
	count := float64((digits+s.step-1)/s.step + 4)
	return 3*(count*3*e.costs.Mul+float64(e.termsLeft(0))*(20+count*(1.3*e.costs.Vec+0.5))) + e.costs.Inv
}

// newBlocks goes up the positions. Let Q(Z) be the product for all the factors
// Z·Pᵗ + i with 0 < i < Pᵗ. Then D[t][d+1] is D[t][d]·Q(YP + d) times the p-free
// part of YP + d + 1, and the last such step, less that part, gives the next Q.
func (e *engine[E]) newBlocks(m *budget.Meter, s spec) (method[E], error) {
	r, b := e.r, &blocks[E]{engine: e, step: s.step, terms: e.termsLeft(0)}
	b.radix, _ = word.Power(e.M, s.step)
	cost, _ := e.blocksCost(s)
	next, whole := make([]E, b.terms), b.constantOne(make([]E, b.terms))
	shifted := make([]E, e.termsLeft(s.step))
	taylor := newTaylor(m, r, r.FromUint64(b.radix), b.terms, len(shifted))
	if err := memory.Make(m, int(s.reach*b.radix)*b.terms, &b.polys); err != nil {
		return nil, err
	}
	var poly []E
	multiply := func(lo, hi int) { // next = poly·shifted, where shifted is reversed
		for i := lo; i < hi; i++ {
			n := min(i+1, len(shifted))
			next[i] = r.Dot(poly[i+1-n:i+1], shifted[len(shifted)-n:])
		}
	}
	dotWork := cost.Work / float64(s.reach*b.radix) / float64(b.terms+len(shifted))
	for t := range s.reach {
		taylor.set(whole)
		poly = b.constantOne(b.at(t, 0))
		for d := range b.radix {
			if err := taylor.at(shifted, r.FromUint64(d), dotWork); err != nil {
				return nil, err
			}
			slices.Reverse(shifted)
			if err := m.Each(b.terms, 1, dotWork, multiply); err != nil {
				return nil, err
			}
			if d+1 < b.radix {
				poly = b.at(t, d+1)
				b.timesFactor(poly, next, d+1)
			}
		}
		whole, next = next, whole
	}
	return b, nil
}

func (b *blocks[E]) at(t, d uint64) []E { return b.polys[(t*b.radix+d)*uint64(b.terms):][:b.terms] }

func (b *blocks[E]) constantOne(poly []E) []E {
	bulk.Fill(poly, b.r.Zero)
	poly[0] = b.r.One
	return poly
}

// timesFactor sets dst to poly times the p-free part of YP + i. It overwrites poly.
func (b *blocks[E]) timesFactor(dst, poly []E, i uint64) {
	slope := b.radix
	for i%b.M == 0 {
		i, slope = i/b.M, slope/b.M
	}
	b.r.ScaleVec(dst, poly, b.r.FromUint64(i))
	b.r.ScaleVec(poly, poly, b.r.FromUint64(slope))
	b.r.AddVec(dst[1:], dst[1:], poly[:b.terms-1])
}

func (b *blocks[E]) answer(m *budget.Meter, q *question) (E, error) {
	return b.fromFactorials(q, func(digits []uint64) (E, E, error) {
		x, err := b.g(m, digits)
		return x, b.r.One, err
	})
}

// hornerLanes is how many polynomials are evaluated side by side.
const hornerLanes = 32

func (b *blocks[E]) g(m *budget.Meter, digits []uint64) (E, error) {
	r := b.r
	space := r.Borrow(3 * hornerLanes)
	defer r.Return(space)
	var starts [hornerLanes]int
	x, y, radix, settled, flips := r.One, r.Zero, r.FromUint64(b.radix), b.settled(b.step), uint64(0)
	for t := (len(digits) - 1) / b.step; t >= 0; {
		points, n := (*space)[:hornerLanes], 0
		for ; t >= 0 && n < hornerLanes; t-- {
			var d uint64
			for _, digit := range slices.Backward(digits[t*b.step : min((t+1)*b.step, len(digits))]) {
				d = d*b.M + digit
			}
			if d != 0 {
				points[n], starts[n], n = y, (min(t, settled)*int(b.radix)+int(d))*b.terms, n+1
				flips ^= uint64(max(t-settled, 0)*b.step) & d & b.M
			}
			y = r.Add(r.Mul(y, radix), r.FromUint64(d))
		}
		used := n
		for ; n%8 != 0 && b.costs.Vectorised(); n++ { // whole vectors
			points[n], starts[n] = y, 0
		}
		values, row := (*space)[hornerLanes:][:n], (*space)[2*hornerLanes:][:n]
		bulk.Fill(values, r.Zero)
		for i := b.terms - 1; i >= 0; i-- {
			for lane, start := range starts[:n] {
				row[lane] = b.polys[start+i]
			}
			r.MulVec(values, values, points[:n])
			r.AddVec(values, values, row)
			if err := m.Tick(float64(n) * b.costs.Vec); err != nil {
				return x, err
			}
		}
		for _, value := range values[:used] {
			x = r.Mul(x, value)
		}
	}
	if flips&1 == 1 {
		x = r.Neg(x)
	}
	return x, nil
}
