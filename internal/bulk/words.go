package bulk

import (
	"math"
	"math/bits"
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/vec"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Words are the Kernels of plain integers.
type Words[T constraints.Integer] struct{ vec.Modulus[T] }

// Kernels returns all that w can do.
func (w *Words[T]) Kernels() Kernels[T] {
	return Kernels[T]{
		Adder: w, Multiplier: w, ScaledMultiplier: w, Dotter: w, Faller: w, Powerer: w, Reducer: w, Scanner: w,
		Transposer: w, Hasher: w, Importer: w, Estimator: w, Plain: &w.Modulus.Modulus, Flat: true,
	}
}

// Canonical implements Reducer.
func (w *Words[T]) Canonical(a T) T { return T(word.Residue(a, w.M)) }

// Pow implements Powerer.
func (w *Words[T]) Pow(a T, e uint64) T { return T(w.Modulus.Pow(uint64(a), e)) }

// Key implements Hasher.
func (w *Words[T]) Key(a T) uint64 { return uint64(a) }

// Keys implements Hasher.
func (w *Words[T]) Keys(dst []uint64, a []T) {
	for i, x := range a {
		dst[i] = uint64(x)
	}
}

// Import implements Importer.
func (w *Words[T]) Import(dst []T, a []uint32) {
	dst = dst[:len(a)]
	if w.M>>32 != 0 {
		for i, x := range a {
			dst[i] = T(x)
		}
		return
	}
	// With x and m below 2³², the low word of x·⌈2⁶⁴/m⌉ is the fraction in x/m, and is so
	// close to it that multiplying by m gives the remainder (Lemire, Kaser and Kurz).
	m := w.M
	reciprocal := math.MaxUint64/m + 1
	for i, x := range a {
		remainder, _ := bits.Mul64(uint64(x)*reciprocal, m)
		dst[i] = T(remainder)
	}
}

// Costs implements Estimator.
func (w *Words[T]) Costs() cost.Ring {
	c := cost.Words(bits.Len64(w.M), int(unsafe.Sizeof(T(0))), w.Lanes())
	if w.CanFall() {
		c.Fall = cost.WordFall
	}
	return c
}
