package ntt

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// The test primes lie close to each length at which the kernels change, on both sides. Each has a transform of 2¹⁶.
var (
	narrowPrimes = []uint64{65537, 1073479681, 1073872897, 2147352577}
	widePrimes   = []uint64{65537, primeNear(49, -1), primeNear(49, 1), primeNear(61, -1), primeNear(61, 1), primeNear(64, -1)}
)

// primeNear returns the first prime that is 1 modulo 2¹⁶, going from 2^bitLen in a direction.
func primeNear(bitLen uint, direction int64) uint64 {
	p := new(big.Int).Lsh(big.NewInt(1), bitLen)
	for p.Add(p, big.NewInt(1+direction<<16)); !p.ProbablyPrime(0); {
		p.Add(p, big.NewInt(direction<<16))
	}
	return p.Uint64()
}

func prime(t testing.TB, p uint64) Prime {
	q, ok := NewPrime(p)
	require.True(t, ok && tk.U(p).ProbablyPrime(0), p)
	return q
}

// inBothWidths runs a test on every prime, with each choice of kernels.
func inBothWidths(t *testing.T, narrow, wide func(t *testing.T, p uint64)) {
	tk.EachISA(t, func(t *testing.T) {
		for _, p := range narrowPrimes {
			narrow(t, p)
		}
		for _, p := range widePrimes {
			wide(t, p)
		}
	})
}

func guarded[W Word](t *testing.T, n int) []W { return tk.Place(tk.Guarded[W](t, n), -1, n) }

// on is NewNarrow or NewWide.
func on[W Word](at Domain, room []W) *transform[W] {
	var either interface{ Radix() uint64 }
	switch room := any(room).(type) {
	case []uint32:
		either = NewNarrow(at, room)
	case []uint64:
		either = NewWide(at, room)
	}
	return either.(*transform[W])
}

// withTwin returns a transform whose tables end at a guard page, and its portable twin.
func withTwin[W Word](t *testing.T, p uint64, longest int) (f, twin *transform[W]) {
	f = on(DomainOf(prime(t, p), longest), guarded[W](t, TableWords(longest)))
	portable := *f
	portable.set = &kernelSet[W]{radixBits: f.set.radixBits}
	return f, &portable
}

// valueLimit is what the values of a forward transform lie below.
func valueLimit[W Word](f *transform[W]) W {
	if isNarrow[W]() {
		return f.bound
	}
	return f.p
}

// acceptedLimit is the least number that a forward transform does not accept.
func acceptedLimit[W Word](f *transform[W]) uint64 {
	if f.isMontgomery() {
		return uint64(f.p)
	}
	return 2 * uint64(f.bound)
}

// draw fills a with numbers below the limit, now and then all with the greatest, and returns a copy.
func draw[W Word](rng *rand.Rand, a []W, limit uint64) []W {
	greatest := rng.IntN(4) == 0
	for i := range a {
		a[i] = W(tk.Word(rng, limit))
		if greatest {
			a[i] = W(limit - 1)
		}
	}
	return slices.Clone(a)
}

func TestTransformsMatchTwins(t *testing.T) {
	inBothWidths(t, transformsMatchTwins[uint32], transformsMatchTwins[uint64])
}

func transformsMatchTwins[W Word](t *testing.T, p uint64) {
	longest := 8 * cachedBlock[W]()
	rng, area := tk.Rand(), tk.Guarded[W](t, longest+Grain)
	f, twin := withTwin[W](t, p, longest)
	require.True(t, f.Accepts(acceptedLimit(f)-1) && !f.Accepts(acceptedLimit(f)))
	check := func(want, got []W, limit W, what string) {
		require.True(t, slices.EqualFunc(want, got, func(x, y W) bool { return x%f.p == y%f.p }), "mod %d, %s of %d", p, what, len(got))
		require.Less(t, max(slices.Max(want), slices.Max(got)), limit)
	}
	for offset := -1; offset < tk.Size(4, 0); offset++ {
		for n := portableTail; n <= longest; n *= 2 {
			a := tk.Place(area, offset, n)
			for _, block := range slices.Compact([]int{0, longest/n - 1}) {
				want := draw(rng, a, acceptedLimit(f))
				f.Run(Forward, a, block, 1)
				twin.Run(Forward, want, block, 1)
				check(want, a, valueLimit(f), "forward")

				want = draw(rng, a, uint64(f.bound))
				f.Run(Inverse, a, block, 1)
				twin.Run(Inverse, want, block, 1)
				check(want, a, f.bound, "inverse")
			}
			if n > Shortest {
				want := draw(rng, a, acceptedLimit(f))
				clear(want[n/2:])
				f.RunFromHalf(a, 1)
				twin.Run(Forward, want, 0, 1)
				check(want, a, valueLimit(f), "from half")
			}
		}
	}
}

func horner[W Word](coefficients []W, x, m uint64) (value uint64) {
	for _, c := range slices.Backward(coefficients) {
		high, low := bits.Mul64(value, x)
		low, carry := bits.Add64(low, uint64(c), 0)
		value = bits.Rem64(high+carry, low, m)
	}
	return value
}

func TestForwardEvaluatesAndInverseUndoesIt(t *testing.T) {
	inBothWidths(t, forwardEvaluates[uint32], forwardEvaluates[uint64])
}

func forwardEvaluates[W Word](t *testing.T, p uint64) {
	for n := portableTail; n <= 4*Shortest; n *= 2 {
		plain, _ := withTwin[W](t, p, n)
		root, points := prime(t, p).Root(n), [2][]W{make([]W, n/2), make([]W, n/2)}
		plain.Points(points[0], points[1], 0)
		for top, shift := range []uint64{1, p - 3} {
			at := Domain{Modulus: p, Root: root, Shift: shift, Length: n, Reduced: true}
			f, a := on(at, guarded[W](t, at.TableWords())), make([]W, n)
			coefficients := draw(tk.Rand(), a, p)
			f.Run(Forward, a, top, 1)
			for i, power := 0, uint64(1); i < n; i, power = i+1, tk.MulMod(power, root, p) {
				index := bits.Reverse32(uint32(i)) >> (33 - bits.Len(uint(n)))
				require.Equal(t, horner(coefficients, tk.MulMod(shift, power, p), p), uint64(a[index]))
				require.Equal(t, tk.MulMod(power, plain.Radix(), p), uint64(points[index%2][index/2]))
			}
			f.Run(Inverse, a, top, 1)
			f.Scale(a, a, prime(t, p).Inv(uint64(n)))
			require.Equal(t, coefficients, a)
		}
	}
}

func TestPointwiseKernelsMatchTwinsAndDefinitions(t *testing.T) {
	inBothWidths(t, pointwiseKernelsMatch[uint32], pointwiseKernelsMatch[uint64])
}

func pointwiseKernelsMatch[W Word](t *testing.T, p uint64) {
	const n = 2 * DotGrain
	rng := tk.Rand()
	f, twin := withTwin[W](t, p, Shortest)
	got, want := guarded[W](t, n), make([]W, n)
	var x, y [][]W
	var digits [][]uint32
	check := func(term func(j, i int) uint64) {
		require.Equal(t, want, got)
		require.Less(t, slices.Max(got), valueLimit(f))
		for _, i := range []int{0, rng.IntN(n), n - 1} {
			sum := new(big.Int)
			for j := range x {
				sum.Add(sum, tk.U(term(j, i)))
			}
			require.Equal(t, tk.Mod(sum, p), tk.MulMod(uint64(got[i]), f.Radix(), p))
		}
	}
	for _, terms := range []int{1, 2, 3, 4, 5, 8, 9, MostTerms, MostTerms} {
		for len(x) < terms {
			x, y, digits = append(x, guarded[W](t, n)), append(y, guarded[W](t, n)), append(digits, guarded[uint32](t, n))
		}
		for j := range x {
			draw(rng, x[j], uint64(valueLimit(f)))
			draw(rng, y[j], uint64(valueLimit(f)))
			draw(rng, digits[j], 1<<32)
			x[j][0], y[j][0] = valueLimit(f)-1, valueLimit(f)-1
		}
		f.Dot(got, x, y)
		twin.Dot(want, x, y)
		check(func(j, i int) uint64 { return tk.MulMod(uint64(x[j][i]), uint64(y[j][i]), p) })

		weights := draw(rng, make([]W, terms), p)
		if isLazy[W](p) {
			f.Weigh(got, digits, weights)
			twin.Weigh(want, digits, weights)
			check(func(j, i int) uint64 { return tk.MulMod(uint64(digits[j][i]), uint64(weights[j]), p) })
		}

		a := draw(rng, x[0], acceptedLimit(f))
		f.Scale(got[1:], x[0][1:], uint64(weights[0]))
		for i := 1; i < n; i++ {
			require.Equal(t, tk.MulMod(uint64(a[i]), uint64(weights[0]), p), uint64(got[i]))
		}
	}
}

func TestLeavesMultiplyModuloAnyLength(t *testing.T) {
	const leaves = 8
	rng := tk.Rand()
	for _, p := range []uint64{65537, primeNear(61, -1)} {
		_, f := withTwin[uint64](t, p, leaves)
		f.set, f.radix = &portableWide, f.powerOfTwo(64)
		for leaf := 2; leaf <= LongestLeaf; leaf++ {
			n := leaf * leaves
			x, y, product, want := make([]uint64, n), make([]uint64, n), make([]uint64, n), make([]big.Int, n)
			for term := range 2 {
				a, b := draw(rng, x, acceptedLimit(f)), draw(rng, y, acceptedLimit(f))
				for i := range n * n {
					sum := &want[(i/n+i%n)%n]
					sum.Add(sum, new(big.Int).Mul(tk.U(a[i/n]), tk.U(b[i%n])))
				}
				f.Run(Forward, x, 0, leaf)
				f.Run(Forward, y, 0, leaf)
				f.MulLeaves(product[:3*leaf], x, y, leaf, 0, term > 0)
				f.MulLeaves(product[3*leaf:], x[3*leaf:], y[3*leaf:], leaf, 3, term > 0)
				require.Less(t, slices.Max(product), f.bound)
			}
			f.Run(Inverse, product, 0, leaf)
			for i := range want {
				require.Equal(t, tk.MulMod(tk.Mod(&want[i], p), leaves, p), tk.MulMod(product[i], f.Radix(), p))
			}
		}
	}
}

func TestServingListsEveryPrime(t *testing.T) {
	for length := ShortestServed; length <= LongestServed; length *= 2 {
		var want, got []uint64
		for p := uint64(1<<30 - length + 1); p > 1<<LeastPrimeBits; p -= uint64(length) {
			if tk.U(p).ProbablyPrime(0) {
				want = append(want, p)
			}
		}
		for _, p := range Serving(length) {
			got = append(got, p.P)
			require.Equal(t, p.P-1, p.Root(2))
		}
		require.Equal(t, want, got)
	}
}

func TestWidePrimesAreEnough(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		for _, bitLen := range []int{1, 191, 192, 8400} {
			product := tk.U(1)
			for _, p := range WidePrimes(bitLen) {
				require.True(t, tk.U(p.P).ProbablyPrime(0) && isLazy[uint64](p.P) && p.Longest() == 1<<longestLevels, p)
				product.Mul(product, tk.U(p.P))
			}
			require.Greater(t, product.BitLen(), bitLen+1)
		}
	})
}

func benchmarkRun[W Word](b *testing.B, primes ...uint64) {
	const n = 1 << 11
	for _, p := range primes {
		f, a := on(DomainOf(prime(b, p), n), make([]W, TableWords(n))), make([]W, n)
		for d, direction := range []string{"forward", "inverse"} {
			b.Run(fmt.Sprintf("%d bits in %d/%s", bits.Len64(p), bitsOf[W](), direction), func(b *testing.B) {
				for b.Loop() {
					f.Run(Direction(d), a, 0, 1)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/(n/2*float64(bits.Len(n)-1)), "ns/butterfly")
			})
		}
	}
}

func BenchmarkRun(b *testing.B) {
	benchmarkRun[uint32](b, 998244353, 2130706433)
	benchmarkRun[uint64](b, primeNear(49, -1), primeNear(61, -1), primeNear(64, -1))
}
