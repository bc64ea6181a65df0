package binomial

import (
	"sync"

	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Many a question takes less time than setting up an engine. So a question that comes alone,
// modulo a word, first tries the two methods that keep no table, in a workspace from a pool.

// A workspace is what those methods need of an engine.
type workspace struct {
	radix    radix
	question question
	rings    narrow.Reusable
	ring     powerRing
}

// spareWorkspaces holds *workspace values.
var spareWorkspaces sync.Pool

// Small returns C(n, k) modulo the word pᵉ, for k ≤ n, if that takes no table and at most that much work.
// It allocates nothing.
func Small(n, k, p uint64, e int, work float64) (x uint64, ok bool) {
	w := borrowWorkspace(n, k, p, e)
	defer spareWorkspaces.Put(w)
	return w.answer(work)
}

// SmallFactorialUnit is Small for g(n).
func SmallFactorialUnit(n, p uint64, e int, work float64) (x uint64, ok bool) {
	w := borrowWorkspace(n, 0, p, e)
	defer spareWorkspaces.Put(w)
	w.question.askFactorial()
	return w.answer(work)
}

// borrowWorkspace returns a workspace that asks for C(n, k) modulo pᵉ.
func borrowWorkspace(n, k, p uint64, e int) *workspace {
	w, ok := spareWorkspaces.Get().(*workspace)
	if !ok {
		w = new(workspace)
	}
	w.radix = newRadix(integer.Power{P: integer.Of(p), E: e})
	w.radix.askBinomial(&w.question, n, k)
	return w
}

func (w *workspace) answer(work float64) (uint64, bool) {
	if w.radix.vanishes(&w.question) {
		return 0, true
	}
	w.ring = *newPowerRing(&w.radix, w.rings.Reset(w.radix.q))
	if w.ring.productsCost(&w.question, 0).Work > work {
		return 0, false
	}
	x, err := w.ring.products(nil, &w.question, 0)
	return x.word, err == nil
}
