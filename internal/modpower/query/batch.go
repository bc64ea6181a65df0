package query

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/memory"
)

// A Batch is one engine's plan for many queries.
type Batch struct {
	Work     float64 // of them all
	MostWork float64 // of one, as far as the survey tells
	// Answer sets dst[i] to C(n[i], k[i]), for a chunk of the queries with k[i] ≤ n[i].
	// It writes Postponed for one that takes a plan of its own, and then reports false.
	// It only reads n and k, and several goroutines may call it at once.
	Answer func(dst, n, k []uint64) (complete bool)
}

// Postponed is no residue modulo any word.
const Postponed = math.MaxUint64

// longestChunk is the most queries that go to an engine at once. It is long enough to
// share an inversion among many, and short enough for the first two caches.
const longestChunk = 1024

// BinomialVec sets dst[i] to C(n[i], k[i]). It plans once for the whole batch, answers
// in chunks on all cores, and ends with the postponed queries, one at a time.
func BinomialVec[T constraints.Integer](ctx context.Context, w *Words, dst, n, k []T) error {
	fault.SameLength("BinomialVec", len(dst), len(n), len(k))
	b := &batchRun[T]{Words: w, dst: dst, n: opaque.Apart(dst, n), k: opaque.Apart(dst, k)}
	m := budget.Start(ctx, w.settings)
	if err := b.plan(m); err != nil {
		return err
	}
	if err := b.answerChunks(m); err != nil {
		return err
	}
	slices.Sort(b.postponed)
	err := fault.EachEntry(ctx, slices.Values(b.postponed), func(i int) error { return b.answerAlone(m, i) })
	if ctx.Err() == nil {
		m.Finish()
	}
	return err
}

// A batchRun is one call of BinomialVec.
type batchRun[T constraints.Integer] struct {
	*Words
	dst, n, k  []T
	allInRange bool       // Every query has 0 ≤ k ≤ n.
	plans      []Batch    // one for each engine
	lanes      *bulk.Ring // the modulus on uint64 values, if there are answers to glue

	mu        sync.Mutex
	postponed []int // Their places in dst are not written yet, so their inputs are intact even if dst is n or k.
}

func (b *batchRun[T]) plan(m *budget.Meter) error {
	survey, allInRange := newSurvey(b.n, b.k)
	b.allInRange = allInRange
	keepTables(m, b.engines)
	if len(b.engines) != 1 {
		b.lanes = &bulk.NewWords(b.M, opaque.SizeOf[uint64](), false, nil).Ring // Gluing inverts nothing.
	}
	for _, e := range b.engines {
		plan, err := e.PlanBatch(m, survey)
		if err != nil {
			return err
		}
		b.plans = append(b.plans, plan)
	}
	return nil
}

func (b *batchRun[T]) answerChunks(m *budget.Meter) error {
	work, mostWork := cost.Move*float64(len(b.n)), cost.Move
	for _, plan := range b.plans {
		work += plan.Work
		mostWork += plan.MostWork
	}
	chunk := int(max(min(cost.Uninterrupted/mostWork, longestChunk), 1))
	m.Schedule(work)
	err := m.Each(len(b.n), chunk, work/float64(max(len(b.n), 1))+cost.Move, func(lo, hi int) {
		for ; lo < hi && m.Context().Err() == nil; lo += chunk {
			b.answerChunk(lo, min(lo+chunk, hi))
		}
	})
	// A helper may have broken off after the last look at the context.
	return cmp.Or(err, m.Context().Err())
}

var chunks memory.Pool[uint64]

// answerChunk answers the queries from lo to hi.
func (b *batchRun[T]) answerChunk(lo, hi int) {
	count := hi - lo
	space := chunks.Borrow(4 * count)
	defer chunks.Return(space)
	n, k, sums, part := (*space)[:count], (*space)[count:][:count], (*space)[2*count:][:count], (*space)[3*count:]
	dst, inputN, inputK := b.dst[lo:hi], b.n[lo:hi], b.k[lo:hi]
	areWords := b.allInRange && opaque.SizeOf[T]() == opaque.SizeOf[uint64]()
	if areWords {
		n, k = opaque.As[[]uint64](inputN), opaque.As[[]uint64](inputK)
	} else {
		for i := range n {
			p, _ := natural(inputN[i], inputK[i])
			n[i], k[i] = p.N, p.K
		}
	}

	var complete bool
	if len(b.plans) == 1 {
		complete = b.plans[0].Answer(sums, n, k)
	} else {
		complete = b.glue(sums, part, n, k)
	}
	if areWords && complete {
		copy(opaque.As[[]uint64](dst), sums)
		return
	}
	for i, x := range sums {
		switch _, inRange := natural(inputN[i], inputK[i]); {
		case !inRange:
			dst[i] = 0
		case x == Postponed:
			b.postpone(lo + i)
		default:
			dst[i] = T(x)
		}
	}
}

// glue sets sums to the answers modulo the whole modulus, or to Postponed. It overwrites part.
func (b *batchRun[T]) glue(sums, part, n, k []uint64) (complete bool) {
	var postponed []int
	r := b.lanes
	clear(sums)
	for j, plan := range b.plans {
		if !plan.Answer(part, n, k) {
			postponed = takePostponed(postponed, part)
		}
		r.ScaleVec(bulk.View(r, part), bulk.View(r, part), opaque.FromBits(b.weights[j]))
		r.AddVec(bulk.View(r, sums), bulk.View(r, sums), bulk.View(r, part))
	}
	for _, i := range postponed {
		sums[i] = Postponed
	}
	return len(postponed) == 0
}

// takePostponed appends the index of each postponed answer, and leaves 0 in its place.
func takePostponed(indexes []int, answers []uint64) []int {
	for i, x := range answers {
		if x == Postponed {
			indexes = append(indexes, i)
			answers[i] = 0
		}
	}
	return indexes
}

func (b *batchRun[T]) postpone(i int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.postponed = append(b.postponed, i)
}

// answerAlone answers one query under limits of its own, or writes 0.
func (b *batchRun[T]) answerAlone(m *budget.Meter, i int) (err error) {
	n, k := uint64(b.n[i]), uint64(b.k[i])
	x, ok := b.brief(n, k)
	if !ok {
		m.Renew()
		x, err = b.planned(m, n, k)
	}
	b.dst[i] = T(x)
	return err
}
