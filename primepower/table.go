package primepower

import (
	"fmt"
	"math"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/memory"
)

// The table method holds g(x) and its inverse for every x up to a reach, and then takes
// three look-ups for a binomial.

const tableMethod = "table"

// tableDesigns serves any n that fits a word.
func tableDesigns[E any](z *powerRing[E], want demand) []design {
	if !want.fitsWord() {
		return nil
	}
	old, _ := want.built.Design(tableMethod).(tableDesign[E])
	return []design{tableDesign[E]{z: z, reach: want.reach(old.reach)}}
}

type tableDesign[E any] struct {
	z     *powerRing[E]
	reach uint64
}

// mostDigitSums keeps the table that counts carries in the first-level cache.
const mostDigitSums = 1 << 12

func (d tableDesign[E]) Method() string { return tableMethod }

func (d tableDesign[E]) String() string {
	return fmt.Sprintf("a table of p-free factorials up to %d", d.reach)
}

func (d tableDesign[E]) entries() float64 { return float64(d.reach) + 1 }

func (d tableDesign[E]) bytes() float64 {
	return 2*d.entries()*d.z.costs.Bytes + 2*min(d.entries(), mostDigitSums)
}

// reachesPrime reports whether binomials in the table can have carries.
func (d tableDesign[E]) reachesPrime() bool { return !d.z.isOneDigit(wordExtent(d.reach)) }

func (d tableDesign[E]) SetUp() (budget.Cost, float64) {
	c := memory.Fresh(d.bytes())
	c.Work += d.z.pFreeWork(d.entries()) + cost.NewTable
	return c, c.Memory
}

func (d tableDesign[E]) Work(x extent) float64 {
	if !x.fitsWord() || x.n > d.reach {
		return uncovered
	}
	work := 3 * (d.z.costs.Mul + cost.Miss(d.bytes()))
	if x.batched {
		work = 3 * (d.z.costs.Vec + cost.Gather(d.bytes()))
	}
	if d.reachesPrime() {
		work += 2 * cost.Digit
	}
	return work
}

func (d tableDesign[E]) Build(m *budget.Meter) (solver, error) {
	z := d.z
	t := &table[E]{z: z}
	if err := memory.Make(m, int(d.reach)+1, &t.g, &t.inverse); err != nil {
		return nil, err
	}
	factors := z.r.Consecutive(z.r.One)
	if d.reachesPrime() {
		_, step := word.LargestPower(z.prime, min(d.reach, mostDigitSums))
		_, mostCarries := word.LargestPower(z.prime, d.reach)
		t.sums = newDigitSums(z.prime, max(step, 1))
		t.powers = z.r.Powers(z.r.FromUint64(z.prime), mostCarries+1)
		factors = pFree(z.r, z.prime, math.MaxInt)
	}
	return t, z.r.Running(m, t.g, t.inverse, factors)
}

type table[E any] struct {
	z          *powerRing[E]
	g, inverse []E
	// These two are set if the table reaches p.
	sums   digitSums
	powers []E // of p
}

// powerOfP returns the power of p in C(n, k).
func (t *table[E]) powerOfP(n, k uint64) E {
	return t.powers[t.sums.wholeExcess(n, k)/(t.z.prime-1)]
}

func (t *table[E]) binomial(n, k uint64) E {
	r := t.z.r
	x := r.Mul(t.g[n], r.Mul(t.inverse[k], t.inverse[n-k]))
	if t.powers != nil {
		x = r.Mul(x, t.powerOfP(n, k))
	}
	return x
}

func (t *table[E]) one(_ *budget.Meter, q *question) (residue, error) {
	if q.factorial {
		return t.z.residue(t.g[q.n]), nil
	}
	return t.z.residue(t.binomial(q.n, q.k)), nil
}

func (t *table[E]) shortcut(n, k uint64) (uint64, bool) {
	if n >= uint64(len(t.g)) {
		return 0, false
	}
	return t.z.r.Key(t.binomial(n, k)), true
}

func (t *table[E]) batch(dst, n, k []uint64) {
	r, count := t.z.r, len(n)
	space := r.Borrow(3 * count)
	defer r.Return(space)
	x, y, z := (*space)[:count], (*space)[count:][:count], (*space)[2*count:]
	for i := range n {
		x[i], y[i], z[i] = t.g[n[i]], t.inverse[k[i]], t.inverse[n[i]-k[i]]
	}
	r.MulVec(x, x, y)
	r.MulVec(x, x, z)
	if t.powers != nil {
		for i := range n {
			y[i] = t.powerOfP(n[i], k[i])
		}
		r.MulVec(x, x, y)
	}
	r.Keys(dst, x)
}
