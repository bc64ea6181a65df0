package primepower

import (
	"math"
	"sync"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Setting up an engine takes longer than many a question does. So one that comes alone,
// modulo a word, first tries the two methods that keep no table, in a workspace from a pool.

// A smallQuestion asks for C(n, k) with k ≤ n, or for g(n).
type smallQuestion struct {
	n, k      uint64
	factorial bool
}

// A workspace is what those methods need of an engine.
type workspace struct {
	radix    radix
	question question
	ring32   workspaceRing[uint32]
	ring64   workspaceRing[uint64]
}

type workspaceRing[T constraints.Unsigned] struct {
	reusable bulk.Reusable[T]
	powerRing[T]
}

// spareWorkspaces holds *workspace values.
var spareWorkspaces sync.Pool

// answerSmall answers modulo the word pᵉ, if that takes no table and at most that much work.
func answerSmall(ask smallQuestion, p uint64, e int, work float64) (x uint64, ok bool) {
	w, ok := spareWorkspaces.Get().(*workspace)
	if !ok {
		w = new(workspace)
	}
	defer spareWorkspaces.Put(w)
	b, q := &w.radix, &w.question
	*b = newRadix(newModulus(integer.Power{P: integer.Of(p), E: e}))
	b.askBinomial(q, ask.n, ask.k)
	if ask.factorial {
		q.askFactorial()
	}
	switch {
	case b.vanishes(q):
		return 0, true
	case b.q.Word() <= math.MaxUint32:
		return w.ring32.answer(b, q, work)
	}
	return w.ring64.answer(b, q, work)
}

func (w *workspaceRing[T]) answer(b *radix, q *question, work float64) (uint64, bool) {
	r := w.reusable.Reset(b.q.Word())
	w.powerRing = powerRing[T]{radix: b, r: r, costs: r.Costs()}
	if w.productsCost(q, 0).Work > work {
		return 0, false
	}
	x, err := w.products(nil, q, 0)
	return x.word, err == nil
}
