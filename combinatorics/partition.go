package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Partition returns the ways to write n as a sum of positive integers, in no order. It costs what [PartitionNumbers] does.
// Where that is more, as for a very long modulus, it finds the exact number from its residues modulo small primes.
func Partition[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, sequence.Partition(integer.Of(n)), opts)
}

// PartitionNumbers returns the [Partition] numbers 0..n, in O(M(n)) for any modulus.
func PartitionNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, sequence.PartitionNumbers(n), opts)
}
