package binomial

import (
	"fmt"
	"math"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/memory"
)

// The method of blocks gives g(x) as one short polynomial for each digit of x in base
// P = pˢ.
//
// Let d be digit t, and Y the number that the digits above it make. That digit
// stands for the factors Y·P^(t+1) + i with 0 < i ≤ d·Pᵗ. If pᵛ is the power of p
// in i, the p-free part of one is Y·P^(t+1)/pᵛ + i/pᵛ, so their product is a
// polynomial D[t][d] in Y. Each factor's Y comes with a power of p, and fewer than
// pʷ come with pʷ, so modulo pᵉ only the first few terms are left.

// mostBlockRadix bounds P where s > 1.
const mostBlockRadix = 1 << 12

// blocksDesigns serves any n, where p fits a word.
func blocksDesigns(z *powerRing, want demand) (designs []design) {
	if !z.primeFitsWord() {
		return nil
	}
	digits := z.digitCount(want.extent)
	_, longest := word.LargestPower(z.prime, mostBlockRadix)
	for step := 1; step <= max(min(longest, digits), 1); step++ {
		designs = append(designs, newBlocksDesign(z, step, digits))
	}
	return designs
}

type blocksDesign struct {
	z         *powerRing
	step      int // s
	positions int // the digits in base P that have polynomials of their own
	terms     int // of a polynomial
}

// newBlocksDesign serves numbers of up to that many digits in base p.
func newBlocksDesign(z *powerRing, step, digits int) blocksDesign {
	d := blocksDesign{z: z, step: step, terms: z.termsLeft(0)}
	d.positions = d.positionsFor(digits)
	return d
}

// termsLeft returns how many terms of such a product are not 0 modulo pᵉ, if each Y comes
// with that many more factors of p. The cheapest way to a high power of Y takes first the
// p-1 factors whose Y comes with p, then the (p-1)p whose Y comes with p², and so on.
func (b *radix) termsLeft(extra int) int {
	p := float64(b.prime)
	terms, left := 1, float64(b.e-1)
	for w, count := float64(1+extra), p-1; left >= w; w, count = w+1, count*p {
		taken := min(count, math.Floor(left/w))
		terms += int(taken)
		left -= taken * w
	}
	return terms
}

// repeatsFrom returns the position from which the polynomials repeat, up to sign. One
// position more brings s whole runs of units, and once st ≥ e each multiplies to -1
// modulo pᵉ, or to 1 for p = 2.
func (d blocksDesign) repeatsFrom() int { return (d.z.e + d.step - 1) / d.step }

// positionsFor returns how many positions the table needs for that many base-p digits.
func (d blocksDesign) positionsFor(digits int) int {
	return min((digits+d.step-1)/d.step, d.repeatsFrom()+1)
}

func (d blocksDesign) Method() string { return "blocks" }

func (d blocksDesign) String() string {
	return fmt.Sprintf("block polynomials, %d digits a block", d.step)
}

// polynomialWork is the work of building one polynomial: a dot product for each of its
// terms, and for each of those of the short one that it is multiplied by.
func (d blocksDesign) polynomialWork() float64 {
	c, terms, short := d.z.costs, float64(d.terms), float64(d.z.termsLeft(d.step))
	const otherKernelCalls = 4
	return (terms+short+otherKernelCalls)*(cost.KernelCall+2*c.Mul) + terms*short*c.Dot
}

func (d blocksDesign) SetUp() (budget.Cost, float64) {
	polynomials := d.z.power(d.step) * float64(d.positions)
	bytesEach := float64(d.terms) * d.z.costs.Bytes
	taylorRows := 2 * float64(d.z.termsLeft(d.step))
	c := memory.Fresh((polynomials + taylorRows) * bytesEach)
	c.Work += polynomials*d.polynomialWork() + cost.NewTable
	return c, polynomials * bytesEach
}

func (d blocksDesign) Work(x extent) float64 {
	c, digits, terms := d.z.costs, d.z.digitCount(x), float64(d.terms)
	if d.positionsFor(digits) > d.positions {
		return uncovered
	}
	lanes := float64((digits + d.step - 1) / d.step)
	if x.batched {
		_, bytes := d.SetUp()
		return 3*lanes*(c.Mul+cost.Gather(bytes)+terms*c.Horner()) + cost.Digit*float64(digits)
	}
	lanes += hornerVector / 2 // for filling up the last vector
	return 3*(lanes*3*c.Mul+terms*(cost.KernelCall+lanes*c.Horner())) + c.Inv + cost.NoShortcut
}

// Build goes up the positions. Let Q(Z) be the product for all the factors Z·Pᵗ + i with
// 0 < i < Pᵗ. Then D[t][d+1] is D[t][d]·Q(YP + d) times the p-free part of YP + d + 1, and
// the last such step, less that part, gives the next Q.
func (d blocksDesign) Build(m *budget.Meter) (solver, error) {
	r := d.z.r
	radix, _ := word.Power(d.z.prime, d.step)
	b := &blocks{blocksDesign: d, radix: word.NewDivisor(radix)}
	if err := r.Make(m, d.positions*int(radix)*d.terms, &b.coefficients); err != nil {
		return nil, err
	}
	q, next := b.setToOne(r.New(d.terms)), r.New(d.terms)
	shifted := r.New(d.z.termsLeft(d.step)) // Q(YP + d), with its highest term first
	expansion, err := newTaylor(m, r, r.FromUint64(radix), d.terms, shifted.Len())
	if err != nil {
		return nil, err
	}
	var last bulk.Vec
	multiply := func(lo, hi int) { // It sets those terms of next to last·shifted.
		for i := lo; i < hi; i++ {
			n := min(i+1, shifted.Len())
			r.DotAt(next, i, last.Slice(i+1-n, i+1), shifted.From(shifted.Len()-n))
		}
	}
	termWork := d.polynomialWork() / float64(d.terms+shifted.Len())
	for t := range d.positions {
		if err := expansion.set(q); err != nil {
			return nil, err
		}
		last = b.setToOne(b.polynomial(t, 0))
		for digit := range radix {
			if err := expansion.at(shifted, r.FromUint64(digit), termWork); err != nil {
				return nil, err
			}
			r.Reverse(shifted)
			if err := m.Each(d.terms, 1, termWork, multiply); err != nil {
				return nil, err
			}
			if digit+1 < radix {
				last = b.polynomial(t, digit+1)
				b.timesFactor(last, next, digit+1)
			}
		}
		q, next = next, q
	}
	return b, nil
}

type blocks struct {
	noShortcut
	blocksDesign
	radix        word.Divisor // P
	coefficients bulk.Vec     // of all the D[t][d] in order, the lowest term of each first
}

// offset returns where the coefficients of D[t][digit] start, for any position t.
func (b *blocks) offset(t int, digit uint64) uint64 {
	return (uint64(min(t, b.positions-1))*b.radix.D + digit) * uint64(b.terms)
}

// flips is odd if the polynomial at that offset is the negative of D[t][digit].
func (b *blocks) flips(t int, digit uint64) uint64 {
	return uint64(max(t-(b.positions-1), 0)*b.step) & digit & b.z.prime
}

func (b *blocks) polynomial(t int, digit uint64) bulk.Vec {
	return b.coefficients.Part(int(b.offset(t, digit)), b.terms)
}

func (b *blocks) setToOne(polynomial bulk.Vec) bulk.Vec {
	polynomial.Fill(b.z.r.Zero)
	polynomial.Set(0, b.z.r.One)
	return polynomial
}

// timesFactor sets dst to f times the p-free part of YP + i. It overwrites f.
func (b *blocks) timesFactor(dst, f bulk.Vec, i uint64) {
	r, p, slope := b.z.r, b.z.prime, b.radix.D
	for i%p == 0 {
		i, slope = i/p, slope/p
	}
	r.ScaleVec(dst, f, r.FromUint64(i))
	r.ScaleVec(f, f, r.FromUint64(slope))
	r.AddVec(dst.From(1), dst.From(1), f.To(b.terms-1))
}

// horner sets values[i] to the polynomial at offsets[i], at the point points[i]. It
// overwrites row.
func (b *blocks) horner(m *budget.Meter, values, points, row bulk.Vec, offsets []uint64) error {
	r, termWork := b.z.r, float64(values.Len())*b.z.costs.Horner()
	opaque.Gather(values, b.coefficients.From(b.terms-1), offsets)
	for term := b.terms - 2; term >= 0; term-- {
		opaque.Gather(row, b.coefficients.From(term), offsets)
		r.MulVec(values, values, points)
		r.AddVec(values, values, row)
		if err := m.Tick(termWork); err != nil {
			return err
		}
	}
	return nil
}

func (b *blocks) one(m *budget.Meter, q *question) (residue, error) {
	above, err := b.productOfG(m, q.digits.n)
	if err != nil {
		return residue{}, err
	}
	below, err := b.productOfG(m, q.digits.k, q.digits.r)
	if err != nil {
		return residue{}, err
	}
	return b.z.evaluate(fraction{above: above, below: below}, q.carries)
}

// A single query gives each of its digits a lane: this many at a time, in whole vectors.
const hornerLanes, hornerVector = 32, 8

// productOfG returns the product of g(x) over some numbers x, given their digits in base p.
func (b *blocks) productOfG(m *budget.Meter, numbers ...[]uint64) (bulk.Elem, error) {
	z, r := b.z, b.z.r
	space := r.Borrow(3*hornerLanes + 2)
	defer r.Return(space)
	points, values, row := space.To(hornerLanes), space.From(hornerLanes), space.From(2*hornerLanes)
	var offsets [hornerLanes]uint64
	var flips uint64
	product, radix, used := r.Copy(r.One), r.FromUint64(b.radix.D), 0

	emptyLanes := func() error {
		lanes := used
		for ; lanes%hornerVector != 0 && z.costs.Vectorised(); lanes++ {
			points.Set(lanes, r.Zero)
			offsets[lanes] = 0
		}
		err := b.horner(m, values.To(lanes), points.To(lanes), row.To(lanes), offsets[:lanes])
		for i := range used {
			product = r.MulTo(product, product, values.Peek(i))
		}
		used = 0
		return err
	}
	room, spare := space.RoomAt(3*hornerLanes), space.RoomAt(3*hornerLanes+1)
	for _, digits := range numbers {
		y := r.Assign(room, r.Zero)
		for t := (len(digits) - 1) / b.step; t >= 0; t-- {
			if used == hornerLanes {
				if err := emptyLanes(); err != nil {
					return product, err
				}
			}
			var digit uint64
			for j := min((t+1)*b.step, len(digits)) - 1; j >= t*b.step; j-- {
				digit = digit*z.prime + digits[j]
			}
			if digit != 0 {
				points.Set(used, y)
				offsets[used] = b.offset(t, digit)
				flips ^= b.flips(t, digit)
				used++
			}
			y = r.AddTo(y, r.MulTo(y, y, radix), r.FromUint64To(spare, digit))
		}
	}
	err := emptyLanes()
	return z.signed(product, flips), err
}

func (b *blocks) batch(dst, n, k []uint64) { b.z.batchByKummer(dst, n, k, b.z.r.One, b.gVec) }

// gVec multiplies above[i] by g(x[i]), and overwrites x. Each number has a lane.
func (b *blocks) gVec(above, _ bulk.Vec, x []uint64) {
	// The polynomials of this many lanes stay in the first-level cache, term after term.
	const mostLanes = 96
	r, positions := b.z.r, stepsFor(slices.Max(x), &b.radix)
	space := r.Borrow(3 * mostLanes)
	defer r.Return(space)
	for len(x) > 0 {
		lanes := min(len(x), mostLanes)
		points, values, row := space.To(lanes), space.Part(mostLanes, lanes), space.Part(2*mostLanes, lanes)
		var offsets, flips [mostLanes]uint64
		for t := range positions {
			for i := range lanes {
				var digit uint64
				x[i], digit = b.radix.DivMod(x[i])
				offsets[i] = b.offset(t, digit)
				flips[i] ^= b.flips(t, digit)
			}
			r.FromWords(points, x)
			_ = b.horner(nil, values, points, row, offsets[:lanes]) // With no meter there is no error.
			r.MulVec(above.To(lanes), above.To(lanes), values)
		}
		for i := range lanes {
			if flips[i]&1 == 1 {
				r.NegAt(above, i, above.Peek(i))
			}
		}
		above, x = above.From(lanes), x[lanes:]
	}
}
