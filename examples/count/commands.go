package main

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/ring"
)

// Go cannot pass a generic function. So a list names its function twice: for a modulus that fits a word, where the
// terms take far less memory, and for any other.
var commands = map[string]command{
	"factorial": {
		arguments: "N M",
		one:       ofNumbers(crt.FactorialBig),
		terms:     upToN(combinatorics.Factorials[uint64], combinatorics.Factorials[*big.Int]),
	},
	"catalan": {
		arguments: "N M",
		one:       ofNumbers(crt.CatalanBig),
		terms:     upToN(combinatorics.CatalanNumbers[uint64], combinatorics.CatalanNumbers[*big.Int]),
	},
	"derangements": {
		arguments: "N M",
		one:       termOf(combinatorics.DerangementBig),
		terms:     upToN(combinatorics.DerangementNumbers[uint64], combinatorics.DerangementNumbers[*big.Int]),
	},
	"fibonacci": {
		arguments: "N M",
		one:       termOf(combinatorics.FibonacciBig),
		terms:     upToN(combinatorics.FibonacciNumbers[uint64], combinatorics.FibonacciNumbers[*big.Int]),
	},
	"partitions": {
		arguments: "N M",
		one:       shortTermOf(combinatorics.Partition),
		terms:     upToN(combinatorics.PartitionNumbers[uint64], combinatorics.PartitionNumbers[*big.Int]),
	},
	"bell": {
		arguments: "N M",
		one:       termOf(combinatorics.BellBig),
		terms:     upToN(combinatorics.BellNumbers[uint64], combinatorics.BellNumbers[*big.Int]),
	},
	"bernoulli": {
		arguments: "N M",
		one:       shortTermOf(combinatorics.Bernoulli),
		terms:     inNarrowestRing(printBernoulli[uint64], printBernoulli[*big.Int]),
	},
	"powersum": {
		arguments: "N K M",
		one:       entryOf(combinatorics.PowerSumBig),
		terms:     atK(combinatorics.PowerSums[uint64], combinatorics.PowerSums[*big.Int]),
	},
	"stirling1": {
		arguments: "N K M",
		one:       ofThreeNumbers(crt.Stirling1Big),
		row:       upToN(combinatorics.Stirling1Row[uint64], combinatorics.Stirling1Row[*big.Int]),
		column:    atK(combinatorics.Stirling1Column[uint64], combinatorics.Stirling1Column[*big.Int]),
	},
	"stirling2": {
		arguments: "N K M",
		one:       ofThreeNumbers(crt.Stirling2Big),
		row:       upToN(combinatorics.Stirling2Row[uint64], combinatorics.Stirling2Row[*big.Int]),
		column:    atK(combinatorics.Stirling2Column[uint64], combinatorics.Stirling2Column[*big.Int]),
	},
	"binomialsum": {
		arguments: "N K M",
		one:       entryOf(combinatorics.BinomialSumBig),
		row:       upToN(combinatorics.BinomialSums[uint64], combinatorics.BinomialSums[*big.Int]),
	},
	"qbinomial": {
		arguments: "N K Q M",
		one: single(func(app *cli.App, x arguments) (*big.Int, error) {
			return crt.QBinomialBig(app.Ctx, x.n, x.k, x.q, x.m, app.Options()...)
		}),
		row: inNarrowestRing(printGaussianRow[uint64], printGaussianRow[*big.Int]),
	},
}

// single prints one number.
func single(find func(app *cli.App, x arguments) (*big.Int, error)) answer {
	return func(app *cli.App, x arguments) error {
		term, err := find(app, x)
		if err != nil {
			return err
		}
		return app.PrintBig(term)
	}
}

// The functions below call one of zmod's, each with another list of parameters.

func ofNumbers(f func(ctx context.Context, n, m *big.Int, opts ...ring.Option) (*big.Int, error)) answer {
	return single(func(app *cli.App, x arguments) (*big.Int, error) { return f(app.Ctx, x.n, x.m, app.Options()...) })
}

func ofThreeNumbers(f func(ctx context.Context, n, k, m *big.Int, opts ...ring.Option) (*big.Int, error)) answer {
	return single(func(app *cli.App, x arguments) (*big.Int, error) { return f(app.Ctx, x.n, x.k, x.m, app.Options()...) })
}

func termOf(f func(context.Context, ring.Ring[*big.Int], *big.Int, ...ring.Option) (*big.Int, error)) answer {
	return single(func(app *cli.App, x arguments) (*big.Int, error) { return f(app.Ctx, x.ring(), x.n, app.Options()...) })
}

func shortTermOf(f func(context.Context, ring.Ring[*big.Int], uint64, ...ring.Option) (*big.Int, error)) answer {
	return single(func(app *cli.App, x arguments) (*big.Int, error) {
		n, err := asWord("N", x.n)
		if err != nil {
			return nil, err
		}
		return f(app.Ctx, x.ring(), n, app.Options()...)
	})
}

func entryOf(f func(context.Context, ring.Ring[*big.Int], *big.Int, *big.Int, ...ring.Option) (*big.Int, error)) answer {
	return single(func(app *cli.App, x arguments) (*big.Int, error) {
		return f(app.Ctx, x.ring(), x.n, x.k, app.Options()...)
	})
}
