package carryless

import (
	"encoding/binary"
	"unsafe"

	"github.com/zmod-go/zmod/internal/kernel/isa"
)

// These are the bytes that the kernels of sums and of products take at a time.
const byteBlock, scaledBlock = 64, 128

// AddBytes sets dst[i] = a[i] + b[i], which serves residues of any size.
func (m *Modulus) AddBytes(dst, a, b []byte) {
	a, b = a[:len(dst)], b[:len(dst)]
	var i int
	if m.features.Vector != isa.Portable && len(dst) >= byteBlock {
		i = len(dst) &^ (byteBlock - 1)
		addBlocks(m.features, &dst[0], &a[0], &b[0], i)
	}
	for ; i+8 <= len(dst); i += 8 {
		binary.NativeEndian.PutUint64(dst[i:], binary.NativeEndian.Uint64(a[i:])^binary.NativeEndian.Uint64(b[i:]))
	}
	for ; i < len(dst); i++ {
		dst[i] = a[i] ^ b[i]
	}
}

func bytesOf(a []uint64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(a))), 8*len(a))
}

// A ByteTable has the products of each residue with each low half of a byte, and with each high half, for k ≤ 8.
type ByteTable struct {
	products [256][2][16]byte
	features isa.Features
}

// NewByteTable needs k ≤ 8.
func (m *Modulus) NewByteTable() *ByteTable {
	t := &ByteTable{features: m.features}
	for c := range uint64(1) << m.degree {
		for half := range uint64(16) {
			t.products[c][0][half], t.products[c][1][half] = byte(m.MulWord(c, half)), byte(m.MulWord(c, half<<4))
		}
	}
	return t
}

// Mul returns ab, for a residue a.
func (t *ByteTable) Mul(a, b byte) byte { return t.products[a][0][b&15] ^ t.products[a][1][b>>4] }

// MulVec sets dst[i] = a[i]·b[i].
func (t *ByteTable) MulVec(dst, a, b []byte) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = t.Mul(a[i], b[i])
	}
}

// Dot returns the sum of a[i]·b[i].
func (t *ByteTable) Dot(a, b []byte) (sum byte) {
	b = b[:len(a)]
	for i, x := range a {
		sum ^= t.Mul(x, b[i])
	}
	return sum
}

// ScaleVec sets dst[i] = c·b[i].
func (t *ByteTable) ScaleVec(dst []byte, c byte, b []byte) {
	b = b[:len(dst)]
	const leastPadded = 16 // Fewer bytes do not repay a copy to a whole block.
	if t.features.Vector == isa.Portable || len(dst) < leastPadded {
		for i, x := range b {
			dst[i] = t.Mul(c, x)
		}
		return
	}
	done := len(dst) &^ (scaledBlock - 1)
	if done > 0 {
		scaleBlocks(t.features, &dst[0], &b[0], done, &t.products[c])
	}
	if done < len(dst) {
		var last [scaledBlock]byte
		copy(last[:], b[done:])
		scaleBlocks(t.features, &last[0], &last[0], scaledBlock, &t.products[c])
		copy(dst[done:], last[:])
	}
}
