package matrix_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/matrix"
)

func TestWrongShapes(t *testing.T) {
	ctx, r := t.Context(), tk.Must(ring.New[uint64](7))
	a, b := matrix.Zeros(r, 2, 3), matrix.Zeros(r, 4, 5)
	for cause, err := range map[string]error{
		"a 2×3 matrix cannot multiply a 4×5 matrix":                        tk.ErrorOf(matrix.MulContext(ctx, r, a, b)),
		"needs a square matrix, such as 2×2, and this one is 2×3":          tk.ErrorOf(matrix.Det(ctx, r, a)),
		"a 2×3 matrix needs a right-hand side of 2×1, and this one is 3×1": tk.ErrorOf(matrix.Solve(ctx, r, a, a.Row(0))),
		"a 4×5 matrix needs a right-hand side of 4×1, and this one is 0×1": tk.ErrorOf(tk.Must(matrix.NewSolver(ctx, r, b)).Solve(nil)),
		"row 2 has 1 entries, and row 0 has 2":                             tk.ErrorOf(matrix.FromRows(r, [][]uint64{{1, 2}, {3, 4}, {5}})),
		"a number is nil":                                                  tk.ErrorOf(matrix.Pow(ctx, r, matrix.Identity(r, 2), nil)),
		"6 is not prime; Howell gives the echelon form modulo any number":  tk.ErrorOf(matrix.Rank(ctx, tk.Must(ring.New[uint64](6)), a)),
	} {
		require.ErrorIs(t, err, ring.ErrDomain, cause)
		require.ErrorContains(t, err, cause)
	}
	for _, bad := range []matrix.Dense[uint64]{{Rows: 2, Cols: 2, Data: a.Data}, {Rows: 3, Cols: 3, Data: a.Data}, {Rows: -2, Cols: -3, Data: a.Data}, {Rows: -1}} {
		for _, err := range []error{
			tk.ErrorOf(matrix.Det(ctx, r, bad)), tk.ErrorOf(matrix.Inverse(ctx, r, bad)), tk.ErrorOf(matrix.CharPoly(ctx, r, bad)),
			tk.ErrorOf(matrix.Pow(ctx, r, bad, new(big.Int))), tk.ErrorOf(matrix.Howell(ctx, r, bad)), tk.ErrorOf(matrix.Kernel(ctx, r, bad)),
			tk.ErrorOf(matrix.Rank(ctx, r, bad)), tk.ErrorOf(matrix.Solve(ctx, r, bad, nil)), tk.ErrorOf(matrix.MulContext(ctx, r, a, bad)),
		} {
			require.ErrorIs(t, err, ring.ErrDomain)
			require.ErrorContains(t, err, fmt.Sprintf("a %d×%d matrix has %d entries", bad.Rows, bad.Cols, len(bad.Data)))
		}
		require.Panics(t, func() { matrix.Mul(r, bad, bad) })
		require.Panics(t, func() { matrix.Transpose(r, bad) })
		require.Panics(t, func() { matrix.Format(r, bad) })
	}
	for _, bug := range []func(){
		func() { matrix.Mul(r, a, a) }, func() { matrix.Add(r, a, matrix.Transpose(r, a)) }, func() { matrix.Sub(r, a, b) },
		func() { matrix.Apply(r, a, b.Row(0)) }, func() { matrix.Zeros(r, -1, -1) }, func() { matrix.Identity(r, -1) }, func() { a.Row(2) },
	} {
		require.Panics(t, bug)
	}
}

func TestFromRowsAndFormat(t *testing.T) {
	r, rows := tk.Must(ring.New(10)), [][]int{{-1, 12}, {3, 4}}
	a := tk.Must(matrix.FromRows(r, rows))
	require.Equal(t, matrix.Dense[int]{Rows: 2, Cols: 2, Data: []int{9, 2, 3, 4}}, a)
	a.Row(1)[0] = -7
	require.Equal(t, "9 2\n3 4", matrix.Format(r, a))
	require.Equal(t, [][]int{{-1, 12}, {3, 4}}, rows)
	require.Equal(t, 2, tk.Must(matrix.FromRows(r, [][]int{{}, {}})).Rows)
	require.Empty(t, matrix.Format(r, tk.Must(matrix.FromRows(r, nil))))
}

func TestSmallProductsAllocateOnlyTheirResult(t *testing.T) {
	r := tk.Must(ring.New(998244353))
	a := random(r, 4, 4)
	require.InDelta(t, 1, testing.AllocsPerRun(20, func() { matrix.Mul(r, a, a) }), 0)
}

func TestSolverIsShared(t *testing.T) {
	r := tk.Must(ring.New[uint32](720720))
	a := random(r, 40, 37)
	solver := tk.Must(matrix.NewSolver(t.Context(), r, a))
	tk.Together(func(i int) {
		b := matrix.Apply(r, a, a.Row(i))
		x, err := solver.Solve(b)
		if err != nil || fmt.Sprint(matrix.Apply(r, a, x)) != fmt.Sprint(b) {
			t.Errorf("right-hand side %d gives %v, %v", i, x, err)
		}
	})
}

// elementary returns a product of elementary matrices, whose determinant is 1, and its inverse.
func elementary(m uint64, n int) (u, inverse matrix.Dense[uint64]) {
	r, rng := tk.Must(ring.New(m)), tk.Rand()
	u, inverse = matrix.Identity(r, n), matrix.Identity(r, n)
	for range 12 * n {
		i, j, c := rng.IntN(n), rng.IntN(n), rng.Uint64N(m)
		for k := 0; k < n && i != j; k++ {
			u.Row(i)[k] = r.Add(u.Row(i)[k], r.Mul(c, u.Row(j)[k]))
			inverse.Row(j)[k] = r.Sub(inverse.Row(j)[k], r.Mul(c, inverse.Row(i)[k]))
		}
	}
	return u, matrix.Transpose(r, inverse)
}

// The matrix UD/U has known answers, for a diagonal D. These sizes take several stripes of bits, and every core.
func TestLargeMatricesWithKnownAnswers(t *testing.T) {
	ctx, n := t.Context(), tk.Size(1100, 140)
	for _, m := range []uint64{2, 720720, 1e18} {
		r, rng := tk.Must(ring.New(m)), tk.Rand()
		u, inverse := elementary(m, n)
		require.Equal(t, inverse.Data, tk.Must(matrix.Inverse(ctx, r, u)).Data, m)
		require.Equal(t, uint64(1), tk.Must(matrix.Det(ctx, r, u)), m)

		// The rows of the last matrix span the kernel of DV: they are the columns of 1/V, times the annihilators of D.
		d, annihilators, charPoly := matrix.Zeros(r, n, n), matrix.Zeros(r, n, n), []uint64{1}
		for i := range n {
			x := [...]uint64{0, 1, 1, 2, 10, 20}[rng.IntN(6)] % m
			d.Row(i)[i], annihilators.Row(i)[i] = x, m/new(big.Int).GCD(nil, nil, tk.U(x), tk.U(m)).Uint64()%m
			charPoly = append([]uint64{0}, charPoly...)
			for k := range i + 1 {
				charPoly[k] = r.Sub(charPoly[k], r.Mul(x, charPoly[k+1]))
			}
		}
		dv := matrix.Mul(r, d, inverse)
		a, generators := matrix.Mul(r, u, dv), matrix.Mul(r, annihilators, matrix.Transpose(r, u))
		require.Equal(t, tk.Must(matrix.Howell(ctx, r, dv)), tk.Must(matrix.Howell(ctx, r, a)), m)
		require.Equal(t, tk.Must(matrix.Howell(ctx, r, generators)), tk.Must(matrix.Kernel(ctx, r, a)), m)
		require.Equal(t, charPoly, tk.Must(matrix.CharPoly(ctx, r, a)), m)
		b := matrix.Apply(r, a, u.Row(0))
		x := tk.Must(matrix.Solve(ctx, r, a, b))
		require.Equal(t, b, matrix.Apply(r, a, x), m)
		require.Equal(t, x, tk.Must(tk.Must(matrix.NewSolver(ctx, r, a)).Solve(b)), m)
	}
}
