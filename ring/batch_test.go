package ring_test

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func checkBatch[E any](t *testing.T, r ring.Ring[E], src []E) {
	t.Helper()
	m, first := r.Modulus(), -1
	dst, inPlace := make([]E, len(src)), slices.Clone(src)
	errs := []error{ring.BatchInv(r, dst, src), ring.BatchInv(r, inPlace, inPlace)}
	for i, a := range src {
		want, gcd := tk.Inverse(r.ToBig(a), m)
		if r.ToBig(dst[i]).Cmp(want) != 0 || !r.Equal(dst[i], inPlace[i]) {
			t.Fatalf("mod %v, index %d of %d: got %v, want %v", m, i, len(src), r.ToBig(dst[i]), want)
		}
		if first < 0 && gcd.Cmp(tk.U(1)) != 0 {
			first = i
			for _, err := range errs {
				var missing *ring.NoInverseError
				require.ErrorAs(t, err, &missing)
				require.Equal(t, []string{gcd.String(), r.ToBig(a).String()}, []string{missing.GCD.String(), missing.Value.String()})
				require.Equal(t, i, missing.Index)
			}
		}
	}
	if first < 0 {
		require.NoError(t, errors.Join(errs...))
	}
}

func checkBatches[E any](t *testing.T, r ring.Ring[E], lengths ...int) {
	rng := tk.Rand()
	for _, n := range lengths {
		mixed, units := make([]E, n), make([]E, n)
		for i := range mixed {
			mixed[i], units[i] = r.FromBig(tk.Below(rng, r.Modulus())), r.FromInt64(-1)
			if _, err := r.Inv(mixed[i]); err == nil {
				units[i] = mixed[i]
			}
		}
		checkBatch(t, r, mixed)
		checkBatch(t, r, units)
		if n > 0 {
			units[n-1] = r.FromUint64(6)
			checkBatch(t, r, units)
		}
	}
}

func TestBatchInv(t *testing.T) {
	lengths := []int{0, 1, 2, 3, 31, 32, 33, 95, 257}
	tk.EachISA(t, func(t *testing.T) {
		for _, m := range tk.WordModuli {
			checkBatches(t, tk.Must(ring.New(m)), lengths...)
			if m>>32 == 0 {
				checkBatches(t, tk.Must(ring.New(uint32(m))), lengths...)
			}
		}
		checkBatches(t, tk.Must(ring.New[int32](720720)), 4096, 8200)
		checkBatches[uint64](t, ring.NewWrapping(), lengths...)
		for _, s := range []string{tk.BN254, "10^30", "2^255", "1"} {
			checkBatches(t, tk.Must(ring.NewWide[[4]uint64](tk.Int(s))), lengths...)
		}
	})
	for _, s := range []string{"720720", "10^30"} {
		checkBatches(t, tk.Must(ring.NewBig(tk.Int(s))), lengths...)
		checkBatches(t, foreign[*big.Int]{tk.Must(ring.NewBig(tk.Int(s)))}, lengths...)
	}
}

func TestBatchInvOfUnreducedValues(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		for _, m := range []int64{1, 7, 12, 1e9 + 7, 1e18, math.MaxInt64} {
			src := slices.Repeat([]int64{1, 1, 1, 1, 1, 1, 1, 1, 1, -1, m, -m, 1<<32 + 1, math.MinInt64, math.MaxInt64}, 5)
			checkBatch(t, tk.Must(ring.New(m)), src)
		}
	})
	checkBatch(t, tk.Must(ring.NewBig(tk.Int("10^30"))), []*big.Int{big.NewInt(-3), tk.Int("10^30"), tk.Int("10^40+1")})
}

// counting overrides methods of a ring that it embeds.
type counting struct {
	*ring.Word[int]
	products, inversions int
}

func (r *counting) Mul(a, b int) int { r.products++; return r.Word.Mul(a, b) }

func (r *counting) Inv(a int) (int, error) { r.inversions++; return r.Word.Inv(a) }

func TestBatchInvCost(t *testing.T) {
	r := &counting{Word: tk.Must(ring.New(1000003))}
	src := slices.Repeat([]int{2, 3, 0, 5, 7}, 2000)
	require.ErrorIs(t, ring.BatchInv(r, src, src), ring.ErrNoInverse)
	require.Equal(t, []int{1, 3 * (len(src) - 1)}, []int{r.inversions, r.products})
}

func checkInverses[E any](t *testing.T, r ring.Ring[E], n int) {
	got, m := tk.Must(ring.Inverses(r, n)), r.Modulus()
	require.Len(t, got, n+1)
	for i, x := range got {
		if want, _ := tk.Inverse(big.NewInt(int64(i)), m); want.Cmp(r.ToBig(x)) != 0 {
			t.Fatalf("1/%d mod %v: got %v, want %v", i, m, r.ToBig(x), want)
		}
	}
	classic, err := ring.InversesByRecurrence(r, n)
	if m.ProbablyPrime(0) || m.Cmp(tk.U(1)) == 0 {
		require.True(t, slices.EqualFunc(got, classic, r.Equal))
	} else {
		require.ErrorIs(t, err, ring.ErrNotPrime)
	}
}

func TestInverses(t *testing.T) {
	for m := 1; m < tk.Size(128, 20); m++ {
		for _, n := range []int{0, 1, m - 1, m, 3*m + 1} {
			checkInverses(t, tk.Must(ring.New(int8(m))), n)
		}
	}
	for _, m := range append([]uint64{4099 * 8209, 4097, 4099}, tk.WordModuli...) {
		checkInverses(t, tk.Must(ring.New(m)), tk.Size(9000, 300))
	}
	for _, s := range []string{"10^30", "2^127+-1", "4099*2^127+-4099"} {
		checkInverses(t, tk.Must(ring.NewWide[[3]uint64](tk.Int(s))), 5000)
		checkInverses(t, foreign[*big.Int]{tk.Must(ring.NewBig(tk.Int(s)))}, 100)
	}
	_, err := ring.Inverses(tk.Must(ring.New(7)), -1)
	require.ErrorIs(t, err, ring.ErrDomain)
	_, err = ring.Inverses(tk.Must(ring.New(7)), math.MaxInt)
	require.ErrorIs(t, err, ring.ErrLimit)
}
