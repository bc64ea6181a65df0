package primepower

import (
	"fmt"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/memory"
)

// By Lucas's theorem, C(n, k) modulo a prime is the product of the binomials of their
// digits. A step takes s digits at once. If they have no carry, their binomials multiply
// to F(a)/(F(b)·F(a-b)), where a and b are those digits of n and k, and F(x) is the product
// of the factorials of the digits of x.

// lucasDesigns serves binomials of words, modulo a prime below 2³¹.
func lucasDesigns[E any](z *powerRing[E], _ demand) []design {
	small := z.small()
	if small == nil || z.e != 1 {
		return nil
	}
	short, long := lucasDesign{z: small, step: 1}, lucasDesign{z: small, step: longestLucasStep(z.prime)}
	return slices.Compact([]design{short, long})
}

func longestLucasStep(p uint64) int {
	_, digits := word.LargestPower(p, mostRadix)
	return max(digits, 1)
}

type lucasDesign struct {
	z    *powerRing[uint32]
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
	if d.step > 1 {
		t.sums = t.sieve.sums // It takes at least s digits.
	}
	if err := memory.Make(m, int(t.radix.D), &t.f, &t.inverse); err != nil {
		return nil, err
	}
	if err := r.Rising(m, t.f[:p], t.inverse[:p], r.One); err != nil {
		return nil, err
	}
	// Each further digit repeats the entries so far, times its own factorial.
	for _, entries := range [][]uint32{t.f, t.inverse} {
		for known := p; known < t.radix.D; known *= p {
			for digit := uint64(1); digit < p; digit++ {
				r.ScaleVec(entries[digit*known:][:known], entries[:known], entries[digit])
			}
		}
	}
	return t, nil
}

type lucas struct {
	radix      word.Divisor // pˢ
	sieve      sieve
	sums       []uint8 // of the digits of the numbers below the radix; nil if s is 1
	r          *bulk.Ring[uint32]
	p          word.Modulus
	f, inverse []uint32 // F, up to the radix
	final      bool     // No longer step is on offer.
}

// factors takes steps along n and k, until dst ends. Each writes three factors, to every
// stride-th element. It reports false if there is a carry, which makes the binomial 0.
func (t *lucas) factors(dst []uint32, stride uint, n, k uint64) bool {
	highN, highK := t.radix.Quo(n), t.radix.Quo(k)
	for at := 2 * stride; at < uint(len(dst)); at += 3 * stride {
		a, b := n-highN*t.radix.D, k-highK*t.radix.D
		if b > a || t.sums != nil && t.sums[a] != t.sums[b]+t.sums[a-b] {
			return false
		}
		dst[at], dst[at-stride], dst[at-2*stride] = t.f[a], t.inverse[b], t.inverse[a-b]
		n, k = highN, highK
		highN, highK = t.radix.Short().Quo(n), t.radix.Short().Quo(k)
	}
	return true
}

func (t *lucas) one(_ *budget.Meter, q *question) (residue, error) {
	const mostSteps = 64
	var space [3 * mostSteps]uint32
	return residue{word: t.binomial(space[:], q.n, q.k)}, nil
}

func (t *lucas) shortcut(n, k uint64) (uint64, bool) {
	if !t.final {
		return 0, false
	}
	const mostSteps = 11 // The radix of the longest step is above √mostRadix, which is 2⁶.
	var space [3 * mostSteps]uint32
	return t.binomial(space[:], n, min(k, n-k)), true
}

func (t *lucas) binomial(space []uint32, n, k uint64) uint64 {
	if t.sieve.catches(n, k) {
		return 0
	}
	space = space[:3*stepsFor(k, &t.radix)]
	if !t.factors(space, 1, n, k) {
		return 0
	}
	return multiplyAll(&t.p, space)
}

func (t *lucas) batch(dst, n, k []uint64) {
	rows := 3 * stepsFor(slices.Max(k), &t.radix)
	space, indexes := t.r.Borrow((rows+1)*rowLength), words.Borrow(len(n))
	defer t.r.Return(space)
	defer words.Return(indexes)
	products, matrix := (*space)[:rowLength], (*space)[rowLength:]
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
