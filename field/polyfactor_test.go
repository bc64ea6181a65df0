package field_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

// Users store elements of the fields that these polynomials define, so the answers may never change.
func TestIrreducibleIsFixed(t *testing.T) {
	for _, c := range []struct {
		p      uint64
		degree int
		terms  map[int]uint64
	}{
		{2, 1, nil},
		{2, 8, map[int]uint64{0: 1, 1: 1, 3: 1, 4: 1}},
		{2, 64, map[int]uint64{0: 1, 1: 1, 3: 1, 4: 1}},
		{2, 128, map[int]uint64{0: 1, 1: 1, 2: 1, 7: 1}},
		{2, 163, map[int]uint64{0: 1, 3: 1, 6: 1, 7: 1}}, // This and the next are those of FIPS 186.
		{2, 233, map[int]uint64{0: 1, 74: 1}},
		{koalaBear, 4, map[int]uint64{0: koalaBear - 3}},
		{babyBear, 4, map[int]uint64{0: babyBear - 11}},
		{goldilocksPrime, 2, map[int]uint64{0: goldilocksPrime - 7}},
	} {
		want := append(make([]uint64, c.degree), 1)
		for e, x := range c.terms {
			want[e] = x
		}
		require.Equal(t, want, tk.Must(field.Irreducible(ctx, tk.Must(field.New(c.p)), c.degree)))
	}
}

// These are the answers of the first release that has the function. Other tests show that its answers are irreducible.
func TestIrreducibleIsFixedOverExtensions(t *testing.T) {
	require.Equal(t, []uint8{1, 2, 1}, tk.Must(field.Irreducible(ctx, onBits[uint8](8, 0x1b).f, 2)))
	require.Equal(t, []uint16{0x6bb4, 0, 1, 1, 1}, tk.Must(field.Irreducible(ctx, onBits[uint16](16, 0x2b).f, 4)))
	m := modelOf(goldilocksPrime, goldilocksPrime-7, 0)
	want := []uint64{0x22e57a972e498255, 0x1645a73acab88325, 0, 0, 1, 0}
	require.Equal(t, want, slices.Concat(tk.Must(field.Irreducible(ctx, onSlices(m).f, 2))...))
	require.Equal(t, [2]uint64(want), tk.Must(field.Irreducible(ctx, onArrays[[2]uint64](m).f, 2))[0])
}

// The factors of xⁿ - 1 have the sizes of the orbits of the product by p modulo n. Many have one degree.
func TestCyclotomicFactors(t *testing.T) {
	for _, p := range []uint64{2, 3, 257, 998244353, 1<<61 - 1} {
		f := tk.Must(field.New(p))
		for _, n := range []uint64{1, 91, 187, 533, 1001, 2047}[:tk.Size(6, 4)] {
			var want, got []int
			for start, seen := uint64(0), make([]bool, n); start < n; start++ {
				var size int
				for x := start; !seen[x]; x = tk.MulMod(x, p%n, n) {
					seen[x], size = true, size+1
				}
				want = append(want, size)
			}
			a := append(make([]uint64, n), 1)
			a[0] = p - 1
			var factors [][]uint64
			for _, factor := range tk.Must(field.PolyFactor(ctx, f, a)) {
				got, factors = append(got, len(factor.P)-1), append(factors, factor.P)
			}
			require.Equal(t, slices.Sorted(slices.Values(slices.DeleteFunc(want, func(size int) bool { return size == 0 }))), got)
			require.Equal(t, a, poly.Product(f, factors))
		}
	}
}

func randomMonic(p uint64, degree int) []uint64 {
	a, rng := make([]uint64, degree), tk.Rand()
	for i := range a {
		a[i] = rng.Uint64N(p)
	}
	return append(a, 1)
}

// isIrreducibleByPowers is Ben-Or's test, with no step of package field.
func isIrreducibleByPowers(r ring.Ring[uint64], a []uint64) bool {
	q, x := tk.Must(poly.NewQuotient(r, a)), []uint64{0, 1}
	for i, power := 1, x; 2*i < len(a); i++ {
		power = tk.Must(ring.PowBig(q, power, r.Modulus()))
		if len(tk.Must(poly.GCD(r, a, q.Sub(power, x)))) > 1 {
			return false
		}
	}
	return true
}

func TestRandomPolynomials(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		for _, p := range []uint64{2, 3, 251, 65521, 1e9 + 7, 1<<32 - 5, 1<<59 - 55, 1<<64 - 59} {
			f := tk.Must(field.New(p))
			for _, degree := range []int{2, 17, 65, 130, 300, 600}[:tk.Size(6, 3)] {
				a := randomMonic(p, degree)
				var factors [][]uint64
				for _, factor := range tk.Must(field.PolyFactor(ctx, f, a)) {
					require.True(t, tk.Must(field.IsIrreducible(ctx, f, factor.P)))
					require.True(t, len(factor.P) > tk.Size(100, 20) || isIrreducibleByPowers(f, factor.P))
					factors = append(factors, slices.Repeat([][]uint64{factor.P}, factor.E)...)
				}
				require.Equal(t, a, poly.Product(f, factors))
				require.Equal(t, len(factors) == 1, tk.Must(field.IsIrreducible(ctx, f, a)))
			}
		}
	})
}

func TestFactorsModuloALargePrime(t *testing.T) {
	f := tk.Must(field.NewBig(tk.Int("2^127+-1"))) // -1 is no square there.
	one, minusOne := tk.U(1), f.FromInt64(-1)
	factors := tk.Must(field.PolyFactor(ctx, f, []*big.Int{big.NewInt(-3), tk.U(0), tk.U(0), tk.U(0), tk.U(3)}))
	require.Len(t, factors, 3)
	got := slices.Concat(factors[0].P, factors[1].P, factors[2].P)
	require.True(t, slices.EqualFunc([]*big.Int{one, one, minusOne, one, one, tk.U(0), one}, got, f.Equal))
	tk.Unshared(t, got)
}

func TestFactoringErrorsAndLimits(t *testing.T) {
	f := tk.Must(field.New[uint64](998244353))
	require.ErrorIs(t, tk.ErrorOf(field.PolyFactor(ctx, f, []uint64{0, 998244353})), ring.ErrDomain)
	require.ErrorIs(t, tk.ErrorOf(field.Irreducible(ctx, f, 0)), ring.ErrDomain)
	require.ErrorIs(t, tk.ErrorOf(field.Irreducible(ctx, f, math.MaxInt)), ring.ErrLimit)
	require.Empty(t, tk.Must(field.PolyFactor(ctx, f, []uint64{5})))
	require.False(t, tk.Must(field.IsIrreducible(ctx, f, []uint64{5})) || tk.Must(field.IsIrreducible(ctx, f, nil)))

	a := randomMonic(998244353, 20_000)
	for _, limit := range []ring.Option{ring.MaxWork(1e7), ring.MaxMemory(1 << 18)} {
		require.ErrorIs(t, tk.ErrorOf(field.PolyFactor(ctx, f, a, limit)), ring.ErrLimit)
		require.ErrorIs(t, tk.ErrorOf(field.IsIrreducible(ctx, f, a, limit)), ring.ErrLimit)
		require.ErrorIs(t, tk.ErrorOf(field.Irreducible(ctx, f, 200_001, limit)), ring.ErrLimit)
	}
	tk.Cancels(t, func(ctx context.Context, progress func(done, total uint64)) error {
		return tk.ErrorOf(field.PolyFactor(ctx, f, a, ring.Progress(progress)))
	})
	tk.Cancels(t, func(ctx context.Context, progress func(done, total uint64)) error {
		return tk.ErrorOf(field.Irreducible(ctx, f, 3001, ring.Progress(progress)))
	})
}

// A limit may stop the work at any step.
func TestEachLimitGivesTheAnswerOrAnError(t *testing.T) {
	prime, binary := tk.Must(field.New[uint64](1e9+7)), tk.Must(field.NewBinary[uint64](64, 0x1b))
	for _, c := range []struct {
		f      field.Field[uint64]
		degree int
	}{{prime, 90}, {binary, 30}, {prime, 510}}[:tk.Size(3, 2)] {
		half := randomMonic(1e9+7, c.degree)
		a := poly.Product(c.f, [][]uint64{half, half, poly.Shift(c.f, half, 5), {0, 1}})
		want := tk.Must(field.PolyFactor(ctx, c.f, a))
		for _, limit := range []func(uint64) ring.Option{ring.MaxWork, ring.MaxMemory} {
			for n, isEnough := uint64(1000), false; !isEnough; n += n / uint64(tk.Size(8, 2)) {
				got, err := field.PolyFactor(ctx, c.f, a, limit(n))
				isEnough = !errors.Is(err, ring.ErrLimit)
				require.True(t, isEnough || got == nil)
				if isEnough {
					require.Equal(t, want, tk.Must(got, err))
				}
			}
		}
	}
}

func TestFactoringHoldsNoMoreThanNToTheThreeHalves(t *testing.T) {
	tk.OnlyLong(t, "it factors polynomials of thousands of terms")
	const bytesForATerm = 64
	f := tk.Must(field.New[uint64](998244353))
	for _, n := range []int{1500, 6000} {
		bound := bytesForATerm * uint64(math.Pow(float64(n), 1.5))
		peak := tk.PeakBytes(bound/4, func(ctx context.Context) {
			tk.Must(field.PolyFactor(ctx, f, randomMonic(998244353, n), ring.Workers(1)))
		})
		require.Less(t, peak.Live, bound)
	}
}

// In an extension, even of degree 1, no polynomial is factored by linear algebra.
func TestBothMethodsGiveTheSameFactors(t *testing.T) {
	for _, p := range []uint64{3, 1e9 + 7} {
		f, a := onArrays[[1]uint64](modelOf(p, 0)).f, randomMonic(p, tk.Size(200, 60))
		var want, got []uint64
		for _, factor := range tk.Must(field.PolyFactor(ctx, tk.Must(field.New(p)), a)) {
			want = append(want, factor.P...)
		}
		var arrays [][1]uint64
		for _, x := range a {
			arrays = append(arrays, [1]uint64{x})
		}
		for _, factor := range tk.Must(field.PolyFactor(ctx, f, arrays)) {
			for _, x := range factor.P {
				got = append(got, x[0])
			}
		}
		require.Equal(t, want, got)
	}
}
