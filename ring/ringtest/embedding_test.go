package ringtest_test

import (
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
	"github.com/zmod-go/zmod/ring/ringtest"
)

// A type that embeds one of zmod's rings inherits the unexported methods of its
// fast routes. These tests override all the exported ones, and run every generic
// function on the result.

// shifted stores x as the element x+1 of another ring.
type shifted[E any] struct{ r ring.Ring[E] }

func (s shifted[E]) in(a E) E              { return s.r.Add(a, s.r.FromUint64(1)) }
func (s shifted[E]) out(a E) E             { return s.r.Sub(a, s.r.FromUint64(1)) }
func (s shifted[E]) Modulus() *big.Int     { return s.r.Modulus() }
func (s shifted[E]) FromInt64(x int64) E   { return s.in(s.r.FromInt64(x)) }
func (s shifted[E]) FromUint64(x uint64) E { return s.in(s.r.FromUint64(x)) }
func (s shifted[E]) FromBig(x *big.Int) E  { return s.in(s.r.FromBig(x)) }
func (s shifted[E]) ToBig(a E) *big.Int    { return s.r.ToBig(s.out(a)) }
func (s shifted[E]) Equal(a, b E) bool     { return s.r.Equal(a, b) }
func (s shifted[E]) Add(a, b E) E          { return s.in(s.r.Add(s.out(a), s.out(b))) }
func (s shifted[E]) Sub(a, b E) E          { return s.in(s.r.Sub(s.out(a), s.out(b))) }
func (s shifted[E]) Neg(a E) E             { return s.in(s.r.Neg(s.out(a))) }
func (s shifted[E]) Mul(a, b E) E          { return s.in(s.r.Mul(s.out(a), s.out(b))) }

func (s shifted[E]) Inv(a E) (E, error) {
	x, err := s.r.Inv(s.out(a))
	if err != nil {
		return x, err
	}
	return s.in(x), nil
}

// Each "under" type puts a ring one level below shifted, whose methods so hide its own.
type (
	limbs = [2]uint64
	wide  = ring.WideElem[limbs]

	underWord         struct{ *ring.Word[int] }
	underWide         struct{ *ring.Wide[limbs] }
	underBig          struct{ *ring.Big }
	underWordField    struct{ *field.Word[int] }
	underWideField    struct{ *field.Wide[limbs] }
	underBigField     struct{ *field.Big }
	underField[E any] struct{ field.Field[E] }

	onWord struct {
		shifted[int]
		underWord
	}
	onWide struct {
		shifted[wide]
		underWide
	}
	onBig struct {
		shifted[*big.Int]
		underBig
	}
	onWordField struct {
		shifted[int]
		underWordField
	}
	onWideField struct {
		shifted[wide]
		underWideField
	}
	onBigField struct {
		shifted[*big.Int]
		underBigField
	}
	onField[E any] struct {
		shifted[E]
		underField[E]
	}
)

func TestTypesThatEmbedARing(t *testing.T) {
	const otherPrime = 13
	for _, m := range []int{2, 12, 16, 81, 97, 257} {
		words := shifted[int]{tk.Must(ring.New(m))}
		wides := shifted[wide]{tk.Must(ring.NewWide[limbs](big.NewInt(int64(m))))}
		bigs := shifted[*big.Int]{tk.Must(ring.NewBig(big.NewInt(int64(m))))}
		// The embedded ring has the same modulus, and then another.
		for _, inner := range []int{m, otherPrime} {
			bigInner := big.NewInt(int64(inner))
			runAll(t, onWord{words, underWord{tk.Must(ring.New(inner))}})
			runAll(t, onWide{wides, underWide{tk.Must(ring.NewWide[limbs](bigInner))}})
			runAll(t, onBig{bigs, underBig{tk.Must(ring.NewBig(bigInner))}})
			if !bigInner.ProbablyPrime(0) {
				continue
			}
			runAll(t, onWordField{words, underWordField{tk.Must(field.New(inner))}})
			runAll(t, onWideField{wides, underWideField{tk.Must(field.NewWide[limbs](bigInner))}})
			runAll(t, onBigField{bigs, underBigField{tk.Must(field.NewBig(bigInner))}})
			runAll(t, onField[int]{words, underField[int]{tk.Must(field.From(tk.Must(ring.New(inner))))}})
		}
	}
}

func TestATypeThatOverridesNothingTakesUnreducedOperands(t *testing.T) {
	f := underWordField{tk.Must(field.New(13))}
	require.Contains(t, []int{5, 8}, tk.Must(field.Sqrt(f, -1)))
	require.Equal(t, 1, field.Legendre(f, -1))
	require.Equal(t, 5, ring.Pow(f, -2, 3))
	require.Equal(t, 6, tk.Must(ring.InvBy(f, ring.Euclid, -2)))
}

func runAll[E any](t *testing.T, r ring.Ring[E]) {
	s := subject[E]{t: t, r: r, m: int(r.Modulus().Int64())}
	for _, check := range s.ringChecks() {
		check()
	}
	for _, check := range s.sequenceChecks() {
		check()
	}
	for _, check := range s.polynomialChecks() {
		check()
	}
	for _, check := range s.matrixChecks() {
		check()
	}
	f, isField := r.(field.Field[E])
	switch prime := r.Modulus().ProbablyPrime(0); {
	case prime && !isField:
		f = tk.Must(field.From(r))
	case isField && !prime:
		_, err := field.Sqrt(f, r.FromUint64(1))
		require.ErrorIs(t, err, ring.ErrNotPrime)
		_, err = field.Generator(t.Context(), f)
		require.ErrorIs(t, err, ring.ErrNotPrime)
		require.Panics(t, func() { field.Legendre(f, r.FromUint64(1)) })
		return
	case !prime:
		return
	}
	for _, check := range s.fieldChecks(f) {
		check()
	}
}

// A subject is a ring with a small modulus, whose answers are found by search.
type subject[E any] struct {
	t *testing.T
	r ring.Ring[E]
	m int
}

const none = -1

func (s subject[E]) of(x int) E { return s.r.FromInt64(int64(x)) }

// residue returns the residue of a result, or none for an error.
func (s subject[E]) residue(a E, err error) int {
	if err != nil {
		return none
	}
	return int(s.r.ToBig(a).Int64())
}

func (s subject[E]) exponent(x *big.Int, err error) int {
	if err != nil {
		return none
	}
	return int(x.Int64())
}

// least returns the least x in [from, m] that holds, or none.
func (s subject[E]) least(from int, holds func(x int) bool) int {
	for x := from; x <= s.m; x++ {
		if holds(x) {
			return x
		}
	}
	return none
}

func (s subject[E]) pow(a, e int) int {
	x := 1
	for range e {
		x = x * a % s.m
	}
	return x
}

func (s subject[E]) inverse(a int) int { return s.least(0, func(x int) bool { return a*x%s.m == 1 }) }

func (s subject[E]) order(a int) int { return s.least(1, func(n int) bool { return s.pow(a, n) == 1 }) }

func (s subject[E]) same(want, got int) {
	s.t.Helper()
	require.Equal(s.t, want, got, "in %T modulo %d", s.r, s.m)
}

func (s subject[E]) sameBig(want *big.Int, got E) {
	s.t.Helper()
	s.same(int(tk.Mod(want, uint64(s.m))), s.residue(got, nil))
}

// each returns a check of the first residues.
func (s subject[E]) each(check func(a int)) func() {
	return func() {
		for a := range min(s.m, 20) {
			check(a)
		}
	}
}

// byEachStrategy returns a check of a way to invert by a named strategy.
func (s subject[E]) byEachStrategy(invert func(ring.Ring[E], ring.Strategy, E) (E, error)) func() {
	prime, primePower := s.r.Modulus().ProbablyPrime(0), s.m != 12
	return s.each(func(a int) {
		for strategy := ring.Auto; strategy <= ring.Hensel; strategy++ {
			x, err := invert(s.r, strategy, s.of(a))
			if strategy == ring.Fermat && !prime || strategy == ring.Hensel && !primePower {
				require.ErrorIs(s.t, err, ring.ErrStrategy)
			} else {
				s.same(s.inverse(a), s.residue(x, err))
			}
		}
	})
}

func (s subject[E]) areInverses(list []E) {
	require.Len(s.t, list, 301)
	for a, x := range list {
		s.same(max(s.inverse(a), 0), s.residue(x, nil))
	}
}

func (s subject[E]) ringChecks() map[string]func() {
	t, r, prime := s.t, s.r, s.m == 2 || s.m > 81
	return map[string]func(){
		"ringtest.TestRing ring.AddVec ring.SubVec ring.MulVec ring.ScaleVec ring.Dot ring.Pow ring.BatchInv": func() {
			require.NoError(t, ringtest.TestRing(r))
		},
		"ring.Powers": s.each(func(a int) { s.sameList(ring.Powers(r, s.of(a), 4), 1, a, a*a, a*a*a) }),
		"ring.FromInt64Vec ring.CenteredVec ring.Centered": s.each(func(a int) {
			elements, back := make([]E, 1), []int64{int64(a - s.m)}
			ring.FromInt64Vec(r, elements, back)
			s.sameList(elements, a)
			require.NoError(s.t, ring.CenteredVec(r, back, elements))
			s.same(a-2*a/(s.m+1)*s.m, int(back[0]))
			s.same(int(back[0]), int(tk.Must(ring.Centered(r, s.of(a)))))
		}),
		"ring.Sum":     s.each(func(a int) { s.same((a+7)%s.m, s.residue(ring.Sum(r, []E{s.of(a), s.of(0), s.of(7)}), nil)) }),
		"ring.Product": s.each(func(a int) { s.same(a*35%s.m, s.residue(ring.Product(r, []E{s.of(5), s.of(a), s.of(7)}), nil)) }),
		"ring.Div":     s.each(func(a int) { s.same(s.inverse(a), s.residue(ring.Div(r, s.of(1), s.of(a)))) }),
		"ring.PowBig":  s.each(func(a int) { s.same(s.inverse(s.pow(a, 5)), s.residue(ring.PowBig(r, s.of(a), big.NewInt(-5)))) }),
		"ring.LogBetween": s.each(func(a int) {
			want := s.least(0, func(x int) bool { return x > 1 && s.pow(6, x) == a })
			s.same(want, s.exponent(ring.LogBetween(s.t.Context(), r, s.of(6), s.of(a), big.NewInt(2), big.NewInt(int64(s.m+1)))))
		}),
		"ring.InvBy": s.byEachStrategy(ring.InvBy[E]),
		"ring.TraceInv": s.byEachStrategy(func(r ring.Ring[E], strategy ring.Strategy, a E) (E, error) {
			return ring.TraceInv(r, strategy, a, func(string) {})
		}),
		"ring.Inverses": func() { s.areInverses(tk.Must(ring.Inverses(r, 300))) },
		"ring.InversesByRecurrence": func() {
			list, err := ring.InversesByRecurrence(r, 300)
			require.Equal(t, prime, err == nil)
			if prime {
				s.areInverses(list)
			}
		},
		"field.From": func() {
			_, err := field.From(r)
			require.Equal(t, prime, err == nil)
		},
		"combinatorics.Factorial": s.each(func(n int) {
			s.sameBig(new(big.Int).MulRange(1, int64(n)), tk.Must(combinatorics.Factorial(t.Context(), r, uint64(n))))
		}),
		"combinatorics.FactorialVec": func() {
			n, got := make([]uint64, 300), make([]E, 300)
			for i := range n {
				n[i] = uint64(i % 40)
			}
			require.NoError(t, combinatorics.FactorialVec(t.Context(), r, got, n))
			for i, x := range got {
				s.sameBig(new(big.Int).MulRange(1, int64(n[i])), x)
			}
		},
		"combinatorics.Falling": s.each(func(n int) {
			s.sameBig(big.NewInt(int64(n*(n-1)*(n-2))), tk.Must(combinatorics.Falling(t.Context(), r, s.of(n), 3)))
		}),
		"combinatorics.Row": func() {
			for k, x := range tk.Must(combinatorics.Row(r, 40)) {
				s.sameBig(new(big.Int).Binomial(40, int64(k)), x)
			}
		},
		"combinatorics.NewTable": func() {
			table, err := combinatorics.NewTable(r, 10)
			require.Equal(t, s.m > 81, err == nil)
			if err != nil {
				return
			}
			for want, got := range map[int64]E{
				0: table.Binomial(3, 5), 1: table.Multiset(4, 0), 24: table.Factorial(4), 120: table.Binomial(10, 3), 42: table.Catalan(5),
				-20: table.SignedBinomial(-4, 3), 720: table.Permutations(10, 3), 60: table.Multinomial(1, 2, 3),
			} {
				s.sameBig(big.NewInt(want), got)
			}
			s.same(s.inverse(24), s.residue(table.InvFactorial(4), nil))
		},
	}
}

func (s subject[E]) fieldChecks(f field.Field[E]) map[string]func() {
	ctx := s.t.Context()
	hasRoot := func(a, k int) bool { return s.least(0, func(x int) bool { return s.pow(x, k) == a }) != none }
	isRoot := func(x, a, k int) {
		require.Equal(s.t, hasRoot(a, k), x != none)
		if x != none {
			s.same(a, s.pow(x, k))
		}
	}
	return map[string]func(){
		"field.Sqrt": s.each(func(a int) { isRoot(s.residue(field.Sqrt(f, s.of(a))), a, 2) }),
		"field.Root": s.each(func(a int) {
			for k := range 5 {
				isRoot(s.residue(field.Root(ctx, f, s.of(a), big.NewInt(int64(k)))), a, k)
			}
		}),
		"field.PolyRoots": s.each(func(a int) {
			all, err := field.PolyRoots(ctx, f, s.list(-a, 0, 1))
			require.Equal(s.t, hasRoot(a, 2), err == nil)
			if err == nil {
				isRoot(s.residue(slices.Collect(all)[0], nil), a, 2)
			}
		}),
		"field.PolyFactor field.IsIrreducible field.NewExtension": s.each(func(a int) {
			square, splits := s.list(-a, 0, 1), hasRoot(a, 2)
			require.Equal(s.t, splits, len(tk.Must(field.PolyFactor(ctx, f, square))[0].P) == 2)
			require.Equal(s.t, !splits, tk.Must(field.IsIrreducible(ctx, f, square)))
			require.Equal(s.t, splits, tk.ErrorOf(field.NewExtension(f, square)) != nil)
		}),
		"field.Irreducible": func() {
			cubic := tk.Must(field.Irreducible(ctx, f, 3))
			s.same(none, s.least(0, func(x int) bool { return s.residue(poly.Eval(f, cubic, s.of(x)), nil) == 0 }))
		},
		"field.SqrtSeries": s.each(func(a int) {
			root, err := field.SqrtSeries(f, s.list(a), 1)
			isRoot(s.residue(append(root, s.of(0))[0], err), a, 2)
		}),
		"field.Legendre": s.each(func(a int) {
			want := -1
			if hasRoot(a, 2) {
				want = min(a, 1)
			}
			s.same(want, field.Legendre(f, s.of(a)))
		}),
		"field.Order": s.each(func(a int) { s.same(s.order(a), s.exponent(field.Order(ctx, f, s.of(a)))) }),
		"field.Log": s.each(func(h int) {
			want := s.least(0, func(x int) bool { return s.pow(11, x) == h })
			s.same(want, s.exponent(field.Log(ctx, f, s.of(11), s.of(h))))
		}),
		"field.Generator": func() {
			s.same(s.least(1, func(g int) bool { return s.order(g) == s.m-1 }), s.residue(field.Generator(ctx, f)))
		},
		"field.RootOfUnity": func() {
			n := min(16, s.m-1)
			s.same(n, s.order(s.residue(field.RootOfUnity(ctx, f, big.NewInt(int64(n))))))
		},
	}
}

// A function that is added to the module has to be added to the checks above.
func TestEveryFunctionOverARingIsChecked(t *testing.T) {
	s := subject[int]{t: t, r: tk.Must(ring.New(2))}
	names := slices.AppendSeq(slices.Collect(maps.Keys(s.ringChecks())), maps.Keys(s.fieldChecks(nil)))
	names = slices.AppendSeq(names, maps.Keys(s.polynomialChecks()))
	names = slices.AppendSeq(names, maps.Keys(s.sequenceChecks()))
	names = slices.AppendSeq(names, maps.Keys(s.matrixChecks()))
	names = append(names, "gnark.NewExtension") // It refuses any field but one, which its own tests check.
	checked := strings.Fields(strings.Join(names, " "))

	takesARing := regexp.MustCompile(`\b(Ring|Field)\[`)
	require.ElementsMatch(t, tk.Must(tk.Exported("../..", takesARing)), checked)
}
