package carryless

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/isa"
)

// bitByBit returns ab modulo xᵏ + low, by Horner's rule.
func bitByBit(k int, low, a, b Pair) (product Pair) {
	for i := PairBits - 1; i >= 0; i-- {
		top := product[(k-1)/64] >> ((k - 1) % 64)
		product[(k-1)/64] ^= top << ((k - 1) % 64)
		product = Pair{product[0] << 1, product[1]<<1 | product[0]>>63}
		for j := range product {
			product[j] ^= low[j]*top ^ a[j]*(b[i/64]>>(i%64)&1)
		}
	}
	return product
}

// randomBits returns k of them, which are often all ones.
func randomBits(rng *rand.Rand, k int) (a Pair) {
	for j := 0; 64*j < k; j++ {
		a[j] = ^tk.Word(rng, math.MaxUint64) >> max(64*(j+1)-k, 0)
	}
	return a
}

func portable(m *Modulus) *Modulus {
	twin := *m
	twin.features = isa.Features{}
	return &twin
}

func TestProductsOfEveryDegree(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng, areas := tk.Rand(), [3][]uint64{tk.Guarded[uint64](t, 64), tk.Guarded[uint64](t, 64), tk.Guarded[uint64](t, 64)}
		for k := 1; k <= PairBits; k++ {
			for round := range tk.Size(60, 3) {
				low, words := randomBits(rng, k), (k+63)/64
				m, n := New(k, low), words*(1+rng.IntN(19))
				dst, a, b := tk.Place(areas[0], round%3-1, n), tk.Place(areas[1], round%3-1, n), tk.Place(areas[2], round%3-1, n)
				c := randomBits(rng, k)
				var products, multiples []uint64
				for i := 0; i < n; i += words {
					x, y := randomBits(rng, k), randomBits(rng, 64*words)
					copy(a[i:], x[:words])
					copy(b[i:], y[:words])
					product, multiple := bitByBit(k, low, x, y), bitByBit(k, low, c, y)
					require.Equal(t, []Pair{product, product}, []Pair{m.Mul(x, y), portable(m).Mul(x, y)}, "degree %d", k)
					products, multiples = append(products, product[:words]...), append(multiples, multiple[:words]...)
				}
				m.ScaleVec(dst, c, b)
				m.MulVec(a, a, b)
				require.Equal(t, [][]uint64{multiples, products}, [][]uint64{dst, a}, "degree %d", k)
			}
		}
	})
}

func TestByteKernelsMatchTheirTwins(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng, m := tk.Rand(), New(8, Pair{0x1b})
		table, first, second := m.NewByteTable(), tk.Guarded[byte](t, 1024), tk.Guarded[byte](t, 1024)
		for n := range 600 {
			dst, a, c := tk.Place(first, n%3-1, n), tk.Place(second, n%3-1, n), byte(n)
			multiples, sums := make([]byte, n), make([]byte, n)
			for i := range a {
				a[i] = byte(rng.Uint32())
				multiples[i] = table.Mul(c, a[i])
				sums[i] = a[i] ^ multiples[i]
			}
			require.EqualValues(t, bitByBit(8, Pair{0x1b}, Pair{uint64(c)}, Pair{0xa7})[0], table.Mul(c, 0xa7))
			table.ScaleVec(dst, c, a)
			m.AddBytes(a, a, dst)
			require.True(t, slices.Equal(multiples, dst) && slices.Equal(sums, a), "%d bytes", n)
		}
	})
}

func TestTransformsMultiplyPolynomials(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng, m := tk.Rand(), New(WordBits, Pair{0x1b})
		transform, scratch := m.NewTransform(), make([]uint64, GroupWords)
		eval := func(a []uint64, x uint64) (value uint64) {
			for _, c := range slices.Backward(a) {
				value = m.MulWord(value, x) ^ c
			}
			return value
		}
		for n := Shortest; n <= tk.Size(1<<18, 1<<12); n *= 2 {
			a, b, terms, x := make([]uint64, n), make([]uint64, n), 1+rng.IntN(n), rng.Uint64()
			for i := range a {
				a[i], b[i] = rng.Uint64(), rng.Uint64()
			}
			want, twin := m.MulWord(eval(a[:terms], x), eval(b[:n+1-terms], x)), slices.Clone(a)
			transform.Forward(a, terms, scratch)
			portable(m).NewTransform().Forward(twin, terms, scratch)
			require.True(t, slices.Equal(twin, a), "%d points", n)
			transform.Forward(b, n+1-terms, scratch)
			m.MulVec(a, a, b)
			transform.Inverse(a, scratch)
			require.Equal(t, want, eval(a, x), "%d points", n)
		}
	})
}
