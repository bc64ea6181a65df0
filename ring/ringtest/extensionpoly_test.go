package ringtest_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

func (r extension) product(a, b []element) []element {
	c := make([]element, len(a)+len(b)-1)
	for i, x := range a {
		for j, y := range b {
			c[i+j] = r.Add(c[i+j], r.Mul(x, y))
		}
	}
	return c
}

func (r extension) value(a []element, x element) (value element) {
	for _, c := range slices.Backward(a) {
		value = r.Add(r.Mul(value, x), c)
	}
	return value
}

func (r extension) derivative(a []element) (derivative []element) {
	for i := 1; i < len(a); i++ {
		derivative = append(derivative, r.Mul(a[i], r.FromUint64(uint64(i))))
	}
	return derivative
}

// integers returns n ≥ 1 elements that are all integers.
func (r extension) integers(n int) []element { return r.random(tk.Rand(), n+1, true)[:n] }

func TestProductsOnExtensions(t *testing.T) {
	eachExtension(t, func(t *testing.T, r extension) {
		rng := tk.Rand()
		for _, n := range [][2]int{{1, 1}, {11, 11}, {17, 17}, {33, 17}, {34, 17}, {35, 18}, {64, 63}, {130, 20}, {150, 101}} {
			a, b := r.random(rng, n[0], false), r.random(rng, n[1], false)
			require.Equal(t, r.product(a, b), poly.Mul(r, a, b), n)
			// One coefficient is enough to rule out the transforms.
			a, b = r.random(rng, n[0], true), r.integers(n[1])
			require.Equal(t, r.product(a, b), poly.Mul(r, a, b), n)
			require.Equal(t, r.product(a, b), poly.Product(r, [][]element{b, a}), n)
		}
	}, gf256, gaussian, quartic, gaussianMod6)
}

func TestPolynomialsOnExtensions(t *testing.T) {
	const n = 140
	eachExtension(t, func(t *testing.T, r extension) {
		rng, one := tk.Rand(), element{1}
		a, x := r.random(rng, n, false), r.random(rng, 1, false)[0]
		monic := append(r.random(rng, n/2, false), one)
		a[0] = one

		xs := make([]element, n) // They differ in every one of these fields.
		for i := range xs {
			for j, rest := r.degree-1, uint64(i); j >= 0; j, rest = j-1, rest/r.m {
				xs[i][j] = uint32(rest % r.m)
			}
		}
		for _, b := range [][]element{a, r.integers(n)} {
			values := poly.EvalVec(r, b, xs)
			for i := range xs {
				require.Equal(t, r.value(b, xs[i]), values[i])
			}
			require.Equal(t, b, tk.Must(poly.Interpolate(r, xs, values)))
			require.Equal(t, r.value(b, x), poly.Eval(r, b, x))
			require.Equal(t, r.value(b, r.Add(xs[9], x)), r.value(poly.Shift(r, b, x), xs[9]))
		}
		require.ErrorIs(t, tk.ErrorOf(poly.Interpolate(r, append(xs, xs[7]), append(a, one))), ring.ErrNoInverse)
		fromRoots := []element{one}
		for _, root := range xs {
			fromRoots = r.product(fromRoots, []element{r.Neg(root), one})
		}
		require.Equal(t, fromRoots, poly.FromRoots(r, xs))

		q, rem, err := poly.DivMod(r, poly.Add(r, r.product(a, monic), []element{x}), monic)
		require.NoError(t, err)
		require.Equal(t, [][]element{a, {x}}, [][]element{q, rem})
		require.Equal(t, monic, tk.Must(poly.GCD(r, r.product(monic, fromRoots), r.product(monic, poly.Add(r, fromRoots, []element{x})))))

		unit, xToTheN := append([]element{one}, make([]element, n-1)...), append(make([]element, n), one)
		require.Equal(t, unit, r.product(a, tk.Must(poly.InvSeries(r, a, n)))[:n])
		require.Equal(t, unit, r.product(a, tk.Must(poly.InvMod(r, a, xToTheN)))[:n])
		require.Equal(t, r.product(a, r.product(a, a)[:n])[:n], tk.Must(poly.PowSeries(r, a, tk.U(3), n)))

		rule, terms := a[:n/2], slices.Clone(monic[:n/2])
		for len(terms) < 3*n {
			var next element
			for j, c := range rule {
				next = r.Add(next, r.Mul(c, terms[len(terms)-1-j]))
			}
			terms = append(terms, next)
		}
		require.Equal(t, terms[3*n-1], tk.Must(poly.Term(r, rule, terms[:n/2], tk.U(3*n-1))))
		found := tk.Must(poly.FindRecurrence(r, terms[:2*n]))
		require.Equal(t, terms[3*n-1], tk.Must(poly.Term(r, found, terms[:n/2], tk.U(3*n-1))))
		if r.m < n {
			return
		}

		logarithm := tk.Must(poly.LogSeries(r, a, n))
		require.Equal(t, r.derivative(a), r.product(a, r.derivative(logarithm))[:n-1])
		require.Equal(t, a, tk.Must(poly.ExpSeries(r, logarithm, n)))
		require.Equal(t, logarithm, tk.Must(poly.Integral(r, poly.Derivative(r, logarithm))))
		require.Equal(t, a, tk.Must(poly.SqrtSeries(r, r.product(a, a), one, n)))
		half := tk.Must(poly.PowSeries(r, a, tk.U(1000), n))
		require.Equal(t, r.product(half, half)[:n], tk.Must(poly.PowSeries(r, a, tk.U(2000), n)))
		for _, b := range [][]element{a, r.integers(n)} {
			samples := make([]element, n)
			for i := range samples {
				samples[i] = r.value(b, r.FromUint64(uint64(i)))
			}
			for _, c := range []element{x, {500}} {
				require.Equal(t, r.value(b, r.Add(c, element{n})), tk.Must(poly.Extrapolate(r, samples, c, n+1))[n])
			}
		}
	}, gf256, gaussian, quartic)

	// Only the root is not an integer.
	i, square := element{0, 1}, gaussian.integers(n)
	square[0] = element{1018}
	root := tk.Must(poly.SqrtSeries(gaussian, square, i, n))
	require.Equal(t, square, gaussian.product(root, root)[:n])
	require.ErrorContains(t, tk.ErrorOf(poly.ExpSeries(gaussian, []element{i}, 3)), "not an integer")
	require.ErrorContains(t, tk.ErrorOf(poly.InvMod(gaussianMod6, []element{{1}, {2, 2}}, []element{{}, {}, {1}})), "not an integer")
}

func TestTransformsOnExtensions(t *testing.T) {
	for _, c := range []struct {
		r    extension
		root element
		n    int
	}{
		{gf256, element{1, 1}, 255},
		{gaussian, element{0, 1}, 4},
		{quartic, quartic.power(element{3}, (quartic.m-1)/128), 128},
		{quartic, quartic.power(element{3}, (quartic.m-1)/127), 127},
	} {
		plain := tk.Must(poly.NewTransform(c.r, c.root, c.n))
		for kind, a := range [][]element{c.r.random(tk.Rand(), c.n, true), c.r.integers(c.n), c.r.integers(c.n)} {
			transform, shift := plain, element{1}
			if kind == 2 { // The shift alone may be no integer.
				shift = element{1, 1}
				transform = tk.Must(plain.Coset(shift))
			}
			values := slices.Clone(a)
			transform.Forward(values)
			for i, value := range values {
				require.Equal(t, c.r.value(a, c.r.Mul(shift, c.r.power(c.root, uint64(i)))), value, c.r.name)
			}
			transform.Inverse(values)
			require.Equal(t, a, values)
		}
	}
}

func TestAnElementThatIsNoIntegerIsNotCentered(t *testing.T) {
	require.ErrorIs(t, tk.ErrorOf(ring.Centered(gaussian, element{5, 1})), ring.ErrDomain)
	require.Equal(t, int64(-1), tk.Must(ring.Centered(gaussian, element{1018})))
}

func TestCountingOnExtensions(t *testing.T) {
	const n = 24
	eachExtension(t, func(t *testing.T, r extension) {
		ctx, one := t.Context(), element{1}
		for _, x := range append(r.random(tk.Rand(), 4, false), element{0, 1}) {
			falling, row := one, []element{one}
			for k := range uint64(n) {
				require.Equal(t, falling, tk.Must(combinatorics.Falling(ctx, r, x, k)))
				falling = r.Mul(falling, r.Sub(x, r.FromUint64(k)))
				row = append(row, element{})
				for j := len(row) - 1; j > 0; j-- {
					row[j] = r.Add(row[j-1], r.Mul(r.power(x, uint64(j)), row[j]))
				}
			}
			require.Equal(t, row, tk.Must(combinatorics.QBinomialRow(ctx, r, n, x)))
			for k, want := range append(row, element{}) {
				require.Equal(t, want, tk.Must(combinatorics.QBinomial(ctx, r, n, uint64(k), x)))
			}

			// -a[i] = (x + i)·a[i-1] + a[i-2] + x
			rule := combinatorics.Recurrence[element]{
				Initial: []element{one, one, x}, Coefficients: [][]element{{x, one}, {one}}, Extra: []element{x}, Divisor: []element{r.Neg(one)},
			}
			terms := slices.Clone(rule.Initial)
			for i := len(terms); i <= n; i++ {
				terms = append(terms, r.Neg(r.Add(r.Add(r.Mul(r.Add(x, r.FromUint64(uint64(i))), terms[i-1]), terms[i-2]), x)))
			}
			require.Equal(t, terms, tk.Must(combinatorics.Terms(ctx, r, rule, n)))
			require.Equal(t, terms[n], tk.Must(combinatorics.Term(ctx, r, rule, n)))
			if !isInteger(x) {
				require.ErrorIs(t, tk.ErrorOf(combinatorics.TermBig(ctx, r, rule, tk.Int("10^30"))), ring.ErrLimit)
			}
			require.ErrorIs(t, tk.ErrorOf(combinatorics.TermBig(ctx, r, rule, big.NewInt(-1))), ring.ErrDomain)
			rule.Divisor = []element{{}}
			require.ErrorIs(t, tk.ErrorOf(combinatorics.Term(ctx, r, rule, n)), ring.ErrNoInverse)
		}
	}, gf256, gaussian, quartic, dualNumbers, gaussianMod6)
}

// modular is Z/m as a snippet has it: Equal is ==, and no operand is checked.
type modular struct{ ring.Ring[int] }

func (modular) Equal(a, b int) bool { return a == b }
func (modular) Sub(a, b int) int    { return (a - b + 13) % 13 }
func (modular) Mul(a, b int) int    { return a * b % 13 }

func TestAnUnreducedIntegerIsStillAnInteger(t *testing.T) {
	require.Equal(t, 5, ring.Pow(modular{tk.Must(ring.New(13))}, -2, 3))
}

func TestQuotientsOverExtensions(t *testing.T) {
	eachExtension(t, func(t *testing.T, r extension) {
		for _, n := range []int{3, 64} {
			dense, negacyclic := r.random(tk.Rand(), n, false), append([]element{{1}}, make([]element, n-1)...)
			for _, low := range [][]element{dense, negacyclic, slices.Repeat([]element{{1}}, n)} {
				f, operands := slices.Concat(low, []element{{1}}), r.random(tk.Rand(), 2*n, false)
				q, a, b := tk.Must(poly.NewQuotient(r, f)), operands[:n], operands[n:]
				want := r.product(a, b)
				for top := len(want) - 1; top >= n; top-- {
					for i, c := range low {
						want[top-n+i] = r.Sub(want[top-n+i], r.Mul(c, want[top]))
					}
				}
				require.Equal(t, want[:n], q.Mul(a, b))
			}
		}
	}, gf256, quartic, gaussianMod6)
}
