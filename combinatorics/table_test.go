package combinatorics_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

type foreign[E any] struct{ ring.Ring[E] }

func checkFactorials[E any](t *testing.T, r ring.Ring[E], sizes ...int) {
	m := r.Modulus()
	for _, n := range sizes {
		table, want := tk.Must(combinatorics.NewTable(r, n)), big.NewInt(1)
		require.Equal(t, n, table.Max())
		for i := range n + 1 {
			want.Mul(want, big.NewInt(int64(max(i, 1)))).Mod(want, m)
			unit := new(big.Int).Mul(want, r.ToBig(table.InvFactorial(i)))
			if r.ToBig(table.Factorial(i)).Cmp(want) != 0 || unit.Sub(unit, tk.U(1)).Mod(unit, m).Sign() != 0 {
				t.Fatalf("entry %d of %d mod %v is wrong", i, n, m)
			}
		}
	}
}

func TestTableEntries(t *testing.T) {
	sizes := []int{0, 1, 2, 510, 511, 512, 767, 768, 4095, 4096, 4097, 20000}[:tk.Size(12, 7)]
	tk.EachISA(t, func(t *testing.T) {
		checkFactorials(t, tk.Must(ring.New[int32](998244353)), sizes...)
		checkFactorials(t, tk.Must(ring.New[uint32](1<<32-5)), tk.Size(140000, 1))
		checkFactorials(t, tk.Must(ring.New[int64](1e9+7)), sizes...)
		checkFactorials(t, tk.Must(ring.New[uint64]((1<<32-5)*(1<<32-17))), sizes...)
		checkFactorials(t, tk.Must(ring.NewWide[[4]uint64](tk.Int(tk.BN254))), sizes...)
		checkFactorials(t, ring.ElemRing[ring.Mod1000000007](), sizes...)
		checkFactorials(t, tk.Must(ring.New(1)), sizes...)
		checkFactorials[uint64](t, ring.NewWrapping(), 1)
	})
	checkFactorials(t, tk.Must(ring.New[uint8](251)), 250)
	checkFactorials(t, tk.Must(ring.New[uint16](65521)), tk.Size(65520, 600))
	checkFactorials(t, foreign[*big.Int]{tk.Must(ring.NewBig(tk.Int("2^521+-1")))}, 0, 3000)
}

func TestTableCounts(t *testing.T) {
	const m = 61 * 67
	table := tk.Must(combinatorics.NewTable(tk.Must(ring.New[int64](m)), 60))
	is := func(want *big.Int, got int64) { t.Helper(); require.EqualValues(t, tk.Mod(want, m), got) }
	for n := int64(-20); n <= 30; n++ {
		for k := int64(-3); k <= 30; k++ {
			binomial, signed, multisets := tk.Binomial(big.NewInt(n), big.NewInt(k)), new(big.Int), new(big.Int)
			if k >= 0 {
				signed.MulRange(n-k+1, n).Quo(signed, new(big.Int).MulRange(1, k))
			}
			if k >= 0 && n >= 0 {
				multisets.MulRange(n, n+k-1).Quo(multisets, new(big.Int).MulRange(1, k))
			}
			is(binomial, table.Binomial(int(n), int(k)))
			is(signed, table.SignedBinomial(int(n), int(k)))
			is(multisets, table.Multiset(int(n), int(k)))
			is(new(big.Int).Mul(binomial, new(big.Int).MulRange(1, k)), table.Permutations(int(n), int(k)))
			is(new(big.Int).Mul(binomial, tk.Binomial(big.NewInt(n+7), big.NewInt(7))), table.Multinomial(int(k), 7, int(n-k)))
		}
		if n >= 0 {
			is(new(big.Int).Quo(tk.Binomial(big.NewInt(2*n), big.NewInt(n)), big.NewInt(n+1)), table.Catalan(int(n)))
		}
	}
	require.EqualValues(t, 1, table.Multinomial())
	require.Zero(t, table.Catalan(-1))
	tk.NoAllocs(t, "queries", func() { _ = table.Binomial(50, 20) + table.Multinomial(1, 2, 3) + table.Catalan(9) })
	tk.Together(func(int) { assert.EqualValues(t, 252, table.Binomial(10, 5)) })
	for _, beyond := range []func(){
		func() { table.Factorial(61) }, func() { table.InvFactorial(-1) }, func() { table.Binomial(61, 0) }, func() { table.Catalan(31) },
		func() { table.Catalan(math.MaxInt) }, func() { table.Multinomial(2, math.MaxInt, math.MaxInt) },
		func() { table.Multiset(math.MaxInt, 5) }, func() { table.SignedBinomial(math.MinInt, 1) },
	} {
		require.Panics(t, beyond)
	}
}

func checkBinomialVec[E any](t *testing.T, r ring.Ring[E]) []E {
	const most = 100
	table, rng := tk.Must(combinatorics.NewTable(r, most)), tk.Rand()
	var got []E
	for _, count := range []int{0, 1, 7, 512, 1100} {
		n, k := make([]int, count), make([]int, count)
		for i := range n {
			n[i], k[i] = rng.IntN(most+4)-3, rng.IntN(most+9)-3
		}
		if count > 1 {
			n[0], k[0], n[1], k[1] = math.MaxInt, -1, math.MinInt, math.MaxInt
		}
		got = make([]E, count)
		table.BinomialVec(got, n, k)
		for i, x := range got {
			want := tk.Binomial(big.NewInt(int64(n[i])), big.NewInt(int64(k[i])))
			require.Zero(t, want.Mod(want, r.Modulus()).Cmp(r.ToBig(x)), "C(%d, %d) mod %v", n[i], k[i], r.Modulus())
		}
	}
	return got
}

func TestTableBinomialVec(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		checkBinomialVec(t, tk.Must(ring.New[uint8](251)))
		checkBinomialVec(t, tk.Must(ring.New[int32](998244353)))
		checkBinomialVec(t, tk.Must(ring.New[uint64](1<<64-59)))
		checkBinomialVec(t, tk.Must(ring.New(1)))
		checkBinomialVec(t, tk.Must(ring.NewWide[[4]uint64](tk.Int(tk.BN254))))
		checkBinomialVec(t, ring.ElemRing[ring.Mod1000000007]())
	})
	checkBinomialVec(t, foreign[int]{tk.Must(ring.New(101 * 103))})
	tk.Unshared(t, checkBinomialVec(t, tk.Must(ring.NewBig(tk.Int("2^127+-1"))))[:100])

	table := tk.Must(combinatorics.NewTable(tk.Must(ring.New(1009)), 10))
	n, k := []int{10, 6, 5}, []int{5, 3, 2}
	table.BinomialVec(n, n, k)
	require.Equal(t, []int{252, 20, 10}, n)
	shifted := slices.Repeat([]int{4}, 2000)
	table.BinomialVec(shifted[1:], shifted[:1999], slices.Repeat([]int{2}, 1999))
	require.Equal(t, slices.Repeat([]int{6}, 1999), shifted[1:])
	require.PanicsWithValue(t, "combinatorics: 11! at index 1 is outside a table of 0..10", func() { table.BinomialVec(n, []int{1, 11, 1}, k) })
	require.Panics(t, func() { table.BinomialVec(n, n, k[1:]) })
}

func TestTableErrors(t *testing.T) {
	r := tk.Must(ring.New(1009 * 1013))
	for n, want := range map[int]error{1009: ring.ErrNoInverse, 5000: ring.ErrNoInverse, -1: ring.ErrDomain, math.MaxInt: ring.ErrLimit} {
		_, err := combinatorics.NewTable(r, n)
		require.ErrorIs(t, err, want)
	}
	_, err := combinatorics.NewTable(r, 1009)
	require.ErrorContains(t, err, "crt.")
	require.ErrorContains(t, err, "gcd is 1009")
}

func TestBigResultsAreUnshared(t *testing.T) {
	r := tk.Must(ring.NewBig(tk.Int("2^127+-1")))
	table := tk.Must(combinatorics.NewTable(r, 5))
	tk.Unshared(t, append(tk.Must(combinatorics.Row(r, 6)), table.Factorial(0), table.Factorial(0), table.InvFactorial(3), table.InvFactorial(3),
		table.Binomial(1, 2), table.Binomial(1, 2), table.Multinomial(), table.Multiset(0, 0)))
	require.Equal(t, tk.U(10), table.Binomial(5, 3))
}

func TestRowFollowsPascalsRule(t *testing.T) {
	check := func(m uint64, rows, every int) {
		r, want := tk.Must(ring.New(m)), []uint64{1 % m}
		for n := range rows {
			if n%every == 0 {
				require.Equal(t, want, tk.Must(combinatorics.Row(r, n)), "row %d mod %d", n, m)
			}
			want = append(want, 0)
			for k := n + 1; k > 0; k-- {
				want[k] = r.Add(want[k], want[k-1])
			}
		}
	}
	for m := range uint64(tk.Size(300, 30)) {
		check(m+1, 70, 1)
	}
	for _, m := range tk.WordModuli {
		check(m, tk.Size(5000, 700), 683)
	}
	m := tk.Int("10^30")
	for k, x := range tk.Must(combinatorics.Row(tk.Must(ring.NewBig(m)), 301)) {
		require.Equal(t, new(big.Int).Mod(tk.Binomial(tk.U(301), tk.U(uint64(k))), m).String(), x.String())
	}
}

// Binomial has a route of its own for plain integers of 32 or 64 bits, modulo less than 2³¹.
func TestBinomialOnBothSidesOfItsShortRoute(t *testing.T) {
	for _, m := range []uint64{1, 127, 998244353, 1<<31 - 1, 1<<31 + 11, 1<<32 - 5, 1<<64 - 59} {
		checkBinomials[int8](t, m)
		checkBinomials[int32](t, m)
		checkBinomials[uint32](t, m)
		checkBinomials[uint64](t, m)
	}
}

func checkBinomials[T int8 | int32 | uint32 | uint64](t *testing.T, m uint64) {
	if T(m) < 0 || uint64(T(m)) != m {
		return
	}
	const most = 120
	table, row := tk.Must(combinatorics.NewTable(tk.Must(ring.New(T(m))), most)), []*big.Int{tk.U(1)}
	for n := range most + 1 {
		for k, want := range row {
			if got := table.Binomial(n, k); uint64(got) != tk.Mod(want, m) {
				t.Fatalf("C(%d, %d) mod %d in %T: got %d", n, k, m, got, got)
			}
		}
		row = append(row, new(big.Int))
		for k := n + 1; k > 0; k-- {
			row[k].Add(row[k], row[k-1])
		}
	}
	require.Equal(t, []T{0, 0, 0, 0}, []T{table.Binomial(-1, 0), table.Binomial(-1, -1), table.Binomial(5, -1), table.Binomial(5, 6)})
	require.Panics(t, func() { table.Binomial(most+1, 0) })
}
