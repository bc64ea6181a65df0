// Package poly is polynomials and power series over any [ring.Ring], modulo any number.
//
// A polynomial is a []E with its lowest coefficient first, so a gnark-crypto vector is one as it is.
// Zeros at the top are allowed, and the empty slice is 0. No function changes an operand, except the
// methods of [Transform], and no result shares memory with one. In zmod's rings on plain integers,
// a coefficient may be negative or unreduced.
//
// # Division
//
// What needs no division never fails: sums, products, [Shift], evaluation, [Term], positive powers,
// and division by a monic polynomial. Where a function has to divide by a number that is no unit, its
// error names that number's part in the problem, and [errors.As] finds the [*ring.NoInverseError].
// Modulo 1 nothing fails in that way.
//
// A count of terms that is negative is [ring.ErrDomain]. One whose result and scratch space do not fit under
// GOMEMLIMIT, or in 16 GiB if that is not set, is a [*ring.LimitError].
//
// # Cost
//
// M(n) is the cost of a product of n terms, which is O(n log n) modulo any m. Long products use every core,
// but the methods of a ring from outside zmod are called from one goroutine. Nothing here can be cancelled.
//
// The exception is a ring of your own that is neither Z/m nor a [ring.Extension]. Where a coefficient is not an integer,
// products take Karatsuba's method, and M(n) is O(n^1.59), unless the characteristic has a root of unity for a transform.
//
// For the roots of a polynomial, see PolyRoots in packages field and crt. For its factors, see PolyFactor in package field.
// A [Quotient] is the ring of the polynomials modulo one of them.
package poly
