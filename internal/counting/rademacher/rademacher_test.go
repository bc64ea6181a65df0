package rademacher

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// byEuler returns the partition numbers up to n, by the recurrence of the pentagonal numbers.
func byEuler(n int) []*big.Int {
	p := []*big.Int{big.NewInt(1)}
	for i := 1; i <= n; i++ {
		var sums [2]big.Int
		for j := 1; j*(3*j-1)/2 <= i; j++ {
			for _, pentagonal := range []int{j * (3*j - 1) / 2, j * (3*j + 1) / 2} {
				if pentagonal <= i {
					sums[j%2].Add(&sums[j%2], p[i-pentagonal])
				}
			}
		}
		p = append(p, new(big.Int).Sub(&sums[1], &sums[0]))
	}
	return p
}

func TestAgainstEuler(t *testing.T) {
	want := byEuler(tk.Size(30000, 3000))
	for n := Least; n < len(want); n += 1 + n/tk.Size(300, 100) {
		require.Equal(t, want[n], tk.Must(Partition(nil, uint64(n))), n)
		require.GreaterOrEqual(t, exponent(uint64(n)), float64(termCount(uint64(n))))
	}
}

// A sum that rounds to the wrong integer would break these.
func TestRamanujansCongruences(t *testing.T) {
	const modulus, class = 5 * 7 * 11, 369 // 24·369 is 1 modulo 385.
	for n := uint64(class); n < uint64(tk.Size(3e7, 1e6)); n += modulus * (1 + n/modulus/2) {
		require.Zero(t, tk.Mod(tk.Must(Partition(nil, n)), modulus), n)
	}
}

// The same number with 64 more bits shows how far off a result is.
func TestErrorBounds(t *testing.T) {
	const more = 64
	var f fixedPoint
	rng := tk.Rand()
	units := func(rough, fine *big.Int) *big.Int {
		difference := new(big.Int).Sub(new(big.Int).Lsh(rough, more), fine)
		return difference.Abs(difference).Rsh(difference, more)
	}
	require.Equal(t, "3243f6a8885a308d313198a2e03707344", f.piTo(128).Text(16))
	for point := 16; point < 3000; point += 1 + point/20 {
		require.Less(t, units(f.piTo(point), f.piTo(point+more)).Int64(), int64(2))

		x := tk.Bits(rng, point+rng.IntN(8))
		finer := new(big.Int).Lsh(x, more)
		require.Less(t, units(f.cosine(x, point, circular), f.cosine(finer, point+more, circular)).Int64(), int64(2))
		cosh := f.cosine(x, point, hyperbolic)
		require.Negative(t, units(cosh, f.cosine(finer, point+more, hyperbolic)).Cmp(new(big.Int).Rsh(cosh, uint(point-1))))

		square := new(big.Int).Mul(x, x)
		for _, y := range []*big.Int{x, square, new(big.Int).Add(square, x), new(big.Int).Sub(square, big.NewInt(int64(x.Sign())))} {
			require.Zero(t, new(big.Int).Sqrt(y).Cmp(f.sqrtTo(y, 0)), y)
		}
	}
}

// Each term, in a float64 or not, is as near to the same term with many more bits as the sum needs.
func TestTermsAreWithinTheirSlack(t *testing.T) {
	const point = 12
	for _, n := range []uint64{Least, 1234, 100_003, uint64(tk.Size(1e8, 1e6))} {
		terms := termCount(n)
		s, fine := newSummer(nil, n, terms), newSummer(nil, n, terms<<30)
		for k := uint64(1); k <= terms; k++ {
			angles, count := selbergAngles(n, k)
			difference := fine.longTerm(k, angles, fine.precision(k, count)+point, point)
			difference.Sub(difference, s.term(k, point))
			require.Less(t, difference.BitLen(), point-s.slack, "term %d of p(%d)", k, n)
		}
	}
}

func BenchmarkCalibrate(b *testing.B) {
	for n := uint64(1e3); n <= 1e9; n *= 10 {
		tk.Calibrate(b, fmt.Sprint(n), Cost(n).Work, func() { tk.Must(Partition(nil, n)) })
	}
}
