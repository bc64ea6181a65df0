package crt

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modany/factored"
)

// Log returns the least x ≥ 0 with gˣ ≡ h (mod m), or [ring.ErrNoSolution], for any
// g and h. It costs an [Order], and a field.Log for each prime of m: some milliseconds at most.
func Log[T constraints.Integer](g, h, m T) (T, error) {
	if m > 0 {
		if x, ok := factored.QuickLog(word.Residue(g, uint64(m)), word.Residue(h, uint64(m)), uint64(m)); ok {
			return T(x), nil
		}
	}
	return fault.Word[T](onWords("crt.LogBig", factored.Metered.Log, g, h, m))
}

// LogBig is [Log] for numbers of any size. An x up to about 2⁴⁰ is found even where m cannot be
// factored. If you know a bound on x, [ring.LogBetween] factors nothing.
func LogBig(ctx context.Context, g, h, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, factored.Metered.Log, g, h, m, opts))
}
