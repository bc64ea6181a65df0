package field

import (
	"context"

	"github.com/zmod-go/zmod/internal/extension/binaryfield"
)

// NewBinary returns GF(2ᵏ), as the polynomials modulo 2 and xᵏ + low. Bit i of an element, and of low, is the coefficient
// of xⁱ. So the field of AES is NewBinary[uint8](8, 0x1b). Write an element as its bits: FromUint64 gives x mod 2.
//
// A k past the bits of T is [ring.ErrOverflow]. A k below 1, a low of more than k bits, and a reducible polynomial are
// [ring.ErrDomain]. Products use the CPU's carry-less multiplication, and tables on uint8.
func NewBinary[T uint8 | uint16 | uint32 | uint64](k int, low T) (Extension[T], error) {
	return newBinary(k, low)
}

// NewBinary128 is [NewBinary] for a k from 65 to 128, on two words with the low one first. The polynomial of GCM has the
// low terms {0x87, 0}. GCM itself writes the bits of an element in reverse order.
//
// The type is inferred. It is a parameter so that only a program which uses this field compiles it.
func NewBinary128[T [2]uint64](k int, low T) (Extension[T], error) { return newBinary(k, low) }

func newBinary[E binaryfield.Element](k int, low E) (Extension[E], error) {
	r, err := binaryfield.New(k, low)
	if err != nil {
		return nil, err
	}
	return FromExtension(context.Background(), r)
}
