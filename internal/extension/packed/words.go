package packed

import (
	"fmt"
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/extension/polyfactor"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/wordext"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// words is the arithmetic of a field on arrays of plain integers. An operand is the memory of one array.
type words struct {
	*wordext.Field
	base   *bulk.Ring
	isWide bool // A coordinate has 64 bits.
}

// newWords checks a user's p and f, for arrays of that many coordinates of that many bytes.
func newWords(p uint64, f []uint64, degree, size int) (*words, error) {
	if err := fault.Modulus(p); err != nil {
		return nil, err
	}
	if err := factor.RequirePrime(nil, integer.Of(p)); err != nil {
		return nil, err
	}
	if size == 4 && p > math.MaxUint32 {
		return nil, fault.New(fault.ErrOverflow, fmt.Sprintf("the modulus %d does not fit the uint32 of a coordinate", p))
	}
	base := &bulk.NewWords(p, size, false, narrow.NoInverse).Ring
	reduced := base.New(len(f))
	base.FromWords(reduced, f)
	switch given := polynomial.Degree(base, reduced); {
	case given > degree:
		return nil, fault.New(fault.ErrOverflow, fmt.Sprintf("the degree %d does not fit an array of %d coordinates", given, degree))
	case given < degree:
		return nil, fault.New(fault.ErrDomain, fmt.Sprintf("an array of %d coordinates needs a polynomial of that degree modulo %d, not %d", degree, p, given))
	}
	if err := polyfactor.RequireIrreducible(nil, base, reduced); err != nil {
		return nil, err
	}
	overLead, _ := base.Inv(reduced.Peek(degree))
	base.ScaleVec(reduced, reduced, overLead)
	low := make([]uint64, degree)
	base.Keys(low, reduced.To(degree))
	w := &words{Field: wordext.NewField(p, low), base: base, isWide: size == 8}
	if w.isWide {
		w.Quartic = nil
	}
	return w, nil
}

func wide(a []uint32) []uint64 { return opaque.Regroup[uint64](a) }

func (w *words) add(z, a, b []uint32) {
	if w.isWide {
		wordext.Add(w.Field, wide(z), wide(a), wide(b))
		return
	}
	wordext.Add(w.Field, z, a, b)
}

func (w *words) sub(z, a, b []uint32) {
	if w.isWide {
		wordext.Sub(w.Field, wide(z), wide(a), wide(b))
		return
	}
	wordext.Sub(w.Field, z, a, b)
}

func (w *words) mul(z, a, b []uint32) {
	type quartic = [wordext.QuarticDegree]uint32
	switch {
	case w.isWide:
		wordext.Mul(w.Ring, wide(z), wide(a), wide(b))
	case w.Quartic != nil:
		w.Quartic.Mul(true, (*quartic)(z), (*quartic)(a), (*quartic)(b))
	default:
		wordext.Mul(w.Ring, z, a, b)
	}
}

func (w *words) reduce(a []uint32) {
	if w.isWide {
		wordext.Reduce(w.Field, wide(a))
		return
	}
	wordext.Reduce(w.Field, a)
}

func (w *words) frobenius(a []uint32) {
	if w.isWide {
		wordext.Frobenius(w.Field, wide(a), wide(a))
		return
	}
	wordext.Frobenius(w.Field, a, a)
}

// invert replaces any array with its inverse.
func (w *words) invert(a []uint32) error {
	w.reduce(a)
	if w.isWide && wordext.Inverse(w.Field, wide(a), wide(a)) || !w.isWide && wordext.Inverse(w.Field, a, a) {
		return nil
	}
	return narrow.NoInverse(new(big.Int), w.base.Modulus())
}

// A WordField is a ring.Extension on arrays of uint32 or of uint64.
type WordField[A comparable] struct {
	Conversions[A]
	w *words
}

// NewWordField returns Z/p[x]/(f), on arrays of that many coordinates.
func NewWordField[A comparable](p uint64, f []uint64, degree int) (*WordField[A], error) {
	w, err := newWords(p, f, degree, opaque.SizeOf[A]()/degree)
	if err != nil {
		return nil, err
	}
	field := &WordField[A]{w: w}
	field.Init(field, Design{Base: w.base, HasPowerBasis: true, Quartic: w.Quartic, Frobenius: field.frobeniusTo})
	return field, nil
}

func (f *WordField[A]) frobeniusTo(room, a bulk.Elem) bulk.Elem {
	room = f.Kernels.layout.Assign(room, a)
	f.w.frobenius(opaque.HalfWordsOf(opaque.Pointer[A](room)))
	return room
}

// Equal reports whether a ≡ b, for any arrays.
func (f *WordField[A]) Equal(a, b A) bool {
	f.w.reduce(opaque.HalfWordsOf(&a))
	f.w.reduce(opaque.HalfWordsOf(&b))
	return a == b
}

// Add returns a + b.
func (f *WordField[A]) Add(a, b A) (z A) {
	f.w.add(opaque.HalfWordsOf(&z), opaque.HalfWordsOf(&a), opaque.HalfWordsOf(&b))
	return z
}

// Sub returns a - b.
func (f *WordField[A]) Sub(a, b A) (z A) {
	f.w.sub(opaque.HalfWordsOf(&z), opaque.HalfWordsOf(&a), opaque.HalfWordsOf(&b))
	return z
}

// Neg returns -a.
func (f *WordField[A]) Neg(a A) (zero A) { return f.Sub(zero, a) }

// Mul returns ab.
func (f *WordField[A]) Mul(a, b A) (z A) {
	f.w.mul(opaque.HalfWordsOf(&z), opaque.HalfWordsOf(&a), opaque.HalfWordsOf(&b))
	return z
}

// Inv returns 1/a, for any array.
func (f *WordField[A]) Inv(a A) (A, error) {
	err := f.w.invert(opaque.HalfWordsOf(&a))
	return a, err
}
