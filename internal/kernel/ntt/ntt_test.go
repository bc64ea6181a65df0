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
		for _, p := range []Prime{allPrimes()[0], allPrimes()[len(allPrimes())-1]} {
			f := New(p, make([]uint32, longest))
			for n := 1; n < longest; n *= 2 {
				f.FillTwiddles(n, 0, n)
			}
			twin := &Transform{Prime: p, w: f.w, set: new(kernelSet)}
			random := func(a []uint32) []uint32 {
				for i := range a {
					a[i] = uint32(tk.Word(rng, uint64(p.P)))
				}
				return slices.Clone(a)
			}
			for offset := -1; offset < tk.Size(16, 1); offset++ {
				for n := 1; n <= longest; n *= 2 {
					a := tk.Place(area, offset, n)
					want := random(a)
					f.Forward(a, 1)
					twin.Forward(want, 1)
					require.True(t, slices.Equal(want, a), "forward %d", n)
					f.Inverse(a, 1)
					twin.Inverse(want, 1)
					require.True(t, slices.Equal(want, a), "inverse %d", n)
				}
				for n := range 70 {
					dst, a := tk.Place(area, offset, n), tk.Place(other, offset, n)
					want, c := random(dst), uint32(tk.Word(rng, uint64(p.P)))
					for i := range a {
						a[i] = uint32(tk.Word(rng, 1<<32))
					}
					f.MulAdd(dst, a, c)
					f.MulAdd(dst, dst, c)
					twin.MulAdd(want, a, c)
					twin.MulAdd(want, want, c)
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
			count := Choose(size, bitLen, func(p Prime) {
				require.True(t, tk.U(uint64(p.P)).ProbablyPrime(0))
				require.Equal(t, p.P-1, uint32(tk.Mod(tk.U(0).Exp(tk.U(uint64(p.root(size))), tk.U(uint64(size/2)), tk.U(uint64(p.P))), uint64(p.P))))
				product.Mul(product, tk.U(uint64(p.P)))
			})
			require.True(t, count > 0 || bitLen > 100 && size > 1<<20)
			require.True(t, count == 0 || product.Cmp(tk.U(0).Lsh(tk.U(uint64(size/4)), uint(2*bitLen))) > 0)
		}
	}
}
