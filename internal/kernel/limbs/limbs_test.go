package limbs

import (
	"math/big"
	"math/rand/v2"
	"slices"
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
	half, quarter := new(big.Int).Rsh(top, 1), new(big.Int).Rsh(top, 2)
	moduli := []*big.Int{
		tk.U(1), tk.U(2), tk.U(3), tk.U(10), tk.Int("2^64"), tk.Int("2^64+1"), half,
		new(big.Int).Sub(top, tk.U(1)), new(big.Int).Sub(top, tk.U(2)), new(big.Int).Sub(half, tk.U(1)), new(big.Int).Add(half, tk.U(1)),
		new(big.Int).Sub(quarter, tk.U(1)), new(big.Int).Add(quarter, tk.U(1)),
	}
	for i := range tk.Size(40, 4) {
		if m := tk.Bits(rng, width-i%2*rng.IntN(width)); m.Sign() > 0 {
			moduli = append(moduli, m)
		}
	}
	areas := [3][]L{tk.Guarded[L](t, 32), tk.Guarded[L](t, 32), tk.Guarded[L](t, 32)}
	for _, modulus := range moduli {
		m := New(modulus, width/64)
		for range tk.Size(40, 8) {
			checkScalars[L](t, m, modulus, tk.Bits(rng, width), tk.Below(rng, modulus))
		}
		checkPowers[L](t, rng, m, modulus)
		checkDot[L](t, rng, m, modulus)
		for n := range tk.Size(26, 10) {
			offset := rng.IntN(4) - 1
			z, x, y := tk.Place(areas[0], offset, n), tk.Place(areas[1], offset, n), tk.Place(areas[2], offset, n)
			for i := range n {
				x[i], y[i] = FromBig[L](tk.Below(rng, modulus)), FromBig[L](tk.Below(rng, modulus))
			}
			checkSlices(t, m, z, x, y, FromBig[L](tk.Below(rng, modulus)))
		}
	}
}

// checkSlices holds each loop over slices, and the scalar kernel beside it, to the portable twin.
func checkSlices[L Array](t *testing.T, m *Modulus, z, x, y []L, c L) {
	copies := slices.Repeat([]L{c}, len(z))
	for _, loop := range []struct {
		name         string
		onSlices     func(z, x, y []uint64)
		scalar, twin func(z, x, y Number)
		y            []L
	}{
		{"AddVec", m.AddVec, m.Add, m.addGo, y},
		{"SubVec", m.SubVec, m.Sub, m.subGo, y},
		{"MulVec", m.MulVec, m.Mul, m.mulGo, y},
		{"OffsetVec", func(z, x, _ []uint64) { m.OffsetVec(z, x, First(&c)) }, m.Add, m.addGo, copies},
		{"ScaleVec", func(z, x, _ []uint64) { m.ScaleVec(z, x, First(&c)) }, m.Mul, m.mulGo, copies},
	} {
		want := make([]L, len(z))
		for i := range z {
			loop.twin(First(&want[i]), First(&x[i]), First(&loop.y[i]))
			loop.scalar(First(&z[i]), First(&x[i]), First(&loop.y[i]))
		}
		require.True(t, slices.Equal(want, z), "the scalar of %s mod %x", loop.name, m.m)
		clear(z)
		loop.onSlices(Flat(z), Flat(x), Flat(loop.y))
		require.True(t, slices.Equal(want, z), "%s mod %x", loop.name, m.m)
		copy(z, x)
		loop.onSlices(Flat(z), Flat(z), Flat(loop.y))
		require.True(t, slices.Equal(want, z), "%s in place mod %x", loop.name, m.m)
	}
}

func checkPowers[L Array](t *testing.T, rng *rand.Rand, m *Modulus, modulus *big.Int) {
	for times := range tk.Size(12, 3) {
		got := FromBig[L](tk.Below(rng, modulus))
		twin, y := got, FromBig[L](tk.Below(rng, modulus))
		m.squareThenMul(First(&got), nil, times)
		m.squareThenMul(First(&got), First(&y), times)
		for range 2 * times {
			m.mulGo(First(&twin), First(&twin), First(&twin))
		}
		m.mulGo(First(&twin), First(&twin), First(&y))
		require.Equal(t, twin, got, "mod %v", modulus)
	}
	for _, length := range []int{2, 20, 40, 70, 130, 300}[:tk.Size(6, 3)] {
		a, e := tk.Below(rng, modulus), tk.Bits(rng, length)
		e.Add(e, tk.U(1))
		x := FromBig[L](a)
		m.Encode(First(&x), First(&x))
		m.Exp(First(&x), First(&x), e.Bits())
		m.Decode(First(&x), First(&x))
		require.Zero(t, new(big.Int).Exp(a, e, modulus).Cmp(ToBig(&x)), "%v^%v mod %v", a, e, modulus)
	}
}

// checkDot takes lengths on both sides of each threshold, with random elements and with the greatest.
func checkDot[L Array](t *testing.T, rng *rand.Rand, m *Modulus, modulus *big.Int) {
	lengths := []int{0, leastUnreduced - 1, leastUnreduced, 33 + rng.IntN(8), 400 + rng.IntN(40)}
	n, greatest := lengths[rng.IntN(len(lengths))], rng.IntN(3) == 0
	x, y, want := make([]L, n), make([]L, n), new(big.Int)
	for i := range n {
		a, b := tk.Below(rng, modulus), tk.Below(rng, modulus)
		if greatest {
			a.Sub(modulus, tk.U(1))
			b.Set(a)
		}
		x[i], y[i] = FromBig[L](a), FromBig[L](b)
		want.Add(want, a.Mul(a, b))
	}
	var got L
	m.Dot(First(&got), Flat(x), Flat(y))
	m.Encode(First(&got), First(&got)) // This undoes the division by R.
	require.Zero(t, want.Mod(want, modulus).Cmp(ToBig(&got)), "%d products mod %v", n, modulus)
}

func checkScalars[L Array](t *testing.T, m *Modulus, modulus, a, b *big.Int) {
	x, y := FromBig[L](a), FromBig[L](b)
	m.Encode(First(&x), First(&x))
	m.Encode(First(&y), First(&y))
	expect := func(name string, z L, want *big.Int) {
		require.Negative(t, ToBig(&z).Cmp(modulus))
		m.Decode(First(&z), First(&z))
		if ToBig(&z).Cmp(want.Mod(want, modulus)) != 0 {
			t.Fatalf("%s of %v, %v mod %v: got %v, want %v", name, a, b, modulus, ToBig(&z), want)
		}
	}
	z := x
	m.Add(First(&z), First(&z), First(&y))
	expect("add", z, new(big.Int).Add(a, b))
	z = y
	m.Sub(First(&z), First(&x), First(&z))
	expect("sub", z, new(big.Int).Sub(a, b))
	z = x
	m.Mul(First(&z), First(&z), First(&y))
	expect("mul", z, new(big.Int).Mul(a, b))
	want, gcd := tk.Inverse(b, modulus)
	z = y
	ok := m.Inv(First(&z), First(&z))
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
