package query

import (
	"context"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Words answers modulo a word, from the engines of its prime powers.
type Words struct {
	word.Modulus
	engines []Engine
	// weights[i] is 1 modulo the prime power of engines[i], and 0 modulo the others.
	weights  []uint64
	settings budget.Settings
}

// NewWords takes a weight for each engine.
func NewWords(m uint64, engines []Engine, weights []uint64, s budget.Settings) *Words {
	return &Words{Modulus: word.New(m), engines: engines, weights: weights, settings: s}
}

// Binomial returns C(n, k), for k ≤ n.
func (w *Words) Binomial(ctx context.Context, n, k uint64) (uint64, error) {
	if x, ok := w.brief(n, k); ok {
		return x, nil
	}
	return w.planned(budget.Start(ctx, w.settings), n, k)
}

// brief answers if every engine can do so without a meter.
func (w *Words) brief(n, k uint64) (sum uint64, ok bool) {
	if len(w.engines) == 1 {
		return w.engines[0].Brief(n, k)
	}
	for i, e := range w.engines {
		x, ok := e.Brief(n, k)
		if !ok {
			return 0, false
		}
		if x != 0 {
			sum = word.Add(sum, w.Mul(x, w.weights[i]), w.M)
		}
	}
	return sum, true
}

// planned answers on a meter.
func (w *Words) planned(m *budget.Meter, n, k uint64) (sum uint64, err error) {
	answers, err := Run(m, w.engines, word.Big(n), word.Big(k))
	if err != nil {
		return 0, err
	}
	m.Finish()
	for i, x := range answers {
		sum = word.Add(sum, w.Mul(x.Uint64(), w.weights[i]), w.M)
	}
	return sum, nil
}
