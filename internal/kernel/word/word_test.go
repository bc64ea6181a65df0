package word

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestArithmetic(t *testing.T) {
	rng := tk.Rand()
	for _, m := range tk.WordModuli {
		mod := New(m)
		for range tk.Size(2000, 100) {
			a, b, x := tk.Word(rng, m), tk.Word(rng, m), tk.Word(rng, math.MaxUint64)+rng.Uint64N(2)
			product := tk.MulMod(a, b, m)
			q, r := mod.DivMod(x)
			require.Equal(t,
				[]uint64{
					product, product, product, x / m, x % m,
					tk.Mod(new(big.Int).Add(tk.U(a), tk.U(b)), m), tk.Mod(new(big.Int).Sub(tk.U(a), tk.U(b)), m),
					tk.Mod(new(big.Int).Exp(tk.U(a), tk.U(x), tk.U(m)), m), tk.Mod(big.NewInt(int64(x)), m),
				},
				[]uint64{mod.Mul(a, b), mod.MulRecip(a, b), Mul(a, b, m), q, r, Add(a, b, m), Sub(a, b, m), mod.Pow(a, x), Residue(int64(x), m)},
				"a=%d b=%d x=%d m=%d", a, b, x, m)
			require.Equal(t, mod.Pow(a, x>>(x&63)), Pow(a, x>>(x&63), m))
			long := tk.Bits(rng, 200)
			require.Equal(t, tk.Mod(long.Sub(long, tk.Bits(rng, 200)), m), BigResidue(long, m))
			if m&1 == 1 {
				require.Equal(t, big.Jacobi(tk.U(x), tk.U(m)), Jacobi(x, m))
				require.Equal(t, big.Jacobi(tk.U(x>>(a&63)), tk.U(m)), Jacobi(x>>(a&63), m))
			}
		}
	}
}

func TestTinyIndexOfPower(t *testing.T) {
	for _, m := range []uint32{1, 2, 3, 4, 12, 97, 255, 1000, 1021, 1023, 1024} {
		for a := uint32(0); a < m; a += 1 + m/uint32(tk.Size(200, 20)) {
			least := map[uint32]int{}
			for x, power := 0, 1%m; least[power] == 0; x, power = x+1, power*a%m {
				least[power] = x + 1
			}
			for target := range m {
				if got := TinyIndexOfPower(a, target, m); got != least[target]-1 {
					t.Fatalf("%d is not the first power of %d that is %d modulo %d", got, a, target, m)
				}
			}
		}
	}
}

func TestAlmostInverseMatchesTwin(t *testing.T) {
	rng := tk.Rand()
	for range 20000 {
		a, m := max(tk.Word(rng, math.MaxUint64)>>rng.IntN(64), 1), tk.Word(rng, math.MaxUint64)|1
		var got, want [4]uint64
		got[0], got[1], got[2], got[3] = almostInverse(a, m)
		want[0], want[1], want[2], want[3] = almostInverseGo(a, m)
		require.Equal(t, want, got)
		require.Equal(t, new(big.Int).GCD(nil, nil, tk.U(a), tk.U(m)).Uint64(), got[0])
	}
}

func TestPerfectPower(t *testing.T) {
	for _, base := range []uint64{2, 3, 6, 10, 1009, 65521, 65535, 2642245, 1<<32 - 1, 1<<64 - 1} {
		for e, n := 1, tk.U(base); n.IsUint64(); e++ {
			b, got := PerfectPower(n.Uint64())
			require.Equal(t, []uint64{base, uint64(e)}, []uint64{b, uint64(got)})
			if e > 3 {
				_, got = PerfectPower(n.Uint64() - 1) // Mihăilescu: only 8 and 9 are neighbours
				require.Equal(t, 1, got)
			}
			n.Mul(n, tk.U(base))
		}
	}
}

func TestColumnSumsMatchTwin(t *testing.T) {
	rng, areas := tk.Rand(), [3][]uint64{tk.Guarded[uint64](t, 50), tk.Guarded[uint64](t, 1700), tk.Guarded[uint64](t, 50)}
	for limbs := range 40 {
		for n := range 40 {
			offset := (limbs+n)%3 - 1
			z, matrix, y := tk.Place(areas[0], offset, limbs), tk.Place(areas[1], offset, limbs*n), tk.Place(areas[2], offset, n)
			for _, a := range [][]uint64{matrix, y} {
				for i := range a {
					a[i] = ^tk.Word(rng, math.MaxUint64)
				}
			}
			want := make([]uint64, limbs)
			ColumnSums(z, matrix, y)
			columnSumsGo(want, matrix, y)
			require.Equal(t, want, z)
		}
	}
}
