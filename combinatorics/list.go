package combinatorics

import (
	"unsafe"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// A list is the residues that a method has found: one for one term. It hides the type of their ring's elements.
type list interface {
	at(i int) integer.Int
	// words writes those from number first on, and reports whether it could: the modulus must fit a word.
	words(dst []uint64, first int) bool
}

type elements[E any] struct {
	r      *bulk.Ring[E]
	values []E
}

func (l elements[E]) at(i int) integer.Int { return l.r.ToInt(l.values[i]) }

func (l elements[E]) words(dst []uint64, first int) bool {
	if l.r.Plain() != nil {
		l.r.Keys(dst, l.values[first:][:len(dst)])
	}
	return l.r.Plain() != nil
}

// zeros is any list modulo 1.
type zeros struct{}

func (zeros) at(int) integer.Int { return zero }

func (zeros) words([]uint64, int) bool { return false }

// convert writes the residues from number first on as elements of a ring, whose modulus is a multiple of theirs.
// No two share memory.
func convert[E any](r *bulk.Ring[E], dst []E, l list, first int) {
	room := make([]uint64, min(len(dst), cost.ElementsInCache))
	for lo := 0; lo < len(dst); lo += len(room) {
		piece := dst[lo:min(lo+len(room), len(dst))]
		words := room[:len(piece)]
		switch {
		case !l.words(words, first+lo):
			for i := range piece {
				piece[i] = r.FromInt(l.at(first + lo + i))
			}
		case r.Plain() != nil && unsafe.Sizeof(r.One) >= 4:
			for i, x := range words {
				piece[i] = bulk.FromResidue[E](x)
			}
		default:
			for i, x := range words {
				piece[i] = r.FromUint64(x)
			}
		}
	}
}
