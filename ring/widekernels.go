package ring

import (
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
)

// wideKernels are the slice operations of a Wide.
type wideKernels[L Limbs] struct {
	mod    *limbs.Modulus[L]
	one    WideElem[L]
	bitLen int
}

func (k *wideKernels[L]) AddVec(dst, a, b []WideElem[L]) {
	k.mod.AddVec(bulk.Cast[L](dst), bulk.Cast[L](a), bulk.Cast[L](b))
}

func (k *wideKernels[L]) SubVec(dst, a, b []WideElem[L]) {
	k.mod.SubVec(bulk.Cast[L](dst), bulk.Cast[L](a), bulk.Cast[L](b))
}

func (k *wideKernels[L]) MulVec(dst, a, b []WideElem[L]) {
	k.mod.MulVec(bulk.Cast[L](dst), bulk.Cast[L](a), bulk.Cast[L](b))
}

func (k *wideKernels[L]) OffsetVec(dst, a []WideElem[L], c WideElem[L]) {
	for i := range dst {
		k.mod.Add(&dst[i].limbs, &a[i].limbs, &c.limbs)
	}
}

// wideBlock is the length of the buffer that lives on the stack.
const wideBlock = 16

func (k *wideKernels[L]) ScaleVec(dst, a []WideElem[L], c WideElem[L]) {
	var copies [wideBlock]WideElem[L]
	for i := range min(len(dst), wideBlock) {
		copies[i] = c
	}
	for i := 0; i < len(dst); i += wideBlock {
		n := min(wideBlock, len(dst)-i)
		k.MulVec(dst[i:i+n], a[i:i+n], copies[:n])
	}
}

func (k *wideKernels[L]) Dot(a, b []WideElem[L]) (sum WideElem[L]) {
	k.mod.Dot(&sum.limbs, bulk.Cast[L](a), bulk.Cast[L](b))
	return sum
}

func (k *wideKernels[L]) IndexIrregular(a []WideElem[L]) int {
	for i := range a {
		if a[i].limbs[0] == 0 && a[i] == (WideElem[L]{}) {
			return i
		}
	}
	return -1
}

func (k *wideKernels[L]) Pow(a WideElem[L], e uint64) WideElem[L] {
	words := [...]big.Word{big.Word(e), big.Word(e >> 32)}
	if bits.UintSize == 64 || words[1] == 0 {
		return k.power(a, words[:1])
	}
	return k.power(a, words[:])
}

func (k *wideKernels[L]) Exp(a WideElem[L], e *big.Int) WideElem[L] { return k.power(a, e.Bits()) }

// power takes an exponent whose top word is 0 only if it is 0 itself.
func (k *wideKernels[L]) power(a WideElem[L], e []big.Word) WideElem[L] {
	if len(e) == 0 || e[len(e)-1] == 0 {
		return k.one
	}
	k.mod.Exp(&a.limbs, &a.limbs, e)
	return a
}

func (k *wideKernels[L]) Key(a WideElem[L]) uint64 { return bulk.Hash(limbs.Slice(&a.limbs)) }

func (k *wideKernels[L]) Keys(dst []uint64, a []WideElem[L]) {
	for i := range a {
		dst[i] = bulk.Hash(limbs.Slice(&a[i].limbs))
	}
}

func (k *wideKernels[L]) Costs() cost.Ring {
	return cost.Limbs(k.bitLen, len(k.one.limbs), k.mod.Multiplication())
}
