package limbs

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestEverySize(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		for _, check := range []func(*testing.T){
			checkSize[[2]uint64], checkSize[[3]uint64], checkSize[[4]uint64], checkSize[[5]uint64],
			checkSize[[6]uint64], checkSize[[7]uint64], checkSize[[8]uint64], checkSize[[9]uint64],
			checkSize[[10]uint64], checkSize[[11]uint64], checkSize[[12]uint64],
		} {
			check(t)
		}
	})
}

func checkSize[L Array](t *testing.T) {
	rng, width := tk.Rand(), 64*len(*new(L))
	top := new(big.Int).Lsh(tk.U(1), uint(width))
	half := new(big.Int).Rsh(top, 1)
	moduli := []*big.Int{
		tk.U(1), tk.U(2), tk.U(3), tk.U(10), tk.Int("2^64"), tk.Int("2^64+1"), half,
		new(big.Int).Sub(top, tk.U(1)), new(big.Int).Sub(top, tk.U(2)), new(big.Int).Sub(half, tk.U(1)), new(big.Int).Add(half, tk.U(1)),
	}
	for i := range tk.Size(40, 4) {
		if m := tk.Bits(rng, width-i%2*rng.IntN(width)); m.Sign() > 0 {
			moduli = append(moduli, m)
		}
	}
	areas := [3][]L{tk.Guarded[L](t, 32), tk.Guarded[L](t, 32), tk.Guarded[L](t, 32)}
	for _, modulus := range moduli {
		m := New[L](modulus)
		for range tk.Size(40, 8) {
			checkScalars(t, m, modulus, tk.Bits(rng, width), tk.Below(rng, modulus))
		}
		for n := range tk.Size(26, 10) {
			offset := rng.IntN(4) - 1
			z, x, y := tk.Place(areas[0], offset, n), tk.Place(areas[1], offset, n), tk.Place(areas[2], offset, n)
			want := make([]L, n)
			for i := range n {
				x[i], y[i] = FromBig[L](tk.Below(rng, modulus)), FromBig[L](tk.Below(rng, modulus))
				m.mulGo(&want[i], &x[i], &y[i])
			}
			m.MulVec(z, x, y)
			require.Equal(t, want, z, "mod %v", modulus)
			for i := range n {
				var twin L
				m.Add(&z[i], &x[i], &y[i])
				addGo(Slice(&twin), Slice(&x[i]), Slice(&y[i]), Slice(&m.m))
				require.Equal(t, twin, z[i])
				m.Sub(&z[i], &x[i], &y[i])
				subGo(Slice(&twin), Slice(&x[i]), Slice(&y[i]), Slice(&m.m))
				require.Equal(t, twin, z[i])
			}
			m.MulVec(x, x, y)
			require.Equal(t, want, x)
		}
	}
}

func checkScalars[L Array](t *testing.T, m *Modulus[L], modulus, a, b *big.Int) {
	x, y := FromBig[L](a), FromBig[L](b)
	m.Encode(&x, &x)
	m.Encode(&y, &y)
	expect := func(name string, z L, want *big.Int) {
		require.Negative(t, ToBig(&z).Cmp(modulus))
		m.Decode(&z, &z)
		if ToBig(&z).Cmp(want.Mod(want, modulus)) != 0 {
			t.Fatalf("%s of %v, %v mod %v: got %v, want %v", name, a, b, modulus, ToBig(&z), want)
		}
	}
	z := x
	m.Add(&z, &z, &y)
	expect("add", z, new(big.Int).Add(a, b))
	z = y
	m.Sub(&z, &x, &z)
	expect("sub", z, new(big.Int).Sub(a, b))
	z = x
	m.Mul(&z, &z, &y)
	expect("mul", z, new(big.Int).Mul(a, b))
	want, gcd := tk.Inverse(b, modulus)
	z = y
	ok := m.Inv(&z, &z)
	require.Equal(t, gcd.BitLen() == 1, ok, "1/%v mod %v", b, modulus)
	if ok {
		expect("inv", z, want)
	}
}

func TestDivstepKernelsMatchTwins(t *testing.T) {
	rng := tk.Rand()
	for range 5000 {
		var got, want [6]int64
		delta, f, g := rng.Int64N(200)-100, rng.Int64()|1, rng.Int64()<<rng.IntN(65)
		require.Equal(t, divstepsGo(&want, delta, f, g), divsteps(&got, delta, f, g))
		require.Equal(t, want, got)

		got[4], got[5] = int64(rng.Uint64())>>2, int64(rng.Uint64())>>2
		var x, y, m signed
		n := 2 + rng.IntN(Max)
		for i := range n {
			x[i], y[i], m[i] = rng.Int64()>>1, rng.Int64()>>1, rng.Int64()>>1
		}
		x[n-1] -= 1 << 61
		for _, modulus := range []*signed{nil, &m} {
			twinX, twinY := x, y
			combine(&got, &x, &y, modulus, n)
			combineGo(&got, &twinX, &twinY, modulus, n)
			require.Equal(t, []signed{twinX, twinY}, []signed{x, y})
		}
	}
}
