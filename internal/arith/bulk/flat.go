package bulk

import (
	"slices"

	"github.com/zmod-go/zmod/internal/arith/opaque"
)

// FlatKernels are the Scanner and the Hasher of a flat ring whose elements are always canonical. Its layout is one
// that opaque.Plain returns.
type FlatKernels struct{ Layout *opaque.Layout }

// IndexIrregular implements Scanner.
func (k FlatKernels) IndexIrregular(a Vec) int {
	if k.Layout.IsInline() {
		for i := range a.Len() {
			if a.Peek(i).Bits() == 0 {
				return i
			}
		}
		return -1
	}
	limbs, each := opaque.Words[uint64](a), k.Layout.Size()/8
	for i := 0; i < len(limbs); i += each {
		if limbs[i] == 0 && slices.Max(limbs[i:i+each]) == 0 {
			return i / each
		}
	}
	return -1
}

// Key implements Hasher.
func (k FlatKernels) Key(a Elem) uint64 {
	if k.Layout.IsInline() {
		return Spread(a.Bits())
	}
	return hash(k.Layout.Limbs(a))
}

// Keys implements Hasher.
func (k FlatKernels) Keys(dst []uint64, a Vec) {
	dst = dst[:a.Len()]
	if k.Layout.IsInline() {
		for i := range dst {
			dst[i] = Spread(a.Peek(i).Bits())
		}
		return
	}
	limbs, each := opaque.Words[uint64](a), k.Layout.Size()/8
	for i := range dst {
		dst[i], limbs = hash(limbs[:each]), limbs[each:]
	}
}

func hash(limbs []uint64) (h uint64) {
	for _, limb := range limbs {
		h = Mix(h, limb)
	}
	return h
}

// Mix returns the hash of a list of words, given its last word and the hash of the others.
func Mix(hash, word uint64) uint64 { return Spread(hash ^ hash>>29 ^ word) }

// Spread mixes a key into its high bits, by the golden ratio.
func Spread(key uint64) uint64 { return key * 0x9e3779b97f4a7c15 }
