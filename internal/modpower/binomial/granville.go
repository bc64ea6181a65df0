package binomial

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/memory"
)

// Granville's theorem is Lucas's for a prime power. This form takes s digits a step, and
// needs a table of only about √(pᵉ) entries.
//
// Let G(x) be the product of the p-free parts of the numbers up to x that pˢ does not
// divide. Then g(x) = G(x)·g(⌊x/pˢ⌋). Take h with 2h ≥ e, let P = p^(h+s-1), and write
// x = YP + a. If i = u·pᵛ for a unit u and v < s, the p-free part of YP + i is
//
//	u·(1 + Y·pʰ·p^(s-1-v)/u).
//
// As p²ʰ is 0, such factors multiply by adding their second terms. So
//
//	G(YP + a) = Wʸ·G(a)·(1 + Y·pʰ·S(a)),
//
// where W = G(P), and the slope S(a) is the sum of p^(s-1-v)/u for i up to a. Whole periods
// add no slope, since 1/u and -1/u cancel in it; for p = 2 that needs h ≥ 2.

// granvilleDesigns serves words, modulo a higher power of a prime that is below 2³¹.
func granvilleDesigns(z *powerRing, _ demand) []design {
	if !z.isSmall() || z.e == 1 {
		return nil
	}
	short, long := granvilleDesign{z: z, step: 1}, granvilleDesign{z: z, step: z.longestGranvilleStep()}
	return slices.Compact([]design{short, long})
}

// halfExponent returns h.
func (b *radix) halfExponent() int {
	if b.prime == 2 {
		return max((b.e+1)/2, 2)
	}
	return (b.e + 1) / 2
}

func (b *radix) longestGranvilleStep() int {
	_, digits := word.LargestPower(b.prime, mostCachedEntries)
	_, longest := word.LargestPower(b.prime, mostRadix)
	return max(min(digits-b.halfExponent()+1, longest), 1)
}

type granvilleDesign struct {
	z    *powerRing
	step int // s
}

func (d granvilleDesign) Method() string { return "Granville" }

func (d granvilleDesign) String() string {
	return fmt.Sprintf("Granville's theorem with a table, %d digits a step", d.step)
}

// periodDigits returns the exponent of p in P.
func (d granvilleDesign) periodDigits() int { return d.z.halfExponent() + d.step - 1 }

// sieveDigits keeps the sieve in proportion to the table.
func (d granvilleDesign) sieveDigits() int { return d.periodDigits() + 2 }

func (d granvilleDesign) bytes() float64 {
	return float64(opaque.SizeOf[granvilleEntry]())*d.z.power(d.periodDigits()) + d.z.sieveBytes(d.sieveDigits())
}

func (d granvilleDesign) SetUp() (budget.Cost, float64) {
	entries := d.z.power(d.periodDigits())
	scratch := 2 * entries * d.z.costs.Bytes
	c := memory.Fresh(d.bytes() + scratch)
	c.Work += d.z.pFreeWork(entries) + entries*cost.TableEntry + cost.NewTable
	return c, d.bytes()
}

func (d granvilleDesign) Work(x extent) float64 {
	if !x.fitsWord() {
		return uncovered
	}
	c, steps := d.z.costs, float64((d.z.digitCount(x)+d.step-1)/d.step)
	if x.batched {
		return steps*(cost.GranvilleStep+3*(c.Vec+cost.Gather(d.bytes()))) + 4*cost.WordMul + c.BatchInv()
	}
	work := steps*(cost.GranvilleStep+3*(cost.WordMul+cost.Miss(d.bytes()))) + c.Inv
	if d.step < d.z.longestGranvilleStep() {
		work += cost.NoShortcut
	}
	return work
}

func (d granvilleDesign) Build(m *budget.Meter) (solver, error) {
	z, r, p := d.z, d.z.r, d.z.prime
	power := func(n int) uint64 {
		x, _ := word.Power(p, n)
		return x
	}
	period, h := power(d.periodDigits()), z.halfExponent()
	t := &granville{
		z: z, q: word.New(power(z.e)), slopes: word.New(power(z.e - h)), pToH: power(h),
		radix: word.NewDivisor(power(d.step)), period: word.NewDivisor(period),
		powersOfP: bulk.Slice[uint32](r.Powers(r.FromUint64(p), z.e)), final: d.step == z.longestGranvilleStep(),
		sieve: z.newSieve(d.sieveDigits()),
	}
	var products, inverses []uint32
	if err := cmp.Or(memory.Make(m, int(period), &products, &inverses), memory.Make(m, int(period), &t.entries)); err != nil {
		return nil, err
	}
	if err := r.Running(m, bulk.View(r, products), bulk.View(r, inverses), pFree(r, p, d.step)); err != nil {
		return nil, err
	}
	weights := make([]uint64, d.step+1) // The last, for the multiples of pˢ, stays 0.
	for v := range d.step {
		weights[v] = power(d.step - 1 - v)
	}
	t.entries[0] = newGranvilleEntry(1, 0, 0)
	for i := uint64(1); i < period; i++ {
		v := z.valuation(i, d.step)
		overU := t.slopes.Reduce(uint64(products[i-1]) * uint64(inverses[i]))
		before := t.entries[i-1]
		slope := t.slopes.Reduce(before.slope() + weights[v]*overU)
		t.entries[i] = newGranvilleEntry(products[i], slope, before.exponent()+uint8(v))
	}
	t.periodExponent = t.entries[period-1].exponent() + uint8(d.step)
	t.powersOfW = bulk.Slice[uint32](r.Powers(bulk.Wrap(r, products[period-1]), mostGranvilleSteps+1))
	return t, nil
}

// A granvilleEntry describes the numbers up to a, in three fields of a word. Up to 256
// entries can be added with no carry into the highest field.
type granvilleEntry uint64

const slopeShift, exponentShift = 32, 56

func newGranvilleEntry(product uint32, slope uint64, exponent uint8) granvilleEntry {
	return granvilleEntry(uint64(product) | slope<<slopeShift | uint64(exponent)<<exponentShift)
}

// product returns G(a).
func (e granvilleEntry) product() uint32 { return uint32(e) }

// slope returns S(a) modulo p^(e-h), which is below √(2³¹).
func (e granvilleEntry) slope() uint64 { return uint64(uint16(e >> slopeShift)) }

// exponent counts the factors p, but at most s for each number. It wraps round, which does
// no harm, since a word has fewer than 256 carries.
func (e granvilleEntry) exponent() uint8 { return uint8(e >> exponentShift) }

// mostGranvilleSteps is enough for a word, a bit at a time.
const mostGranvilleSteps = 64

type granville struct {
	z             *powerRing
	q, slopes     word.Modulus // pᵉ and p^(e-h)
	pToH          uint64
	radix, period word.Divisor // pˢ and P

	sieve                sieve
	entries              []granvilleEntry // for a < P
	periodExponent       uint8            // for a = P
	powersOfP, powersOfW []uint32
	final                bool // No longer step is on offer.
}

// granvilleSums is what the steps of one number add up.
type granvilleSums struct {
	periods  uint64 // the sum of the Y, which is at most the number
	slope    uint64 // the sum of the Y·S(a), reduced to below 2·p^(e-h)
	exponent uint8  // of p in the number's factorial
}

// walk takes steps along x. It writes each G(a) to every stride-th element of dst, until
// that ends.
func (t *granville) walk(dst []uint32, stride uint, x uint64) granvilleSums {
	// The first Y·S(a) is below x, and the others sum to less than x/(pˢ-1). So each of
	// those two parts fits a word, though their sum may not.
	y, a := t.period.DivMod(x)
	first := t.entries[a]
	dst[0] = first.product()
	periods, slope, entries := t.walkOn(dst, stride, t.radix.Quo(x), y)
	periods += y
	return granvilleSums{
		periods:  periods,
		slope:    t.slopes.Reduce(y*first.slope()) + t.slopes.Reduce(slope),
		exponent: (first + entries).exponent() + uint8(periods)*t.periodExponent,
	}
}

// walkOn takes the steps after the first, whose Y was y. It returns the sums of their Y,
// their Y·S(a) and their entries. On its own, the loop keeps its variables in registers.
func (t *granville) walkOn(dst []uint32, stride uint, x, y uint64) (periods, slope uint64, entries granvilleEntry) {
	for at := stride; at < uint(len(dst)); at += stride {
		y = t.radix.Short().Quo(y)
		entry := t.entries[x-y*t.period.D]
		dst[at] = entry.product()
		periods += y
		slope += y * entry.slope()
		entries += entry
		x = t.radix.Short().Quo(x)
	}
	return periods, slope, entries
}

// factors writes C(n, k) as a fraction: steps+1 factors above and 2·steps below, to every
// stride-th element. It reports false instead if the binomial is 0.
func (t *granville) factors(above, below []uint32, stride, steps uint, n, k uint64) bool {
	length := (steps-1)*stride + 1
	ofN := t.walk(above[:length], stride, n)
	ofK := t.walk(below[:length], stride, k)
	ofR := t.walk(below[steps*stride:][:length], stride, n-k)
	carries := int(ofN.exponent - ofK.exponent - ofR.exponent)
	if carries >= t.z.e {
		return false
	}
	// At each step, the Y of n is the Y of k plus the Y of r, or one more than that sum.
	w := t.powersOfW[ofN.periods-ofK.periods-ofR.periods]
	slope := ofN.slope + 4*t.slopes.M - ofK.slope - ofR.slope
	scale := t.q.Reduce(uint64(w) * uint64(t.powersOfP[carries]))
	above[steps*stride] = uint32(t.q.Reduce(scale * t.linearFactor(slope)))
	return true
}

// linearFactor returns 1 + pʰ·slope.
func (t *granville) linearFactor(slope uint64) uint64 { return 1 + t.pToH*t.slopes.Reduce(slope) }

func (t *granville) one(_ *budget.Meter, q *question) (residue, error) {
	if !q.factorial {
		return residue{word: t.binomial(q.n, q.k)}, nil
	}
	var factors [mostGranvilleSteps]uint32
	steps := stepsFor(q.n, &t.radix)
	sums := t.walk(factors[:steps], 1, q.n)
	x := t.q.Mul(multiplyAll(&t.q, factors[:steps]), t.linearFactor(sums.slope))
	return residue{word: t.q.Mul(x, t.q.Pow(uint64(t.powersOfW[1]), sums.periods))}, nil
}

func (t *granville) shortcut(n, k uint64) (uint64, bool) {
	if !t.final {
		return 0, false
	}
	return t.binomial(n, k), true
}

func (t *granville) binomial(n, k uint64) uint64 {
	if t.sieve.catches(n, k) {
		return 0
	}
	steps := stepsFor(n, &t.radix)
	// Clearing room for the most steps would take a good part of the time of a few.
	const fewSteps = 8
	if steps <= fewSteps {
		var space [3*fewSteps + 1]uint32
		return t.binomialIn(space[:], steps, n, k)
	}
	var space [3*mostGranvilleSteps + 1]uint32
	return t.binomialIn(space[:], steps, n, k)
}

// binomialIn overwrites 3·steps + 1 elements of space.
func (t *granville) binomialIn(space []uint32, steps int, n, k uint64) uint64 {
	above, below := space[:steps+1], space[steps+1:][:2*steps]
	if !t.factors(above, below, 1, uint(steps), n, k) {
		return 0
	}
	inverse, _ := t.z.r.Inv(opaque.FromBits(multiplyAll(&t.q, below))) // Every G(a) is a unit.
	return t.q.Mul(multiplyAll(&t.q, above), inverse.Bits())
}

func (t *granville) batch(dst, n, k []uint64) {
	r, steps := t.z.r, stepsFor(slices.Max(n), &t.radix)
	space, indexes := r.Borrow((3*steps+1)*rowLength+2*len(n)), words.Borrow(len(n))
	defer r.Return(space)
	defer words.Return(indexes)
	elements := bulk.Slice[uint32](space.Vec)
	numerators, denominators, matrices := elements[:len(n)], elements[len(n):][:len(n)], elements[2*len(n):]
	above, below := matrices[:(steps+1)*rowLength], matrices[(steps+1)*rowLength:]
	candidates := t.sieve.survivors(*indexes, n, k)
	owners := candidates[:0] // the queries whose answer is not 0
	for some := range slices.Chunk(candidates, columnsAtOnce) {
		first := len(owners)
		for _, i := range some {
			column := len(owners) - first
			if t.factors(above[column:], below[column:], rowLength, uint(steps), n[i], k[i]) {
				owners = append(owners, i)
			}
		}
		multiplyColumns(r, numerators[first:len(owners)], above, steps+1)
		multiplyColumns(r, denominators[first:len(owners)], below, 2*steps)
	}
	r.DivideUnits(bulk.View(r, numerators[:len(owners)]), bulk.View(r, denominators[:len(owners)]))
	clear(dst)
	for j, owner := range owners {
		dst[owner] = uint64(numerators[j])
	}
}
