package main

import (
	"context"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/ring"
)

const lastTerm = 500_000

var sequenceRows = []sweep{
	row("Bell numbers to 500,000, mod 998244353", "FLINT `arith_bell_number_nmod_vec`",
		sequenceCase("`uint32`", transformPrime, flintBellNumbers, combinatorics.BellNumbers[uint32]),
		sequenceCase("`uint64`", transformPrime, flintBellNumbers, combinatorics.BellNumbers[uint64])),
	row("Bell numbers to 500,000, other moduli", "FLINT `arith_bell_number_nmod_vec`",
		sequenceCase("10^9+7", 1e9+7, flintBellNumbers, combinatorics.BellNumbers[uint64]),
		sequenceCase("2^61-1", 1<<61-1, flintBellNumbers, combinatorics.BellNumbers[uint64])),
	row("Partition numbers to 500,000, mod 998244353", "FLINT `arith_number_of_partitions_nmod_vec`",
		sequenceCase("`uint32`", transformPrime, flintPartitionNumbers, combinatorics.PartitionNumbers[uint32]),
		sequenceCase("`uint64`", transformPrime, flintPartitionNumbers, combinatorics.PartitionNumbers[uint64])),
	row("Partition numbers to 500,000, other moduli", "FLINT `arith_number_of_partitions_nmod_vec`",
		sequenceCase("720720", 720720, flintPartitionNumbers, combinatorics.PartitionNumbers[uint64]),
		sequenceCase("10^9+7", 1e9+7, flintPartitionNumbers, combinatorics.PartitionNumbers[uint64]),
		sequenceCase("2^61-1", 1<<61-1, flintPartitionNumbers, combinatorics.PartitionNumbers[uint64])),
}

// sequenceCase has each side run once untimed. zmod keeps no table from that run.
func sequenceCase[T uint32 | uint64](name string, m uint64, peer flintOperation, terms func(context.Context, ring.Ring[T], int, ...ring.Option) ([]T, error)) namedCase {
	return namedCase{name: name, draw: func() trial {
		length := make([]uint64, lastTerm+1) // The peer reads no more of its operands than that.
		return trial{warm(peer.side(length, length, m, len(length))), func() side {
			run := func() []T { return must(terms(context.Background(), must(ring.New(T(m))), lastTerm)) }
			return warm(repeated(1, 1, run, func(x T) uint64 { return uint64(x) }))
		}}
	}}
}
