// Package field is arithmetic modulo a number that is checked to be prime:
// residue symbols, roots of numbers and of polynomials, orders, generators and logarithms.
//
// Every field is also a [ring.Ring], so all of packages ring, ring/poly and
// combinatorics works on it. [New], [NewWide] and [NewBig] mirror the constructors of package
// ring, [From] takes any other ring, and package field/gnark adapts
// gnark-crypto. Package crt asks the same questions of any modulus.
//
// The conventions and errors are those of package ring.
package field

import "github.com/zmod-go/zmod/ring"

// Option is [ring.Option], such as [ring.MaxWork].
type Option = ring.Option
