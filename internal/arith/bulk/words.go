package bulk

import (
	"math"
	"math/bits"
	"sync"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/vec"
)

// Words is the ring modulo a word, on plain integers.
//
// It is not generic, and neither is any type that it refers to. Go would compile such a type again in each package
// that imports this one.
type Words struct {
	Ring    Ring
	Residue WordArithmetic
	modulus resettable
}

// A resettable is the kernels of a Words.
type resettable interface{ reset(m uint64) }

// NewWords returns the ring modulo m ≥ 1, on integers of that many bytes, which can hold m.
func NewWords(m uint64, size int, signed bool, noInverse NoInverse) *Words {
	switch size {
	case 1:
		return newWords[uint8, int8](m, signed, noInverse)
	case 2:
		return newWords[uint16, int16](m, signed, noInverse)
	case 4:
		return newWords[uint32, int32](m, signed, noInverse)
	}
	return newWords[uint64, int64](m, signed, noInverse)
}

// LazyWords holds the arguments of NewWords until the ring is needed. Making the ring takes longer than a square root does.
type LazyWords struct {
	M         uint64
	Size      int
	Signed    bool
	NoInverse NoInverse

	making sync.Once
	made   *Words
}

// Words returns the ring, and always the same one.
func (l *LazyWords) Words() *Words {
	l.making.Do(func() { l.made = NewWords(l.M, l.Size, l.Signed, l.NoInverse) })
	return l.made
}

// newWords takes the unsigned and the signed type of one size. Only a dot product has to tell them apart.
func newWords[T constraints.Unsigned, S constraints.Signed](m uint64, signed bool, noInverse NoInverse) *Words {
	k := &wordKernels[T, S]{v: vec.New[T](m)}
	w, a := &k.words, &k.words.Residue
	w.modulus = k
	a.init(&k.v.Modulus, opaque.SizeOf[T](), signed, noInverse)
	w.Ring.Init(a, opaque.Plain(opaque.SizeOf[T]()), Kernels{
		Adder: k, Multiplier: k, Dotter: k, Chainer: k, ScaledMultiplier: k, Faller: k, Scanner: k, Ranger: k, Transposer: k,
		Hasher: k, Importer: k, Estimator: k, Powerer: a, Reducer: a, Plain: &k.v.Modulus, Flat: true,
	})
	return w
}

// Reset replaces the modulus of a ring that no one else is using. Unlike a new ring, that allocates nothing.
func (w *Words) Reset(m uint64) {
	w.modulus.reset(m)
	w.Residue.shortLived = true
	w.Ring.One = opaque.FromBits(w.Residue.m.Reduce(1))
}

// wordKernels hand slices to package vec.
type wordKernels[T constraints.Unsigned, S constraints.Signed] struct {
	v     vec.Modulus[T]
	words Words
}

func (k *wordKernels[T, S]) reset(m uint64) { k.v = vec.New[T](m) }

func (k *wordKernels[T, S]) DotTo(_ Elem, a, b Start, n int) Elem {
	if k.words.Residue.signBit != 0 {
		return opaque.FromBits(uint64(vec.Dot(&k.v, opaque.SliceAt[S](a, n), opaque.SliceAt[S](b, n))))
	}
	return opaque.FromBits(uint64(vec.Dot(&k.v, opaque.SliceAt[T](a, n), opaque.SliceAt[T](b, n))))
}

func (k *wordKernels[T, S]) AddVec(dst, a, b Start, n int) {
	k.v.AddVec(opaque.SliceAt[T](dst, n), opaque.SliceAt[T](a, n), opaque.SliceAt[T](b, n))
}

func (k *wordKernels[T, S]) SubVec(dst, a, b Start, n int) {
	k.v.SubVec(opaque.SliceAt[T](dst, n), opaque.SliceAt[T](a, n), opaque.SliceAt[T](b, n))
}

func (k *wordKernels[T, S]) MulVec(dst, a, b Start, n int) {
	k.v.MulVec(opaque.SliceAt[T](dst, n), opaque.SliceAt[T](a, n), opaque.SliceAt[T](b, n))
}

func (k *wordKernels[T, S]) MulScaled(dst, a, b Start, n int) {
	k.v.MulScaled(opaque.SliceAt[T](dst, n), opaque.SliceAt[T](a, n), opaque.SliceAt[T](b, n))
}

func (k *wordKernels[T, S]) OffsetVec(dst, a Start, n int, c Elem) {
	k.v.OffsetVec(opaque.SliceAt[T](dst, n), opaque.SliceAt[T](a, n), T(c.Bits()))
}

func (k *wordKernels[T, S]) ScaleVec(dst, a Start, n int, c Elem) {
	k.v.ScaleVec(opaque.SliceAt[T](dst, n), opaque.SliceAt[T](a, n), T(c.Bits()))
}

func (k *wordKernels[T, S]) Radix() Elem { return opaque.FromBits(uint64(k.v.Radix())) }

func (k *wordKernels[T, S]) Chain(product Elem, a Vec, backward bool) Elem {
	x, elements := product.Bits(), Slice[T](a)
	for i, step := chainOrder(len(elements), backward); uint(i) < uint(len(elements)); i += step {
		x = k.v.Mul(x, uint64(elements[i]))
		elements[i] = T(x)
	}
	return opaque.FromBits(x)
}

func (k *wordKernels[T, S]) FallVec(dst, checkpoints Vec, n []uint32, stride int) {
	k.v.FallVec(Slice[T](dst), Slice[T](checkpoints), n, stride)
}

func (k *wordKernels[T, S]) IndexIrregular(a Vec) int { return k.v.IndexIrregular(Slice[T](a)) }

func (k *wordKernels[T, S]) IndexUnreduced(a Vec) int { return k.v.IndexOutside(Slice[T](a), 0, k.v.M) }

func (k *wordKernels[T, S]) Transpose(dst, src Vec, rows int) {
	k.v.Transpose(Slice[T](dst), Slice[T](src), rows)
}

func (k *wordKernels[T, S]) Key(a Elem) uint64 { return a.Bits() }

func (k *wordKernels[T, S]) Keys(dst []uint64, a Vec) {
	dst = dst[:a.Len()]
	if opaque.SizeOf[T]() == opaque.SizeOf[uint64]() {
		copy(dst, Slice[uint64](a))
		return
	}
	for i, x := range Slice[T](a) {
		dst[i] = uint64(x)
	}
}

func (k *wordKernels[T, S]) Import(dst Vec, a []uint32) {
	residues, m := Slice[T](dst)[:len(a)], k.v.M
	if m>>32 != 0 {
		for i, x := range a {
			residues[i] = T(x)
		}
		return
	}
	// With x and m below 2³², the low word of x·⌈2⁶⁴/m⌉ is the fraction in x/m, and is so
	// close to it that multiplying by m gives the remainder (Lemire, Kaser and Kurz).
	reciprocal := math.MaxUint64/m + 1
	for i, x := range a {
		remainder, _ := bits.Mul64(uint64(x)*reciprocal, m)
		residues[i] = T(remainder)
	}
}

func (k *wordKernels[T, S]) Costs() cost.Ring {
	c := cost.Words(bits.Len64(k.v.M), opaque.SizeOf[T](), k.v.Lanes())
	if k.v.CanFall() {
		c.Fall = cost.WordFall(k.v.Lanes())
	}
	return c
}
