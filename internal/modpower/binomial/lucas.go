package binomial

import (
	"fmt"
	"math"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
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
	t := &lucas{r: r, p: word.New(p), radix: word.NewDivisor(radix), sieve: d.z.newSieve(2 * d.step), final: d.step == longestLucasStep(p)}
	t.roomForStep = math.MaxUint64 / p
	if p <= fourFitAWord {
		t.roomForStep /= p * p
	}
	if d.step > 1 {
		t.sums = t.sieve.sums // The sieve's table covers at least s digits.
	}
	if err := memory.Make(m, int(t.radix.D), &t.f, &t.inverse); err != nil {
		return nil, err
	}
	if err := r.Rising(m, bulk.View(r, t.f[:p]), bulk.View(r, t.inverse[:p]), r.One); err != nil {
		return nil, err
	}
	// Each further digit repeats the entries so far, times its own factorial.
	for _, entries := range []bulk.Vec{bulk.View(r, t.f), bulk.View(r, t.inverse)} {
		for known := int(p); known < entries.Len(); known *= int(p) {
			for digit := 1; digit < int(p); digit++ {
				r.ScaleVec(entries.Part(digit*known, known), entries, entries.At(digit))
			}
		}
	}
	return t, nil
}

type lucas struct {
	radix       word.Divisor // pˢ
	sieve       sieve
	sums        []uint8 // of the digits of the numbers below the radix; nil if s is 1
	r           *bulk.Ring
	p           word.Modulus
	f, inverse  []uint32 // F, up to the radix
	roomForStep uint64   // the greatest number that the factor of a step cannot make overflow
	final       bool     // No longer step is on offer.
}

// carries reports whether a step has a carry, given its digits a of n and b of k.
func (t *lucas) carries(a, b uint64) bool {
	return b > a || t.sums != nil && t.sums[a] != t.sums[b]+t.sums[a-b]
}

// factors takes steps along n and k, until dst ends. Each writes three factors, to every
// stride-th element. It reports false if there is a carry, which makes the binomial 0.
func (t *lucas) factors(dst []uint32, stride uint, n, k uint64) bool {
	highN, highK := t.radix.Quo(n), t.radix.Quo(k)
	for at := 2 * stride; at < uint(len(dst)); at += 3 * stride {
		a, b := n-highN*t.radix.D, k-highK*t.radix.D
		if t.carries(a, b) {
			return false
		}
		dst[at], dst[at-stride], dst[at-2*stride] = t.f[a], t.inverse[b], t.inverse[a-b]
		n, k = highN, highK
		highN, highK = t.radix.Short().Quo(n), t.radix.Short().Quo(k)
	}
	return true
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
		n, a = t.radix.DivMod(n)
		k, b = t.radix.DivMod(k)
		if t.carries(a, b) {
			return 0
		}
		// The factor is below p³, or below p where p⁴ might not fit a word.
		factor := uint64(t.inverse[b]) * uint64(t.inverse[a-b])
		if t.p.M > fourFitAWord {
			factor = t.p.Reduce(t.p.Reduce(factor) * uint64(t.f[a]))
		} else {
			factor *= uint64(t.f[a])
		}
		if x > t.roomForStep {
			x = t.p.Reduce(x)
		}
		x *= factor
	}
	return t.p.Reduce(x)
}

func (t *lucas) batch(dst, n, k []uint64) {
	rows := 3 * stepsFor(slices.Max(k), &t.radix)
	space, indexes := t.r.Borrow((rows+1)*rowLength), words.Borrow(len(n))
	defer t.r.Return(space)
	defer words.Return(indexes)
	elements := bulk.Slice[uint32](space.Vec)
	products, matrix := elements[:rowLength], elements[rowLength:]
	clear(dst)
	for some := range slices.Chunk(t.sieve.survivors(*indexes, n, k), columnsAtOnce) {
		owners := some[:0] // the queries whose answer is not 0
		for _, i := range some {
			if t.factors(matrix[len(owners):], rowLength, n[i], k[i]) {
				owners = append(owners, i)
			}
		}
		multiplyColumns(t.r, products[:len(owners)], matrix, rows)
		for column, owner := range owners {
			dst[owner] = uint64(products[column])
		}
	}
}
