package ntt

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestKernelsMatchTwins(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		const longest = 4 * cachedBlock
		rng, area, other := tk.Rand(), tk.Guarded[uint32](t, longest+16), tk.Guarded[uint32](t, 100)
		for _, p := range []prime{allPrimes()[0], allPrimes()[len(allPrimes())-1]} {
			f := &field{prime: p, set: kernels()}
			require.NoError(t, f.twiddle(nil, 2*longest))
			twin := &field{prime: p, w: f.w}
			random := func(a []uint32) []uint32 {
				for i := range a {
					a[i] = uint32(tk.Word(rng, uint64(p.p)))
				}
				return slices.Clone(a)
			}
			for offset := -1; offset < tk.Size(16, 1); offset++ {
				for n := 1; n <= longest; n *= 2 {
					a := tk.Place(area, offset, n)
					want := random(a)
					f.forward(a, 1)
					twin.forward(want, 1)
					require.True(t, slices.Equal(want, a), "forward %d", n)
					f.inverse(a, 1)
					twin.inverse(want, 1)
					require.True(t, slices.Equal(want, a), "inverse %d", n)
				}
				for n := range 70 {
					dst, a := tk.Place(area, offset, n), tk.Place(other, offset, n)
					want, c := random(dst), uint32(tk.Word(rng, uint64(p.p)))
					for i := range a {
						a[i] = uint32(tk.Word(rng, 1<<32))
					}
					f.mulAdd(dst, a, c)
					f.mulAdd(dst, dst, c)
					twin.mulAdd(want, a, c)
					twin.mulAdd(want, want, c)
					require.Equal(t, want, dst)
				}
			}
		}
	})
}

func TestPrimesSuffice(t *testing.T) {
	for size := 4; size <= MaxSize; size *= 2 {
		for _, bitLen := range []int{1, 30, 32, 40, 64, 100, 256, 768, 1200} {
			product := tk.U(1)
			count := choose(size, bitLen, func(p prime) {
				require.Equal(t, p.p-1, uint32(tk.Mod(tk.U(0).Exp(tk.U(uint64(p.root(size))), tk.U(uint64(size/2)), tk.U(uint64(p.p))), uint64(p.p))))
				product.Mul(product, tk.U(uint64(p.p)))
			})
			require.True(t, count > 0 || bitLen > 100 && size > 1<<20)
			require.True(t, count == 0 || product.Cmp(tk.U(0).Lsh(tk.U(uint64(size/4)), uint(2*bitLen))) > 0)
		}
	}
}
