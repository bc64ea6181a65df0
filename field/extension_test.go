package field_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/matrix"
	"github.com/zmod-go/zmod/ring/poly"
	"github.com/zmod-go/zmod/ring/ringtest"
)

const koalaBear, babyBear, goldilocksPrime = 1<<31 - 1<<24 + 1, 15<<27 + 1, 1<<64 - 1<<32 + 1

func koalaQuartic() modelled[[4]uint32] {
	return onArrays[[4]uint32](modelOf(koalaBear, koalaBear-3, 0, 0, 0))
}

func TestFieldsWithKernels(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		onEach(t, extensionUnderTest.byLaws, koalaQuartic(), onBits[uint8](8, 0x1d), onBits[uint64](64, 0x1b), onPairs(128, 0x87))
	})
}

func TestLargeFields(t *testing.T) {
	quadratic := onSlices(modelOf(koalaBear, koalaBear-3, 0))
	onEach(t, extensionUnderTest.byLaws,
		onArrays[[4]uint32](modelOf(babyBear, babyBear-11, 0, 0, 0)), onArrays[[4]uint32](smallModel(1<<32-5, 4)),
		onArrays[[2]uint64](modelOf(goldilocksPrime, goldilocksPrime-7, 0)), onArrays[[2]uint64](smallModel(1<<64-59, 2)),
		onBits[uint16](16, 0x2b), onBits[uint32](31, 0b1001), onBits[uint64](63, 0b11), onPairs(65, 1<<18+1), onPairs(127, 0b11),
		onSlices(smallModel(7, 9)), quadratic, above(quadratic, 0, koalaBear-1, 0, 0), asUsers(koalaQuartic()))
}

// byLaws holds products against the model, and everything else against those products.
func (m modelled[E]) byLaws(t *testing.T) {
	require.NoError(t, ringtest.TestRing(m.f))
	a := m.random(tk.Size(40, 8))
	for i, x := range a[1:] {
		require.Equal(t, m.mul(m.out(x), m.out(a[i])), m.out(m.f.Mul(x, a[i])))
	}
	m.sliceLaws(t)
	m.polynomialLaws(t)
	m.matrixLaws(t)
	m.unitLaws(t)
	m.factoringLaws(t)
}

func (m modelled[E]) sliceLaws(t *testing.T) {
	for _, n := range []int{1, 7, 70, tk.Size(3000, 300)} {
		a, b, got, dot := m.random(n), m.random(n), make([]E, n), m.f.FromInt64(0)
		ring.MulVec(m.f, got, a, b)
		for i := range a {
			dot = m.f.Add(dot, m.f.Mul(a[i], b[i]))
		}
		require.Equal(t, []E{dot, dot}, []E{ring.Sum(m.f, got), ring.Dot(m.f, a, b)})
		a[n/2] = m.f.FromInt64(0)
		var missing *ring.NoInverseError
		require.ErrorAs(t, ring.BatchInv(m.f, got, a), &missing)
		require.Equal(t, n/2, missing.Index)
		for i := range a {
			require.True(t, m.f.Equal(m.f.Mul(a[i], got[i]), m.f.FromInt64(1)) == (i != n/2))
		}
	}
}

func (m modelled[E]) eval(a []E, x E) E {
	value := m.f.FromInt64(0)
	for _, c := range slices.Backward(a) {
		value = m.f.Add(m.f.Mul(value, x), c)
	}
	return value
}

func (m modelled[E]) polynomialLaws(t *testing.T) {
	for _, n := range []int{3, 40, 300, 5000}[:tk.Size(4, 3)] {
		a, b := m.random(n), m.random(n/2+1)
		product, square := poly.Mul(m.f, a, b), poly.Mul(m.f, a, a)
		for _, x := range m.random(3) {
			atA := m.eval(a, x)
			require.Equal(t, []E{m.f.Mul(atA, m.eval(b, x)), m.f.Mul(atA, atA)}, []E{m.eval(product, x), m.eval(square, x)})
		}
		quotient, remainder, err := poly.DivMod(m.f, product, b)
		require.Equal(t, a, tk.Must(quotient, err))
		require.Empty(t, remainder)
	}
	n := tk.Size(200, 40)
	a, points := m.random(n), ring.Powers(m.f, tk.Must(field.Generator(ctx, m.f)), n)
	values := poly.EvalVec(m.f, a, points)
	require.Equal(t, m.eval(a, points[n-1]), values[n-1])
	require.Equal(t, a, tk.Must(poly.Interpolate(m.f, points, values)))
	a[0] = m.f.FromInt64(0)
	require.Equal(t, a, tk.Must(poly.RevertSeries(m.f, tk.Must(poly.RevertSeries(m.f, a, n)), n)))

	for _, n := range []int{3, 7, 16, 17, 31, 256} {
		if root, err := field.RootOfUnity(ctx, m.f, big.NewInt(int64(n))); err == nil {
			a, transform := m.random(n), tk.Must(poly.NewTransform(m.f, root, n))
			values := slices.Clone(a)
			transform.Forward(values)
			require.Equal(t, m.eval(a, ring.Pow(m.f, root, 2)), values[2])
			transform.Inverse(values)
			require.Equal(t, a, values)
		}
	}
}

func (m modelled[E]) matrixLaws(t *testing.T) {
	n := tk.Size(35, 9)
	a := matrix.Dense[E]{Rows: n, Cols: n, Data: m.random(n * n)}
	square, determinant := matrix.Mul(m.f, a, a), tk.Must(matrix.Det(ctx, m.f, a))
	require.Equal(t, m.f.Mul(determinant, determinant), tk.Must(matrix.Det(ctx, m.f, square)))
	require.Equal(t, a, matrix.Mul(m.f, square, tk.Must(matrix.Inverse(ctx, m.f, a))))
	require.Equal(t, determinant, m.f.Mul(tk.Must(matrix.CharPoly(ctx, m.f, a))[0], m.f.FromInt64(int64(1-n%2*2))))
	copy(a.Data, a.Data[n:2*n])
	require.Equal(t, n-1, tk.Must(matrix.Rank(ctx, m.f, a)))

	x, one := a.Data[0], m.f.FromInt64(1)
	require.Equal(t, m.f.Mul(x, m.f.Sub(x, one)), tk.Must(combinatorics.Falling(ctx, m.f, x, 2)))
	require.Equal(t, m.eval([]E{one, one, one}, x), tk.Must(combinatorics.QBinomial(ctx, m.f, 3, 1, x)))
	require.Equal(t, m.f.FromInt64(120), tk.Must(combinatorics.Factorial(ctx, m.f, 5)))
}

func (m modelled[E]) unitLaws(t *testing.T) {
	units, one := new(big.Int).Sub(m.size(), tk.U(1)), m.f.FromInt64(1)
	power := func(x E, e *big.Int) E { return tk.Must(ring.PowBig(m.f, x, e)) }
	for _, x := range m.random(tk.Size(10, 2)) {
		require.Contains(t, []E{x, m.f.Neg(x)}, tk.Must(field.Sqrt(m.f, m.f.Mul(x, x))))
		y := ring.Pow(m.f, x, 60)
		require.Equal(t, y, ring.Pow(m.f, tk.Must(field.Root(ctx, m.f, y, tk.U(60))), 60))
		require.Equal(t, ring.Pow(m.f, x, m.p), field.Frobenius(m.f, x, 1))
		require.Equal(t, power(x, new(big.Int).Quo(units, tk.U(m.p-1))), field.Norm(m.f, x))
		require.Equal(t, m.f.FromInt64(0), m.eval(field.MinPoly(m.f, x), x))
		require.Equal(t, one, power(x, tk.Must(field.Order(ctx, m.f, x))))
	}
	g := tk.Must(field.Generator(ctx, m.f))
	require.Equal(t, units, tk.Must(field.Order(ctx, m.f, g)))
	smooth := new(big.Int).GCD(nil, nil, units, new(big.Int).Lsh(tk.Primorial(1000), 64))
	g, e := power(g, new(big.Int).Quo(units, smooth)), new(big.Int).Rsh(smooth, 1)
	require.Zero(t, e.Cmp(tk.Must(field.Log(ctx, m.f, g, power(g, e)))))
}

func (m modelled[E]) factoringLaws(t *testing.T) {
	one := m.f.FromInt64(1)
	line, cubic := append(m.random(1), one), tk.Must(field.Irreducible(ctx, m.f, 3))
	shifted := poly.Shift(m.f, cubic, m.in(m.digits(int(min(m.p, 1<<30)))))
	factors := tk.Must(field.PolyFactor(ctx, m.f, poly.Product(m.f, [][]E{line, cubic, shifted, line})))
	require.ElementsMatch(t, []field.PolyPower[E]{{P: line, E: 2}, {P: cubic, E: 1}, {P: shifted, E: 1}}, factors)
	require.Equal(t, []E{m.f.Neg(line[0])}, slices.Collect(tk.Must(field.PolyRoots(ctx, m.f, poly.Mul(m.f, line, cubic)))))
}

// The values are those of FIPS 197, section 4.2, and of the first inverse behind its S-box.
func TestTheFieldOfAES(t *testing.T) {
	f := tk.Must(field.NewBinary[uint8](8, 0x1b))
	require.Equal(t, []uint8{0xd4, 0xc1, 0xfe}, []uint8{f.Add(0x57, 0x83), f.Mul(0x57, 0x83), f.Mul(0x57, 0x13)})
	require.EqualValues(t, 0xca, tk.Must(f.Inv(0x53)))
	require.EqualValues(t, 3, tk.Must(field.Generator(ctx, f)))
}

func TestArraysAndBitsAllocateNothing(t *testing.T) {
	allocatesNothing(t, koalaQuartic())
	allocatesNothing(t, onArrays[[2]uint64](smallModel(goldilocksPrime, 2)))
	allocatesNothing(t, onBits[uint8](8, 0x1b))
	allocatesNothing(t, onPairs(128, 0x87))
}

func allocatesNothing[E any](t *testing.T, m modelled[E]) {
	f, a := m.f, m.random(100)
	tk.NoAllocs(t, m.String(), func() {
		a[0] = tk.Must(f.Inv(f.Neg(f.Mul(a[1], a[2]))))
		a[3] = ring.Pow(f, field.Frobenius(f, a[0], 1), 77)
		_ = f.Equal(f.Sub(f.Add(a[0], a[1]), f.FromInt64(-1)), ring.Dot(f, a, a))
		ring.MulVec(f, a, a, a)
		ring.ScaleVec(f, a, a, a[0])
	})
}

func TestUnreducedElements(t *testing.T) {
	f := tk.Must(field.NewWordExtension[[2]uint64](7, []uint64{9, 7, 16, 0}))
	x := [2]uint64{1<<64 - 2, 8} // 0 + 1·x
	require.Equal(t, [][2]uint64{{6, 0}, {0, 6}, {0, 6}}, [][2]uint64{ring.Pow(f, x, 2), tk.Must(f.Inv(x)), field.Frobenius(f, x, 1)})
	require.Equal(t, [][2]uint64{{6, 0}}, poly.Mul(f, [][2]uint64{x}, [][2]uint64{x}))
	require.ErrorIs(t, tk.ErrorOf(f.Inv([2]uint64{7, 14})), ring.ErrNoInverse)

	gf16 := tk.Must(field.NewBinary[uint8](4, 0b11))
	require.Equal(t, []uint8{0b11, 0b101, 0b10}, []uint8{ring.Pow(gf16, 0x10, 1), ring.Pow(gf16, 0x10, 2), tk.Must(field.Sqrt(gf16, 0x17))})
	require.ErrorIs(t, tk.ErrorOf(gf16.Inv(0x13)), ring.ErrNoInverse)
}

func TestWhatMakesNoField(t *testing.T) {
	f := tk.Must(field.New[uint64](5))
	twoCubics := poly.Mul(f, []uint64{1, 1, 0, 1}, []uint64{1, 2, 0, 1})
	splitRing, dualNumbers := tk.Must(poly.NewQuotient(f, []uint64{1, 0, 1})), tk.Must(poly.NewQuotient(f, []uint64{0, 0, 1}))
	for _, c := range []struct {
		err, kind error
		text      string
	}{
		{tk.ErrorOf(field.NewExtension(f, twoCubics)), ring.ErrDomain, "factor of degree 3"},
		{tk.ErrorOf(field.NewExtension(f, []uint64{0, 0, 1})), ring.ErrDomain, "factor of degree 1"},
		{tk.ErrorOf(field.NewExtension(f, []uint64{3, 5})), ring.ErrDomain, "constant"},
		{tk.ErrorOf(field.NewWordExtension[[4]uint32](5, []uint64{4, 0, 4, 0, 1})), ring.ErrDomain, "factor of degree 2"},
		{tk.ErrorOf(field.NewWordExtension[[4]uint32](5, twoCubics)), ring.ErrOverflow, "degree 6"},
		{tk.ErrorOf(field.NewWordExtension[[4]uint32](5, []uint64{2, 0, 1})), ring.ErrDomain, "not 2"},
		{tk.ErrorOf(field.NewWordExtension[[4]uint32](goldilocksPrime, nil)), ring.ErrOverflow, "uint32"},
		{tk.ErrorOf(field.NewWordExtension[[2]uint64](15, []uint64{2, 0, 1})), ring.ErrNotPrime, "15"},
		{tk.ErrorOf(field.NewWordExtension[[2]uint64](0, nil)), ring.ErrModulus, "0"},
		{tk.ErrorOf(field.NewBinary[uint8](4, 0b101)), ring.ErrDomain, "factor of degree 2"},
		{tk.ErrorOf(field.NewBinary[uint8](9, 0b11)), ring.ErrOverflow, "8 bits"},
		{tk.ErrorOf(field.NewBinary[uint8](0, 0)), ring.ErrDomain, "at least 1"},
		{tk.ErrorOf(field.NewBinary[uint8](4, 0x13)), ring.ErrDomain, "low terms"},
		{tk.ErrorOf(field.NewBinary128(129, [2]uint64{1})), ring.ErrOverflow, "128 bits"},
		{tk.ErrorOf(field.From(splitRing)), ring.ErrDomain, "factor of degree 1"},
		{tk.ErrorOf(field.From(usersExtension[[]uint64]{splitRing})), ring.ErrDomain, "zero divisors"},
		{tk.ErrorOf(field.FromExtension(ctx, usersExtension[[]uint64]{dualNumbers})), ring.ErrDomain, "zero divisors"},
	} {
		require.ErrorIs(t, c.err, c.kind)
		require.ErrorContains(t, c.err, c.text)
	}
}

func TestWhatAnExtensionRefuses(t *testing.T) {
	m := onPairs(127, 0b11) // Its units have a prime order.
	require.ErrorIs(t, tk.ErrorOf(field.Log(ctx, m.f, [2]uint64{2}, [2]uint64{0xdeadbeef, 77}, ring.MaxWork(1e7))), ring.ErrLimit)
	require.ErrorIs(t, tk.ErrorOf(ring.InvBy(m.f, ring.Euclid, [2]uint64{2})), ring.ErrStrategy)
	require.ErrorIs(t, tk.ErrorOf(ring.Centered(m.f, [2]uint64{2})), ring.ErrDomain)
}
