package bulk

import (
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
)

// A Butterflier does [Ring.Butterflies] in one pass. The twiddle factors are wStep elements apart, where wStep is 0 or 1.
type Butterflier interface {
	Butterflies(inverse bool, x, y, w Start, n, stride, wStep int)
}

// Butterflies takes n ≥ 1 pairs of an x and a y to (x + wy, x - wy), or if inverse is set, to (x + y, w(x - y)). The
// elements of x and of y are that stride apart. There is a twiddle factor w for each pair, or one for all, or none,
// which stands for 1. The caller keeps n to a piece.
func (r *Ring) Butterflies(inverse bool, x, y, w Vec, n, stride int) {
	if kernel := r.kernels.Butterflier; kernel != nil && w.Len() > 0 {
		reach := (n-1)*stride + 1
		kernel.Butterflies(inverse, x.Start(reach), y.Start(reach), w.Start(w.Len()), n, stride, min(w.Len()-1, 1))
		return
	}
	space := r.Borrow(3 * n)
	defer r.Return(space)
	if stride == 1 {
		r.butterfliesBySlices(inverse, x.To(n), y.To(n), w, space.To(n))
		return
	}
	xs, ys := space.Part(n, n), space.Part(2*n, n)
	opaque.CopyEvery(xs, 1, x, stride, n)
	opaque.CopyEvery(ys, 1, y, stride, n)
	r.butterfliesBySlices(inverse, xs, ys, w, space.To(n))
	opaque.CopyEvery(x, stride, xs, 1, n)
	opaque.CopyEvery(y, stride, ys, 1, n)
}

func (r *Ring) butterfliesBySlices(inverse bool, x, y, w, spare Vec) {
	twist := func(dst, a Vec) {
		switch w.Len() {
		case 0:
			Copy(dst, a)
		case 1:
			r.ScaleVec(dst, a, w.Peek(0))
		default:
			r.MulVec(dst, a, w)
		}
	}
	if inverse {
		r.SubVec(spare, x, y)
		r.AddVec(x, x, y)
		twist(y, spare)
		return
	}
	twist(spare, y)
	r.SubVec(y, x, spare)
	r.AddVec(x, x, spare)
}

// LimbButterflier returns the Butterflier of a ring whose elements are those of the modulus, or nil if it has no kernel.
func LimbButterflier(mod *limbs.Modulus) Butterflier {
	if !mod.HasButterflies() {
		return nil
	}
	return limbButterflier{mod}
}

type limbButterflier struct{ mod *limbs.Modulus }

func (k limbButterflier) Butterflies(inverse bool, x, y, w Start, n, stride, wStep int) {
	reach := func(a Start, step int) []uint64 { return opaque.SliceAt[uint64](a, ((n-1)*step+1)*k.mod.Len()) }
	k.mod.Butterflies(inverse, reach(x, stride), reach(y, stride), reach(w, wStep), n, stride, wStep)
}
