package binomial

import (
	"fmt"
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/memory"
)

// The table method holds g(x) and its inverse for every x up to a reach, and then takes
// three look-ups for a binomial.

const tableMethod = "table"

// tableDesigns serves any n that fits a word.
func tableDesigns(z *powerRing, want demand) []design {
	if !want.fitsWord() {
		return nil
	}
	old, _ := want.built.Design(tableMethod).(tableDesign)
	return []design{tableDesign{z: z, reach: want.reach(old.reach)}}
}

type tableDesign struct {
	z     *powerRing
	reach uint64
}

// mostDigitSums keeps the table that counts carries in the first-level cache.
const mostDigitSums = 1 << 12

func (d tableDesign) Method() string { return tableMethod }

func (d tableDesign) String() string {
	return fmt.Sprintf("a table of p-free factorials up to %d", d.reach)
}

func (d tableDesign) entries() float64 { return float64(d.reach) + 1 }

func (d tableDesign) bytes() float64 {
	return 2*d.entries()*d.z.costs.Bytes + 2*min(d.entries(), mostDigitSums)
}

// reachesPrime reports whether binomials in the table can have carries.
func (d tableDesign) reachesPrime() bool { return !d.z.isOneDigit(wordExtent(d.reach)) }

func (d tableDesign) SetUp() (budget.Cost, float64) {
	c := memory.Fresh(d.bytes())
	c.Work += d.z.pFreeWork(d.entries()) + cost.NewTable
	return c, c.Memory
}

func (d tableDesign) Work(x extent) float64 {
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

func (d tableDesign) Build(m *budget.Meter) (solver, error) {
	z := d.z
	t := &table{z: z}
	if err := z.r.Make(m, int(d.reach)+1, &t.g, &t.inverse); err != nil {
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

type table struct {
	z          *powerRing
	g, inverse bulk.Vec
	// These two are set if the table reaches p.
	sums   digitSums
	powers bulk.Vec // of p
}

// carries returns the exponent of p in C(n, k).
func (t *table) carries(n, k uint64) uint64 { return t.sums.wholeExcess(n, k) / (t.z.prime - 1) }

func (t *table) binomial(n, k uint64) bulk.Elem {
	r := t.z.r
	x := r.Mul(t.inverse.Peek(int(k)), t.inverse.Peek(int(n-k)))
	x = r.MulTo(x, x, t.g.Peek(int(n)))
	if t.powers.Len() > 0 {
		x = r.MulTo(x, x, t.powers.Peek(int(t.carries(n, k))))
	}
	return x
}

func (t *table) one(_ *budget.Meter, q *question) (residue, error) {
	if q.factorial {
		return t.z.residue(t.g.Peek(int(q.n))), nil
	}
	return t.z.residue(t.binomial(q.n, q.k)), nil
}

func (t *table) shortcut(n, k uint64) (uint64, bool) {
	if n >= uint64(t.g.Len()) {
		return 0, false
	}
	return t.binomial(n, k).Bits(), true
}

func (t *table) batch(dst, n, k []uint64) {
	r, count := t.z.r, len(n)
	space := r.Borrow(2 * count)
	defer r.Return(space)
	products, factors := space.To(count), space.From(count)
	include := func(table bulk.Vec, indexes []uint64) {
		opaque.Gather(factors, table, indexes)
		r.MulVec(products, products, factors)
	}
	opaque.Gather(products, t.g, n)
	include(t.inverse, k[:count])
	// Until the answers come, dst has room for indexes.
	for i := range n {
		dst[i] = n[i] - k[i]
	}
	include(t.inverse, dst[:count])
	if t.powers.Len() > 0 {
		for i := range n {
			dst[i] = t.carries(n[i], k[i])
		}
		include(t.powers, dst[:count])
	}
	r.Keys(dst, products)
}
