package fourier

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/memory"
)

const (
	narrowBytes, wideBytes = 4, 8
	// shortestOnWords is the shortest transform that package ntt has.
	shortestOnWords = 4
)

// workRing returns the ring in which a transform over r is fastest. The units that it inverts need no error.
func workRing(r *bulk.Ring, n int) *bulk.Ring {
	m := r.IntModulus()
	switch {
	case !r.HasOnlyIntegers() || n < shortestOnWords || m.Is(1) || r.Flat() && r.Plain() == nil:
		return r
	case m.IsWord():
		if size := bestSize(m.Word(), r.Size()); !r.Flat() || size != r.Size() {
			return &bulk.NewWords(m.Word(), size, false, nil).Ring
		}
	case limbs.Needed(m.BitLen()) <= limbs.Max:
		return bulk.NewLimbs(limbs.New(m.View(), limbs.Needed(m.BitLen())), m.View(), nil)
	}
	return r
}

// bestSize returns the bytes of the word that suits a modulus, for elements of that size. Vector lanes repay narrowing the elements.
func bestSize(m uint64, size int) int {
	staysWide := size == wideBytes && ntt.NarrowKind(m).Lanes == 1
	if m>>ntt.NarrowBits != 0 || staysWide {
		return wideBytes
	}
	return narrowBytes
}

// hasWordKernels reports whether package ntt can work on the elements where they lie.
func hasWordKernels(r *bulk.Ring, n int) bool {
	if !r.Flat() || n < shortestOnWords || r.IntModulus().Is(1) {
		return false
	}
	return r.Size() == wideBytes || r.Size() == narrowBytes && r.IntModulus().BitLen() <= ntt.NarrowBits
}

// onWords is the method for elements that are one word each.
type onWords[W ntt.Word] struct {
	t     ntt.Transform[W]
	overN uint64
}

// newOnWords also returns the kind of its kernels.
func newOnWords(r *bulk.Ring, root, shift bulk.Elem, n int) (method, ntt.Kind) {
	m := r.IntModulus().Word()
	at := ntt.Domain{Modulus: m, Root: r.ToInt(root).Word(), Shift: r.ToInt(shift).Word(), Length: n, Reduced: true}
	overN, _ := word.InverseBinary(uint64(n)%m, m)
	if r.Size() == narrowBytes {
		return &onWords[uint32]{t: ntt.NewNarrow(at, memory.New[uint32](at.TableWords())), overN: overN}, ntt.NarrowKind(m)
	}
	return &onWords[uint64]{t: ntt.NewWide(at, memory.New[uint64](at.TableWords())), overN: overN}, ntt.WideKind(m)
}

func (o *onWords[W]) run(d ntt.Direction, a bulk.Vec, block int) {
	o.t.Run(d, bulk.Slice[W](a), block, 1)
}

func (o *onWords[W]) quarters(d ntt.Direction, a bulk.Vec, block, lo, hi int) {
	o.t.Quarters(d, bulk.Slice[W](a), block, lo, hi)
}

func (o *onWords[W]) divide(a bulk.Vec) { o.t.Scale(bulk.Slice[W](a), bulk.Slice[W](a), o.overN) }
