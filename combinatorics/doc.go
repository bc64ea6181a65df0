// Package combinatorics counts, modulo the modulus of any [ring.Ring].
//
// A [Table] holds the factorials up to n and their inverses, and then gives
// binomials and their relatives in O(1). It needs n! to be a unit; package crt
// has binomials for the other moduli, and for n too large for a table.
//
// [Factorial], [FactorialVec], [Falling] and [Row] need no table, and take any modulus.
//
// The conventions and errors are those of package ring.
package combinatorics

import "github.com/zmod-go/zmod/ring"

// Option is [ring.Option], such as [ring.MaxWork].
type Option = ring.Option
