package vec

import (
	"math/big"
	"math/bits"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// The kernel is right if its estimate is never high, and falls short by at most 1. That is
// checked here in exact arithmetic, where it is tightest: around each change of the shift.
func TestBarrettEstimateStaysInBounds(t *testing.T) {
	for length := 1; length <= 62; length++ {
		middle := new(big.Int).Sqrt(new(big.Int).Lsh(tk.U(1), uint(length))).Uint64()
		for m := max(middle, 201) - 200; m < min(middle+200, 1<<31); m++ {
			c := barrettConstants(m)
			shift, factor, bias := c[1], c[2], c[3]
			require.True(t, m == 1 || factor>>32 == 0)
			// Times m·2³², the shortfall is linear in the top of a product and in its dropped bits.
			for _, top := range []uint64{0, (m - 1) * (m - 1) >> shift} {
				short := new(big.Int).Lsh(tk.U(top), uint(shift+32))
				short.Add(short, tk.U(bias*m)).Sub(short, new(big.Int).Mul(tk.U(top*factor), tk.U(m)))
				if short.Sign() < 0 || short.Add(short, tk.U((1<<shift-1)<<32)).Cmp(tk.U(m<<32)) > 0 {
					t.Fatalf("modulo %d, the estimate for the top %d is out of bounds", m, top)
				}
			}
		}
	}
}

// This follows IFMA's estimate in plain Go, so that its constants are checked on every CPU.
func TestIFMAEstimateIsRightOrOneShort(t *testing.T) {
	rng := tk.Rand()
	for length := 1; length <= 31; length++ {
		least := uint64(1) << (length - 1)
		for _, m := range []uint64{least, least + rng.Uint64N(least), 2*least - 1} {
			c := barrettConstantsIFMA(m)
			shift, factor := c[1], c[2]
			require.True(t, m == 1 || factor>>52 == 0)
			for range 100 {
				product := tk.Word(rng, m) * tk.Word(rng, m)
				hi, lo := bits.Mul64(product>>shift, factor)
				estimate := hi<<12 | lo>>52
				require.LessOrEqual(t, product/m-estimate, uint64(1), "%d modulo %d", product, m)
			}
		}
	}
}

// An estimate is tightest where the product is great and next to a multiple of m. The products
// (m-i)(m-j) are i·j above one, and i·(m-j) are that far below.
func TestBarrettKernelsNextToMultiples(t *testing.T) {
	const side = 16
	eachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for length := 1; length <= 31; length++ {
			least := uint64(1) << (length - 1)
			for _, m := range []uint64{least, least | 1, least + rng.Uint64N(least), 2*least - 1} {
				var a, b []uint32
				for i := range uint64(side) {
					for j := range uint64(side) {
						a = append(a, uint32(m-1-i%m), uint32(i%m))
						b = append(b, uint32(m-1-j%m), uint32(m-1-j%m))
					}
				}
				v, products, scaled := New[uint32](m), make([]uint32, len(a)), make([]uint32, len(a))
				v.MulVec(products, a, b)
				v.ScaleVec(scaled, a, uint32(m-1))
				for i, x := range a {
					if uint64(products[i]) != uint64(x)*uint64(b[i])%m || uint64(scaled[i]) != uint64(x)*(m-1)%m {
						t.Fatalf("modulo %d, %d times %d gave %d, and times -1 gave %d", m, x, b[i], products[i], scaled[i])
					}
				}
			}
		}
	})
}
