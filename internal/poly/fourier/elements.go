package fourier

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// onElements is the method for any ring. It takes one level at a time.
type onElements struct {
	r        *bulk.Ring
	twiddles [2]bulk.Vec // by direction
	overN    bulk.Elem
	isPlain  bool // The shift is 1, so the first block of each level has the twiddle factor 1.
}

// cachedElements is the longest block that is taken level by level. With four limbs it stays in the first-level cache.
const cachedElements = 512

func newOnElements(r *bulk.Ring, root, shift bulk.Elem, n int) *onElements {
	o := &onElements{r: r, isPlain: r.Equal(shift, r.One)}
	// All three are units.
	o.overN, _ = r.Inv(r.FromInt64(int64(n)))
	overRoot, _ := r.Inv(root)
	overShift, _ := r.Inv(shift)
	o.twiddles = [2]bulk.Vec{ntt.Forward: o.newTwiddles(root, shift, n), ntt.Inverse: o.newTwiddles(overRoot, overShift, n)}
	return o
}

// newTwiddles returns the twiddle factor of each block, as package ntt numbers them.
func (o *onElements) newTwiddles(root, shift bulk.Elem, n int) bulk.Vec {
	r, plain := o.r, o.r.New(max(n/2, 1))
	plain.Set(0, r.One)
	var powers []bulk.Elem // root, root², root⁴, …
	for blocks := n / 4; blocks >= 1; blocks /= 2 {
		powers, root = append(powers, root), r.Mul(root, root)
	}
	for i, blocks := len(powers)-1, 1; i >= 0; i, blocks = i-1, 2*blocks {
		r.ScaleVec(plain.Part(blocks, blocks), plain, powers[i])
	}
	if o.isPlain {
		return plain
	}
	shifted := r.New(n)
	for blocks := n / 2; blocks >= 1; blocks /= 2 {
		r.ScaleVec(shifted.Part(blocks, blocks), plain, shift)
		shift = r.Mul(shift, shift)
	}
	return shifted
}

func (o *onElements) run(d ntt.Direction, a bulk.Vec, block int) {
	half := a.Len() / 2
	switch {
	case a.Len() > cachedElements:
		if d == ntt.Forward {
			o.halves(d, a, block, 0, half)
		}
		o.run(d, a.To(half), 2*block)
		o.run(d, a.From(half), 2*block+1)
		if d == ntt.Inverse {
			o.halves(d, a, block, 0, half)
		}
	case d == ntt.Forward:
		for blocks := 1; blocks <= half; blocks *= 2 {
			o.level(d, a, block*blocks, blocks)
		}
	default:
		for blocks := half; blocks >= 1; blocks /= 2 {
			o.level(d, a, block*blocks, blocks)
		}
	}
}

// level does one level of that many blocks, from number first on. A call takes one block, or one column of all the blocks,
// whichever is the longer.
func (o *onElements) level(d ntt.Direction, a bulk.Vec, first, blocks int) {
	length := a.Len() / blocks
	if half := length / 2; half < blocks {
		for column := range half {
			o.r.Butterflies(d == ntt.Inverse, a.From(column), a.From(half+column), o.twiddles[d].Part(first, blocks), blocks, length)
		}
		return
	}
	for b := range blocks {
		o.halves(d, a.Part(b*length, length), first+b, 0, length/2)
	}
}

// halves does one level of a block, on the elements from lo to hi of each half.
func (o *onElements) halves(d ntt.Direction, a bulk.Vec, block, lo, hi int) {
	var twiddle bulk.Vec // An empty one stands for 1.
	if block > 0 {
		twiddle = o.twiddles[d].Part(block, 1)
	}
	for ; lo < hi; lo += cachedElements {
		o.r.Butterflies(d == ntt.Inverse, a.From(lo), a.From(a.Len()/2+lo), twiddle, min(hi-lo, cachedElements), 1)
	}
}

func (o *onElements) quarters(d ntt.Direction, a bulk.Vec, block, lo, hi int) {
	quarter := a.Len() / 4
	outer := func() {
		o.halves(d, a, block, lo, hi)
		o.halves(d, a, block, quarter+lo, quarter+hi)
	}
	if d == ntt.Forward {
		outer()
	}
	o.halves(d, a.To(2*quarter), 2*block, lo, hi)
	o.halves(d, a.From(2*quarter), 2*block+1, lo, hi)
	if d == ntt.Inverse {
		outer()
	}
}

func (o *onElements) divide(a bulk.Vec) { o.r.ScaleVec(a, a, o.overN) }
