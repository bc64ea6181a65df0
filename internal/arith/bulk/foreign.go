package bulk

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
)

// foreign is a ring from outside zmod. It is that ring's Reducer and Estimator.
type foreign struct {
	ring    Ring
	layout  *opaque.Layout
	general opaque.Layout // the layout, unless the elements are machine integers
	isBig   bool          // The elements are *big.Int.
	// wordBound is the modulus, if that is a word and the elements are machine integers. Those below it need no reduction.
	wordBound uint64
	splitter  *foreignSplitter // nil, unless the ring is a ring.Extension
}

// newForeign takes the layout that serves any type. It finds a faster one for elements that are known to hold no pointer.
func newForeign(s publicRing, general opaque.Layout) *foreign {
	f := &foreign{general: general}
	f.layout = &f.general
	switch s.(type) {
	case Scalar[*big.Int]:
		f.isBig = true
	case Scalar[int], Scalar[uint], Scalar[int64], Scalar[uint64], Scalar[int32], Scalar[uint32], Scalar[uint16], Scalar[uint8]:
		f.layout = opaque.Plain(general.Size())
		if m := s.Modulus(); m.IsUint64() {
			f.wordBound = m.Uint64()
		}
	}
	return f
}

func (f *foreign) init(a Adapter) *Ring {
	f.ring.Foreign, f.ring.MayBeUnreduced = true, f.isBig || f.layout.IsInline()
	k := Kernels{Adder: a, Multiplier: a, Dotter: a, Chainer: a, Reducer: f, Estimator: f}
	if s := f.splitter; s != nil {
		s.base = (&foreign{layout: f.layout, isBig: f.isBig, wordBound: f.wordBound}).init(a)
		k.Extension = &Extension{Splitter: s, Base: s.base, Terms: s.terms}
	}
	f.ring.Init(a, f.layout, k)
	return &f.ring
}

// Canonical reduces an integer, in case the ring is on plain integers. It leaves any other element as it is.
func (f *foreign) Canonical(a Elem) Elem {
	if a.Bits() < f.wordBound {
		return a
	}
	if reduced, ok := f.ring.asInteger(a); ok {
		return reduced
	}
	return a
}

// Costs takes an element to be a plain value, if its type is no *big.Int and is large enough to hold a residue.
func (f *foreign) Costs() cost.Ring {
	c := cost.Big(f.ring.Modulus().BitLen())
	if size := f.layout.Size(); !f.isBig && 8*size >= c.Bits {
		c.Bytes = float64(size)
	}
	if f.splitter != nil {
		return cost.ForeignExtension(c, f.splitter.terms)
	}
	return c
}
