// Package primepower is arithmetic modulo pᵉ, for a prime p: binomials, the
// p-free parts of factorials, and the lifting of roots, orders and logarithms
// from the field modulo p. Package crt offers the same for any modulus.
//
// With c(x) the exponent of p in x! ([FactorialExponent]) and g(x) = x!/p^c(x)
// ([FactorialUnit]),
//
//	C(n, k) = g(n) / (g(k)·g(n-k)) · p^(c(n) - c(k) - c(n-k)),
//
// which is 0 once that exponent reaches e. There are several methods for g, and
// the cheapest runs; docs/binomials.md says which that is, and what it costs.
//
// A modulus is given as p and e. A p that is not prime is
// [ring.ErrNotPrime], a negative e is [ring.ErrDomain], and a pᵉ that does not
// fit T is [ring.ErrOverflow]. An e of 0 means the modulus 1. Any function may
// return a [*ring.LimitError], and one with a context may return its error. The
// other conventions are those of package ring.
package primepower

import "github.com/zmod-go/zmod/ring"

// Option is [ring.Option], such as [ring.MaxWork].
type Option = ring.Option
