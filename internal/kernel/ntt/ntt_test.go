package ntt

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// testPrimes lie on both sides of 2³⁰, and close to 2³⁰ and 2³¹.
var testPrimes = []uint32{65537, 1073479681, 1073872897, 2147352577}

func prime(t testing.TB, p uint32) Prime {
	q, ok := NewPrime(p)
	require.True(t, ok && tk.U(uint64(p)).ProbablyPrime(0), p)
	return q
}

// withTwin returns a transform whose tables end at a guard page, and its portable twin.
func withTwin(t *testing.T, p uint32, longest int) (f, twin *Transform) {
	f = New(prime(t, p), longest, tk.Place(tk.Guarded[uint32](t, TableWords(longest)), -1, TableWords(longest)))
	portable := *f
	portable.set = &noKernels
	return f, &portable
}

// draw fills a with numbers below the limit, now and then all with the greatest, and returns a copy.
func draw(rng *rand.Rand, a []uint32, limit uint64) []uint32 {
	greatest := rng.IntN(4) == 0
	for i := range a {
		a[i] = uint32(tk.Word(rng, limit))
		if greatest {
			a[i] = uint32(limit - 1)
		}
	}
	return slices.Clone(a)
}

func TestTransformsMatchTwins(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		const longest = 8 * cachedBlock
		rng, area := tk.Rand(), tk.Guarded[uint32](t, longest+Grain)
		for _, p := range testPrimes {
			f, twin := withTwin(t, p, longest)
			for offset := -1; offset < tk.Size(4, 1); offset++ {
				for n := Shortest; n <= longest; n *= 2 {
					for d, limit := range []uint32{Forward: 2 * f.bound, Inverse: f.bound} {
						a, lastBlock := tk.Place(area, offset, n), longest/n-1
						want := draw(rng, a, uint64(limit))
						f.Run(Direction(d), a, lastBlock)
						twin.Run(Direction(d), want, lastBlock)
						require.True(t, slices.Equal(want, a), "mod %d, direction %d, length %d", p, d, n)
						require.Less(t, slices.Max(a), f.bound)
					}
					if a := tk.Place(area, offset, n); n > Shortest {
						want := draw(rng, a, uint64(p))
						clear(want[n/2:])
						f.RunFromHalf(a)
						twin.Run(Forward, want, 0)
						require.True(t, slices.EqualFunc(want, a, func(x, y uint32) bool { return x%p == y%p }), "mod %d, from half of %d", p, n)
					}
				}
			}
		}
	})
}

func TestForwardEvaluatesAndInverseUndoesIt(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		for _, p := range testPrimes {
			for _, n := range []int{Shortest, 2 * Shortest, 4 * Shortest} {
				f, _ := withTwin(t, p, n)
				a, points, m := make([]uint32, n), [2][]uint32{make([]uint32, n/2), make([]uint32, n/2)}, uint64(p)
				coefficients := draw(tk.Rand(), a, m)
				f.Run(Forward, a, 0)
				f.Points(points[0], points[1], 0)
				power := uint64(1)
				for i := range uint32(n) {
					var value uint64
					for _, c := range slices.Backward(coefficients) {
						value = (value*power + uint64(c)) % m
					}
					at := bits.Reverse32(i) >> (33 - bits.Len(uint(n)))
					require.Equal(t, [2]uint64{power << 32 % m, value}, [2]uint64{uint64(points[at%2][at/2]), uint64(a[at]) % m})
					power = power * uint64(f.root(n)) % m
				}
				f.Run(Inverse, a, 0)
				f.Scale(a, a, f.Inv(uint32(n)))
				require.Equal(t, coefficients, a)
			}
		}
	})
}

func TestPointwiseKernelsMatchTwinsAndDefinitions(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		const n = 3 * Grain
		rng := tk.Rand()
		guarded := func() []uint32 { return tk.Place(tk.Guarded[uint32](t, n+Grain), rng.IntN(Grain+1)-1, n) }
		for _, p := range testPrimes {
			f, twin := withTwin(t, p, Shortest)
			got, want, m := guarded(), make([]uint32, n), uint64(p)
			var x, y [][]uint32
			check := func(term func(j, i int) uint64) {
				require.Equal(t, want, got)
				for i := range n {
					var sum uint64
					for j := range x {
						sum += term(j, i) % m
					}
					require.Less(t, got[i], f.bound)
					require.Equal(t, sum%m, uint64(got[i])<<32%m)
				}
			}
			for range 20 {
				x, y = append(x, guarded()), append(y, guarded())
				for j := range x {
					draw(rng, x[j], uint64(f.bound))
					draw(rng, y[j], uint64(f.bound))
				}
				f.Dot(got, x, y)
				twin.Dot(want, x, y)
				check(func(j, i int) uint64 { return uint64(x[j][i]) * uint64(y[j][i]) })

				weights := draw(rng, make([]uint32, len(x)), m)
				for j := range x {
					draw(rng, x[j], 1<<32)
				}
				f.Scale(got, x[0], weights[0])
				twin.Scale(want, x[0], weights[0])
				require.Equal(t, want, got)
				require.Equal(t, tk.MulMod(uint64(x[0][n-1]), uint64(weights[0]), m), uint64(got[n-1]))
				if p>>30 == 0 {
					f.Weigh(got, x, weights)
					twin.Weigh(want, x, weights)
					check(func(j, i int) uint64 { return uint64(x[j][i]) * uint64(weights[j]) })
				}
			}
		}
	})
}

func TestServingListsEveryPrime(t *testing.T) {
	for length := ShortestServed; length <= LongestServed; length *= 2 {
		var want, got []uint32
		for p := 1<<30 - length + 1; p > 1<<LeastPrimeBits; p -= length {
			if tk.U(uint64(p)).ProbablyPrime(0) {
				want = append(want, uint32(p))
			}
		}
		for _, p := range Serving(length) {
			got = append(got, p.P)
			require.Equal(t, p.P-1, p.root(2))
		}
		require.Equal(t, want, got)
	}
}

func BenchmarkRun(b *testing.B) {
	const n = 1 << 12
	for name, p := range map[string]uint32{"lazy": 998244353, "tight": 2130706433} {
		f, a := New(prime(b, p), n, make([]uint32, TableWords(n))), make([]uint32, n)
		for d, direction := range []string{"forward", "inverse"} {
			b.Run(name+"/"+direction, func(b *testing.B) {
				for b.Loop() {
					f.Run(Direction(d), a, 0)
				}
			})
		}
	}
}
