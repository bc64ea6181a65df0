package binomial

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/walk"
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
	return max(digits-b.halfExponent()+1, 1)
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
	return float64(opaque.SizeOf[walk.Entry]())*d.z.power(d.periodDigits()) + d.z.sieveBytes(d.sieveDigits())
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
		radix:     word.NewDivisor(power(d.step)),
		powersOfP: bulk.Slice[uint32](r.Powers(r.FromUint64(p), z.e+1)), final: d.step == z.longestGranvilleStep(),
		sieve: z.newSieve(d.sieveDigits()),
	}
	var products, inverses []uint32
	var entries []walk.Entry
	if err := cmp.Or(memory.Make(m, int(period), &products, &inverses), memory.Make(m, int(period), &entries)); err != nil {
		return nil, err
	}
	if err := r.Running(m, bulk.View(r, products), bulk.View(r, inverses), pFree(r, p, d.step)); err != nil {
		return nil, err
	}
	weights := make([]uint64, d.step+1) // The last, for the multiples of pˢ, stays 0.
	for v := range d.step {
		weights[v] = power(d.step - 1 - v)
	}
	entries[0] = walk.NewEntry(1, 0, 0)
	for i := uint64(1); i < period; i++ {
		v := z.valuation(i, d.step)
		overU := t.slopes.Reduce(uint64(products[i-1]) * uint64(inverses[i]))
		before := entries[i-1]
		slope := t.slopes.Reduce(before.Slope() + weights[v]*overU)
		entries[i] = walk.NewEntry(products[i], uint16(slope), before.Exponent()+uint8(v))
	}
	t.table = walk.NewTable(entries, t.radix.D, t.slopes.M)
	t.periodExponent = entries[period-1].Exponent() + uint8(d.step)
	t.powersOfW = bulk.Slice[uint32](r.Powers(bulk.Wrap(r, products[period-1]), mostGranvilleSteps+1))
	return t, nil
}

// mostGranvilleSteps is enough for a word, a bit at a time.
const mostGranvilleSteps = 64

type granville struct {
	z         *powerRing
	q, slopes word.Modulus // pᵉ and p^(e-h)
	pToH      uint64
	radix     word.Divisor // pˢ

	sieve sieve
	// table has an entry for each a < P. Its product is G(a), and its slope is S(a) modulo p^(e-h), which is below √(2³¹).
	// Its exponent counts the factors p, but at most s for each number. That count wraps round, which does no harm,
	// since a word has fewer than 256 carries.
	table          *walk.Table
	periodExponent uint8    // for a = P
	powersOfP      []uint32 // up to pᵉ, which is 0
	powersOfW      []uint32
	final          bool // No longer step is on offer.
}

// corrections is how many factors a binomial has apart from the G(a).
const corrections = 3

// correctionsOf returns the factors that turn the quotient of the G(a) into C(n, k), given the walks along n, k and n-k.
func (t *granville) correctionsOf(n, k, r *walk.Sums) (powerOfP, powerOfW, linear uint32) {
	// At each step, the Y of n is the Y of k plus the Y of r, or one more than that sum.
	periods := n.Periods - k.Periods - r.Periods
	carries := n.Entries.Exponent() - k.Entries.Exponent() - r.Entries.Exponent() + uint8(periods)*t.periodExponent
	// Each slope is first brought below twice the modulus.
	slope := t.slopes.Shrink(n.Slope) + 4*t.slopes.M - t.slopes.Shrink(k.Slope) - t.slopes.Shrink(r.Slope)
	return t.powersOfP[min(int(carries), t.z.e)], t.powersOfW[periods], uint32(t.linearFactor(slope))
}

// linearFactor returns 1 + pʰ·slope.
func (t *granville) linearFactor(slope uint64) uint64 { return 1 + t.pToH*t.slopes.Reduce(slope) }

func (t *granville) one(_ *budget.Meter, q *question) (residue, error) {
	if !q.factorial {
		return residue{word: t.binomial(q.n, q.k)}, nil
	}
	var factors [mostGranvilleSteps]uint32
	var sums [1]walk.Sums
	steps := stepsFor(q.n, &t.radix)
	t.table.Walk(sums[:], factors[:], walk.Layout{Steps: steps, Down: 1}, []uint64{q.n})
	x := t.q.Mul(multiplyAll(&t.q, factors[:steps]), t.linearFactor(sums[0].Slope))
	return residue{word: t.q.Mul(x, t.q.Pow(uint64(t.powersOfW[1]), sums[0].Periods))}, nil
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
		var space [3*fewSteps + corrections]uint32
		return t.binomialIn(space[:], steps, n, k)
	}
	var space [3*mostGranvilleSteps + corrections]uint32
	return t.binomialIn(space[:], steps, n, k)
}

// binomialIn overwrites 3·steps + corrections elements of space.
func (t *granville) binomialIn(space []uint32, steps int, n, k uint64) uint64 {
	var sums [3]walk.Sums
	t.table.Walk(sums[:], space[corrections:], walk.Layout{Steps: steps, Across: steps, Down: 1}, []uint64{n, k, n - k})
	above, below := space[:corrections+steps], space[corrections+steps:][:2*steps]
	above[0], above[1], above[2] = t.correctionsOf(&sums[0], &sums[1], &sums[2])
	if above[0] == 0 {
		return 0
	}
	inverse, _ := t.z.r.Inv(opaque.FromBits(multiplyAll(&t.q, below))) // Every G(a) is a unit.
	return t.q.Mul(multiplyAll(&t.q, above), inverse.Bits())
}

func (t *granville) batch(dst, n, k []uint64) {
	r, steps := t.z.r, stepsFor(greatest(n), &t.radix)
	space, indexes := r.Borrow((3*steps+corrections)*rowLength+2*len(n)), words.Borrow(len(n))
	defer r.Return(space)
	defer words.Return(indexes)
	owners, elements := t.sieve.survivors(*indexes, n, k), bulk.Slice[uint32](space.Vec)
	numerators, denominators, matrix := elements[:len(owners)], elements[len(n):][:len(owners)], elements[2*len(n):]
	for lo := 0; lo < len(owners); lo += columnsAtOnce {
		hi := min(lo+columnsAtOnce, len(owners))
		t.fillColumns(matrix, steps, owners[lo:hi], n, k)
		multiplyColumns(r, numerators[lo:hi], matrix, corrections+steps)
		multiplyColumns(r, denominators[lo:hi], matrix[(corrections+steps)*rowLength:], 2*steps)
	}
	r.DivideUnits(bulk.View(r, numerators), bulk.View(r, denominators))
	clear(dst)
	for j, owner := range owners {
		dst[owner] = uint64(numerators[j])
	}
}

// fillColumns gives a column of the matrix to each of some queries. It has the corrections, and then the G(a) of n, of k and of n-k.
func (t *granville) fillColumns(matrix []uint32, steps int, owners, n, k []uint64) {
	var numbers [3][columnsAtOnce]uint64
	var sums [3][columnsAtOnce]walk.Sums
	for column, i := range owners {
		numbers[0][column], numbers[1][column], numbers[2][column] = n[i], k[i], n[i]-k[i]
	}
	for j := range numbers {
		rows := matrix[(corrections+j*steps)*rowLength:]
		t.table.Walk(sums[j][:], rows, walk.Layout{Steps: steps, Across: 1, Down: rowLength}, numbers[j][:len(owners)])
	}
	rows := (*[corrections * rowLength]uint32)(matrix)
	for i := range min(len(owners), columnsAtOnce) {
		rows[i], rows[rowLength+i], rows[2*rowLength+i] = t.correctionsOf(&sums[0][i], &sums[1][i], &sums[2][i])
	}
}
