package ringtest_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/matrix"
)

type table = matrix.Dense[element]

func (r extension) matrixProduct(a, b table) table {
	c := table{Rows: a.Rows, Cols: b.Cols, Data: make([]element, a.Rows*b.Cols)}
	for i := range c.Data {
		for k := range a.Cols {
			c.Data[i] = r.Add(c.Data[i], r.Mul(a.Row(i / b.Cols)[k], b.Row(k)[i%b.Cols]))
		}
	}
	return c
}

// laplace returns the determinant of xI - A in the rows from that one on, and in those columns.
func (r extension) laplace(a table, x element, row int, columns []int) element {
	if len(columns) == 0 {
		return element{1}
	}
	var sum element
	for i, col := range slices.Backward(columns) {
		entry := r.Neg(a.Row(row)[col])
		if col == row {
			entry = r.Add(entry, x)
		}
		sum = r.Sub(r.Mul(entry, r.laplace(a, x, row+1, slices.Concat(columns[:i], columns[i+1:]))), sum)
	}
	return sum
}

func asColumn(x []element) table { return table{Rows: len(x), Cols: 1, Data: x} }

// A column with no unit takes the methods that never divide.
func TestSquareMatricesOverExtensions(t *testing.T) {
	ctx, rng := t.Context(), tk.Rand()
	for _, r := range []extension{gf256, gaussian, splitRing, twoFields, dualNumbers, gaussianMod6} {
		for turn := range tk.Size(200, 24) {
			n := 1 + turn%4
			a, all := table{Rows: n, Cols: n, Data: r.random(rng, n*n, turn%5 == 0)}, []int{0, 1, 2, 3}[:n]
			for i := 0; i < n && turn%3 > 0; i++ {
				for _, err := r.Inv(a.Row(i)[0]); err == nil && r.degree == 2 && r.m < 10; _, err = r.Inv(a.Row(i)[0]) {
					a.Row(i)[0] = r.random(rng, 2, false)[0]
				}
			}
			det := r.laplace(matrix.Scale(r, a, r.FromInt64(-1)), element{}, 0, all)
			require.Equal(t, det, tk.Must(matrix.Det(ctx, r, a)), r.name)

			x, value := r.random(rng, 1, false)[0], element{}
			for _, c := range slices.Backward(tk.Must(matrix.CharPoly(ctx, r, a))) {
				value = r.Add(r.Mul(value, x), c)
			}
			require.Equal(t, r.laplace(a, x, 0, all), value, r.name)

			cube := r.matrixProduct(r.matrixProduct(a, a), a)
			require.Equal(t, cube, tk.Must(matrix.Pow(ctx, r, a, big.NewInt(3))), r.name)
			inverse, err := matrix.Inverse(ctx, r, a)
			if _, noUnit := r.Inv(det); noUnit != nil {
				require.ErrorIs(t, err, ring.ErrNoInverse, r.name)
				continue
			}
			require.Equal(t, matrix.Identity(r, n), r.matrixProduct(a, tk.Must(inverse, err)), r.name)
		}
	}
}

func TestEliminationOverExtensionFields(t *testing.T) {
	ctx, rng := t.Context(), tk.Rand()
	const rows, rank, cols = 19, 17, 21
	for _, r := range []extension{gaussian, gf343} {
		left, right := table{Rows: rows, Cols: rank, Data: r.random(rng, rows*rank, false)}, table{Rows: rank, Cols: cols, Data: r.random(rng, rank*cols, false)}
		a := r.matrixProduct(left, right)
		require.Equal(t, a, matrix.Mul(r, left, right))
		require.Equal(t, rank, tk.Must(matrix.Rank(ctx, r, a)))
		require.Equal(t, tk.Must(matrix.Howell(ctx, r, right)), tk.Must(matrix.Howell(ctx, r, a)))

		kernel := tk.Must(matrix.Kernel(ctx, r, a))
		require.Equal(t, matrix.Zeros(r, rows, cols-rank), r.matrixProduct(a, matrix.Transpose(r, kernel)))
		require.Equal(t, kernel, tk.Must(matrix.Howell(ctx, r, kernel)))

		b := r.matrixProduct(a, asColumn(r.random(rng, cols, false))).Data
		require.Equal(t, b, r.matrixProduct(a, asColumn(tk.Must(matrix.Solve(ctx, r, a, b)))).Data)
		require.ErrorIs(t, tk.ErrorOf(matrix.Solve(ctx, r, a, r.random(rng, rows, false))), ring.ErrNoSolution)
	}
}

// A matrix of integers is eliminated modulo m, where a right-hand side that is not of integers has no place.
func TestIntegerMatricesWithOtherRightSides(t *testing.T) {
	ctx, r := t.Context(), gaussianMod6
	a, b := table{Rows: 2, Cols: 2, Data: []element{{3}, {2}, {2}, {3}}}, []element{{1, 4}, {5, 1}}
	require.Equal(t, b, r.matrixProduct(a, asColumn(tk.Must(matrix.Solve(ctx, r, a, b)))).Data)
	require.Equal(t, b, matrix.Apply(r, a, matrix.Apply(r, a, b)))
	require.Equal(t, "[1 4 0 0 0 0 0 0]\n3", matrix.Format(r, asColumn([]element{{1, 4}, {3}})))

	// This is large enough for its bits to be packed.
	ones, bytes := matrix.Identity(gf256, 64), gf256.random(tk.Rand(), 64, false)
	require.Equal(t, bytes, tk.Must(matrix.Solve(ctx, gf256, ones, bytes)))

	require.ErrorIs(t, tk.ErrorOf(matrix.Solve(ctx, r, asColumn([]element{{2}}), []element{{2, 2}})), ring.ErrDomain)
	require.ErrorIs(t, tk.ErrorOf(matrix.Howell(ctx, r, asColumn([]element{{2, 2}}))), ring.ErrDomain)
	require.ErrorIs(t, tk.ErrorOf(matrix.Rank(ctx, dualNumbers, asColumn([]element{{0, 1}}))), ring.ErrDomain)
}
