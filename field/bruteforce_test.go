package field_test

import (
	"cmp"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/ringtest"
)

// smallModel has the polynomial that Irreducible gives. The search below fails unless that makes a field.
func smallModel(p uint64, k int) *model {
	return modelOf(p, tk.Must(field.Irreducible(ctx, tk.Must(field.New(p)), k))[:k]...)
}

func TestEveryFieldOfUpTo256Elements(t *testing.T) {
	var fields []extensionUnderTest
	for p := uint64(2); p < uint64(tk.Size(256, 14)); p++ {
		for k, q := 1, p; q <= 256 && tk.U(p).ProbablyPrime(0); k, q = k+1, q*p {
			m := smallModel(p, k)
			if p == 2 {
				fields = append(fields, onBits(k, uint8(m.number(m.low))))
			}
			if k == 2 {
				fields = append(fields, onArrays[[2]uint64](m))
			}
			if p > 2 && k != 2 || q <= 16 || tk.Long() {
				fields = append(fields, onSlices(m))
			}
		}
	}
	gf4, gf9 := onBits[uint8](2, 0b11), onSlices(modelOf(3, 1, 0))
	fields = append(fields, above(gf4, 0, 1, 1, 0), above(gf9, 1, 1, 0, 0), asUsers(gf9), asUsers(onBits[uint8](4, 0b11)),
		onArrays[[4]uint32](smallModel(3, 4)), onBits[uint64](5, 0b101))
	onEach(t, extensionUnderTest.byBruteForce, fields...)
}

// tables are a small field on the numbers of its elements.
type tables struct {
	q          int
	sum, times [][]int
}

func (m *model) tables() (t tables) {
	t.q = int(m.size().Int64())
	t.sum, t.times = make([][]int, t.q), make([][]int, t.q)
	for a := range t.q {
		for b := range t.q {
			t.sum[a] = append(t.sum[a], m.number(m.add(m.digits(a), m.digits(b))))
		}
	}
	for a := range t.q {
		t.times[a] = make([]int, t.q)
		for b, place := 1, 1; b < t.q; b++ { // Each b is a basis element plus an earlier number.
			if b == place*int(m.p) {
				place = b
			}
			if b == place {
				t.times[a][b] = m.number(m.mul(m.digits(a), m.digits(b)))
			}
			t.times[a][b] = t.sum[t.times[a][place]][t.times[a][b-place]]
		}
	}
	return t
}

func (t tables) pow(a, e int) int {
	power := 1
	for range e {
		power = t.times[power][a]
	}
	return power
}

// powers returns the distinct powers of a unit, from 1 on.
func (t tables) powers(a int) []int {
	list := []int{1}
	for x := a; x != 1 && len(list) < t.q; x = t.times[x][a] {
		list = append(list, x)
	}
	return list
}

func (t tables) mulPolynomials(a, b []int) []int {
	product := make([]int, len(a)+len(b)-1)
	for i, x := range a {
		for j, y := range b {
			product[i+j] = t.sum[product[i+j]][t.times[x][y]]
		}
	}
	return product
}

// quotient returns nil, unless a monic polynomial divides a.
func (t tables) quotient(a, divisor []int) []int {
	a, degree := slices.Clone(a), len(divisor)-1
	for top := len(a) - 1; top >= degree; top-- {
		minusLead := slices.Index(t.sum[a[top]], 0)
		for j, x := range divisor[:degree] {
			a[top-degree+j] = t.sum[a[top-degree+j]][t.times[minusLead][x]]
		}
	}
	if slices.Max(a[:degree]) > 0 {
		return nil
	}
	return a[degree:]
}

// monic returns the monic polynomial of that degree whose other coefficients are the digits of n.
func (t tables) monic(degree, n int) (a []int) {
	for ; len(a) < degree; n /= t.q {
		a = append(a, n%t.q)
	}
	return append(a, 1)
}

// factor is trial division of a monic polynomial. It lists a factor as often as it divides.
func (t tables) factor(a []int) (factors [][]int) {
	for degree, count := 1, t.q; 2*degree < len(a); degree, count = degree+1, count*t.q {
		for n := range count {
			for divisor := t.monic(degree, n); len(a) > degree && t.quotient(a, divisor) != nil; {
				factors, a = append(factors, divisor), t.quotient(a, divisor)
			}
		}
	}
	if len(a) > 1 {
		factors = append(factors, a)
	}
	return factors
}

// A search holds a small field against its tables.
type search[E any] struct {
	modelled[E]
	tables
	t   *testing.T
	all []E
}

func (m modelled[E]) byBruteForce(t *testing.T) {
	s := search[E]{modelled: m, tables: m.tables(), t: t}
	for n := range s.q {
		s.all = append(s.all, m.in(m.digits(n)))
	}
	require.NoError(t, ringtest.TestRing(m.f))
	for a := range s.q {
		s.arithmetic(a)
		s.conjugates(a)
		s.roots(a)
		if a > 0 {
			s.logarithms(a)
		}
	}
	s.rootsOfUnity()
	s.polynomials()
}

func (s search[E]) is(want int, got E, what string, a int) {
	if !s.f.Equal(got, s.all[want]) {
		s.t.Fatalf("%s of element %d: got %v, want %v", what, a, got, s.all[want])
	}
}

func (s search[E]) numberOf(a E) int { return s.number(s.out(a)) }

func (s search[E]) numbersOf(a []E) (numbers []int) {
	for _, x := range a {
		numbers = append(numbers, s.numberOf(x))
	}
	return numbers
}

func (s search[E]) arithmetic(a int) {
	x, scaled := s.all[a], make([]E, s.q)
	ring.ScaleVec(s.f, scaled, s.all, x)
	for b, y := range s.all {
		s.is(s.sum[a][b], s.f.Add(x, y), "Add", a)
		s.is(s.times[a][b], s.f.Mul(x, y), "Mul", a)
		s.is(s.times[a][b], scaled[b], "ScaleVec", a)
	}
	if inverse, err := s.f.Inv(x); a == 0 {
		require.ErrorIs(s.t, err, ring.ErrNoInverse)
	} else {
		s.is(slices.Index(s.times[a], 1), tk.Must(inverse, err), "Inv", a)
	}
}

func (s search[E]) conjugates(a int) {
	x, norm, trace, minimal := s.all[a], 1, 0, []int{1}
	var seen []int
	for k, conjugate := 0, a; k < s.degree(); k, conjugate = k+1, s.pow(conjugate, int(s.p)) {
		s.is(conjugate, field.Frobenius(s.f, x, k-a%2*s.degree()), "Frobenius", a)
		norm, trace = s.times[norm][conjugate], s.sum[trace][conjugate]
		if !slices.Contains(seen, conjugate) {
			seen, minimal = append(seen, conjugate), s.mulPolynomials(minimal, []int{slices.Index(s.sum[conjugate], 0), 1})
		}
	}
	s.is(norm, field.Norm(s.f, x), "Norm", a)
	s.is(trace, field.Trace(s.f, x), "Trace", a)
	require.Equal(s.t, minimal, s.numbersOf(field.MinPoly(s.f, x)))
}

func (s search[E]) roots(a int) {
	isRoot := func(k int, root E, err error) {
		for x := range s.q {
			if s.pow(x, k) == a {
				require.Equal(s.t, a, s.pow(s.numberOf(tk.Must(root, err)), k))
				return
			}
		}
		require.ErrorIs(s.t, err, ring.ErrNoSolution)
	}
	root, err := field.Sqrt(s.f, s.all[a])
	isRoot(2, root, err)
	symbol := field.Legendre(s.f, s.all[a])
	require.True(s.t, symbol == min(a, 1) && err == nil || symbol == -1 && err != nil)
	for _, k := range []int{3, a % 17} {
		root, err = field.Root(ctx, s.f, s.all[a], big.NewInt(int64(k)))
		isRoot(k, root, err)
	}
}

func (s search[E]) logarithms(g int) {
	powers := s.powers(g)
	require.EqualValues(s.t, len(powers), tk.Must(field.Order(ctx, s.f, s.all[g])).Int64())
	for h := g % 3; h < s.q; h += 1 + s.q/tk.Size(16, 3) {
		if log, err := field.Log(ctx, s.f, s.all[g], s.all[h]); slices.Contains(powers, h) {
			require.EqualValues(s.t, slices.Index(powers, h), tk.Must(log, err).Int64())
		} else {
			require.ErrorIs(s.t, err, ring.ErrNoSolution)
		}
	}
}

func (s search[E]) rootsOfUnity() {
	require.Len(s.t, s.powers(s.numberOf(tk.Must(field.Generator(ctx, s.f)))), s.q-1)
	for n := 1; n <= s.q; n++ {
		if root, err := field.RootOfUnity(ctx, s.f, big.NewInt(int64(n))); (s.q-1)%n == 0 {
			require.Len(s.t, s.powers(s.numberOf(tk.Must(root, err))), n)
		} else {
			require.ErrorIs(s.t, err, ring.ErrNoSolution)
		}
	}
}

// polynomials multiplies random polynomials that trial division has time for, with exponents that p may divide.
func (s search[E]) polynomials() {
	longest := 3
	for count := s.q * s.q; count <= 256; count *= s.q {
		longest += 2
	}
	for range tk.Size(30, 12) {
		product := []int{1 + s.rng.IntN(s.q-1)}
		var want [][]int
		for range 1 + s.rng.IntN(4) {
			part := s.monic(1+s.rng.IntN(longest), s.rng.IntN(1<<30))
			factors := s.factor(part)
			require.Equal(s.t, len(factors) == 1, tk.Must(field.IsIrreducible(ctx, s.f, s.elements(part))), part)
			for range []int{1, 1, 1, 2, 3, 4, min(int(s.p), 13)}[s.rng.IntN(7)] {
				product, want = s.mulPolynomials(product, part), append(want, factors...)
			}
		}
		slices.SortFunc(want, func(a, b []int) int { return cmp.Or(len(a)-len(b), slices.Compare(reversed(a), reversed(b))) })
		s.hasFactors(s.elements(product), want)
	}
	for degree := 1; degree <= longest; degree++ {
		require.Len(s.t, s.factor(s.numbersOf(tk.Must(field.Irreducible(ctx, s.f, degree))))[0], degree+1)
	}
	require.ElementsMatch(s.t, s.all, slices.Collect(tk.Must(field.PolyRoots(ctx, s.f, nil))))
}

func reversed(a []int) []int {
	a = slices.Clone(a)
	slices.Reverse(a)
	return a
}

func (s search[E]) elements(numbers []int) (a []E) {
	for _, n := range numbers {
		a = append(a, s.all[n])
	}
	return a
}

func (s search[E]) hasFactors(a []E, want [][]int) {
	var got [][]int
	var roots []int
	factors := tk.Must(field.PolyFactor(ctx, s.f, a))
	for _, factor := range factors {
		numbers := s.numbersOf(factor.P)
		got = append(got, slices.Repeat([][]int{numbers}, factor.E)...)
		if len(numbers) == 2 {
			roots = append(roots, slices.Index(s.sum[numbers[0]], 0))
		}
	}
	require.Equal(s.t, want, got)
	require.Len(s.t, factors, len(slices.CompactFunc(want, slices.Equal)))
	if found, err := field.PolyRoots(ctx, s.f, a); len(roots) == 0 {
		require.ErrorIs(s.t, err, ring.ErrNoSolution)
	} else {
		require.ElementsMatch(s.t, roots, s.numbersOf(slices.Collect(tk.Must(found, err))))
	}
}
