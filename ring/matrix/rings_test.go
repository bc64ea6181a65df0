package matrix_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"
	"github.com/consensys/gnark-crypto/field/goldilocks"
	"github.com/consensys/gnark-crypto/field/koalabear"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/field/gnark"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/matrix"
)

// answers are what package matrix says about a matrix a, a right factor, a right-hand side b and an exponent.
type answers struct {
	// Each has a table, or else an error.
	tables map[string]table
	errors map[string]error
}

type question struct {
	a, factor table
	b         []*big.Int
	e         *big.Int
}

// A subject is one ring under test.
type subject struct {
	name string
	m    *big.Int
	ask  func(t *testing.T, q question) answers
}

// foreign hides one of zmod's rings, which then counts as a ring from outside.
type foreign[E any] struct{ ring.Ring[E] }

// A typed is a ring under test, with the function that gives it an entry. Its methods are not inlined, since each type of
// element would compile them again for every question.
type typed[E any] struct {
	r       ring.Ring[E]
	element func(*big.Int) E
	t       *testing.T
	answers
}

// on reduces the entries, unless it is given a function for them.
func on[E any](r ring.Ring[E], element func(*big.Int) E) subject {
	if element == nil {
		element = r.FromBig
	}
	return subject{fmt.Sprintf("%T modulo %.40s", r, r.Modulus().String()), r.Modulus(), func(t *testing.T, q question) answers {
		s := &typed[E]{r, element, t, answers{map[string]table{}, map[string]error{}}}
		s.ask(q)
		return s.answers
	}}
}

//go:noinline
func (s *typed[E]) in(a table) matrix.Dense[E] {
	b := matrix.Dense[E]{Rows: a.Rows, Cols: a.Cols, Data: make([]E, len(a.Data))}
	for i, x := range a.Data {
		b.Data[i] = s.element(x)
	}
	return b
}

// keep also overwrites the result, which shows if that shares memory with an operand.
//
//go:noinline
func (s *typed[E]) keep(name string, x matrix.Dense[E], err error) {
	residues := table{Rows: x.Rows, Cols: x.Cols}
	for _, entry := range x.Data {
		residue := s.r.ToBig(entry)
		if !assert.ObjectsAreEqual(s.r.FromBig(residue), entry) && fmt.Sprint(entry) != residue.String() {
			s.t.Fatalf("%s gives %v, which is not reduced", name, entry)
		}
		residues.Data = append(residues.Data, residue)
	}
	s.tables[name], s.errors[name] = residues, err
	if numbers, ok := any(x.Data).([]*big.Int); ok {
		tk.Unshared(s.t, numbers)
	}
	clear(x.Data)
}

//go:noinline
func (s *typed[E]) keepColumn(name string, x []E, err error) {
	s.keep(name, matrix.Dense[E]{Rows: len(x), Cols: 1, Data: x}, err)
}

func (s *typed[E]) ask(q question) {
	ctx, r := context.Background(), s.r
	a, factor, b := s.in(q.a), s.in(q.factor), s.in(column(q.b)).Data
	operands := fmt.Sprint(a, factor, b)
	s.keep("Mul", matrix.Mul(r, a, factor), nil)
	s.keep("Transpose", matrix.Transpose(r, a), nil)
	s.keep("Identity", matrix.Identity(r, a.Rows), nil)
	negated := matrix.Sub(r, matrix.Zeros(r, a.Rows, a.Cols), a)
	s.keep("Sums", matrix.Add(r, matrix.Add(r, a, a), matrix.Scale(r, negated, s.element(big.NewInt(3)))), nil)
	s.keepColumn("Apply", matrix.Apply(r, s.in(transposed(q.a)), b), nil)

	result, err := matrix.MulContext(ctx, r, a, factor)
	s.keep("MulContext", result, err)
	result, err = matrix.Howell(ctx, r, a)
	s.keep("Howell", result, err)
	result, err = matrix.Kernel(ctx, r, a)
	s.keep("Kernel", result, err)
	result, err = matrix.Inverse(ctx, r, a)
	s.keep("Inverse", result, err)
	result, err = matrix.Pow(ctx, r, a, q.e)
	s.keep("Pow", result, err)

	x, err := matrix.Solve(ctx, r, a, b)
	s.keepColumn("Solve", x, err)
	x, err = tk.Must(matrix.NewSolver(ctx, r, a)).Solve(b)
	s.keepColumn("Solver", x, err)
	x, err = matrix.CharPoly(ctx, r, a)
	s.keepColumn("CharPoly", x, err)
	det, err := matrix.Det(ctx, r, a)
	s.keepColumn("Det", []E{det}, err)
	rank, err := matrix.Rank(ctx, r, a)
	s.tables["Rank"], s.errors["Rank"] = table{Rows: rank}, err
	require.Equal(s.t, operands, fmt.Sprint(a, factor, b), "an operand has changed")
}

func transposed(a table) table {
	return tableOf(a.Cols, a.Rows, func(i, j int) *big.Int { return at(a, j, i) })
}

// unreduced returns a function that gives negative and unreduced integers, wherever the type has room for them.
func unreduced[T int8 | uint16 | int32 | uint32 | int64 | uint64](m T) func(*big.Int) T {
	rng := tk.Rand()
	return func(x *big.Int) T {
		residue := T(tk.Mod(x, uint64(m)))
		switch choice := rng.IntN(8); {
		case choice == 0 && residue+m > residue:
			return residue + m
		case choice == 1 && residue-m < 0:
			return residue - m
		}
		return residue
	}
}

func words[T int8 | uint16 | int32 | uint32 | int64 | uint64](m T) subject {
	return on[T](tk.Must(ring.New(m)), unreduced(m))
}

func bigs(modulus string) subject {
	m, rng := tk.Int(modulus), tk.Rand()
	return on[*big.Int](tk.Must(ring.NewBig(m)), func(x *big.Int) *big.Int {
		return new(big.Int).Add(x, new(big.Int).Mul(m, big.NewInt(rng.Int64N(3)-1)))
	})
}

func wide(modulus string) subject { return on(tk.Must(ring.NewWide[[4]uint64](tk.Int(modulus))), nil) }

func subjects() []subject {
	return []subject{
		words[int8](1), words[int8](2), words[int8](120), words[uint16](256), words[uint16](65521), words[int32](2), words[int32](26),
		words[uint32](65536), words[uint32](720720), words[uint32](998244353), words[uint32](1<<32 - 1), words[int64](1), words[int64](3),
		words[int64](1e9), words[uint64](1 << 32), words[int64](1e18), words[int64](1<<61 - 1), words[uint64](1<<64 - 59), words[uint64](1<<64 - 1),
		on[uint64](ring.NewWrapping(), nil),
		on[ring.Const998244353](ring.ConstRing[ring.Const998244353](), nil),
		on[int64](foreign[int64]{tk.Must(ring.New[int64](360))}, unreduced[int64](360)),
		on[*big.Int](foreign[*big.Int]{tk.Must(ring.NewBig(tk.Int("6^40")))}, nil),
		wide("2"), wide("2^64"), wide("2^200"), wide("30^50"), wide("2^255+-19"),
		bigs("1"), bigs("2"), bigs("720720"), bigs("2^64"), bigs("3^70*5^9"), bigs("6^400"),
		on[koalabear.Element](gnark.New[koalabear.Vector](), nil),
		on[goldilocks.Element](gnark.New[goldilocks.Vector](), nil),
		on[fr.Element](gnark.New[fr.Vector](), nil),
	}
}

// mostForCharPoly is the longest side for which the oracles of the characteristic polynomial and of long powers are quick.
const mostForCharPoly = 12

// check holds every answer about a matrix to the oracle.
func (s subject) check(t *testing.T, rng *rand.Rand, a table) {
	t.Helper()
	o := oracle{s.m}
	q := question{a: a, factor: o.random(rng, a.Cols, rng.IntN(a.Rows+2)), b: o.random(rng, a.Rows, 1).Data, e: big.NewInt(rng.Int64N(6) - 2)}
	if rng.IntN(3) > 0 {
		q.b = o.mul(a, o.random(rng, a.Cols, 1)).Data
	}
	if a.Rows <= mostForCharPoly/2 && rng.IntN(2) == 0 {
		q.e.Lsh(q.e, 100).Add(q.e, tk.Bits(rng, 100))
	}
	got := s.ask(t, q)
	expect := func(name string, want table, wantErr error) {
		t.Helper()
		if err := got.errors[name]; !errors.Is(err, wantErr) || wantErr == nil && !same(got.tables[name], want) {
			t.Fatalf("%s of %s over %s, with b = %v and e = %v:\ngot  %s, %v\nwant %s, %v", name, show(a), s.name, q.b, q.e, show(got.tables[name]), err, show(want), wantErr)
		}
	}
	unless := func(ok bool, err error) error {
		if ok {
			return nil
		}
		return err
	}

	product, howell, g := o.mul(a, q.factor), o.howell(a), o.graph(a)
	expect("Mul", product, nil)
	expect("MulContext", product, nil)
	expect("Apply", o.mul(transposed(a), column(q.b)), nil)
	expect("Transpose", transposed(o.reduced(a)), nil)
	expect("Identity", o.reduced(tableOf(a.Rows, a.Rows, delta)), nil)
	expect("Sums", tableOf(a.Rows, a.Cols, func(i, j int) *big.Int { return o.mod(new(big.Int).Neg(at(a, i, j))) }), nil)
	expect("Howell", howell, nil)
	expect("Kernel", g.kernel(), nil)
	expect("Rank", table{Rows: howell.Rows}, unless(s.m.BitLen() == 1 || s.m.ProbablyPrime(0), ring.ErrDomain))
	x, isSolvable := g.solve(q.b)
	expect("Solve", column(x), unless(isSolvable, ring.ErrNoSolution))
	expect("Solver", column(x), unless(isSolvable, ring.ErrNoSolution))
	if a.Rows != a.Cols {
		for _, name := range []string{"Det", "Inverse", "Pow", "CharPoly"} {
			expect(name, table{}, ring.ErrDomain)
		}
		return
	}

	det := o.det(a)
	expect("Det", column([]*big.Int{det}), nil)
	if a.Rows <= mostForCharPoly {
		expect("CharPoly", column(o.charPoly(a)), nil)
	} else {
		point, value := tk.Below(rng, s.m), new(big.Int)
		for _, c := range slices.Backward(got.tables["CharPoly"].Data) {
			value = o.mod(value.Mul(value, point).Add(value, c))
		}
		shifted := tableOf(a.Rows, a.Rows, func(i, j int) *big.Int { return new(big.Int).Sub(new(big.Int).Mul(delta(i, j), point), at(a, i, j)) })
		require.Zero(t, value.Cmp(o.det(shifted)), "CharPoly over %s", s.name)
	}
	_, gcd := tk.Inverse(det, s.m)
	isUnit, base := gcd.BitLen() == 1, a
	if isUnit {
		require.NoError(t, got.errors["Inverse"], s.name)
		require.True(t, same(o.mul(a, got.tables["Inverse"]), got.tables["Identity"]), "Inverse of %s over %s", show(a), s.name)
	} else {
		var cause *ring.NoInverseError
		require.ErrorAs(t, got.errors["Inverse"], &cause, s.name)
		require.Equal(t, []string{det.String(), gcd.String()}, []string{cause.Value.String(), cause.GCD.String()})
	}
	if q.e.Sign() < 0 && isUnit {
		base = got.tables["Inverse"]
	}
	expect("Pow", o.pow(base, new(big.Int).Abs(q.e)), unless(isUnit || q.e.Sign() >= 0, ring.ErrNoInverse))
}

func TestSmallMatricesOverEveryRing(t *testing.T) {
	rng := tk.Rand()
	for _, s := range subjects() {
		for _, shape := range [][2]int{{0, 0}, {0, 3}, {3, 0}, {1, 1}} {
			s.check(t, rng, oracle{s.m}.random(rng, shape[0], shape[1]))
		}
		for i := range tk.Size(4*kinds, kinds) {
			if testing.Short() && rng.IntN(kinds) > 0 {
				continue
			}
			n := 2 + rng.IntN(mostForCharPoly-1)
			s.check(t, rng, oracle{s.m}.draw(rng, i%kinds, n, n))
			s.check(t, rng, oracle{s.m}.draw(rng, i%kinds, 1+rng.IntN(10), 1+rng.IntN(10)))
		}
	}
}

// These have several panels, so elimination recurses.
func TestLargerMatricesOverEveryRing(t *testing.T) {
	rng := tk.Rand()
	for i, s := range subjects() {
		if testing.Short() && i%5 != 3 {
			continue
		}
		for turn := range tk.Size(2, 1) {
			n := 17 + rng.IntN(tk.Size(36, 18))
			shape := [][2]int{{n, n}, {n, n}, {n + 9, 19}, {5 + rng.IntN(20), n + 20}, {n, n}}[(i+turn)%5]
			s.check(t, rng, oracle{s.m}.draw(rng, (i+turn)%kinds, shape[0], shape[1]))
		}
	}
}

// Packing starts at 64 rows and columns.
func TestPackedBits(t *testing.T) {
	rng, rings := tk.Rand(), []subject{words[int8](2), words[int64](2), bigs("2"), words[uint32](2), words[uint16](2)}
	shapes := [][2]int{{64, 64}, {70, 66}, {65, 80}, {67, 67}, {129, 129}}
	for i := range tk.Size(8, 4) {
		if testing.Short() && i%2 == 0 {
			continue
		}
		shape := shapes[i%len(shapes)]
		rings[(i+i/len(shapes))%len(rings)].check(t, rng, oracle{big.NewInt(2)}.draw(rng, i%kinds, shape[0], shape[1]))
	}
}
