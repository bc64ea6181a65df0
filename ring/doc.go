// Package ring is arithmetic modulo any positive number.
//
// [Ring] is the interface, and these implement it:
//
//   - [Word], from [New]: a modulus that fits an integer type, on plain integers.
//   - [Wrapping], from [NewWrapping]: the modulus 2⁶⁴, on uint64.
//   - [Wide], from [NewWide]: up to 768 bits, on value elements, with no allocation.
//   - [Big], from [NewBig]: any size, on *big.Int.
//   - [ConstRing] and [ElemRing]: a word modulus fixed by a type, on [Const] and
//     [Elem], which also have methods. Const is the faster.
//
// Algorithms are functions over a Ring. On amd64 and arm64 they run on vector
// kernels for ConstRing, ElemRing, and a Word of 32 or 64 bits. On amd64 so do the
// products of a Wide with an odd modulus. Big runs on math/big. Any other ring, even
// a type that embeds one of these, is used through its methods alone.
//
// For one answer modulo a word, [PowMod] and [Inverse] need no ring. Package ring/poly
// has polynomials over any ring, and package ring/matrix has matrices.
//
// # Rings that are not Z/m
//
// A ring may hold more than the integers modulo m, as GF(2⁸) or F_p[i] does. Its Modulus is then its
// characteristic, and an element is an integer if FromBig of its ToBig gives it back. Packages field and
// ring/poly make such rings. Each is an [Extension], which tells its degree and its coordinates, and a type of
// your own may be one too. In a ring that tells neither, zmod uses the arithmetic alone, or fails with an error
// that says why it cannot.
//
// # Conventions
//
// These hold in all of zmod.
//
// Results lie in [0, m). The modulus 1 makes a ring in which everything is 0,
// 0⁻¹ and a⁰ too. Add, Sub, Neg, Mul and their slice forms take elements of the
// ring. In zmod's own rings, everything else also takes negative and unreduced
// integers.
//
// What data can cause is an error that matches one of the Err values here. Only
// a caller's bug panics: slices of unequal lengths, an index beyond a table, a
// nil element.
//
// A function that factors, searches or multiplies out a long run has a context and
// options, such as [MaxWork]. Its form for words, if it has one, has neither, and
// runs with the default limits. The other functions cannot be cancelled: they fill a
// table of the size asked for, or take a few powers or gcds, which on numbers of
// tens of thousands of bits is seconds. [InvBy] with [Euler] factors without one too.
//
// zmod's rings are safe for concurrent use. A panic on a goroutine that zmod has
// started is raised again on the caller's. Nothing here runs in constant time.
package ring
