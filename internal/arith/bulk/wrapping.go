package bulk

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// NewWrapping returns the ring modulo 2⁶⁴, on uint64.
func NewWrapping(noInverse NoInverse) *Ring {
	k := &wrapping{noInverse: noInverse}
	layout := opaque.Plain(opaque.SizeOf[uint64]())
	flat := FlatKernels{Layout: layout}
	k.ring.Init(k, layout, Kernels{Adder: k, Multiplier: k, Dotter: k, Chainer: k, Scanner: flat, Hasher: flat, Estimator: k, Flat: true})
	return &k.ring
}

// wrapping is the arithmetic and the kernels of that ring. Its results need no room.
type wrapping struct {
	ring      Ring
	noInverse NoInverse
}

func (*wrapping) Modulus() *big.Int                  { return new(big.Int).Lsh(big.NewInt(1), 64) }
func (*wrapping) FromInt64(x int64) Elem             { return opaque.FromBits(uint64(x)) }
func (*wrapping) FromUint64To(_ Elem, x uint64) Elem { return opaque.FromBits(x) }
func (*wrapping) FromBig(x *big.Int) Elem            { return opaque.FromBits(word.Wrapped(x)) }
func (*wrapping) ToBig(a Elem) *big.Int              { return word.Big(a.Bits()) }
func (*wrapping) Equal(a, b Elem) bool               { return a.Bits() == b.Bits() }
func (*wrapping) AddTo(_, a, b Elem) Elem            { return opaque.FromBits(a.Bits() + b.Bits()) }
func (*wrapping) SubTo(_, a, b Elem) Elem            { return opaque.FromBits(a.Bits() - b.Bits()) }
func (*wrapping) NegTo(_, a Elem) Elem               { return opaque.FromBits(-a.Bits()) }
func (*wrapping) MulTo(_, a, b Elem) Elem            { return opaque.FromBits(a.Bits() * b.Bits()) }
func (*wrapping) Costs() cost.Ring                   { return cost.Wrapping() }

func (k *wrapping) InvTo(_, a Elem) (Elem, error) {
	if a.Bits()&1 == 0 {
		return Elem{}, k.noInverse(k.ToBig(a), k.Modulus())
	}
	return opaque.FromBits(word.InverseWrapped(a.Bits())), nil
}

func wordsAt(a Start, n int) []uint64 { return opaque.SliceAt[uint64](a, n) }

func (*wrapping) AddVec(dst, a, b Start, n int) {
	z, x, y := wordsAt(dst, n), wordsAt(a, n), wordsAt(b, n)
	for i := range z {
		z[i] = x[i] + y[i]
	}
}

func (*wrapping) SubVec(dst, a, b Start, n int) {
	z, x, y := wordsAt(dst, n), wordsAt(a, n), wordsAt(b, n)
	for i := range z {
		z[i] = x[i] - y[i]
	}
}

func (*wrapping) MulVec(dst, a, b Start, n int) {
	z, x, y := wordsAt(dst, n), wordsAt(a, n), wordsAt(b, n)
	for i := range z {
		z[i] = x[i] * y[i]
	}
}

func (*wrapping) OffsetVec(dst, a Start, n int, c Elem) {
	z, x := wordsAt(dst, n), wordsAt(a, n)
	for i := range z {
		z[i] = x[i] + c.Bits()
	}
}

func (*wrapping) ScaleVec(dst, a Start, n int, c Elem) {
	z, x := wordsAt(dst, n), wordsAt(a, n)
	for i := range z {
		z[i] = x[i] * c.Bits()
	}
}

func (*wrapping) DotTo(_ Elem, a, b Start, n int) Elem {
	var sum uint64
	y := wordsAt(b, n)
	for i, x := range wordsAt(a, n) {
		sum += x * y[i]
	}
	return opaque.FromBits(sum)
}

func (*wrapping) Chain(product Elem, a Vec, backward bool) Elem {
	x, elements := product.Bits(), Slice[uint64](a)
	for i, step := chainOrder(len(elements), backward); uint(i) < uint(len(elements)); i += step {
		x *= elements[i]
		elements[i] = x
	}
	return opaque.FromBits(x)
}
