// Package binaryfield is GF(2ᵏ) on unsigned integers, or on pairs of words. Bit i is the coefficient of xⁱ.
package binaryfield

import (
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/extension/polyfactor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/carryless"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

const pairBytes = carryless.PairBits / 8

// An Element is one of the types that hold the bits.
type Element interface {
	uint8 | uint16 | uint32 | uint64 | carryless.Pair
}

// A Field is a ring.Extension on elements of one type.
type Field[E Element] struct {
	bulk.Hook[E]
	k *kernels
}

// New returns the field modulo xᵏ + low, once it has checked them.
func New[E Element](k int, low E) (*Field[E], error) {
	made, err := newKernels(k, toPair(low), opaque.SizeOf[E]())
	if err != nil {
		return nil, err
	}
	f := &Field[E]{k: made}
	made.init(bulk.NewAdapter[E](f, made.layout))
	bulk.Attach(&f.Hook, f, &made.table)
	return f, nil
}

func newKernels(k int, low carryless.Pair, size int) (*kernels, error) {
	switch {
	case k < 1:
		return nil, fault.New(fault.ErrDomain, fmt.Sprintf("a binary field needs a degree of at least 1, not %d", k))
	case k > 8*size:
		return nil, fault.New(fault.ErrOverflow, fmt.Sprintf("the degree %d does not fit an element of %d bits", k, 8*size))
	case size == pairBytes && k <= carryless.WordBits:
		return nil, fault.New(fault.ErrDomain, fmt.Sprintf("the degree %d fits one word, so NewBinary makes that field", k))
	case carryless.Len(low) > k:
		return nil, fault.New(fault.ErrDomain, fmt.Sprintf("the low terms of a polynomial of degree %d must lie below x^%[1]d, and x^%d does not", k, carryless.Len(low)-1))
	}
	base := narrow.New(integer.Of(2))
	f := base.New(k + 1)
	for i := range k {
		f.SetBits(i, bit(low, i))
	}
	f.SetBits(k, 1)
	if err := polyfactor.RequireIrreducible(nil, base, f); err != nil {
		return nil, err
	}
	made := &kernels{m: carryless.New(k, low), degree: k, base: base, layout: opaque.Plain(size)}
	if size == 1 {
		made.bytes = made.m.NewByteTable()
	}
	return made, nil
}

func bit(a carryless.Pair, i int) uint64 {
	return a[i/carryless.WordBits] >> (i % carryless.WordBits) & 1
}

func toPair[E Element](a E) carryless.Pair {
	if opaque.SizeOf[E]() == pairBytes {
		return opaque.As[carryless.Pair](a)
	}
	return carryless.Pair{opaque.BitsAt([]E{a}, 0)}
}

func fromPair[E Element](a carryless.Pair) E {
	if opaque.SizeOf[E]() == pairBytes {
		return opaque.As[E](a)
	}
	return opaque.WithBits[E](a[0])
}

// Modulus returns 2.
func (f *Field[E]) Modulus() *big.Int { return big.NewInt(2) }

// Degree returns k.
func (f *Field[E]) Degree() int { return f.k.degree }

// Coordinates returns the k bits.
func (f *Field[E]) Coordinates(a E) []*big.Int {
	return bulk.BigCoordinates(&f.k.table, bulk.Wrap(&f.k.table, a))
}

// FromCoordinates undoes Coordinates.
func (f *Field[E]) FromCoordinates(c []*big.Int) E {
	return bulk.Unwrap[E](bulk.FromBigCoordinates(&f.k.table, c))
}

// FromInt64 returns x mod 2.
func (f *Field[E]) FromInt64(x int64) E { return f.FromUint64(uint64(x)) }

// FromUint64 returns x mod 2.
func (f *Field[E]) FromUint64(x uint64) E { return fromPair[E](carryless.Pair{x & 1}) }

// FromBig returns x mod 2.
func (f *Field[E]) FromBig(x *big.Int) E { return f.FromUint64(uint64(x.Bit(0))) }

// ToBig returns the lowest bit of the residue of a.
func (f *Field[E]) ToBig(a E) *big.Int { return big.NewInt(int64(bit(f.k.m.Reduce(toPair(a)), 0))) }

// Equal reports whether a ≡ b, for any bits.
func (f *Field[E]) Equal(a, b E) bool {
	return f.k.m.Reduce(carryless.Add(toPair(a), toPair(b))) == carryless.Pair{}
}

// Add returns a + b.
func (f *Field[E]) Add(a, b E) E { return fromPair[E](carryless.Add(toPair(a), toPair(b))) }

// Sub returns a + b too.
func (f *Field[E]) Sub(a, b E) E { return f.Add(a, b) }

// Neg returns a.
func (f *Field[E]) Neg(a E) E { return a }

// Mul returns ab.
func (f *Field[E]) Mul(a, b E) E {
	switch x, y := toPair(a), toPair(b); opaque.SizeOf[E]() {
	case 1:
		return fromPair[E](carryless.Pair{uint64(f.k.bytes.Mul(byte(x[0]), byte(y[0])))})
	case pairBytes:
		return fromPair[E](f.k.m.Mul(x, y))
	default:
		return fromPair[E](carryless.Pair{f.k.m.MulWord(x[0], y[0])})
	}
}

// Inv returns 1/a, for any bits.
func (f *Field[E]) Inv(a E) (zero E, err error) {
	residue := f.k.m.Reduce(toPair(a))
	if residue == (carryless.Pair{}) {
		return zero, narrow.NoInverse(new(big.Int), f.Modulus())
	}
	return fromPair[E](f.k.m.Inverse(residue)), nil
}
