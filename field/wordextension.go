package field

import (
	"context"

	"github.com/zmod-go/zmod/internal/extension/packed"
)

// Coordinates is the type of an element of a field from [NewWordExtension]: its coefficients, lowest first.
type Coordinates interface {
	~[1]uint32 | ~[2]uint32 | ~[3]uint32 | ~[4]uint32 | ~[5]uint32 | ~[6]uint32 | ~[7]uint32 | ~[8]uint32 |
		~[9]uint32 | ~[10]uint32 | ~[11]uint32 | ~[12]uint32 | ~[13]uint32 | ~[14]uint32 | ~[15]uint32 | ~[16]uint32 |
		~[1]uint64 | ~[2]uint64 | ~[3]uint64 | ~[4]uint64 | ~[5]uint64 | ~[6]uint64 | ~[7]uint64 | ~[8]uint64 |
		~[9]uint64 | ~[10]uint64 | ~[11]uint64 | ~[12]uint64 | ~[13]uint64 | ~[14]uint64 | ~[15]uint64 | ~[16]uint64
}

// NewWordExtension returns Z/p[x]/(f), for an irreducible f with its lowest coefficient first. The degree of f is the
// length of A. The elements are arrays of plain residues, and their arithmetic allocates only an error. Modulo x⁴ - w and a
// prime below 2³¹, slices of [4]uint32 have vector kernels.
//
// The errors are those of [New] and [NewExtension]. A p or a degree that is too large for A is [ring.ErrOverflow], and
// a lower degree is [ring.ErrDomain].
func NewWordExtension[A Coordinates](p uint64, f []uint64) (Extension[A], error) {
	r, err := packed.NewWordField[A](p, f, len(*new(A)))
	if err != nil {
		return nil, err
	}
	return FromExtension(context.Background(), r)
}
