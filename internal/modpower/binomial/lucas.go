package binomial

import (
	"fmt"
	"math"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/walk"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/memory"
)

// By Lucas's theorem, C(n, k) modulo a prime is the product of the binomials of their
// digits. A step takes s digits at once. If they have no carry, their binomials multiply
// to F(a)/(F(b)·F(a-b)), where a and b are those digits of n and k, and F(x) is the product
// of the factorials of the digits of x.

// lucasDesigns serves binomials of words, modulo a prime below 2³¹.
func lucasDesigns(z *powerRing, _ demand) []design {
	if !z.isSmall() || z.e != 1 {
		return nil
	}
	short, long := lucasDesign{z: z, step: 1}, lucasDesign{z: z, step: longestLucasStep(z.prime)}
	return slices.Compact([]design{short, long})
}

func longestLucasStep(p uint64) int {
	_, digits := word.LargestPower(p, mostRadix)
	return max(digits, 1)
}

type lucasDesign struct {
	z    *powerRing
	step int // s
}

func (d lucasDesign) Method() string { return "Lucas" }

func (d lucasDesign) String() string {
	return fmt.Sprintf("Lucas's theorem with a table, %d digits a step", d.step)
}

func (d lucasDesign) bytes() float64 {
	return 2*d.z.costs.Bytes*d.z.power(d.step) + d.z.sieveBytes(2*d.step)
}

func (d lucasDesign) SetUp() (budget.Cost, float64) {
	c := memory.Fresh(d.bytes())
	c.Work += d.z.power(d.step)*d.z.costs.Running() + cost.NewTable
	return c, c.Memory
}

func (d lucasDesign) Work(x extent) float64 {
	if !x.fitsWord() || x.factorial {
		return uncovered
	}
	steps := float64((d.z.digitCount(x) + d.step - 1) / d.step)
	if x.batched {
		return steps * (cost.LucasStep + 3*(d.z.costs.Vec+cost.Gather(d.bytes())))
	}
	work := steps * (cost.LucasStep + 3*(cost.WordMul+cost.Miss(d.bytes())))
	if d.step < longestLucasStep(d.z.prime) {
		work += cost.NoShortcut
	}
	return work
}

func (d lucasDesign) Build(m *budget.Meter) (solver, error) {
	r, p := d.z.r, d.z.prime
	radix, _ := word.Power(p, d.step)
	t := &lucas{r: r, p: word.New(p), sieve: d.z.newSieve(2 * d.step), final: d.step == longestLucasStep(p)}
	t.Radix = word.NewDivisor(radix)
	t.roomForStep = math.MaxUint64 / p
	if p <= fourFitAWord {
		t.roomForStep /= p * p
	}
	if d.step > 1 {
		t.Sums = t.sieve.sums // The sieve's table covers at least s digits.
	}
	if err := memory.Make(m, int(t.Radix.D), &t.Factorials, &t.Inverses); err != nil {
		return nil, err
	}
	if err := r.Rising(m, bulk.View(r, t.Factorials[:p]), bulk.View(r, t.Inverses[:p]), r.One); err != nil {
		return nil, err
	}
	// Each further digit repeats the entries so far, times its own factorial.
	for _, entries := range []bulk.Vec{bulk.View(r, t.Factorials), bulk.View(r, t.Inverses)} {
		for known := int(p); known < entries.Len(); known *= int(p) {
			for digit := 1; digit < int(p); digit++ {
				r.ScaleVec(entries.Part(digit*known, known), entries, entries.At(digit))
			}
		}
	}
	return t, nil
}

type lucas struct {
	walk.Lucas  // Its radix is pˢ, and its factorials are F.
	sieve       sieve
	r           *bulk.Ring
	p           word.Modulus
	roomForStep uint64 // the greatest number that the factor of a step cannot make overflow
	final       bool   // No longer step is on offer.
}

func (t *lucas) one(_ *budget.Meter, q *question) (residue, error) {
	return residue{word: t.binomial(q.n, q.k)}, nil
}

func (t *lucas) shortcut(n, k uint64) (uint64, bool) {
	if !t.final {
		return 0, false
	}
	// Most queries end here, so the sieve's first group is written out to save a call.
	if s := &t.sieve; s.sums != nil {
		_, a := s.radix.DivMod(n)
		_, b := s.radix.DivMod(k)
		if s.excess(a, b) != 0 {
			return 0, true
		}
	}
	return t.binomial(n, min(k, n-k)), true
}

func (t *lucas) binomial(n, k uint64) uint64 {
	x := uint64(1)
	for k != 0 {
		var a, b uint64
		n, a = t.Radix.DivMod(n)
		k, b = t.Radix.DivMod(k)
		if t.Carries(a, b) {
			return 0
		}
		// The factor is below p³, or below p where p⁴ might not fit a word.
		factor := uint64(t.Inverses[b]) * uint64(t.Inverses[a-b])
		if t.p.M > fourFitAWord {
			factor = t.p.Reduce(t.p.Reduce(factor) * uint64(t.Factorials[a]))
		} else {
			factor *= uint64(t.Factorials[a])
		}
		if x > t.roomForStep {
			x = t.p.Reduce(x)
		}
		x *= factor
	}
	return t.p.Reduce(x)
}

func (t *lucas) batch(dst, n, k []uint64) {
	steps := stepsFor(greatest(k), &t.Radix)
	rows := 3 * steps
	space, indexes := t.r.Borrow((rows+1)*rowLength), words.Borrow(len(n))
	defer t.r.Return(space)
	defer words.Return(indexes)
	elements := bulk.Slice[uint32](space.Vec)
	products, matrix := elements[:rowLength], elements[rowLength:]
	clear(dst)
	for some := range slices.Chunk(t.sieve.survivors(*indexes, n, k), columnsAtOnce) {
		owners := t.Columns(matrix, rowLength, steps, some, n, k) // the queries whose answer is not 0
		multiplyColumns(t.r, products[:len(owners)], matrix, rows)
		for column, owner := range owners {
			dst[owner] = uint64(products[column])
		}
	}
}
