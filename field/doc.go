// Package field is arithmetic in finite fields: residue symbols, roots, orders, generators and
// logarithms, and the roots and factors of polynomials. Each constructor checks that it has a field.
//
// Every field is also a [ring.Ring], so all of packages ring, ring/poly, ring/matrix and
// combinatorics works on it. [New], [NewWide] and [NewBig] mirror the constructors of package
// ring, [From] takes any other ring, and package field/gnark adapts
// gnark-crypto. Package crt asks the same questions of any modulus.
//
// [NewExtension], [NewWordExtension] and [NewBinary] make the fields of q = pᵏ elements. Where a
// function speaks of p-1, that is the number of units, and in an [Extension] it is q-1.
//
// The conventions and errors are those of package ring.
package field

import "github.com/zmod-go/zmod/ring"

// Option is [ring.Option], such as [ring.MaxWork].
type Option = ring.Option
