package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// A listing is a request for the lines 0..n, in a ring.
type listing[E any] struct {
	*cli.App
	r    ring.Ring[E]
	n    int
	k, q *big.Int
	// print writes terms, one a line.
	print func(terms []E) error
}

// inNarrowestRing answers on words if the modulus fits one.
func inNarrowestRing(onWords func(listing[uint64]) error, onBigs func(listing[*big.Int]) error) answer {
	return func(app *cli.App, x arguments) error {
		if !x.n.IsInt64() || x.n.Int64() >= math.MaxInt {
			return fmt.Errorf("%w: N is %s, and no -max-memory holds that many terms", ring.ErrLimit, integer.Brief(x.n))
		}
		n := int(x.n.Int64())
		if x.m.IsUint64() {
			r, _ := ring.New(x.m.Uint64()) // The modulus is checked.
			return onWords(listing[uint64]{App: app, r: r, n: n, k: x.k, q: x.q, print: app.PrintWords})
		}
		return onBigs(listing[*big.Int]{App: app, r: x.ring(), n: n, k: x.k, q: x.q, print: func(terms []*big.Int) (err error) {
			for i := 0; i < len(terms) && err == nil; i++ {
				err = app.PrintBig(terms[i])
			}
			return err
		}})
	}
}

func (l listing[E]) show(terms []E, err error) error {
	if err != nil {
		return err
	}
	return l.print(terms)
}

type allTerms[E any] func(ctx context.Context, r ring.Ring[E], n int, opts ...ring.Option) ([]E, error)

func (f allTerms[E]) print(l listing[E]) error { return l.show(f(l.Ctx, l.r, l.n, l.Options()...)) }

func upToN(onWords allTerms[uint64], onBigs allTerms[*big.Int]) answer {
	return inNarrowestRing(onWords.print, onBigs.print)
}

type allTermsAt[E any] func(ctx context.Context, r ring.Ring[E], n int, k uint64, opts ...ring.Option) ([]E, error)

func (f allTermsAt[E]) print(l listing[E]) error {
	k, err := asWord("K", l.k)
	if err != nil {
		return err
	}
	return l.show(f(l.Ctx, l.r, l.n, k, l.Options()...))
}

func atK(onWords allTermsAt[uint64], onBigs allTermsAt[*big.Int]) answer {
	return inNarrowestRing(onWords.print, onBigs.print)
}

// printBernoulli prints "none" for each term whose denominator is no unit, and then fails with the first of them.
func printBernoulli[E any](l listing[E]) error {
	terms, missing := combinatorics.BernoulliNumbers(l.Ctx, l.r, l.n, l.Options()...)
	if !errors.Is(missing, ring.ErrNoInverse) {
		return l.show(terms, missing)
	}
	zero := l.r.FromUint64(0)
	exists := func(i int) bool {
		_, err := l.r.Inv(l.r.FromBig(combinatorics.BernoulliDenominator(uint64(i))))
		return err == nil
	}
	for i, term := range terms {
		if l.r.Equal(term, zero) && !exists(i) {
			l.Print("none")
		} else if err := l.print(terms[i : i+1]); err != nil {
			return err
		}
	}
	return missing
}

func printGaussianRow[E any](l listing[E]) error {
	return l.show(combinatorics.QBinomialRow(l.Ctx, l.r, l.n, l.r.FromBig(l.q), l.Options()...))
}
