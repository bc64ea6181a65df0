// Package ring is arithmetic modulo any positive number.
//
// [Ring] is the interface, and four types implement it:
//
//   - [Word], from [New]: a modulus that fits an integer type, on plain integers.
//   - [Wide], from [NewWide]: up to 768 bits, on value elements, with no allocation.
//   - [Big], from [NewBig]: any size, on *big.Int.
//   - [ElemRing]: a word modulus fixed by a type, on [Elem], which also has methods.
//
// Algorithms are functions over a Ring. They run on vector kernels for these
// four, and on the methods of any other.
//
// # Conventions
//
// These hold in all of zmod.
//
// Results lie in [0, m). The modulus 1 makes a ring in which everything is 0,
// 0⁻¹ and a⁰ too. Add, Sub, Neg, Mul and their slice forms take elements of the
// ring. Everything else also takes negative and unreduced integers.
//
// What data can cause is an error that matches one of the Err values here. Only
// a caller's bug panics: slices of unequal lengths, an index beyond a table, a
// nil element.
//
// A function that can take long has a context and options, such as [MaxWork].
// Its form for words, if it has one, runs with the default limits.
//
// Rings are safe for concurrent use. Nothing here runs in constant time.
package ring
