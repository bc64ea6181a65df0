package ring

import (
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

var bigLayout = opaque.For[*big.Int]()

// bigKernels are what a Big does better than a loop over its methods.
type bigKernels struct{ r *Big }

func (k bigKernels) Canonical(a bulk.Elem) bulk.Elem {
	x := bulk.Unwrap[*big.Int](a)
	if k.r.holds(x) {
		return a
	}
	return bulk.Wrap(&k.r.table, k.r.FromBig(x))
}

func (k bigKernels) IndexIrregular(a bulk.Vec) int {
	return slices.IndexFunc(bulk.Slice[*big.Int](a), func(x *big.Int) bool { return x.Sign() == 0 || !k.r.holds(x) })
}

func (k bigKernels) PowTo(room, a bulk.Elem, e uint64) bulk.Elem {
	if small := k.r.small; small != nil {
		return opaque.Wrap(&bigLayout, room, word.Big(small.m.Pow(k.r.toWord(bulk.Unwrap[*big.Int](a)), e)))
	}
	return k.ExpTo(room, a, word.Big(e))
}

func (k bigKernels) ExpTo(room, a bulk.Elem, e *big.Int) bulk.Elem {
	return opaque.Wrap(&bigLayout, room, new(big.Int).Exp(bulk.Unwrap[*big.Int](a), e, k.r.known.m))
}

// DotTo reduces once.
func (k bigKernels) DotTo(room bulk.Elem, a, b bulk.Start, n int) bulk.Elem {
	var sum, term big.Int
	y := opaque.SliceAt[*big.Int](b, n)
	for i, x := range opaque.SliceAt[*big.Int](a, n) {
		sum.Add(&sum, term.Mul(x, y[i]))
	}
	return opaque.Wrap(&bigLayout, room, k.r.reduce(&sum))
}
