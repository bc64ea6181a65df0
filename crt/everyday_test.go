package crt_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/primepower"
	"github.com/zmod-go/zmod/ring"
)

func TestSmallQuestionsAllocateNothing(t *testing.T) {
	for _, m := range []int{1, 101, 1024, 81 * 25, 720720, 998244353, 1e9 + 9, 2 * 40487, 1<<31 - 1} {
		checkNoAllocs(t, m)
	}
	for _, m := range []uint64{1<<61 - 1, 1e18, 1 << 63, 12157665459056928801, 1<<64 - 1<<32 + 1, 1<<64 - 1} {
		checkNoAllocs(t, m)
	}
}

func checkNoAllocs[T int | uint64](t *testing.T, m T) {
	const unit = 19
	kept, square, power := tk.Must(crt.NewModulus(m)), tk.Must(ring.PowMod(unit, 2, m)), tk.Must(ring.PowMod(unit, 12345, m))
	for name, call := range map[string]func(){
		"Order":          func() { tk.Must(crt.Order(unit, m)) },
		"Carmichael":     func() { tk.Must(crt.Carmichael(m)) },
		"RootOfUnity":    func() { tk.Must(crt.RootOfUnity(kept.Carmichael(), m)) },
		"Log":            func() { tk.Must(crt.Log(unit, power, m)) },
		"a square root":  func() { tk.Must(crt.Root(square, 2, m)) },
		"another root":   func() { tk.Must(crt.Root(power, 15, m)) },
		"CountRoots":     func() { tk.Must(crt.CountRoots(unit, 6, m)) },
		"Tower":          func() { tk.Must(crt.Tower([]T{6, 5, 4, 3, 4, 5}, m)) },
		"Factorial":      func() { tk.Must(crt.Factorial(500, m)) },
		"Binomial":       func() { tk.Must(crt.Binomial(234, 44, m)) },
		"SignedBinomial": func() { tk.Must(crt.SignedBinomial(234, 44, m)) },
		"Multinomial":    func() { tk.Must(crt.Multinomial([]T{3, 4, 50}, m)) },
		"Solve":          func() { _, _, _ = crt.Solve([]T{unit, 0}, []T{m, 1}) },
		"SolveLinear":    func() { _, _, _ = crt.SolveLinear(unit, 5, m) },
		"Rational":       func() { _, _, _ = crt.Rational(3, m) },
		"a Modulus":      func() { tk.Must(kept.Log(unit, power)) },
	} {
		tk.NoAllocs(t, fmt.Sprint(name, " modulo ", m), call)
	}
	if _, err := crt.Generator(m); err == nil {
		tk.NoAllocs(t, "Generator", func() { tk.Must(crt.Generator(m)) })
	}
}

func TestSmallQuestionsBelowAllocateNothing(t *testing.T) {
	tk.NoAllocs(t, "primepower", func() {
		tk.Must(primepower.Order(2, 3, 19))
		tk.Must(primepower.Log(2, 47, 3, 19))
		tk.Must(primepower.Root(-7, 2, 2, 30))
		tk.Must(primepower.CountRoots(4, 2, 101, 3))
		tk.Must(primepower.Binomial(234, 44, 3, 9))
		tk.Must(primepower.FactorialUnit[int](1e9, 7, 2))
	})
	f, seven := tk.Must(field.New(998244353)), big.NewInt(7)
	tk.NoAllocs(t, "field", func() {
		tk.Must(field.Generator(ctx, f))
		tk.Must(field.RootOfUnity(ctx, f, seven))
		tk.Must(field.Root(ctx, f, 128, seven))
	})
}

// These composites pass weak tests of primality, or are squares, in which no number has the
// Jacobi symbol -1. None has a prime that trial division would show.
func TestSquareRootsModuloCompositesThatLookPrime(t *testing.T) {
	for _, m := range []int{59 * 61, 73 * 73, 89 * 97, 97 * 193, 61 * 61 * 61, 61 * 181 * 241, 257 * 257}[:tk.Size(7, 3)] {
		isSquare := make([]bool, m)
		for x := range int64(m) {
			isSquare[x*x%int64(m)] = true
		}
		for a := range min(m, 20_000) {
			x, err := crt.Root(a, 2, m)
			if isSquare[a] {
				is(t, a, int(int64(x)*int64(x)%int64(m)), err, "the square of Root", a, m)
			} else {
				is(t, -1, x, err, "Root", a, m)
			}
		}
	}
	rng := tk.Rand()
	for _, m := range []uint64{3825123056546413051, (1<<32 - 5) * (1<<32 - 5), 1<<64 - 59, 1<<64 - 1<<32 + 1} {
		for range tk.Size(100, 5) {
			x := tk.Word(rng, m)
			root := tk.Must(crt.Root(tk.MulMod(x, x, m), 2, m))
			require.Equal(t, tk.MulMod(x, x, m), tk.MulMod(root, root, m))
		}
	}
}

func TestGeneratorsOfNumbersThatLookPrime(t *testing.T) {
	// The first three are Carmichael numbers, and the last passes the strong test to nine bases.
	for _, m := range []uint64{211 * 421 * 631, 271 * 541 * 811, 307 * 613 * 919, 59 * 61, 3825123056546413051} {
		require.ErrorIs(t, tk.ErrorOf(crt.Generator(m)), ring.ErrNoSolution, m)
	}
	// The last two are the first primes whose least primitive roots are that large.
	for m, want := range map[uint64]uint64{61 * 61: 2, 40487 * 40487: 10, (1<<32 - 5) * (1<<32 - 5): 2, 760321: 73, 90441961: 113} {
		require.Equal(t, want, tk.Must(crt.Generator(m)), m)
	}
}

func TestNoSolutionNamesItsCause(t *testing.T) {
	for want, err := range map[string]error{
		"no x has x^2 = 2 modulo 101":                             tk.ErrorOf(crt.Root(-99, 2, 101)),
		"no x has x^2 = 3 modulo 2^3":                             tk.ErrorOf(crt.Root(3, 2, 88)),
		"no power of 4 is 2 modulo 15":                            tk.ErrorOf(crt.Log(4, 2, 15)),
		"no power of 6, which shares the factor 3, is 1 modulo 9": tk.ErrorOf(crt.Order(6, 9)),
		"no primitive root exists modulo 8":                       tk.ErrorOf(crt.Generator(8)),
	} {
		require.ErrorIs(t, err, ring.ErrNoSolution)
		require.EqualError(t, err, "no solution: "+want)
	}
}

func TestLoneBinomialsAndFactorials(t *testing.T) {
	for m := 1; m <= tk.Size(130, 17); m++ {
		row, factorial := []int{1 % m}, 1%m
		for n := range tk.Size(70, 20) {
			got, err := crt.Factorial(n, m)
			is(t, factorial, got, err, "Factorial", n, m)
			for k, want := range row {
				got, err = crt.Binomial(n, k, m)
				is(t, want, got, err, "Binomial", n, k, m)
			}
			factorial, row = factorial*(n+1)%m, append(row, 0)
			for k := n + 1; k > 0; k-- {
				row[k] = (row[k] + row[k-1]) % m
			}
		}
	}
}

func TestLargeFactorials(t *testing.T) {
	for _, m := range tk.WordModuli {
		for _, n := range []int64{39, 40, 1000} {
			require.Equal(t, tk.Mod(new(big.Int).MulRange(1, n), m), tk.Must(crt.Factorial(uint64(n), m)))
		}
	}
	require.EqualValues(t, 1e9+6, tk.Must(crt.Factorial[int32](1e9+6, 1e9+7))) // Wilson's theorem
	half := tk.Must(crt.Factorial[int64](5e8+3, 1e9+7))
	require.EqualValues(t, 1, half*half%(1e9+7))
	require.Zero(t, tk.Must(crt.Factorial[int64](1e17, 1e18)))
	require.Zero(t, tk.Must(crt.Factorial[int8](127, 127)))
	require.ErrorIs(t, tk.ErrorOf(crt.Factorial(-1, 5)), ring.ErrDomain)
	require.ErrorIs(t, tk.ErrorOf(crt.Factorial(1, 0)), ring.ErrModulus)
	require.ErrorContains(t, tk.ErrorOf(crt.Factorial[int64](1e18, 1<<61-1)), "crt.FactorialBig can be given a higher limit")

	p, long := tk.Int("2^127+-1"), tk.Int("2^70")
	require.Equal(t, new(big.Int).Mod(new(big.Int).MulRange(1, 100), p), tk.Must(crt.FactorialBig(ctx, tk.U(100), p)))
	require.Zero(t, tk.Must(crt.FactorialBig(ctx, long, tk.Int("10^30"))).Sign())
	require.ErrorIs(t, tk.ErrorOf(crt.FactorialBig(ctx, long, p)), ring.ErrLimit)
}

func randomPrimes(rng *rand.Rand, bits, count int) (primes []uint64) {
	for len(primes) < count {
		if p := rng.Uint64()>>(64-bits) | 1<<(bits-1); ring.IsPrime(p) {
			primes = append(primes, p)
		}
	}
	return primes
}

// BenchmarkEveryday takes one call at a time, each with a modulus of its own.
func BenchmarkEveryday(b *testing.B) {
	const count = 4096
	rng := tk.Rand()
	tiny, short, long := randomPrimes(rng, 7, count), randomPrimes(rng, 30, count), randomPrimes(rng, 62, count)
	for _, c := range []struct {
		name string
		call func(i int)
	}{
		{"Log, 7 bits", func(i int) { _, _ = crt.Log(2, 1<<(i%60), tiny[i]) }},
		{"Root, 30 bits", func(i int) { tk.Must(crt.Root(uint64(i*i), 2, short[i])) }},
		{"Generator, 30 bits", func(i int) { tk.Must(crt.Generator(short[i])) }},
		{"Generator, 62 bits", func(i int) { tk.Must(crt.Generator(long[i])) }},
		{"Binomial, n to 1000", func(i int) { tk.Must(crt.Binomial(i%1000, i%1000/3, i+1)) }},
		{"Tower, 30 bits", func(i int) { tk.Must(crt.Tower([]uint64{3, 4, 5, 6}, short[i])) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				c.call(i % count)
			}
		})
	}
}
