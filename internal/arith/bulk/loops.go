package bulk

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// loops are the optional kernels of any ring, from its arithmetic alone.
type loops struct{ r *Ring }

func (l loops) MulScaled(dst, a, b Start, n int) { l.r.kernels.Multiplier.MulVec(dst, a, b, n) }

func (l loops) Radix() Elem { return l.r.One }

func (l loops) Canonical(a Elem) Elem { return a }

func (l loops) IndexIrregular(a Vec) int {
	for i := range a.Len() {
		if l.r.IsZero(a.Peek(i)) {
			return i
		}
	}
	return -1
}

func (l loops) Transpose(dst, src Vec, rows int) { opaque.Transpose(dst, src, rows) }

func (l loops) PowTo(room, a Elem, e uint64) Elem {
	r := l.r
	square := r.Assign(r.BorrowRoom(), a)
	defer r.ReturnRoom(square)
	x := r.FromUint64To(room, 1)
	for ; e != 0; e >>= 1 {
		if e&1 == 1 {
			x = r.MulTo(x, x, square)
		}
		if e > 1 {
			square = r.MulTo(square, square, square)
		}
	}
	return x
}

func (l loops) ExpTo(room, a Elem, e *big.Int) Elem {
	x, _ := l.r.powByWindows(nil, room, a, e) // With no meter there is no error.
	return x
}

// Key is the residue modulo the greatest prime of a word. The low word alone would not
// do, since high powers of two agree in it. In an extension it mixes the keys of the coordinates.
func (l loops) Key(a Elem) (key uint64) {
	if l.r.Extension() == nil {
		return word.BigResidue(l.r.ToBig(a), 1<<64-59)
	}
	coordinates, bottom := l.r.Coordinates(l.r.VecOf(a)), l.r.Bottom()
	for i := range coordinates.Len() {
		key = Mix(key, bottom.Key(coordinates.Peek(i)))
	}
	return key
}

func (l loops) Keys(dst []uint64, a Vec) {
	for i := range a.Len() {
		dst[i] = l.Key(a.Peek(i))
	}
}

func (l loops) Import(dst Vec, a []uint32) {
	for i := range dst.Len() {
		l.r.FromUint64At(dst, i, uint64(a[i]))
	}
}

// Costs prices the ring as if it ran on math/big.
func (l loops) Costs() cost.Ring { return cost.Big(l.r.Modulus().BitLen()) }
