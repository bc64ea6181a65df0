package ringtest_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/ringtest"
)

// These rings are not Z/m. Each has its characteristic as its Modulus, and the constant coordinate as its ToBig.

// An element is its coordinates, the lowest first. All the rings share the type, so that zmod is compiled for it once.
type element [8]uint32

// An extension is Z/m[x] modulo xᵈ - top(x).
type extension struct {
	name   string
	m      uint64
	degree int
	top    element
	units  uint64 // how many there are; 0 in the quartic field, where a word cannot hold that
}

var (
	gf256    = extension{name: "GF(256)", m: 2, degree: 8, top: element{1, 1, 0, 1, 1}, units: 255}
	gaussian = extension{name: "F_1019[i]", m: 1019, degree: 2, top: element{1018}, units: 1019*1019 - 1}
	quartic  = extension{name: "KoalaBear's E4", m: 1<<31 - 1<<24 + 1, degree: 4, top: element{3}}
	gf343    = extension{name: "GF(343)", m: 7, degree: 3, top: element{2}, units: 342}
	gf625    = extension{name: "GF(625)", m: 5, degree: 4, top: element{2}, units: 624}

	// These are no fields.
	splitRing    = extension{name: "F_5[i]", m: 5, degree: 2, top: element{4}, units: 16}
	twoFields    = extension{name: "F_3[x]/(x^4 + 1)", m: 3, degree: 4, top: element{2}, units: 64}
	dualNumbers  = extension{name: "F_7[x]/(x^2)", m: 7, degree: 2, units: 42}
	gaussianMod6 = extension{name: "Z/6[i]", m: 6, degree: 2, top: element{5}, units: 16}
)

func (r extension) Modulus() *big.Int           { return tk.U(r.m) }
func (r extension) FromInt64(x int64) element   { return r.FromBig(big.NewInt(x)) }
func (r extension) FromUint64(x uint64) element { return element{uint32(x % r.m)} }
func (r extension) FromBig(x *big.Int) element  { return element{uint32(tk.Mod(x, r.m))} }
func (r extension) ToBig(a element) *big.Int    { return tk.U(uint64(a[0])) }
func (r extension) Equal(a, b element) bool     { return a == b }
func (r extension) Sub(a, b element) element    { return r.plusMultiple(a, b, r.m-1) }
func (r extension) Add(a, b element) element    { return r.plusMultiple(a, b, 1) }
func (r extension) Neg(a element) element       { return r.Sub(element{}, a) }

func (r extension) plusMultiple(a, b element, c uint64) element {
	for i := range r.degree {
		a[i] = uint32((uint64(a[i]) + c*uint64(b[i])) % r.m)
	}
	return a
}

func (r extension) Mul(a, b element) (product element) {
	for i := r.degree - 1; i >= 0; i-- {
		var timesX element
		copy(timesX[1:r.degree], product[:])
		product = r.plusMultiple(r.plusMultiple(timesX, r.top, uint64(product[r.degree-1])), a, uint64(b[i]))
	}
	return product
}

func (r extension) Inv(a element) (element, error) {
	inverse := r.power(a, r.units-1)
	if r.units == 0 { // The exponent is p⁴-2, whose digits in base p are below.
		inverse = element{1}
		for _, digit := range []uint64{r.m - 1, r.m - 1, r.m - 1, r.m - 2} {
			inverse = r.Mul(r.power(inverse, r.m), r.power(a, digit))
		}
	}
	if r.Mul(a, inverse) != (element{1}) {
		gcd := new(big.Int).GCD(nil, nil, r.ToBig(a), r.Modulus())
		return element{}, &ring.NoInverseError{Value: r.ToBig(a), Modulus: r.Modulus(), GCD: gcd, Index: -1}
	}
	return inverse, nil
}

// The oracles below use only the methods above.

func (r extension) power(a element, e uint64) element {
	x := element{1}
	for ; e > 0; e /= 2 {
		if e%2 == 1 {
			x = r.Mul(x, a)
		}
		a = r.Mul(a, a)
	}
	return x
}

// random returns n elements. The last is not an integer, and the others are integers if the flag says so.
func (r extension) random(rng *rand.Rand, n int, mostlyIntegers bool) []element {
	a := make([]element, n)
	for i := range a {
		for j := range r.degree {
			a[i][j] = uint32(rng.Uint64N(r.m))
		}
		if mostlyIntegers {
			a[i] = element{a[i][0]}
		}
	}
	a[n-1][1] = 1
	return a
}

// all lists the elements of a small ring.
func (r extension) all() []element {
	list := []element{{}}
	for j := range r.degree {
		for _, a := range slices.Clone(list) {
			for a[j] = 1; uint64(a[j]) < r.m; a[j]++ {
				list = append(list, a)
			}
		}
	}
	return list
}

func isInteger(a element) bool { return a == element{a[0]} }

func eachExtension(t *testing.T, f func(t *testing.T, r extension), rings ...extension) {
	for _, r := range rings {
		t.Run(r.name, func(t *testing.T) { f(t, r) })
	}
}

func TestPackageRingOnExtensions(t *testing.T) {
	require.Equal(t, element{1018}, ring.Pow(gaussian, element{0, 1}, 2))
	eachExtension(t, func(t *testing.T, r extension) {
		require.NoError(t, ringtest.TestRing(r))
		a := append([]element{{}}, r.random(tk.Rand(), 40, false)...)
		x, inverses, scaled := a[40], make([]element, len(a)), make([]element, len(a))
		require.Equal(t, r.power(x, 77), ring.Pow(r, x, 77))
		require.Equal(t, r.power(r.power(x, 1<<40), 1<<40), tk.Must(ring.PowBig(r, x, tk.Int("2^80"))))
		require.Equal(t, x, tk.Must(ring.Div(r, x, element{1})))
		require.ErrorIs(t, ring.BatchInv(r, inverses, a), ring.ErrNoInverse)
		ring.ScaleVec(r, scaled, a, x)
		sum, dot, product := element{}, element{}, element{1}
		for i, y := range a {
			inverse, _ := r.Inv(y)
			require.Equal(t, []element{inverse, r.Mul(y, x)}, []element{inverses[i], scaled[i]})
			sum, dot = r.Add(sum, y), r.Add(dot, r.Mul(y, y))
			if i > 0 {
				product = r.Mul(product, y)
			}
		}
		require.Equal(t, []element{sum, dot, product}, []element{ring.Sum(r, a), ring.Dot(r, a, a), ring.Product(r, a[1:])})

		require.ErrorContains(t, tk.ErrorOf(ring.InvBy(r, ring.Euclid, x)), "not an integer")
		require.ErrorIs(t, tk.ErrorOf(ring.TraceInv(r, ring.Binary, x, nil)), ring.ErrStrategy)
		want, _ := r.Inv(x)
		got, _ := ring.TraceInv(r, ring.Auto, x, nil)
		require.Equal(t, want, got)
	}, gf256, gaussian, quartic, splitRing, dualNumbers, gaussianMod6)
}

func TestLogBetweenOnExtensions(t *testing.T) {
	eachExtension(t, func(t *testing.T, r extension) {
		const lo, hi = 3, 60
		for _, g := range r.all() {
			for _, h := range r.all() {
				want := lo
				for want < hi && r.power(g, uint64(want)) != h {
					want++
				}
				got, err := ring.LogBetween(t.Context(), r, g, h, tk.U(lo), tk.Int("10^30"))
				if want == hi {
					require.ErrorIs(t, err, ring.ErrNoSolution)
				} else {
					require.Equal(t, tk.U(uint64(want)), got)
				}
			}
		}
	}, splitRing, dualNumbers, gaussianMod6)
	g := element{1, 2, 3, 4}
	h := tk.Must(quartic.Inv(quartic.power(g, 70)))
	require.Equal(t, big.NewInt(-70), tk.Must(ring.LogBetween(t.Context(), quartic, g, h, big.NewInt(-100), tk.U(100))))
	require.ErrorIs(t, tk.ErrorOf(ring.LogBetween(t.Context(), quartic, g, h, tk.U(0), tk.U(1e18), ring.MaxWork(1e6))), ring.ErrLimit)
}

// In a field, an element that generates all of it has every answer. Any other has a right answer or an error, and
// that is ErrNoSolution only where none exists, or where the question is one modulo p.
func TestPackageFieldOnSmallExtensions(t *testing.T) {
	eachExtension(t, func(t *testing.T, r extension) {
		ctx, f, all := t.Context(), tk.Must(field.From(r)), r.all()
		isField := uint64(len(all)) == r.units+1
		for i := 0; i < len(all); i += tk.Size(1, 7) {
			a, h := all[i], all[(7*i+3)%len(all)]
			if isInteger(a) {
				continue
			}
			generatesAll := isField && r.power(a, tk.U(0).Exp(r.Modulus(), tk.U(uint64(r.degree/2)), nil).Uint64()) != a
			for k := uint64(2); k <= 3; k++ {
				exists := slices.ContainsFunc(all, func(x element) bool { return r.power(x, k) == a })
				holds := func(root element, err error) {
					if err == nil || exists && generatesAll {
						require.NoError(t, err)
						require.Equal(t, a, r.power(root, k))
					} else {
						require.ErrorContains(t, err, "not an integer")
						require.ErrorIs(t, err, ring.ErrDomain)
					}
				}
				holds(field.Root(ctx, f, a, tk.U(k), ring.MaxWork(1e7)))
				if k == 2 {
					holds(field.Sqrt(f, a))
				}
			}
			if !isField {
				continue
			}
			if _, err := field.Sqrt(f, a); err == nil {
				require.Equal(t, 1, field.Legendre(f, a))
			} else {
				require.Panics(t, func() { field.Legendre(f, a) })
			}
			powers := []element{{1}}
			for x := a; x != powers[0]; x = r.Mul(x, a) {
				powers = append(powers, x)
			}
			require.Equal(t, tk.U(uint64(len(powers))), tk.Must(field.Order(ctx, f, a)))
			if log, err := field.Log(ctx, f, a, h); slices.Contains(powers, h) {
				require.EqualValues(t, slices.Index(powers, h), tk.Must(log, err).Int64())
			} else {
				require.ErrorIs(t, err, ring.ErrNoSolution)
			}
			require.ErrorIs(t, tk.ErrorOf(field.Log(ctx, f, element{1}, a)), ring.ErrNoSolution)
		}
	}, gf256, gf343, gf625, splitRing, twoFields, dualNumbers)
}

func TestPackageFieldOnLargeExtensions(t *testing.T) {
	eachExtension(t, func(t *testing.T, r extension) {
		ctx, f := t.Context(), tk.Must(field.From(r))
		for _, x := range r.random(tk.Rand(), 5, false) {
			require.Contains(t, []element{x, r.Neg(x)}, tk.Must(field.Sqrt(f, r.Mul(x, x))))
			require.Equal(t, r.power(x, 12), r.power(tk.Must(field.Root(ctx, f, r.power(x, 12), tk.U(12))), 12))
			require.Equal(t, r.power(x, 777), r.power(x, tk.Must(field.Log(ctx, f, x, r.power(x, 777))).Uint64()))

			series := r.product([]element{x, {1}}, []element{x, {1}})
			root := tk.Must(field.SqrtSeries(f, series, 2))
			require.Equal(t, series, r.product(root, root))
			require.ErrorContains(t, tk.ErrorOf(field.PolyRoots(ctx, f, series)), "not an integer")
			require.Equal(t, []element{r.Neg(x)}, slices.Collect(tk.Must(field.PolyRoots(ctx, f, []element{x, {1}}))))
		}
	}, gaussian, quartic)
}
