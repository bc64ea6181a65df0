package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/ring"
)

const lastTerm = 500_000

var sequenceRows = []sweep{
	row("One partition number, n from 10^5 to 10^9", "PARI `numbpart`", over("n near %.0e", partitions, 1e5, 1e6, 1e7, 1e8, 1e9)...),
	row("200,000 Stirling numbers on one `Modulus`, set-up included", "as many of zmod's binomials", slices.Concat(
		over("first kind, %v", stirlingNumbers(1), stirlingInputs...), over("second kind, %v", stirlingNumbers(2), stirlingInputs...))...),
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
		last := cutForAnswers(lastTerm, lastTerm/10)
		length := make([]uint64, last+1) // The peer reads no more of its operands than that.
		return trial{warm(peer.side(length, length, m, len(length))), func() side {
			run := func() []T { return must(terms(context.Background(), must(ring.New(T(m))), last)) }
			return warm(repeated(1, 1, run, func(x T) uint64 { return uint64(x) }))
		}}
	}}
}

func partitions(size float64) trial {
	size = cutForAnswers(size, 1e7)
	m := prime(62)
	n := drawn(max(int(3e6/size), 1), func() uint64 { return uint64(size * (1 - rand.Float64()/10)) })
	return trial{filling(len(n), func(dst []uint64) { pariPartitions(dst, n, m) }), func() side {
		return each(n, func(n uint64) uint64 {
			return must(combinatorics.Partition(context.Background(), must(ring.New(m)), n))
		})
	}}
}

// A stirlingInput has n below 10¹⁸. With a random k most answers are 0, and most binomials end after a digit or two.
type stirlingInput struct {
	p        uint64
	isRandom bool
}

var stirlingInputs = []stirlingInput{{2, true}, {67, true}, {1009, true}, {4999, true}, {2, false}, {67, false}, {1009, false}, {4999, false}}

func (s stirlingInput) String() string {
	if s.isRandom {
		return fmt.Sprintf("mod %d, a random k", s.p)
	}
	return fmt.Sprintf("mod %d, no carries", s.p)
}

// stirlingNumbers times a Modulus against its own binomials. The answers that it compares are the last few, from the
// function that keeps no table.
func stirlingNumbers(kind int) func(stirlingInput) trial {
	const count, compared = 200_000, 50
	return func(in stirlingInput) trial {
		p, n := in.p, drawn(count, func() uint64 { return rand.Uint64N(1e18) })
		ofBinomials := mapped(n, func(n uint64) uint64 { return rand.Uint64N(n + 1) })
		k, method, function := slices.Clone(ofBinomials), (*crt.Modulus[uint64]).Stirling1, crt.Stirling1[uint64]
		if kind == 2 {
			method, function = (*crt.Modulus[uint64]).Stirling2, crt.Stirling2[uint64]
		}
		for i := 0; i < count && !in.isRandom; i++ {
			// Each k makes the binomial in the answer C(⌊n/p⌋, j), or nearly that, with no carry.
			j, rest := carryFree(n[i]/p, p), n[i]%p
			ofBinomials[i], k[i] = carryFree(n[i], p), n[i]-j*(p-1)-rand.Uint64N(max(rest, 1))
			if kind == 2 {
				k[i] = (n[i]/p-j)*p + rand.Uint64N(rest+1)
				n[i] -= j
				ofBinomials[i] = carryFree(n[i], p)
			}
		}
		ask := func(question func(*crt.Modulus[uint64], uint64, uint64) (uint64, error), k []uint64) side {
			return filling(count, func(dst []uint64) {
				m := must(crt.NewModulus(p))
				for i := range dst {
					dst[i] = must(question(m, n[i], k[i]))
				}
			})
		}
		binomials := ask((*crt.Modulus[uint64]).Binomial, ofBinomials)
		binomials.answers = func() (want []uint64) {
			for i := count - compared; i < count; i++ {
				want = append(want, must(function(n[i], k[i], p)))
			}
			return want
		}
		return trial{binomials, func() side {
			ours := ask(method, k)
			all := ours.answers
			ours.answers = func() []uint64 { return all()[count-compared:] }
			return ours
		}}
	}
}
