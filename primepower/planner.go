package primepower

import (
	"fmt"
	"math"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/convolve"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/product"
)

// This file is the table of methods in docs/binomials.md.

type kind int

const (
	byKummer kind = iota
	byProducts
	byTable
	byLucas
	byBlocks
	byCheckpoints
	kinds
)

// A spec describes a method that can be built.
type spec struct {
	kind  kind
	step  int    // base-p digits in a step, or the stride of checkpoints
	reach uint64 // the last entry of a table or of checkpoints, or the positions of blocks
}

// A way is one choice for a question, with its cost.
type way[E any] struct {
	spec
	budget.Cost
	method method[E] // nil if it has to be built, and then the cost includes that
	keep   float64   // the bytes that building leaves
}

func (w way[E]) needsBuilding() bool { return w.kind > byProducts && w.method == nil }

// An extent is the questions up to a size.
type extent struct {
	n                uint64
	digits           int
	large, factorial bool
}

func (q *question) extent() extent { return extent{q.n, len(q.digits[0]), q.large, q.factorial} }

// offers calls f on the methods that are worth weighing for an extent.
func (e *engine[E]) offers(x extent, f func(spec)) {
	if x.digits == 0 { // neither n nor p fits a word
		return
	}
	if !x.large {
		f(spec{byTable, 0, e.grown(byTable, x.n)})
	}
	if step := e.lucasStep(); step > 0 {
		f(spec{byLucas, 1, 0})
		f(spec{byLucas, step, 0})
	}
	for step, radix := 1, e.size; e.M != 0 && (step == 1 || radix <= 1<<12 && step <= x.digits); step, radix = step+1, radix*e.size {
		f(spec{byBlocks, step, e.positions(step, x.digits)})
	}
	reach := min(e.grown(byCheckpoints, x.n), e.half())
	if reach == e.half() { // short of that, a table does better for little more
		f(spec{byCheckpoints, 1, reach})
	}
	for stride := leastStride; stride <= convolve.MaxLength && uint64(stride) <= reach/uint64(stride); stride *= 2 {
		f(spec{byCheckpoints, stride, reach})
	}
}

// grown returns the reach of a method that is to cover n, and to replace the one
// on the shelf. So that they do not take turns, it reaches as far as the old one,
// unless that is out of proportion, or else half as far again.
func (e *engine[E]) grown(k kind, n uint64) uint64 {
	switch old := e.shelf.Load().specs[k].reach; {
	case n > old:
		return max(n, old+min(old/2, math.MaxUint64-old))
	case n >= old/16:
		return old
	}
	return n
}

// work returns what a question costs once the method is built: infinity if that
// does not cover it.
func (e *engine[E]) work(s spec, x extent) float64 {
	switch {
	case x.digits == 0:
	case s.kind == byTable && !x.large && x.n <= s.reach:
		return 3*e.costs.Mul + cacheMisses(float64(s.reach))
	case s.kind == byLucas && !x.large && !x.factorial:
		return float64((x.digits+s.step-1)/s.step) * (10 + cacheMisses(float64(e.q.Uint64())))
	case s.kind == byBlocks && e.positions(s.step, x.digits) <= s.reach:
		return e.blocksWork(s, x.digits)
	case s.kind == byCheckpoints && min(x.n, e.half()) <= s.reach && (!x.large || e.M != 0):
		return e.checkpointsWork(s, x.digits)
	}
	return math.Inf(1)
}

// cacheMisses is the work of reading three of that many entries.
func cacheMisses(entries float64) float64 { return min(entries/20000, 100) }

func (e *engine[E]) buildCost(s spec) (cost budget.Cost, keep float64) {
	switch s.kind {
	case byTable:
		return e.tableCost(s)
	case byLucas:
		return e.lucasCost(s)
	case byBlocks:
		return e.blocksCost(s)
	}
	return e.checkpointsCost(s)
}

func (e *engine[E]) build(m *budget.Meter, s spec) (method[E], error) {
	switch s.kind {
	case byTable:
		return e.newTable(m, s)
	case byLucas:
		return e.newLucas(m, s)
	case byBlocks:
		return e.newBlocks(m, s)
	}
	return e.newCheckpoints(m, s)
}

// Only tests change these two.
var (
	leastStride = product.LeastStride
	forced      func(spec) bool // limits the planner to the offers that it accepts
)

// fresh returns the way that builds a method and then answers.
func (e *engine[E]) fresh(s spec, x extent) way[E] {
	cost, keep := e.buildCost(s)
	cost.Work += e.work(s, x)
	return way[E]{s, cost, nil, keep}
}

// splitWork is the work of taking a question apart.
func (x extent) splitWork() float64 { return 60 + 6*float64(x.digits) }

// atHand returns the cheapest way that builds nothing, in room bytes.
func (e *engine[E]) atHand(s *shelf[E], q *question, room float64) way[E] {
	x, best := q.extent(), way[E]{spec: spec{kind: byProducts}, Cost: budget.Impossible}
	if q.carries >= e.e {
		return way[E]{Cost: budget.Cost{Work: x.splitWork()}}
	}
	for kind, built := range s.methods {
		if built != nil {
			if work := e.work(s.specs[kind], x); work < best.Work {
				best = way[E]{s.specs[kind], budget.Cost{Work: work}, built, 0}
			}
		}
	}
	// Weighing the products takes time too: skip it where they are sure to lose.
	if e.e == 1 || best.Work > min(1e5, 3*e.costs.Vec*float64(q.k)) {
		if cost := e.productsCost(q, room); cost.Work <= best.Work {
			best = way[E]{spec: spec{kind: byProducts}, Cost: cost}
		}
	}
	best.Work += x.splitWork()
	return best
}

// planWork is the work of weighing the offers.
const planWork = 3000

// cheapest returns the best way for this one question. If none is within the
// limits, it returns the one to name in the refusal.
func (e *engine[E]) cheapest(built *shelf[E], q *question, left, room float64) way[E] {
	best := e.atHand(built, q, room)
	if best.kind == byKummer || best.Work < min(planWork, left) && forced == nil {
		return best
	}
	refusal := e.atHand(built, q, math.Inf(1))
	e.offers(q.extent(), func(s spec) {
		w := e.fresh(s, q.extent())
		if forced != nil {
			if forced(s) && w.Work < left && w.Memory < room && (best.kind != s.kind || !forced(best.spec) || w.Work < best.Work) {
				best = built.reuse(w)
			}
			return
		}
		if w.Memory <= room && w.Work < best.Work {
			best = w
		}
		// Name the least memory that would do, or if none would, the least work.
		if refusal.Work > left && w.Work < refusal.Work || w.Work <= left && w.Memory < refusal.Memory {
			refusal = w
		}
	})
	if best.Work > left {
		return refusal
	}
	return best
}

// reuse gives w its method, if that is on the shelf.
func (s *shelf[E]) reuse(w way[E]) way[E] {
	if s.specs[w.kind] == w.spec {
		w.method = s.methods[w.kind]
	}
	return w
}

// investment returns the method that would have saved the most on the questions
// so far, if that is more than it costs to build. It leaves a quarter of the room.
func (e *engine[E]) investment(built *shelf[E], q *question, room float64) (best way[E], repays bool) {
	var most float64
	account, x := built.ledger.account(q), q.extent()
	x.n = account.n
	if !x.large && e.M != 0 {
		_, top := word.LargestPower(e.M, max(x.n, 1))
		x.digits = top + 1
	}
	e.offers(x, func(s spec) {
		if built.specs[s.kind] == s {
			return
		}
		w, each := e.fresh(s, x), e.work(s, x)
		if s.kind == byBlocks || s.kind == byCheckpoints || s.kind == byLucas && s.step < e.lucasStep() {
			each += x.splitWork() // Quick answers by the others without it
		}
		if saved := account.work - account.count*each - w.Work; saved > most && w.Memory <= 0.75*room {
			best, most = w, saved
		}
	})
	return best, most > 0 && forced == nil
}

func (e *engine[E]) explain(m *budget.Meter, w way[E]) {
	if m.Explain == nil {
		return
	}
	line := fmt.Sprintf("modulo %v: ", e.modulus) + [kinds]string{
		byKummer:      "0, by Kummer's theorem: the carries reach the exponent",
		byProducts:    "products of consecutive integers",
		byTable:       fmt.Sprintf("a table of p-free factorials up to %d", w.reach),
		byLucas:       fmt.Sprintf("Lucas's theorem with a table, %d digits a step", w.step),
		byBlocks:      fmt.Sprintf("block polynomials, %d digits a block", w.step),
		byCheckpoints: fmt.Sprintf("checkpoints up to %d, %d apart", w.reach, w.step),
	}[w.kind]
	switch {
	case w.method != nil:
		line += ", built before"
	case w.kind == byProducts && w.Memory > 0:
		line += ", by shifting sample points"
	}
	if w.kind != byKummer {
		line += fmt.Sprintf("; about %.2g operations and %s", w.Work, budget.Bytes(w.Memory))
	}
	m.Explain(line)
}
