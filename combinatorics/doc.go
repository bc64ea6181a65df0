// Package combinatorics counts, modulo the modulus of any [ring.Ring].
//
// A [Table] holds the factorials up to n and their inverses, and then gives
// binomials and their relatives in O(1). It needs n! to be a unit; package crt
// has binomials for the other moduli, and for n too large for a table.
//
// [Factorial], [FactorialVec], [Falling] and [Row] need no table, and take any modulus.
//
// So do the sequences. Each comes as one term, such as [Bell], and as terms 0..n, such as [BellNumbers]; a triangle
// also comes by rows. A twin with the suffix Big takes an index of any size. [Term] and [Terms] follow a recurrence
// of the caller's own.
//
// A sequence takes the cheapest of its methods that divides only by units, and splits the modulus where that pays.
// In its cost, M(n) is the cost of a product of two polynomials of n terms, which is O(n log n). What would pass a limit
// is refused before it starts, with a [*ring.LimitError]. Only a [QBinomial] may be refused later, when it meets a
// non-unit. A nil index is [ring.ErrDomain], and so is a negative n, except in [FibonacciBig]. The other errors
// are those of [ring.KnownPrimes], and the context's error.
//
// The conventions and errors are those of package ring.
package combinatorics

import "github.com/zmod-go/zmod/ring"

// Option is [ring.Option], such as [ring.MaxWork].
type Option = ring.Option
