package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Partition returns the ways to write n as a sum of positive integers, in no order. From an n of a few thousand
// on, it finds the exact number of about 3.7√n bits by Rademacher's series, whatever the modulus is. That takes little
// memory, and about a second for n = 10⁹.
func Partition[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, sequence.Partition(integer.Of(n)), opts)
}

// PartitionNumbers returns the [Partition] numbers 0..n, in O(M(n)) for any modulus.
func PartitionNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, sequence.PartitionNumbers(n), opts)
}
