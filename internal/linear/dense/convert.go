package dense

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/rows"
)

// Convert writes the entries of src, a matrix over the ring from, to dst, a matrix over the ring to. The two rings have one
// modulus. If they are different rings, the entries must be integers, and reduced.
func Convert(to *bulk.Ring, dst Matrix, from *bulk.Ring, src Matrix) {
	dst, src = joined(dst, src)
	for i := range dst.Rows {
		for lo := 0; lo < dst.Cols; lo += to.PieceLength() {
			hi := min(lo+to.PieceLength(), dst.Cols)
			ConvertVec(to, dst.Row(i).Slice(lo, hi), from, src.Row(i).Slice(lo, hi))
		}
	}
}

// ConvertVec is Convert for a slice.
func ConvertVec(to *bulk.Ring, dst bulk.Vec, from *bulk.Ring, src bulk.Vec) {
	// In a flat ring, the memory of x is xR. The ring's product of xR and the memory 1 is x, and the memory of 1 is R.
	areFlatWords := to.Flat() && from.Flat() && to.IsInline() && to.Size() == from.Size()
	switch {
	case to == from:
		bulk.Copy(dst, src)
	case to.Plain() != nil && from.Plain() != nil && to.Size() == 4:
		stage(bulk.Slice[uint32](dst), src, from.Size())
	case to.Plain() != nil && from.Plain() != nil && from.Size() == 4:
		unstage(dst, bulk.Slice[uint32](src), to.Size())
	case areFlatWords && to.Plain() != nil:
		from.ScaleVec(dst, src, opaque.FromBits(1))
	case areFlatWords && from.Plain() != nil:
		from.ScaleVec(dst, src, to.One)
	default:
		to.Convert(dst, from, src)
	}
}

// stage copies residues of that many bytes to words of 32 bits.
func stage(dst []uint32, src bulk.Vec, size int) {
	switch size {
	case 1:
		convertWords(dst, bulk.Slice[uint8](src))
	case 2:
		convertWords(dst, bulk.Slice[uint16](src))
	case 4:
		copy(dst, bulk.Slice[uint32](src))
	default:
		rows.Narrow(dst, bulk.Slice[uint64](src))
	}
}

// unstage undoes stage.
func unstage(dst bulk.Vec, src []uint32, size int) {
	switch size {
	case 1:
		convertWords(bulk.Slice[uint8](dst), src)
	case 2:
		convertWords(bulk.Slice[uint16](dst), src)
	case 4:
		copy(bulk.Slice[uint32](dst), src)
	default:
		rows.Widen(bulk.Slice[uint64](dst), src)
	}
}

func convertWords[D, S uint8 | uint16 | uint32](dst []D, src []S) {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] = D(x)
	}
}
