package crt_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func TestSolveAgainstBruteForce(t *testing.T) {
	most := tk.Size(24, 13)
	for m := 1; m <= most; m++ {
		for n := 1; n <= most; n++ {
			first, lcm := map[[2]int]int{{0, 0}: 0}, 1
			for ; lcm%m != 0 || lcm%n != 0; lcm++ {
				first[[2]int{lcm % m, lcm % n}] = lcm
			}
			for a := range m {
				for b := range n {
					x, got, err := crt.Solve([]int8{int8(a - m), int8(b + n)}, []int8{int8(m), int8(n)})
					bigX, _, bigErr := crt.SolveBig([]*big.Int{big.NewInt(int64(a - m)), big.NewInt(int64(b))}, []*big.Int{big.NewInt(int64(m)), big.NewInt(int64(n))})
					switch want, ok := first[[2]int{a, b}]; {
					case !ok:
						require.ErrorIs(t, err, ring.ErrNoSolution)
						require.ErrorIs(t, bigErr, ring.ErrNoSolution)
					case lcm > math.MaxInt8:
						require.ErrorIs(t, err, ring.ErrOverflow)
						require.EqualValues(t, want, bigX.Int64())
					default:
						require.Equal(t, []int{want, lcm, want}, []int{int(x), int(got), int(bigX.Int64())})
					}
				}
			}
		}
	}
}

func TestSolveAtBorders(t *testing.T) {
	x, lcm, err := crt.Solve([]uint64{1<<32 - 2, 1 << 32}, []uint64{1<<32 - 1, 1<<32 + 1})
	require.Equal(t, []uint64{1<<64 - 2, 1<<64 - 1}, []uint64{x, lcm}, err)
	_, _, err = crt.Solve([]uint64{0, 0, 1}, []uint64{1 << 63, 1<<64 - 1, 2})
	require.ErrorIs(t, err, ring.ErrNoSolution)
	_, _, err = crt.Solve([]int{0, 1, 0}, []int{2, 2, 0})
	require.ErrorIs(t, err, ring.ErrModulus)
	x, lcm, err = crt.Solve[uint64](nil, nil)
	require.Equal(t, []uint64{0, 1}, []uint64{x, lcm}, err)
	require.Panics(t, func() { _, _, _ = crt.Solve([]int{1}, nil) })
}

func TestSolveLinearAgainstBruteForce(t *testing.T) {
	for m := 1; m <= tk.Size(200, 20); m++ {
		for a := range m {
			least, period := map[int]int{0: 0}, 1
			for ; a*period%m != 0; period++ {
				least[a*period%m] = period
			}
			for b := range m {
				want, ok := least[b]
				if !ok {
					want = -1
				}
				x, step, err := crt.SolveLinear(a-m, b+m, m)
				is(t, want, x, err, "SolveLinear", a, b, m)
				if ok {
					is(t, period, step, err, "the step of SolveLinear", a, b, m)
				}
			}
		}
	}
}

func TestRationalAgainstBruteForce(t *testing.T) {
	for m := int64(1); m <= int64(tk.Size(400, 40)); m++ {
		fractions, bound := map[int64][2]int64{0: {0, 1}}, int64(math.Sqrt(float64((m-1)/2)))
		for den := bound; den >= 1; den-- {
			for num := -bound; num <= bound; num++ {
				if inverse, gcd := tk.Inverse(big.NewInt(den), big.NewInt(m)); gcd.Int64() == 1 {
					fractions[(num+m)*inverse.Int64()%m] = [2]int64{num, den}
				}
			}
		}
		for a := range m {
			num, den, err := crt.Rational(a, m)
			want, ok := fractions[a]
			require.Equal(t, want, [2]int64{num, den}, "%d mod %d", a, m)
			if !ok {
				require.ErrorIs(t, err, ring.ErrNoSolution)
			}
		}
	}
	m, want := tk.Int("2^521+-1"), new(big.Rat).SetFrac(tk.Int("-1*3^150"), tk.Int("7^90"))
	a := new(big.Int).ModInverse(want.Denom(), m)
	require.Equal(t, want, tk.Must(crt.RationalBig(a.Mul(a, want.Num()), m)))
}

func TestBasis(t *testing.T) {
	rng := tk.Rand()
	bases := [][]uint64{nil, {1}, {1, 2, 1, 9, 25, 7}, {1 << 63, 1<<64 - 1, 1<<64 - 59}}
	for _, n := range []int{16, 32, 33, 100, tk.Size(10000, 200)} {
		var primes []uint64
		for p := uint64(math.MaxUint64) >> (n % 7); len(primes) < n; p -= 2 {
			if ring.IsPrime(p) {
				primes = append(primes, p)
			}
		}
		bases = append(bases, primes)
	}
	for _, moduli := range bases {
		b, m := tk.Must(crt.NewBasis(moduli)), tk.U(1)
		for _, q := range moduli {
			m.Mul(m, tk.U(q))
		}
		require.Equal(t, m, b.Modulus())
		residues, z := make([]uint64, len(moduli)), new(big.Int)
		for range 2 + 3000/(len(moduli)+10) {
			x := new(big.Int).Rsh(m, uint(rng.IntN(2)))
			x.Add(x, big.NewInt(rng.Int64N(5)-2))
			if rng.IntN(2) == 0 {
				x.SetBytes(new(big.Int).Exp(tk.U(rng.Uint64()), tk.U(uint64(len(moduli)+1)), nil).Bytes()).Neg(x)
			}
			b.Split(residues, x)
			for i := 0; i < len(moduli); i += 1 + len(moduli)/50 {
				require.Equal(t, tk.Mod(x, moduli[i]), residues[i])
			}
			require.Zero(t, b.Combine(z, residues).Cmp(x.Mod(x, m)))
			if new(big.Int).Lsh(x, 1).Cmp(m) > 0 {
				x.Sub(x, m)
			}
			require.Zero(t, b.CombineSigned(nil, residues).Cmp(x))
		}
	}
	require.EqualValues(t, -1, tk.Must(crt.NewBasis([]int8{127, 125})).CombineSigned(nil, []int8{-128, -1}).Int64())
	_, err := crt.NewBasis(append(bases[7], 2*(bases[7][0]/2)+1))
	require.ErrorIs(t, err, ring.ErrDomain)
	_, err = crt.NewBasis([]int{3, 0})
	require.ErrorIs(t, err, ring.ErrModulus)
}
