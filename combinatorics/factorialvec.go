package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/counting/factorial"
	"github.com/zmod-go/zmod/internal/fault"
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
// [ring.KnownPrimes] or of the context, dst holds nothing of use.
func FactorialVec[E any](ctx context.Context, r ring.Ring[E], dst []E, n []uint64, opts ...Option) error {
	fault.SameLength("FactorialVec", len(dst), len(n))
	k := bulk.Of(r)
	return factorial.Vec(start(ctx, opts), k, bulk.View(k, dst), opaque.Apart(dst, n))
}
