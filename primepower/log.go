package primepower

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/modpower/lifting"
)

// Log returns the least x ≥ 0 with gˣ ≡ h (mod pᵉ), or [ring.ErrNoSolution], for
// any g and h. It costs a field.Log, and O(√e·log p) products.
func Log[T constraints.Integer](g, h, p T, e int) (T, error) {
	return fault.Word[T](onWords("primepower.LogBig", (*lifting.Residues).Log, g, h, p, e))
}

// LogBig is [Log] for numbers of any size.
func LogBig(ctx context.Context, g, h, p *big.Int, e int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, (*lifting.Residues).Log, g, h, p, e, opts))
}
