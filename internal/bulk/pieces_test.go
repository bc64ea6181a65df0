package bulk_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/bulk"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/vec"
	"github.com/zmod-go/zmod/ring"
)

// recorder notes the length of each slice that the kernels are given.
type recorder struct {
	*bulk.Words[uint64]
	lengths []int
}

func (k *recorder) note(a []uint64) []uint64 {
	k.lengths = append(k.lengths, len(a))
	return a
}

func (k *recorder) AddVec(dst, a, b []uint64)           { k.Words.AddVec(k.note(dst), a, b) }
func (k *recorder) SubVec(dst, a, b []uint64)           { k.Words.SubVec(k.note(dst), a, b) }
func (k *recorder) MulVec(dst, a, b []uint64)           { k.Words.MulVec(k.note(dst), a, b) }
func (k *recorder) MulScaled(dst, a, b []uint64)        { k.Words.MulScaled(k.note(dst), a, b) }
func (k *recorder) OffsetVec(dst, a []uint64, c uint64) { k.Words.OffsetVec(k.note(dst), a, c) }
func (k *recorder) ScaleVec(dst, a []uint64, c uint64)  { k.Words.ScaleVec(k.note(dst), a, c) }
func (k *recorder) Dot(a, b []uint64) uint64            { return k.Words.Dot(k.note(a), b) }
func (k *recorder) IndexIrregular(a []uint64) int       { return k.Words.IndexIrregular(k.note(a)) }

// withKernels returns the ring modulo m with just those kernels.
func withKernels(m uint64, kernels bulk.Kernels[uint64]) *bulk.Ring[uint64] {
	s := &struct {
		ring.Ring[uint64]
		bulk.Hook[uint64]
	}{Ring: tk.Must(ring.New(m))}
	bulk.Attach(&s.Hook, s, kernels)
	return bulk.Of[uint64](s)
}

func TestLoopsStandInForMissingKernels(t *testing.T) {
	const m = 101
	only := &recorder{Words: &bulk.Words[uint64]{Modulus: vec.New[uint64](m)}}
	r := withKernels(m, bulk.Kernels[uint64]{Multiplier: only})
	a, dst := []uint64{3, 50, 100}, make([]uint64, 3)
	r.AddVec(dst, a, a)
	require.Equal(t, []uint64{6, 100, 99}, dst)
	require.EqualValues(t, (9+2500+1)%m, r.Dot(a, a))
	require.Empty(t, only.lengths)
	r.MulScaled(dst, a, a)
	require.Equal(t, []uint64{9, 2500 % m, 1}, dst)
	require.Equal(t, []int{3}, only.lengths, "MulScaled falls back on the ring's own MulVec")
}

func TestKernelsGetShortPiecesAndNoEmptyOne(t *testing.T) {
	const m, c, piece = 1e9 + 7, 5, 1 << 14
	kernels := &recorder{Words: &bulk.Words[uint64]{Modulus: vec.New[uint64](m)}}
	r := withKernels(m, bulk.Kernels[uint64]{Adder: kernels, Multiplier: kernels, ScaledMultiplier: kernels, Dotter: kernels, Scanner: kernels})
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
		r.AddVec(dst, a, b)
		holds("AddVec", func(x, y uint64) uint64 { return x + y })
		r.SubVec(dst, a, b)
		holds("SubVec", func(x, y uint64) uint64 { return x + m - y })
		r.MulScaled(dst, a, b)
		r.ScaleVec(dst, dst, r.Radix())
		holds("MulScaled and ScaleVec", func(x, y uint64) uint64 { return x * y })
		r.OffsetVec(dst, a, c)
		holds("OffsetVec", func(x, _ uint64) uint64 { return x + c })
		r.MulVec(dst, a, b)
		holds("MulVec", func(x, y uint64) uint64 { return x * y })
		require.Equal(t, n, bulk.CopyVec(dst, b))
		holds("CopyVec", func(_, y uint64) uint64 { return y })
		require.Equal(t, dot, r.Dot(a, b))
		require.Equal(t, -1, r.IndexIrregular(a))
		require.Equal(t, n, r.IndexIrregular(append(a, 0)))
	}
	require.Positive(t, slices.Min(kernels.lengths))
	require.Equal(t, piece, slices.Max(kernels.lengths))
}
