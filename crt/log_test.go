package crt_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func power(g, x, m *big.Int) *big.Int { return new(big.Int).Exp(g, x, m) }

// findsLog plants an x, which is the least if it is below the order of g.
func findsLog(t *testing.T, g, x, m *big.Int, opts ...ring.Option) {
	t.Helper()
	got, err := crt.LogBig(t.Context(), g, power(g, x, m), m, opts...)
	require.NoError(t, err)
	require.Equal(t, x, got, "to the base %v modulo %v", g, m)
}

// findsLogModuloSafePrime takes the base 4, whose order is (p-1)/2.
func findsLogModuloSafePrime(t *testing.T, rng *rand.Rand, size int, opts ...ring.Option) {
	t.Helper()
	p, _ := tk.PrimeAbove(rng, size, tk.U(2))
	findsLog(t, tk.U(4), tk.Uniform(rng, size-2), p, opts...)
	require.ErrorIs(t, tk.ErrorOf(crt.LogBig(t.Context(), tk.U(4), big.NewInt(-4), p, opts...)), ring.ErrNoSolution)
}

// Rho would need more than this limit from 64 bits on.
func TestLogsByIndexCalculus(t *testing.T) {
	rng, limit := tk.Rand(), ring.MaxWork(1e9)
	for size := 36; size <= tk.Size(84, 68); size += 4 {
		findsLogModuloSafePrime(t, rng, size, limit)
	}
	// The order has a large prime once, twice or not at all, where p-1 has it twice.
	square := tk.U(134217757 * 134217757)
	p, q := tk.PrimeAbove(rng, 86, new(big.Int).Mul(square, tk.U(6)))
	g := tk.Must(crt.GeneratorBig(ctx, p))
	for _, cofactor := range []*big.Int{tk.U(1), tk.U(134217757), square, q} {
		order := new(big.Int).Quo(new(big.Int).Sub(p, tk.U(1)), cofactor)
		m := tk.Must(crt.NewBigModulus(ctx, p, limit))
		base, x, h := power(g, cofactor, p), make([]*big.Int, 300), make([]*big.Int, 300)
		for i := range x {
			x[i] = tk.Uniform(rng, order.BitLen()-1)
			h[i] = power(base, x[i], p)
		}
		findsLog(t, base, x[0], p, limit)
		if tk.Long() {
			require.NoError(t, m.LogVec(ctx, h, base, h))
			require.Equal(t, x, h)
		}
	}
	// Prime powers, composites and roots all rest on it.
	p, q = tk.PrimeAbove(rng, 66, tk.U(2))
	findsLog(t, tk.U(4), tk.Uniform(rng, 120), new(big.Int).Mul(p, p), limit)
	findsLog(t, tk.U(4), new(big.Int).Sub(q, tk.U(1)), new(big.Int).Mul(p, tk.U(7<<10)), limit)
}

func TestALogarithmInLittleMemory(t *testing.T) {
	rng := tk.Rand()
	findsLogModuloSafePrime(t, rng, 44, ring.MaxMemory(1000))
	p, _ := tk.PrimeAbove(rng, 72, tk.U(2))
	var refusal *ring.LimitError
	require.ErrorAs(t, tk.ErrorOf(crt.LogBig(ctx, tk.U(4), tk.U(9), p, ring.MaxMemory(1000), ring.MaxWork(1e8))), &refusal)
	require.Equal(t, "memory", refusal.Resource)
}

func TestWhatIsCheapComesFirst(t *testing.T) {
	rng := tk.Rand()
	// No limit here would let the two long primes be found.
	unfactored := new(big.Int).Mul(tk.Prime(rng, 150), tk.Prime(rng, 150))
	small := tk.Uniform(rng, tk.Size(39, 23))
	findsLog(t, tk.U(3), small, unfactored)
	findsLog(t, tk.U(6), small, new(big.Int).Lsh(unfactored, 9))
	findsLog(t, tk.U(6), tk.U(5), new(big.Int).Lsh(unfactored, 9))

	order := tk.Int("2^3*3^20*1000003*2147483647")
	p, _ := tk.PrimeAbove(rng, 400, new(big.Int).Mul(order, unfactored))
	findsLog(t, tk.U(3), small, p)
	g := power(tk.U(3), new(big.Int).Quo(p, order), p)
	n := tk.Must(crt.OrderBig(ctx, g, p, ring.MaxWork(1e9)))
	require.Equal(t, tk.U(1), power(g, n, p))
	require.Greater(t, n.BitLen(), 70)
	findsLog(t, g, new(big.Int).Sub(n, tk.U(5)), p, ring.MaxWork(1e9))
	require.ErrorIs(t, tk.ErrorOf(crt.LogBig(ctx, g, tk.U(3), p, ring.MaxWork(1e9))), ring.ErrNoSolution)

	// In a batch, too, small logarithms need no order, and a large one is refused alone.
	m, h := tk.Must(crt.NewBigModulus(ctx, p, ring.MaxWork(1e8))), []*big.Int{tk.U(243), tk.U(5), nil, power(tk.U(3), tk.U(1e6), p), tk.U(7)}
	var entry *ring.EntryError
	require.ErrorAs(t, m.LogVec(ctx, h, tk.U(3), h), &entry)
	require.Equal(t, 1, entry.Index)
	require.ErrorIs(t, entry, ring.ErrLimit)
	require.Equal(t, []*big.Int{tk.U(5), nil, nil, tk.U(1e6), nil}, h)
}

// checkLogVec holds a batch to the single form, which other tests hold to brute force.
func checkLogVec(t *testing.T, modulus, g int64, h []int64, opts ...ring.Option) {
	t.Helper()
	m, want, firstFailure := tk.Must(crt.NewModulus(modulus, opts...)), make([]int64, len(h)), -1
	for i := range slices.Backward(h) {
		var err error
		want[i], err = crt.Log(g, h[i], modulus)
		if err != nil {
			firstFailure = i
		}
	}
	// The results overlap the inputs, with a shift.
	space := append(slices.Clone(h), 0)
	err := m.LogVec(t.Context(), space[1:], g, space[:len(h)])
	require.Equal(t, want, space[1:], "to the base %d modulo %d", g, modulus)
	if firstFailure < 0 {
		require.NoError(t, err)
		return
	}
	var entry *ring.EntryError
	require.ErrorAs(t, err, &entry)
	require.Equal(t, firstFailure, entry.Index)
	require.ErrorIs(t, err, ring.ErrNoSolution)
}

func TestLogVecOnEverySmallModulus(t *testing.T) {
	for m := int64(1); m <= int64(tk.Size(64, 16)); m++ {
		var h []int64
		for x := int64(-1); x <= m; x++ {
			h = append(h, x)
		}
		for _, g := range h {
			checkLogVec(t, m, g, h)
		}
	}
	checkLogVec(t, 7, 3, []int64{})
}

// The counts take each way of sharing: tables of baby steps, the index, and the logarithms up to √p.
func TestLogVecOfEveryCount(t *testing.T) {
	rng := tk.Rand()
	for _, m := range []int64{1031, 65537, 1000003, 1000003 * 1031 * 1031 * 16, 134217827, 998244353, 1e9 + 7, 68719477403}[:tk.Size(8, 4)] {
		for _, count := range []int{1, 2, 40, int(min(300, 3e12/m))} {
			for _, g := range []int64{1, m - 1, 4, 5, rng.Int64N(m), tk.Must(ring.PowMod(3, 1<<20, m))} {
				h := make([]int64, count)
				for i := range h {
					h[i] = []int64{int64(tk.Word(rng, uint64(m))), tk.Must(ring.PowMod(g, rng.Int64N(m), m))}[rng.IntN(2)]
				}
				checkLogVec(t, m, g, h, ring.MaxMemory([]uint64{1 << 14, 1 << 30, 1 << 30}[rng.IntN(3)]))
			}
		}
	}
}

func TestLogVecSharesItsWork(t *testing.T) {
	const p, count = 1099511628443, 2000 // a safe prime
	var done uint64
	m := tk.Must(crt.NewModulus[uint64](p, ring.Progress(func(d, _ uint64) { done = d }), ring.MaxWork(1e7)))
	h := make([]uint64, count)
	for i := range h {
		h[i] = uint64(i+2) * uint64(i+2)
	}
	require.NoError(t, m.LogVec(ctx, h, 4, h))
	require.Equal(t, tk.U(49), power(tk.U(4), tk.U(h[5]), tk.U(p)))
	require.Less(t, done, uint64(count*1e5)) // One alone takes ten times that.
	require.Panics(t, func() { _ = m.LogVec(ctx, h[1:], 4, h) })
}

func TestLogVecCancels(t *testing.T) {
	h := slices.Repeat([]uint64{987654321 * 987654321}, 10000)
	tk.Cancels(t, func(ctx context.Context, progress func(_, _ uint64)) error {
		return tk.Must(crt.NewModulus[uint64](18446744073709550147, ring.Progress(progress))).LogVec(ctx, make([]uint64, len(h)), 4, h)
	})
}
