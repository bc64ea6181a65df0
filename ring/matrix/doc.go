// Package matrix is exact linear algebra over any [ring.Ring], modulo any number.
//
// A matrix is a [Dense]. It may have no rows or no columns. No function changes an operand, and no result shares memory
// with one. Plain integers may be negative or unreduced. The modulus is never factored.
//
// # Division
//
// [Det], [CharPoly], products and positive powers never fail for want of a unit. [Inverse] succeeds whenever the
// determinant is a unit, and [Solve] whenever there is a solution. Modulo a composite, [Howell] takes the place of the
// reduced row echelon form. Modulo 1, every matrix is 0 and is its own inverse.
//
// A ring may have elements that are not integers, as GF(2⁸) has. Everything works in such a field. In such a
// ring with zero divisors, [Howell], [Kernel] and [Solve] fail with [ring.ErrDomain] if a column has no unit to serve as its
// pivot, and the functions on a square matrix then take O(n⁴) operations.
//
// # Shapes and limits
//
// A wrong shape, or a Data whose length is not Rows·Cols, is [ring.ErrDomain]. A function that returns no error panics instead.
//
// A function with a context takes options, such as [ring.MaxWork], and refuses work past a limit before it starts. Its estimate
// is for a matrix of full rank whose pivots are units. What a lower rank or another pivot adds is checked when it arises. The
// result counts against [ring.MaxMemory].
//
// # Cost
//
// A product of n×n matrices takes O(n^2.81) operations, and so does everything that is built on elimination. Large matrices use
// every core, but the methods of a ring from outside zmod are called from one goroutine.
package matrix
