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

// longestLucasStep leaves room in the cache for the tables of the modulus's other primes.
func longestLucasStep(p uint64) int {
	_, digits := word.LargestPower(p, mostCachedEntries/2)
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
	bytesPerEntry := 2 * d.z.costs.Bytes
	if d.step > 1 {
		bytesPerEntry += 2 // for its digit sum
	}
	return bytesPerEntry * d.z.power(d.step)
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
		work += cost.Query // It has no shortcut.
	}
	return work
}

func (d lucasDesign) Build(m *budget.Meter) (solver, error) {
	r, p := d.z.r, d.z.prime
	t := &lucas{r: r, p: word.New(p), digitSums: newDigitSums(p, d.step), final: d.step == longestLucasStep(p)}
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
	digitSums
	r          *bulk.Ring[uint32]
	p          word.Modulus
	f, inverse []uint32 // F, up to the radix
	final      bool     // No longer step is on offer.
}

// factors writes three factors a step to every stride-th element of dst, until k runs out.
// It returns how many, or false if there is a carry, which makes the binomial 0.
func (t *lucas) factors(dst []uint32, stride int, n, k uint64) (count int, ok bool) {
	for ; k != 0; count += 3 {
		var a, b uint64
		n, a = t.radix.DivMod(n)
		k, b = t.radix.DivMod(k)
		if b > a || t.excess(a, b, a-b) != 0 {
			return 0, false
		}
		at := count * stride
		dst[at], dst[at+stride], dst[at+2*stride] = t.f[a], t.inverse[b], t.inverse[a-b]
	}
	return count, true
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
	const mostSteps = 10 // The radix of the longest step is at least 2⁷.
	var space [3 * mostSteps]uint32
	return t.binomial(space[:], n, min(k, n-k)), true
}

func (t *lucas) binomial(space []uint32, n, k uint64) uint64 {
	count, ok := t.factors(space, 1, n, k)
	if !ok {
		return 0
	}
	return multiplyAll(&t.p, space[:count])
}

func (t *lucas) batch(dst, n, k []uint64) {
	rows := 3 * stepsFor(slices.Max(k), &t.radix)
	space := t.r.Borrow((rows + 1) * rowLength)
	defer t.r.Return(space)
	products, matrix := (*space)[:rowLength], (*space)[rowLength:]
	var owners [columnsAtOnce]int
	clear(dst)
	for i := 0; i < len(n); {
		columns := 0
		for ; i < len(n) && columns < columnsAtOnce; i++ {
			count, ok := t.factors(matrix[columns:], rowLength, n[i], k[i])
			if !ok {
				continue
			}
			for row := count; row < rows; row++ {
				matrix[row*rowLength+columns] = 1
			}
			owners[columns] = i
			columns++
		}
		multiplyColumns(t.r, products[:columns], matrix, rows)
		for column, owner := range owners[:columns] {
			dst[owner] = uint64(products[column])
		}
	}
}
