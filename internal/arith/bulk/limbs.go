package bulk

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// NewLimbs returns the ring on arrays of limbs that package limbs computes in, modulo m.
func NewLimbs(mod *limbs.Modulus, m *big.Int, noInverse NoInverse) *Ring {
	k := &limbRing{mod: mod, m: m, layout: opaque.Plain(8 * mod.Len()), noInverse: noInverse}
	flat := FlatKernels{Layout: k.layout}
	k.ring.Init(k, k.layout, Kernels{
		Adder: k, Multiplier: k, Dotter: k, Chainer: k, Powerer: k, BigPowerer: k, Scanner: flat, Hasher: flat, Estimator: k,
		Butterflier: LimbButterflier(mod), TapRunner: k, Flat: true,
	})
	return &k.ring
}

// A limbRing is the arithmetic and the kernels of such a ring.
type limbRing struct {
	ring      Ring
	mod       *limbs.Modulus
	m         *big.Int
	layout    *opaque.Layout
	noInverse NoInverse
}

func (k *limbRing) Modulus() *big.Int { return integer.Copy(k.m) }

func (k *limbRing) FromInt64(x int64) Elem {
	z := k.FromUint64To(Elem{}, word.Abs(x))
	if x < 0 {
		return k.NegTo(z, z)
	}
	return z
}

func (k *limbRing) FromUint64To(room Elem, x uint64) Elem {
	z, number := k.layout.Room(room), [limbs.Max]uint64{x}
	k.mod.Encode(z.FirstLimb(), &number[0])
	return z
}

func (k *limbRing) FromBig(x *big.Int) Elem {
	if x.Sign() < 0 || x.BitLen() > 64*k.mod.Len() {
		x = integer.Mod(x, k.m)
	}
	z := k.layout.Room(Elem{})
	limbs.SetBig(k.layout.Limbs(z), x)
	k.mod.Encode(z.FirstLimb(), z.FirstLimb())
	return z
}

func (k *limbRing) ToBig(a Elem) *big.Int {
	var residue [limbs.Max]uint64
	k.mod.Decode(&residue[0], a.FirstLimb())
	return limbs.Big(residue[:k.mod.Len()])
}

func (k *limbRing) Equal(a, b Elem) bool { return slices.Equal(k.layout.Limbs(a), k.layout.Limbs(b)) }

func (k *limbRing) AddTo(room, a, b Elem) Elem {
	z := k.layout.Room(room)
	k.mod.Add(z.FirstLimb(), a.FirstLimb(), b.FirstLimb())
	return z
}

func (k *limbRing) SubTo(room, a, b Elem) Elem {
	z := k.layout.Room(room)
	k.mod.Sub(z.FirstLimb(), a.FirstLimb(), b.FirstLimb())
	return z
}

func (k *limbRing) MulTo(room, a, b Elem) Elem {
	z := k.layout.Room(room)
	k.mod.Mul(z.FirstLimb(), a.FirstLimb(), b.FirstLimb())
	return z
}

func (k *limbRing) NegTo(room, a Elem) Elem { return k.SubTo(room, k.ring.Zero, a) }

func (k *limbRing) InvTo(room, a Elem) (Elem, error) {
	var inverse [limbs.Max]uint64
	if !k.mod.Inv(&inverse[0], a.FirstLimb()) {
		return k.layout.Room(Elem{}), k.noInverse(k.ToBig(a), k.Modulus())
	}
	z := k.layout.Room(room)
	copy(k.layout.Limbs(z), inverse[:])
	return z, nil
}

// limbsAt returns the limbs of n elements.
func (k *limbRing) limbsAt(a Start, n int) []uint64 { return opaque.SliceAt[uint64](a, n*k.mod.Len()) }

func (k *limbRing) AddVec(dst, a, b Start, n int) {
	k.mod.AddVec(k.limbsAt(dst, n), k.limbsAt(a, n), k.limbsAt(b, n))
}

func (k *limbRing) SubVec(dst, a, b Start, n int) {
	k.mod.SubVec(k.limbsAt(dst, n), k.limbsAt(a, n), k.limbsAt(b, n))
}

func (k *limbRing) MulVec(dst, a, b Start, n int) {
	k.mod.MulVec(k.limbsAt(dst, n), k.limbsAt(a, n), k.limbsAt(b, n))
}

func (k *limbRing) OffsetVec(dst, a Start, n int, c Elem) {
	k.mod.OffsetVec(k.limbsAt(dst, n), k.limbsAt(a, n), c.FirstLimb())
}

func (k *limbRing) ScaleVec(dst, a Start, n int, c Elem) {
	k.mod.ScaleVec(k.limbsAt(dst, n), k.limbsAt(a, n), c.FirstLimb())
}

func (k *limbRing) DotTo(room Elem, a, b Start, n int) Elem {
	z := k.layout.Room(room)
	k.mod.Dot(z.FirstLimb(), k.limbsAt(a, n), k.limbsAt(b, n))
	return z
}

func (k *limbRing) Chain(product Elem, a Vec, backward bool) Elem {
	last, elements := product.FirstLimb(), opaque.Words[uint64](a)
	for i, step := chainOrder(a.Len(), backward); uint(i) < uint(a.Len()); i += step {
		next := &elements[i*k.mod.Len()]
		k.mod.Mul(next, last, next)
		last = next
	}
	end, _ := chainOrder(a.Len(), !backward)
	return k.layout.Assign(product, a.Peek(end))
}

func (k *limbRing) RunTap(q, a Start, n int, t Tap) {
	var product [limbs.Max]uint64
	each, results, terms := k.mod.Len(), k.limbsAt(q, n+t.Gap), k.limbsAt(a, n)
	for i := len(terms) - each; i >= 0; i -= each {
		earlier := &results[i+t.Gap*each]
		if t.Sign != 1 {
			k.mod.Mul(&product[0], earlier, t.Factor.FirstLimb())
			earlier = &product[0]
		}
		k.mod.Add(&results[i], &terms[i], earlier)
	}
}

func (k *limbRing) PowTo(room, a Elem, e uint64) Elem {
	words := [...]big.Word{big.Word(e), big.Word(e >> 32)}
	if bits.UintSize == 64 || words[1] == 0 {
		return k.power(room, a, words[:1])
	}
	return k.power(room, a, words[:])
}

func (k *limbRing) ExpTo(room, a Elem, e *big.Int) Elem { return k.power(room, a, e.Bits()) }

// power takes an exponent whose top word is 0 only if the exponent is 0.
func (k *limbRing) power(room, a Elem, e []big.Word) Elem {
	if len(e) == 0 || e[len(e)-1] == 0 {
		return k.layout.Assign(room, k.ring.One)
	}
	z := k.layout.Room(room)
	k.mod.Exp(z.FirstLimb(), a.FirstLimb(), e)
	return z
}

func (k *limbRing) Costs() cost.Ring {
	c := cost.Limbs(k.m.BitLen(), k.mod.Len(), k.mod.Multiplication())
	c.FusedButterfly = cost.LimbButterfly(k.mod)
	return c
}
