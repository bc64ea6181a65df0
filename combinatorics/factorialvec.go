package combinatorics

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/internal/product"
	"github.com/zmod-go/zmod/ring"
)

// FactorialVec sets dst[i] = n[i]!, for any n[i] and any modulus. dst may be n. It panics if the
// lengths differ.
//
// It keeps one factorial in a stride that suits the batch, and finishes the entries in
// vector lanes and on all cores. Where [Factorial] takes about √N steps, q entries up to N
// take about √(qN) together.
//
// The work limit is for each entry. One that is refused is set to 0, the others are still
// answered, and the error is the [*ring.EntryError] of the first. After an error of
// [ring.Factors] or of the context, dst holds nothing of use.
func FactorialVec[E any](ctx context.Context, r ring.Ring[E], dst []E, n []uint64, opts ...Option) error {
	fault.SameLength("FactorialVec", len(dst), len(n))
	m, modulus := budget.Start(ctx, budget.Apply(opts)), r.Modulus()
	if err := factor.Supplied(m, integer.Adopt(modulus)); err != nil {
		return err
	}
	b := &factorialBatch[E]{factorialPlanner: newFactorialPlanner(m, modulus), r: bulk.Of(r), dst: dst, n: bulk.Apart(dst, n)}
	alone, err := b.answerFromTables(b.answerZeros())
	if err != nil {
		return err
	}
	err = fault.EachEntry(ctx, slices.Values(alone), b.answerAlone)
	if ctx.Err() == nil {
		m.Finish()
	}
	return err
}

// A factorialBatch is one call of FactorialVec. An entry is an index into its slices.
// Only an entry's answer overwrites its place in dst, so n stays whole for the others.
type factorialBatch[E any] struct {
	*factorialPlanner
	r   *bulk.Ring[E]
	dst []E
	n   []uint64
}

// answerZeros answers the entries that have the modulus as a factor, and returns the others.
func (b *factorialBatch[E]) answerZeros() (open []int) {
	open = make([]int, 0, len(b.n))
	fitsWord, modulus := b.modulus.IsUint64(), b.modulus.Uint64()
	for i, n := range b.n {
		if fitsWord && n >= modulus {
			b.dst[i] = b.r.FromUint64(0)
		} else {
			open = append(open, i)
		}
	}
	return open
}

// answerFromTables builds one table after another, each for shorter products than the last.
// Most batches need only one. It returns the entries that are better answered alone, in order.
func (b *factorialBatch[E]) answerFromTables(open []int) (alone []int, err error) {
	for len(open) > 0 {
		var lengths histogram
		for _, i := range open {
			lengths.add(b.length(b.n[i]))
		}
		t, err := b.plan(&lengths)
		if err != nil {
			return nil, err
		}
		var shorter []int
		covered := open[:0]
		for _, i := range open {
			switch {
			case t == nil || b.length(b.n[i]) > t.reach:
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
func (b *factorialBatch[E]) answerFrom(t *factorialTable, entries []int) error {
	if t.isEmpty() {
		for _, i := range entries {
			b.dst[i] = b.r.FromUint64(0)
		}
		return nil
	}
	if b.m.Explain != nil {
		b.m.Explain(fmt.Sprintf("modulo %s: a batch of %d by checkpoints up to %d, %d apart",
			integer.Brief(t.split.remaining), len(entries), t.reach, t.spacing.Stride))
	}
	b.m.Schedule(t.setUp + t.each*float64(len(entries)))
	table, err := t.multiplier.checkpoints(b.m, t.spacing)
	if err != nil {
		return err
	}
	chunk := int(max(min(cost.Uninterrupted/t.each, product.MostLanes), 1))
	weight := b.r.FromBig(t.split.weight())
	return b.r.Each(b.m, len(entries), chunk, t.each, func(lo, hi int) {
		for piece := range slices.Chunk(entries[lo:hi], chunk) {
			b.answerChunk(table, t.split, weight, piece)
		}
	})
}

// answerChunk finds some factorials modulo the remaining part of a split, and multiplies
// them by its weight.
func (b *factorialBatch[E]) answerChunk(table factorials, s split, weight E, entries []int) {
	numbers, values := wordSpace.Borrow(2*len(entries)), b.r.Borrow(len(entries))
	defer wordSpace.Return(numbers)
	defer b.r.Return(values)
	n := (*numbers)[:len(entries)]
	for j, i := range entries {
		n[j] = b.n[i]
	}
	if s.remaining.IsUint64() {
		words := (*numbers)[len(n):]
		table.words(words, n, b.prime)
		for j, x := range words {
			(*values)[j] = b.r.FromUint64(x)
		}
	} else {
		bigs := make([]*big.Int, len(n))
		table.bigs(bigs, n)
		for j, x := range bigs {
			(*values)[j] = b.r.FromBig(x)
		}
	}
	if !integer.IsOne(s.vanishing) {
		b.r.ScaleVec(*values, *values, weight)
	}
	for j, i := range entries {
		b.dst[i] = (*values)[j]
	}
}

// answerAlone answers one entry under limits of its own, or writes 0.
func (b *factorialBatch[E]) answerAlone(i int) error {
	b.m.Renew()
	x, err := rising(b.m, b.modulus, integer.One, b.n[i])
	if err != nil {
		x = new(big.Int)
	}
	b.dst[i] = b.r.FromBig(x)
	return err
}
