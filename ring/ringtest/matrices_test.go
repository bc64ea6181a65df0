package ringtest_test

import (
	"context"
	"math/big"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring/matrix"
)

// matrixChecks hold in the integers, and so modulo any m.
func (s subject[E]) matrixChecks() map[string]func() {
	ctx, r := context.Background(), s.r
	a, row := matrix.Dense[E]{Rows: 2, Cols: 2, Data: s.list(2, 3, 1, 2)}, matrix.Dense[E]{Rows: 1, Cols: 2, Data: s.list(-1, 1)}
	return map[string]func(){
		"matrix.Zeros":     func() { s.sameList(matrix.Zeros(r, 1, 2).Data, 0, 0) },
		"matrix.Identity":  func() { s.sameList(matrix.Identity(r, 2).Data, 1, 0, 0, 1) },
		"matrix.FromRows":  func() { s.sameList(tk.Must(matrix.FromRows(r, [][]E{s.list(1), s.list(2)})).Data, 1, 2) },
		"matrix.Format":    func() { require.Equal(s.t, "1 0\n0 1", matrix.Format(r, matrix.Identity(r, 2))) },
		"matrix.Transpose": func() { s.sameList(matrix.Transpose(r, a).Data, 2, 1, 3, 2) },
		"matrix.Add":       func() { s.sameList(matrix.Add(r, row, row).Data, -2, 2) },
		"matrix.Sub":       func() { s.sameList(matrix.Sub(r, a, matrix.Identity(r, 2)).Data, 1, 3, 1, 1) },
		"matrix.Scale":     func() { s.sameList(matrix.Scale(r, row, s.of(3)).Data, -3, 3) },
		"matrix.Apply":     func() { s.sameList(matrix.Apply(r, a, s.list(1, 2)), 8, 5) },
		"matrix.Mul":       func() { s.sameList(matrix.Mul(r, a, a).Data, 7, 12, 4, 7) },
		"matrix.MulContext": func() { // This is large enough to change rings.
			three := matrix.Scale(r, matrix.Identity(r, 8), s.of(3))
			s.sameList(tk.Must(matrix.MulContext(ctx, r, three, three)).Row(1), 0, 9, 0, 0, 0, 0, 0, 0)
		},
		"matrix.Pow":       func() { s.sameList(tk.Must(matrix.Pow(ctx, r, a, big.NewInt(-2))).Data, 7, -12, -4, 7) },
		"matrix.Det":       func() { s.same(1, s.residue(matrix.Det(ctx, r, a))) },
		"matrix.Inverse":   func() { s.sameList(tk.Must(matrix.Inverse(ctx, r, a)).Data, 2, -3, -1, 2) },
		"matrix.CharPoly":  func() { s.sameList(tk.Must(matrix.CharPoly(ctx, r, a)), 1, -4, 1) },
		"matrix.Howell":    func() { s.sameList(tk.Must(matrix.Howell(ctx, r, row)).Data, 1, -1) },
		"matrix.Kernel":    func() { s.sameList(tk.Must(matrix.Kernel(ctx, r, row)).Data, 1, 1) },
		"matrix.Solve":     func() { s.sameList(tk.Must(matrix.Solve(ctx, r, a, s.list(8, 5))), 1, 2) },
		"matrix.NewSolver": func() { s.sameList(tk.Must(tk.Must(matrix.NewSolver(ctx, r, row)).Solve(s.list(1))), 0, 1) },
		"matrix.Rank": func() {
			rank, err := matrix.Rank(ctx, r, a)
			require.Equal(s.t, r.Modulus().ProbablyPrime(0), err == nil && rank == 2)
		},
	}
}
