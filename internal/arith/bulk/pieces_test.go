package bulk_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// recorder notes the length of each slice that the kernels are given.
type recorder struct {
	bulk.Adapter
	lengths []int
}

func newRecorder(m uint64) *recorder {
	return &recorder{Adapter: bulk.NewAdapter(tk.Must(ring.New(m)), opaque.Plain(8))}
}

func (k *recorder) note(n int) int {
	k.lengths = append(k.lengths, n)
	return n
}

func (k *recorder) AddVec(dst, a, b bulk.Start, n int) { k.Adapter.AddVec(dst, a, b, k.note(n)) }
func (k *recorder) SubVec(dst, a, b bulk.Start, n int) { k.Adapter.SubVec(dst, a, b, k.note(n)) }
func (k *recorder) MulVec(dst, a, b bulk.Start, n int) { k.Adapter.MulVec(dst, a, b, k.note(n)) }
func (k *recorder) OffsetVec(dst, a bulk.Start, n int, c bulk.Elem) {
	k.Adapter.OffsetVec(dst, a, k.note(n), c)
}
func (k *recorder) ScaleVec(dst, a bulk.Start, n int, c bulk.Elem) {
	k.Adapter.ScaleVec(dst, a, k.note(n), c)
}
func (k *recorder) DotTo(room bulk.Elem, a, b bulk.Start, n int) bulk.Elem {
	return k.Adapter.DotTo(room, a, b, k.note(n))
}
func (k *recorder) IndexIrregular(a bulk.Vec) int {
	return slices.Index(bulk.Slice[uint64](a)[:k.note(a.Len())], 0)
}

// withKernels returns the ring modulo m with those kernels, and loops over a public ring for the others.
func withKernels(m uint64, kernels bulk.Kernels) *bulk.Ring {
	layout := opaque.Plain(8)
	loops := bulk.NewAdapter(tk.Must(ring.New(m)), layout)
	kernels.Adder, kernels.Dotter = cmp.Or[bulk.Adder](kernels.Adder, loops), cmp.Or[bulk.Dotter](kernels.Dotter, loops)
	r := new(bulk.Ring)
	r.Init(loops, layout, kernels)
	return r
}

func TestLoopsStandInForMissingKernels(t *testing.T) {
	const m = 101
	only := newRecorder(m)
	r := withKernels(m, bulk.Kernels{Multiplier: only})
	a, dst := []uint64{3, 50, 100}, make([]uint64, 3)
	r.AddVec(bulk.View(r, dst), bulk.View(r, a), bulk.View(r, a))
	require.Equal(t, []uint64{6, 100, 99}, dst)
	require.EqualValues(t, (9+2500+1)%m, r.Dot(bulk.View(r, a), bulk.View(r, a)).Bits())
	require.Empty(t, only.lengths)
	r.MulScaled(bulk.View(r, dst), bulk.View(r, a), bulk.View(r, a))
	require.Equal(t, []uint64{9, 2500 % m, 1}, dst)
	require.Equal(t, []int{3}, only.lengths, "MulScaled falls back on the ring's own MulVec")
}

func TestKernelsGetShortPiecesAndNoEmptyOne(t *testing.T) {
	const m, c, piece = 1e9 + 7, 5, 1 << 14
	kernels := newRecorder(m)
	r := withKernels(m, bulk.Kernels{Adder: kernels, Multiplier: kernels, Dotter: kernels, Scanner: kernels})
	rng := tk.Rand()
	for _, n := range []int{0, 1, piece - 1, piece, piece + 1, 3*piece + 17} {
		a, b, dst := make([]uint64, n), make([]uint64, n), make([]uint64, n)
		var dot uint64
		for i := range a {
			a[i], b[i] = 1+rng.Uint64N(m-1), rng.Uint64N(m)
			dot = (dot + a[i]*b[i]) % m
		}
		holds := func(name string, want func(x, y uint64) uint64) {
			for i := range dst {
				if dst[i] != want(a[i], b[i])%m {
					t.Fatalf("%s is wrong at %d of %d", name, i, n)
				}
			}
		}
		r.AddVec(bulk.View(r, dst), bulk.View(r, a), bulk.View(r, b))
		holds("AddVec", func(x, y uint64) uint64 { return x + y })
		r.SubVec(bulk.View(r, dst), bulk.View(r, a), bulk.View(r, b))
		holds("SubVec", func(x, y uint64) uint64 { return x + m - y })
		r.MulScaled(bulk.View(r, dst), bulk.View(r, a), bulk.View(r, b))
		r.ScaleVec(bulk.View(r, dst), bulk.View(r, dst), r.Radix())
		holds("MulScaled and ScaleVec", func(x, y uint64) uint64 { return x * y })
		r.OffsetVec(bulk.View(r, dst), bulk.View(r, a), r.FromUint64(c))
		holds("OffsetVec", func(x, _ uint64) uint64 { return x + c })
		r.MulVec(bulk.View(r, dst), bulk.View(r, a), bulk.View(r, b))
		holds("MulVec", func(x, y uint64) uint64 { return x * y })
		require.Equal(t, n, bulk.Copy(bulk.View(r, dst), bulk.View(r, b)))
		holds("CopyVec", func(_, y uint64) uint64 { return y })
		require.Equal(t, dot, r.Dot(bulk.View(r, a), bulk.View(r, b)).Bits())
		require.Equal(t, -1, r.IndexIrregular(bulk.View(r, a)))
		require.Equal(t, n, r.IndexIrregular(bulk.View(r, append(a, 0))))
	}
	require.Positive(t, slices.Min(kernels.lengths))
	require.Equal(t, piece, slices.Max(kernels.lengths))
}
