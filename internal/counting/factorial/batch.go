package factorial

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/internal/poly/product"
)

// Vec sets dst[i] = n[i]!. The slices have one length, and are the same or apart.
func Vec(m *budget.Meter, r *bulk.Ring, dst bulk.Vec, n []uint64) error {
	modulus := r.Modulus()
	if err := factor.Supplied(m, integer.Adopt(modulus)); err != nil {
		return err
	}
	b := &batch{catalogue: newCatalogue(m, modulus), r: r, dst: dst, n: n}
	alone, err := b.answerFromTables(b.answerZeros())
	if err != nil {
		return err
	}
	err = fault.EachEntry(m.Context(), slices.Values(alone), b.answerAlone)
	if m.Context().Err() == nil {
		m.Finish()
	}
	return err
}

// A batch is one call of Vec. An entry is an index into its slices.
// Only an entry's answer overwrites its place in dst, so n stays whole for the others.
type batch struct {
	*catalogue
	r   *bulk.Ring
	dst bulk.Vec
	n   []uint64
}

// answerZeros answers the entries that have the modulus as a factor, and returns the others.
func (b *batch) answerZeros() (open []int) {
	open = make([]int, 0, len(b.n))
	fitsWord, modulus := b.modulus.IsUint64(), b.modulus.Uint64()
	for i, n := range b.n {
		if fitsWord && n >= modulus {
			b.r.FromUint64At(b.dst, i, 0)
		} else {
			open = append(open, i)
		}
	}
	return open
}

// answerFromTables builds one table after another, each for shorter products than the last.
// Most batches need only one. It returns the entries that are better answered alone, in order.
func (b *batch) answerFromTables(open []int) (alone []int, err error) {
	for len(open) > 0 {
		var lengths histogram
		for _, i := range open {
			lengths.add(b.lengthOf(b.n[i]))
		}
		t, err := b.plan(&lengths)
		if err != nil {
			return nil, err
		}
		var shorter []int
		covered := open[:0]
		for _, i := range open {
			switch {
			case t == nil || b.lengthOf(b.n[i]) > t.reach:
				alone = append(alone, i)
			case b.n[i] < t.split.length:
				shorter = append(shorter, i)
			default:
				covered = append(covered, i)
			}
		}
		if len(covered) > 0 {
			if err := b.answerFrom(t, covered); err != nil {
				return nil, err
			}
		}
		open = shorter
	}
	slices.Sort(alone)
	return alone, b.m.Tick(0)
}

var wordSpace memory.Pool[uint64]

// answerFrom builds a table, and answers the entries from it.
func (b *batch) answerFrom(d *design, entries []int) error {
	if d.r == nil {
		for _, i := range entries {
			b.r.FromUint64At(b.dst, i, 0)
		}
		return nil
	}
	if b.m.Explain != nil {
		b.m.ExplainModulo(integer.Brief(d.split.remaining), fmt.Sprintf("a batch of %d by %v", len(entries), d))
	}
	setUp, _ := d.SetUp()
	each := d.Work(d.reach)
	b.m.Schedule(setUp.Work + each*float64(len(entries)))
	table, err := d.Build(b.m)
	if err != nil {
		return err
	}
	chunk := int(max(min(cost.Uninterrupted/each, product.MostLanes), 1))
	weight := b.r.FromBig(d.split.weight())
	return b.r.Each(b.m, len(entries), chunk, each, func(lo, hi int) {
		for piece := range slices.Chunk(entries[lo:hi], chunk) {
			b.answerChunk(d, table, weight, piece)
		}
	})
}

// answerChunk finds some factorials modulo the remaining part of a split, and multiplies
// them by its weight.
func (b *batch) answerChunk(d *design, table *product.Checkpoints, weight bulk.Elem, entries []int) {
	numbers, residues, values := wordSpace.Borrow(len(entries)), d.r.Borrow(len(entries)), b.r.Borrow(len(entries))
	defer wordSpace.Return(numbers)
	defer d.r.Return(residues)
	defer b.r.Return(values)
	n := *numbers
	for j, i := range entries {
		n[j] = b.n[i]
	}
	if b.prime != 0 {
		table.FactorialsModPrime(residues.Vec, n, b.prime)
	} else {
		table.Vec(residues.Vec, n)
	}
	b.r.Convert(values.Vec, d.r, residues.Vec)
	if !integer.IsOne(d.split.vanishing) {
		b.r.ScaleVec(values.Vec, values.Vec, weight)
	}
	if first, last := entries[0], entries[len(entries)-1]; last-first < len(entries) { // They are consecutive.
		bulk.Copy(b.dst.From(first), values.Vec)
		return
	}
	for j, i := range entries {
		b.dst.Set(i, values.Peek(j))
	}
}

// answerAlone answers one entry under limits of its own, or writes 0.
func (b *batch) answerAlone(i int) error {
	b.m.Renew()
	x, err := rising(b.m, b.modulus, integer.One, b.n[i])
	if err != nil {
		x = new(big.Int)
	}
	b.dst.Set(i, b.r.FromBig(x))
	return err
}
