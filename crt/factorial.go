package crt

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/modany/factored"
)

// Factorial returns n! mod m. A negative n is [ring.ErrDomain]. It is 0 from n = m on, and
// below that it costs what [combinatorics.Factorial] does: about √n products for a large n.
func Factorial[T constraints.Integer](n, m T) (T, error) {
	return fault.Word[T](onWords("crt.FactorialBig", factored.Metered.Factorial, n, 0, m))
}

// FactorialBig is [Factorial] for numbers of any size. An n past a word has an answer
// only if that is 0, and else the error is a [*ring.LimitError].
func FactorialBig(ctx context.Context, n, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, factored.Metered.Factorial, n, unused, m, opts))
}
