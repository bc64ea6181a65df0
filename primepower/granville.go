package primepower

import (
	"cmp"
	"fmt"
	"slices"
	"unsafe"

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
func granvilleDesigns[E any](z *powerRing[E], _ demand) []design {
	small := z.small()
	if small == nil || z.e == 1 {
		return nil
	}
	short, long := granvilleDesign{z: small, step: 1}, granvilleDesign{z: small, step: z.longestGranvilleStep()}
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
	return max(digits-b.halfExponent()+1, 1)
}

type granvilleDesign struct {
	z    *powerRing[uint32]
	step int // s
}

func (d granvilleDesign) Method() string { return "Granville" }

func (d granvilleDesign) String() string {
	return fmt.Sprintf("Granville's theorem with a table, %d digits a step", d.step)
}

// periodDigits returns the exponent of p in P.
func (d granvilleDesign) periodDigits() int { return d.z.halfExponent() + d.step - 1 }

func (d granvilleDesign) bytes() float64 {
	return float64(unsafe.Sizeof(granvilleEntry{})) * d.z.power(d.periodDigits())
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
		work += cost.Query // It has no shortcut.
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
		powersOfP: r.Powers(r.FromUint64(p), z.e), final: d.step == z.longestGranvilleStep(),
	}
	var products, inverses []uint32
	if err := cmp.Or(memory.Make(m, int(period), &products, &inverses), memory.Make(m, int(period), &t.entries)); err != nil {
		return nil, err
	}
	if err := r.Running(m, products, inverses, pFree(r, p, d.step)); err != nil {
		return nil, err
	}
	t.entries[0].product = 1
	for i := uint64(1); i < period; i++ {
		// The weight is p^(s-1-v), and 0 for a multiple of pˢ.
		v, weight := 0, t.radix.D/p
		for rest, digit := z.divisor.DivMod(i); digit == 0 && v < d.step; rest, digit = z.divisor.DivMod(rest) {
			v++
			weight = z.divisor.Quo(weight)
		}
		overU := t.slopes.Reduce(uint64(products[i-1]) * uint64(inverses[i]))
		before := t.entries[i-1]
		slope := t.slopes.Reduce(uint64(before.slope) + weight*overU)
		t.entries[i] = granvilleEntry{product: products[i], slope: uint16(slope), exponent: before.exponent + uint8(v)}
	}
	t.periodExponent = t.entries[period-1].exponent + uint8(d.step)
	t.powersOfW = r.Powers(products[period-1], mostGranvilleSteps+1)
	return t, nil
}

// A granvilleEntry describes the numbers up to a.
type granvilleEntry struct {
	product uint32 // G(a)
	slope   uint16 // S(a) modulo p^(e-h), which is below √(2³¹)
	// exponent counts their factors p, but at most s for each number. It wraps round, which
	// does no harm, since a word has fewer than 256 carries.
	exponent uint8
}

// mostGranvilleSteps is enough for a word, a bit at a time.
const mostGranvilleSteps = 64

type granville struct {
	z             *powerRing[uint32]
	q, slopes     word.Modulus // pᵉ and p^(e-h)
	pToH          uint64
	radix, period word.Divisor // pˢ and P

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

// walk takes that many steps along x. It writes each G(a) to every stride-th element of dst.
func (t *granville) walk(dst []uint32, stride, steps int, x uint64) granvilleSums {
	// The first Y·S(a) is below x, and the others sum to less than x/(pˢ-1). So each of
	// those two parts fits a word, though their sum may not.
	y, a := t.period.DivMod(x)
	entry := &t.entries[a]
	dst[0] = entry.product
	periods, exponent, first := y, entry.exponent, y*uint64(entry.slope)
	var others uint64
	for at, end := stride, steps*stride; at < end; at += stride {
		x = t.radix.Quo(x)
		y, a = t.period.DivMod(x)
		entry = &t.entries[a]
		dst[at] = entry.product
		periods += y
		others += y * uint64(entry.slope)
		exponent += entry.exponent
	}
	slope := t.slopes.Reduce(first) + t.slopes.Reduce(others)
	return granvilleSums{periods: periods, slope: slope, exponent: exponent + uint8(periods)*t.periodExponent}
}

// factors writes C(n, k) as a fraction: steps+1 factors above and 2·steps below, to every
// stride-th element. It reports false instead if the binomial is 0.
func (t *granville) factors(above, below []uint32, stride, steps int, n, k uint64) bool {
	ofN := t.walk(above, stride, steps, n)
	ofK := t.walk(below, stride, steps, k)
	ofR := t.walk(below[steps*stride:], stride, steps, n-k)
	carries := int(ofN.exponent - ofK.exponent - ofR.exponent)
	if carries >= t.z.e {
		return false
	}
	// At each step, the Y of n is those of k and r together, or one more.
	w := t.powersOfW[ofN.periods-ofK.periods-ofR.periods]
	slope := ofN.slope + 4*t.slopes.M - ofK.slope - ofR.slope
	scale := t.q.Reduce(uint64(w) * uint64(t.powersOfP[carries]))
	above[steps*stride] = uint32(t.q.Reduce(scale * t.linearFactor(slope)))
	return true
}

// vanishesEarly looks at the carries of the first step alone, if those can reach e.
func (t *granville) vanishesEarly(n, k uint64) bool {
	if t.radix.D < t.q.M {
		return false
	}
	nY, nA := t.period.DivMod(n)
	kY, kA := t.period.DivMod(k)
	rY, rA := t.period.DivMod(n - k)
	carries := t.entries[nA].exponent - t.entries[kA].exponent - t.entries[rA].exponent + uint8(nY-kY-rY)*t.periodExponent
	return int(carries) >= t.z.e
}

// linearFactor returns 1 + pʰ·slope.
func (t *granville) linearFactor(slope uint64) uint64 { return 1 + t.pToH*t.slopes.Reduce(slope) }

func (t *granville) one(_ *budget.Meter, q *question) (residue, error) {
	if !q.factorial {
		return residue{word: t.binomial(q.n, q.k)}, nil
	}
	var factors [mostGranvilleSteps]uint32
	steps := stepsFor(q.n, &t.radix)
	sums := t.walk(factors[:], 1, steps, q.n)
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
	if t.vanishesEarly(n, k) {
		return 0
	}
	var above [mostGranvilleSteps + 1]uint32
	var below [2 * mostGranvilleSteps]uint32
	steps := stepsFor(n, &t.radix)
	if !t.factors(above[:], below[:], 1, steps, n, k) {
		return 0
	}
	inverse, _ := t.z.r.Inv(uint32(multiplyAll(&t.q, below[:2*steps]))) // Every G(a) is a unit.
	return t.q.Mul(multiplyAll(&t.q, above[:steps+1]), uint64(inverse))
}

func (t *granville) batch(dst, n, k []uint64) {
	r, steps := t.z.r, stepsFor(slices.Max(n), &t.radix)
	space, indexes := r.Borrow((3*steps+1)*rowLength+2*len(n)), words.Borrow(len(n))
	defer r.Return(space)
	defer words.Return(indexes)
	numerators, denominators, matrices := (*space)[:len(n)], (*space)[len(n):][:len(n)], (*space)[2*len(n):]
	above, below := matrices[:(steps+1)*rowLength], matrices[(steps+1)*rowLength:]
	owners := (*indexes)[:0] // the queries whose answer is not 0
	for i := 0; i < len(n); {
		first := len(owners)
		for ; i < len(n) && len(owners) < first+columnsAtOnce; i++ {
			column := len(owners) - first
			if !t.vanishesEarly(n[i], k[i]) && t.factors(above[column:], below[column:], rowLength, steps, n[i], k[i]) {
				owners = append(owners, uint64(i))
			}
		}
		multiplyColumns(r, numerators[first:len(owners)], above, steps+1)
		multiplyColumns(r, denominators[first:len(owners)], below, 2*steps)
	}
	r.DivideUnits(numerators[:len(owners)], denominators[:len(owners)])
	clear(dst)
	for j, owner := range owners {
		dst[owner] = uint64(numerators[j])
	}
}
