package crt

import (
	"context"
	"iter"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modany/factored"
	"github.com/zmod-go/zmod/ring"
)

// A Modulus is factored once, and so is p-1 for each of its primes, when a question first
// needs that. Each method gives what the function of its name gives, with the options of
// [NewModulus]. The work limit is for each question. It is safe for concurrent use.
//
// It keeps the tables that repeated questions repay, within the memory limit: for binomials and factorials, for
// Stirling numbers, and for the Gaussian binomials at a few q. Modulo a small prime, those tables answer any n.
//
// For a context, or for operands that do not fit T, use [Modulus.Big].
type Modulus[T constraints.Integer] struct {
	big       *BigModulus
	binomials *Binomials[T]
}

// NewModulus factors m.
func NewModulus[T constraints.Integer](m T, opts ...Option) (*Modulus[T], error) {
	big, err := NewBigModulus(context.Background(), word.Big(m), opts...)
	if err != nil {
		return nil, err
	}
	return &Modulus[T]{big: big, binomials: &Binomials[T]{m: uint64(m), settings: big.settings, modulus: big}}, nil
}

// askWords runs a task on words.
func askWords[T constraints.Integer, R any](m *Modulus[T], ask task[R], a, b T) (R, error) {
	meter := budget.Borrow(context.Background(), func(s *budget.Settings) { *s = m.big.settings })
	defer meter.Return()
	return ask(m.big.factored.On(meter), integer.Of(a), integer.Of(b))
}

// Big returns the same modulus, with the same factors and tables.
func (m *Modulus[T]) Big() *BigModulus { return m.big }

// Value returns the modulus.
func (m *Modulus[T]) Value() T { return T(m.big.factored.Value().Word()) }

// Factors returns its prime powers, ascending.
func (m *Modulus[T]) Factors() []ring.PrimePower {
	found := m.big.factored.Powers()
	powers := make([]ring.PrimePower, len(found))
	for i, q := range found {
		powers[i] = ring.PrimePower{P: q.P.Word(), E: q.E}
	}
	return powers
}

// Order is the function [Order].
func (m *Modulus[T]) Order(a T) (T, error) {
	return fault.Word[T](askWords(m, factored.Metered.Order, a, 0))
}

// Carmichael is the function [Carmichael], which here cannot fail.
func (m *Modulus[T]) Carmichael() T { return T(m.big.factored.Lambda().Word()) }

// Generator is the function [Generator].
func (m *Modulus[T]) Generator() (T, error) {
	return fault.Word[T](askWords(m, factored.Metered.Generator, 0, 0))
}

// RootOfUnity is the function [RootOfUnity].
func (m *Modulus[T]) RootOfUnity(n T) (T, error) {
	return fault.Word[T](askWords(m, factored.Metered.RootOfUnity, n, 0))
}

// Log is the function [Log].
func (m *Modulus[T]) Log(g, h T) (T, error) {
	return fault.Word[T](askWords(m, factored.Metered.Log, g, h))
}

// LogVec sets dst[i] to the Log of h[i] to the base g, all of which may be negative or unreduced. The entries share
// the order of g and all tables, so many of them cost far less than a Log each. It panics unless the slices have
// one length, and dst may be h.
//
// The work limit is for each entry. One with no logarithm, or one that is refused, is set to 0. The others
// are still answered, and the error is the [*ring.EntryError] of the first. After the context's error, dst
// holds nothing of use.
func (m *Modulus[T]) LogVec(ctx context.Context, dst []T, g T, h []T) error {
	fault.SameLength("LogVec", len(dst), len(h))
	h = opaque.Apart(dst, h)
	c := m.big.factored.On(budget.Start(ctx, m.big.settings))
	return c.LogVec(len(h), func(c factored.Metered, i int) (err error) {
		dst[i], err = fault.Word[T](c.Log(integer.Of(g), integer.Of(h[i])))
		return err
	})
}

// Root is the function [Root].
func (m *Modulus[T]) Root(a, k T) (T, error) {
	return fault.Word[T](askWords(m, factored.Metered.Root, a, k))
}

// CountRoots is the function [CountRoots].
func (m *Modulus[T]) CountRoots(a, k T) (T, error) {
	return fault.Word[T](askWords(m, factored.Metered.CountRoots, a, k))
}

// Roots is the function [Roots].
func (m *Modulus[T]) Roots(a, k T) (iter.Seq[T], error) {
	return fault.Words[T](askWords(m, factored.Metered.Roots, a, k))
}

// CountPolyRoots is the function [CountPolyRoots].
func (m *Modulus[T]) CountPolyRoots(a []T) (T, error) {
	return fault.Word[T](askWords(m, onWordList(factored.Metered.CountPolyRoots, a), 0, 0))
}

// PolyRoots is the function [PolyRoots].
func (m *Modulus[T]) PolyRoots(a []T) (iter.Seq[T], error) {
	return fault.Words[T](askWords(m, onWordList(factored.Metered.PolyRoots, a), 0, 0))
}

// Tower is the function [Tower].
func (m *Modulus[T]) Tower(a []T) (T, error) { return fault.Word[T](askWords(m, wordTower(a), 0, 0)) }

// Factorial is the function [Factorial].
func (m *Modulus[T]) Factorial(n T) (T, error) {
	return fault.Word[T](askWords(m, factored.Metered.Factorial, n, 0))
}

// Stirling1 is the function [Stirling1].
func (m *Modulus[T]) Stirling1(n, k T) (T, error) {
	return fault.Word[T](askWords(m, factored.Metered.Stirling1, n, k))
}

// Stirling2 is the function [Stirling2].
func (m *Modulus[T]) Stirling2(n, k T) (T, error) {
	return fault.Word[T](askWords(m, factored.Metered.Stirling2, n, k))
}

// QBinomial is the function [QBinomial].
func (m *Modulus[T]) QBinomial(n, k, q T) (T, error) {
	return fault.Word[T](askWords(m, qBinomialAt(integer.Of(q)), n, k))
}

// Binomial is the function [Binomial], with the tables of [Modulus.Binomials].
func (m *Modulus[T]) Binomial(n, k T) (T, error) { return m.binomials.Binomial(n, k) }

// Binomials returns the modulus's binomials, which also come signed, in batches, and as multinomials and
// Catalan numbers.
func (m *Modulus[T]) Binomials() *Binomials[T] { return m.binomials }
