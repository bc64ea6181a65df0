package limbs

import (
	"math/big"
	"unsafe"
)

// Array is a number whose width is its type.
type Array interface {
	[2]uint64 | [3]uint64 | [4]uint64 | [5]uint64 | [6]uint64 | [7]uint64 |
		[8]uint64 | [9]uint64 | [10]uint64 | [11]uint64 | [12]uint64
}

// First returns an array as a Number.
func First[L Array](x *L) Number { return (*uint64)(unsafe.Pointer(x)) }

// Slice returns the limbs of x.
func Slice[L Array](x *L) []uint64 { return unsafe.Slice(First(x), len(*x)) }

// Flat returns the limbs of all the numbers, one number after another.
func Flat[L Array](x []L) []uint64 {
	return unsafe.Slice(First(unsafe.SliceData(x)), len(x)*len(*new(L)))
}

// FromBig returns the limbs of |x|, which must fit.
func FromBig[L Array](x *big.Int) (z L) {
	SetBig(Slice(&z), x)
	return z
}

// ToBig is the inverse of FromBig.
func ToBig[L Array](x *L) *big.Int { return Big(Slice(x)) }
