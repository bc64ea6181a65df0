package limbs

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestButterfliesMatchTheirTwinAndMathBig(t *testing.T) {
	const longest, longestStride, width = 19, 3, ButterflyWidth
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		var areas [3][]uint64
		for i := range areas {
			areas[i] = tk.Guarded[uint64](t, longest*longestStride*width)
		}
		for _, text := range []string{"3", "2^208+1", tk.BN254, "2^255+-1", "2^256+-1"} {
			modulus := tk.Int(text)
			m, overRadix := New(modulus, width), new(big.Int).ModInverse(tk.Int("2^256"), modulus)
			draw := func(area []uint64, n, step int) []uint64 {
				a := tk.Place(area, -1, ((n-1)*step+1)*width)
				for number := range slices.Chunk(a, width) {
					SetBig(number, tk.Below(rng, modulus))
				}
				return a
			}
			for n := 1; n <= longest; n++ {
				for _, inverse := range []bool{false, true} {
					stride, wStep := 1+rng.IntN(longestStride), rng.IntN(2)
					x, y, w := draw(areas[0], n, stride), draw(areas[1], n, stride), draw(areas[2], n, wStep)
					twinX, twinY := slices.Clone(x), slices.Clone(y)
					last := func(a []uint64) *big.Int { return Big(a[len(a)-width:]) }
					a, b, factor := last(x), last(y), new(big.Int).Mul(last(w), overRadix)
					if !inverse {
						b.Mul(b, factor)
					}
					sum, difference := new(big.Int).Add(a, b), new(big.Int).Sub(a, b)
					if inverse {
						difference.Mul(difference, factor)
					}

					m.Butterflies(inverse, x, y, w, n, stride, wStep)
					m.butterfliesGo(inverse, twinX, twinY, w, n, stride*width, wStep*width)
					require.Equal(t, [][]uint64{twinX, twinY}, [][]uint64{x, y}, "%d butterflies mod %s", n, text)
					require.Zero(t, sum.Mod(sum, modulus).Cmp(last(x)))
					require.Zero(t, difference.Mod(difference, modulus).Cmp(last(y)))
				}
			}
		}
	})
}
