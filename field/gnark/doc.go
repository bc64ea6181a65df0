// Package gnark makes any field of gnark-crypto a [field.Field] on its own
// Element type, so that a []fr.Element goes in and comes out with no copy:
//
//	f := gnark.New[fr.Vector]()
//	err := ring.BatchInv(f, elements, elements)
//
// The field keeps zmod's conventions where gnark-crypto's differ. Inverting 0
// and the square root of a non-residue are errors, ToBig is never negative, and
// slices may be empty, and overlap in any way. It works with gnark-crypto v0.18.0
// and later. [NewExtension] does the same for the extensions E2 and E4.
//
// The package imports nothing of gnark-crypto: a program compiles only the fields
// that it names.
package gnark
