// Package crt answers questions modulo any number, by the Chinese remainder
// theorem: it factors the modulus, asks package primepower about each factor, and
// glues the answers. It also solves systems of congruences.
//
// A function for words runs with the default limits, and cannot be cancelled. On a
// small question it allocates only an error, or the slice or iterator that it returns, but
// for [Catalan], [Stirling1], [Stirling2] and [QBinomial].
// For many questions about one modulus, a [Modulus] factors it once. Each function's
// twin with the suffix Big takes numbers of any size and, if it factors, a context
// and options. [SolveBig], [SolveLinearBig] and [RationalBig] do not factor; their
// time is quadratic in the length of the modulus.
//
// A modulus below 1 is [ring.ErrModulus]. Any function that factors may return a
// [*ring.LimitError], which says that an answer may exist but costs too much, and
// never stands for [ring.ErrNoSolution]. One with a context may return its error.
// The other conventions are those of package ring.
package crt

import "github.com/zmod-go/zmod/ring"

// Option is [ring.Option], such as [ring.MaxWork].
type Option = ring.Option
