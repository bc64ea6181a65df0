package convolve

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/ring"
)

// A fixture is a convolver with an oracle on math/big.
type fixture struct {
	*Convolver
	t   *testing.T
	m   *big.Int
	rng *rand.Rand
}

func newFixture[E any](t *testing.T, r ring.Ring[E]) fixture {
	c := Open(budget.Start(context.Background(), budget.Settings{}), bulk.Of(r))
	t.Cleanup(c.Close)
	return fixture{Convolver: c, t: t, m: r.Modulus(), rng: tk.Rand()}
}

func onWord(t *testing.T, m uint64) fixture { return newFixture(t, tk.Must(ring.New(m))) }

func onBig(t *testing.T, m string) fixture {
	return newFixture(t, tk.Must(ring.NewBig(tk.Int(m))))
}

// random draws from a few hundred residues, so that long operands are quick to make.
func (f fixture) random(n int) bulk.Vec {
	pool, a := f.r.New(min(n, 300)), f.r.New(n)
	for i := range pool.Len() {
		pool.Set(i, f.r.FromBig(tk.Below(f.rng, f.m)))
	}
	for i := range n {
		a.Set(i, pool.Peek(f.rng.IntN(pool.Len())))
	}
	return a
}

func (f fixture) repeated(x bulk.Elem, n int) bulk.Vec {
	a := f.r.New(n)
	a.Fill(x)
	return a
}

func (f fixture) equal(a, b bulk.Vec) bool {
	for i := range a.Len() {
		if !f.r.Equal(a.Peek(i), b.Peek(i)) {
			return false
		}
	}
	return a.Len() == b.Len()
}

// coefficient returns number k of ab, before it is reduced.
func (f fixture) coefficient(a, b bulk.Vec, k int) *big.Int {
	var sum, term big.Int
	for i := max(k-b.Len()+1, 0); i <= min(k, a.Len()-1); i++ {
		sum.Add(&sum, term.Mul(f.r.ToBig(a.At(i)), f.r.ToBig(b.At(k-i))))
	}
	return &sum
}

// check compares both ends of a result, and a few places between.
func (f fixture) check(got bulk.Vec, want func(i int) *big.Int, what string) {
	f.t.Helper()
	for _, i := range []int{0, got.Len() - 1, f.rng.IntN(got.Len()), f.rng.IntN(got.Len())} {
		x := want(i)
		require.Zero(f.t, x.Mod(x, f.m).Cmp(f.r.ToBig(got.At(i))), "%s, index %d, mod %.20s", what, i, f.m)
	}
}

// windows calls each method by name, on windows that start and end anywhere.
func (f fixture) windows(longest int) {
	for range tk.Size(12, 3) {
		a, b := f.random(1+f.rng.IntN(longest)), f.random(1+f.rng.IntN(longest>>f.rng.IntN(5)))
		from := f.rng.IntN(a.Len() + b.Len() - 1)
		count := 1 + f.rng.IntN(a.Len()+b.Len()-1-from)
		var first bulk.Vec
		for name, method := range map[string]func(w window){
			"dots":   func(w window) { f.multiplyTerms(w, schoolbook{work: 1}) },
			"rows":   func(w window) { f.multiplyTerms(w, schoolbook{byRows: true, work: 1}) },
			"whole":  func(w window) { f.multiplyWhole(w, f.transformLength(a.Len()+b.Len())) },
			"chunks": func(w window) { f.multiplyChunks(w, 50, f.transformLength(49+w.short.Len())) },
			"direct": func(w window) {
				if n := w.cyclicLength(); f.isDirectBetter(n, math.Inf(1)) {
					f.multiplyDirectly(w, n)
				} else {
					f.multiplyTerms(w, schoolbook{work: 1})
				}
			},
			"chosen": func(w window) { f.Mul(w.dst, from, a, b) },
		} {
			got := f.r.New(count)
			method(narrowed(got, from, a, b))
			if first.Len() == 0 {
				first = got
			}
			require.True(f.t, f.equal(first, got), "%s: %d by %d from %d", name, a.Len(), b.Len(), from)
		}
		f.check(first, func(i int) *big.Int { return f.coefficient(a, b, from+i) }, "a window")
	}
}

func TestEveryMethodOnAnyWindow(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		for _, m := range []uint64{1, 193, 998244353, 2130706433, 1e9, 1 << 40, 35184368025601, 2305843009211596801, 1<<64 - 1<<32 + 1, 1<<64 - 1} {
			onWord(t, m).windows(1500)
		}
		newFixture(t, tk.Must(ring.New[uint32](998244353))).windows(3000)
		newFixture(t, tk.Must(ring.NewWide[[4]uint64](tk.Int(tk.BN254)))).windows(300)
		newFixture(t, ring.NewWrapping()).windows(1500)
		onBig(t, tk.BN254).windows(100)
		onBig(t, "2^200").windows(100)
		onBig(t, "2^4200+1").windows(20)
	})
}

// cyclic checks the products of prepared factors that fill their length.
func (f fixture) cyclic(longest int) {
	for n := f.Length(1); n <= longest; n = f.Length(n + 1 + n/8) {
		require.Equal(f.t, n, f.Length(n))
		a, b, from := f.random(n), f.random(n-f.rng.IntN(n)), f.rng.IntN(n)
		fa, fb, got := f.Prepare(a, n), f.Prepare(b, n), f.r.New(n-from)
		wrapped := func(a, b bulk.Vec, i int) *big.Int {
			return new(big.Int).Add(f.coefficient(a, b, from+i), f.coefficient(a, b, n+from+i))
		}
		f.Times(got, from, a, fb)
		f.check(got, func(i int) *big.Int { return wrapped(a, b, i) }, fmt.Sprint("Times ", n))
		f.CyclicSum(got, from, fa, fb, fa, fa)
		f.check(got, func(i int) *big.Int { return new(big.Int).Add(wrapped(a, b, i), wrapped(a, a, i)) }, fmt.Sprint("CyclicSum ", n))
		f.Release(fa, fb)
	}
}

func TestCyclicProductsOfEveryShape(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		for _, m := range []uint64{2, 257, 998244353, 1e9 + 7, 1 << 38, 2305843009211596801, 1<<64 - 1<<32 + 1, 1<<63 - 25} {
			onWord(t, m).cyclic(tk.Size(10000, 600))
		}
		onBig(t, "3^2700").cyclic(tk.Size(40, 10))
	})
}

// greatest multiplies n terms that are all m-1, and two sums of them: the most that the primes must hold.
func (f fixture) greatest(n int) {
	a, got := f.repeated(f.r.FromInt64(-1), n), f.r.New(2*n-1)
	f.Mul(got, 0, a, a.Clone())
	want := f.r.New(n)
	f.r.Ramp(want, f.r.One, f.r.One)
	require.True(f.t, f.equal(want, got.To(n)), "%d terms mod %.20s", n, f.m)
	f.r.Reverse(want)
	require.True(f.t, f.equal(want, got.From(n-1)), "%d terms mod %.20s", n, f.m)
	if f.Length(n) == n {
		factor, sum := f.Prepare(a, n), f.r.FromInt64(int64(2*n))
		f.CyclicSum(got.To(n), 0, factor, factor, factor, factor)
		f.Release(factor)
		require.True(f.t, f.equal(f.repeated(sum, n), got.To(n)), "%d terms mod %.20s", n, f.m)
	}
}

// Each length of modulus, over a few octaves, crosses the points at which one more prime is needed.
func TestGreatestCoefficients(t *testing.T) { tk.EachISA(t, greatestCoefficients) }

func greatestCoefficients(t *testing.T) {
	newFixture(t, ring.NewWrapping()).greatest(tk.Size(1<<16, 1<<8))
	for bitLen := 1; bitLen <= 64; bitLen++ {
		f := onWord(t, 1<<bitLen-1)
		for n := 64; n <= tk.Size(1<<13, 1<<8); n *= 2 {
			f.greatest(n)
		}
	}
	for bitLen := 60; bitLen <= 256; bitLen += tk.Size(1, 17) {
		f := newFixture(t, tk.Must(ring.NewWide[[4]uint64](tk.Int(fmt.Sprintf("2^%d+-1", bitLen)))))
		f.greatest(256)
	}
	for _, m := range []string{"2^4096+-1", "2^4097+-1", "2^8192+-1", "2^40000+-1"}[:tk.Size(4, 2)] {
		onBig(t, m).greatest(32)
	}
}

// long compares a product at a random point, modulo a prime, where a wrong one would all but surely differ.
func long(f fixture, lengths ...int) {
	m := f.m.Uint64()
	x := f.rng.Uint64N(m)
	at := func(a bulk.Vec) uint64 {
		var value, product big.Int
		for i := a.Len() - 1; i >= 0; i-- {
			product.Mul(&value, tk.U(x))
			value.Mod(product.Add(&product, tk.U(a.At(i).Bits())), f.m)
		}
		return value.Uint64()
	}
	for pair := range slices.Chunk(lengths, 2) {
		a, b, got := f.random(pair[0]), f.random(pair[1]), f.r.New(pair[0]+pair[1]-1)
		f.Mul(got, 0, a, b)
		require.Equal(f.t, tk.MulMod(at(a), at(b), m), at(got), "%v mod %d", pair, m)
	}
}

func TestLongProducts(t *testing.T) {
	if !tk.Long() {
		long(onWord(t, 1e9+7), 33000, 33000, 40000, 100)
		return
	}
	const half = cost.LongestInOnePhase / 2
	for _, m := range []uint64{998244353, 1e9 + 7, 1<<59 - 55, 1<<64 - 1<<32 + 1, 1<<64 - 59} {
		long(onWord(t, m), half, half+1, half+1, half+1, 2*half, 2*half, 3*half, half/2, 4*half, 100, 2*half, 2)
	}
	// These pass the prime's longest transform, and then the most phases that it is used with.
	long(onWord(t, 65537), 1<<18, 1<<18+5)
	onWord(t, 65537).greatest(1 << 20)
	onWord(t, 65537).greatest(1<<20 + 1)
	newFixture(t, tk.Must(ring.New[uint32](998244353))).greatest(1<<22 + 1)
	onWord(t, 1<<64-1).greatest(1 << 20)
	onWord(t, 1<<59-1).greatest(1 << 20)
}

func TestProductsJustPastAPowerOfTwo(t *testing.T) {
	for _, m := range []uint64{998244353, 1<<64 - 1} {
		f := onWord(t, m)
		for _, lengths := range [][3]int{{129, 129, 257}, {130, 130, 130}, {256, 2, 257}, {256, 256, 300}, {200, 90, 289}} {
			a, b := f.random(lengths[0]), f.random(lengths[1])
			got, want := f.r.New(lengths[2]), f.r.New(lengths[2])
			f.multiplyWrapped(narrowed(got, 0, a, b), 256)
			for k := range want.Len() {
				want.Set(k, f.r.FromBig(f.coefficient(a, b, k)))
			}
			require.True(t, f.equal(want, got), lengths)
		}
	}
}

func TestLengthsRiseSmoothly(t *testing.T) {
	for _, f := range []fixture{onWord(t, 998244353), onWord(t, 12289), onWord(t, 1e18)} {
		for n := 257; n < 1<<29; n = f.Length(n) + 1 {
			require.Less(t, f.Length(n), n+n/4)
		}
	}
}

func TestARootIsFoundOnlyWhereThereIsOne(t *testing.T) {
	for m, hasRoot := range map[string]bool{tk.BN254: true, "2^64+1": false, "998244353^4": false, "2^127+-1": false, "2^200": false} {
		require.Equal(t, hasRoot, onBig(t, m).isDirectBetter(16, math.Inf(1)), m)
	}
}

func TestPrimesSufficeAtEveryLength(t *testing.T) { tk.EachISA(t, primesSuffice) }

func primesSuffice(t *testing.T) {
	for _, bitLen := range []int{1, 30, 64, 768, 1500, mostPointBits, mostPointBits + 1, 1 << 20} {
		f := formatFor(bitLen)
		f.onePass = bitLen <= 64
		for octave := octaveOf(f.slots); octave < 31; octave++ {
			p, product := newPlan(f, cost.Big(bitLen), nil, octave), tk.U(1)
			for _, prime := range p.primes {
				require.GreaterOrEqual(t, prime.Longest(), p.longestPlane)
				product.Mul(product, tk.U(prime.P))
			}
			require.Greater(t, product.BitLen(), 2*f.bits+octave+1)
			require.GreaterOrEqual(t, p.longestPlane, max(f.slots, ntt.Shortest))
		}
	}
}

// The bytes of a first product count its tables and its result too.
func TestScratchIsAFewTimesTheResult(t *testing.T) {
	const n = 1 << 18
	for _, m := range []uint64{998244353, 1e9 + 7, 1<<64 - 1} {
		f := onWord(t, m)
		a, b := f.random(n), f.random(n)
		runtime.GC()
		runtime.GC() // The pools are now empty.
		before := tk.AllocatedBytes()
		f.Mul(f.r.New(2*n-1), 0, a, b)
		require.Less(t, tk.AllocatedBytes()-before, uint64(tk.Size(6, 12)*2*n*8), m)
	}
}

func TestAStoppedConvolverGivesZeros(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	f := onBig(t, "2^100")
	f.meter = budget.Start(ctx, budget.Settings{})
	for _, lengths := range [][2]int{{500, 500}, {5000, 50}, {3, 3}} {
		got := f.r.New(lengths[0])
		f.Mul(got, 0, f.random(lengths[0]), f.random(lengths[1]))
		require.ErrorIs(t, f.Err(), context.Canceled)
		require.False(t, slices.ContainsFunc(bulk.Slice[*big.Int](got), func(x *big.Int) bool { return x.Sign() != 0 }))
	}
}

func TestAReusedRingForgetsItsOldModulus(t *testing.T) {
	var reusable narrow.Reusable
	for _, m := range []uint64{998244353, 1e18, 7, 1<<63 - 25} {
		c := Open(nil, reusable.Reset(integer.Of(m)))
		fixture{Convolver: c, t: t, m: tk.U(m)}.greatest(256)
		c.Close()
	}
}
