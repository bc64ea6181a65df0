package ringtest_test

import (
	"math/big"
	"slices"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring/poly"
)

func (s subject[E]) list(numbers ...int) (a []E) {
	for _, x := range numbers {
		a = append(a, s.of(x))
	}
	return a
}

func (s subject[E]) sameList(got []E, want ...int) {
	s.t.Helper()
	require.Len(s.t, got, len(want))
	for i, x := range want {
		s.sameBig(big.NewInt(int64(x)), got[i])
	}
}

// polynomialChecks hold in the integers, and so modulo any m, unless they have to divide by 2.
func (s subject[E]) polynomialChecks() map[string]func() {
	r, line, square := s.r, s.list(1, 1), s.list(1, 2, 1)
	ifOdd := func(check func()) func() {
		return func() {
			if s.m%2 == 1 {
				check()
			}
		}
	}
	return map[string]func(){
		"poly.Degree":     func() { s.same(1, poly.Degree(r, s.list(0, 1, 0))) },
		"poly.Add":        func() { s.sameList(poly.Add(r, line, square), 2, 3, 1) },
		"poly.Sub":        func() { s.sameList(poly.Sub(r, line, square), 0, -1, -1) },
		"poly.Product":    func() { s.sameList(poly.Product(r, [][]E{line, square}), 1, 3, 3, 1) },
		"poly.FromRoots":  func() { s.sameList(poly.FromRoots(r, s.list(2, 3)), 6, -5, 1) },
		"poly.Derivative": func() { s.sameList(poly.Derivative(r, square), 2, 2) },
		"poly.Integral":   func() { s.sameList(tk.Must(poly.Integral(r, s.list(5, 0))), 0, 5, 0) },
		"poly.Shift":      func() { s.sameList(poly.Shift(r, square, s.of(2)), 9, 6, 1) },
		"poly.Mul": func() { // This is long enough for a transform.
			ones := slices.Repeat(s.list(1), 100)
			for i, x := range poly.Mul(r, ones, ones) {
				s.sameList([]E{x}, min(i+1, 199-i))
			}
		},
		"poly.DivMod": func() {
			q, rem, err := poly.DivMod(r, s.list(2, 2, 1), line)
			require.NoError(s.t, err)
			s.sameList(slices.Concat(q, rem), 1, 1, 1)
		},
		"poly.ExtGCD": func() {
			g, u, v, err := poly.ExtGCD(r, s.list(2, 2, 1), line)
			require.NoError(s.t, err)
			s.sameList(slices.Concat(g, u, v), 1, 1, -1, -1)
		},
		"poly.Resultant":      func() { s.sameList([]E{tk.Must(poly.Resultant(r, square, s.list(2, 1)))}, 1) },
		"poly.ComposeSeries":  func() { s.sameList(poly.ComposeSeries(r, square, s.list(0, 1, 1), 4), 1, 2, 3, 2) },
		"poly.RevertSeries":   func() { s.sameList(tk.Must(poly.RevertSeries(r, s.list(0, 1, -1), 6)), 0, 1, 1, 2, 5, 14) },
		"poly.NewQuotient":    func() { s.sameList(tk.Must(poly.NewQuotient(r, s.list(1, 0, 1))).Mul(line, s.list(2, 3)), -1, 5) },
		"poly.Eval":           func() { s.sameList([]E{poly.Eval(r, square, s.of(4))}, 25) },
		"poly.EvalVec":        func() { s.sameList(poly.EvalVec(r, square, s.list(0, 4)), 1, 25) },
		"poly.Interpolate":    func() { s.sameList(tk.Must(poly.Interpolate(r, s.list(2, 3), s.list(7, 10))), 1, 3) },
		"poly.Extrapolate":    func() { s.sameList(tk.Must(poly.Extrapolate(r, s.list(1, 4), s.of(5), 2)), 16, 19) },
		"poly.GCD":            func() { s.sameList(tk.Must(poly.GCD(r, square, line)), 1, 1) },
		"poly.InvMod":         func() { s.sameList(tk.Must(poly.InvMod(r, line, s.list(0, 0, 1))), 1, -1) },
		"poly.Term":           func() { s.sameList([]E{tk.Must(poly.Term(r, line, line, big.NewInt(10)))}, 89) },
		"poly.FindRecurrence": func() { s.sameList(tk.Must(poly.FindRecurrence(r, s.list(0, 1, 1, 2, 3, 5))), 1, 1) },
		"poly.InvSeries":      func() { s.sameList(tk.Must(poly.InvSeries(r, square, 4)), 1, -2, 3, -4) },
		"poly.LogSeries":      func() { s.sameList(tk.Must(poly.LogSeries(r, square, 2)), 0, 2) },
		"poly.PowSeries":      func() { s.sameList(tk.Must(poly.PowSeries(r, line, big.NewInt(100), 3)), 1, 100, 4950) },
		"poly.ExpSeries":      ifOdd(func() { s.sameList(tk.Must(poly.ExpSeries(r, s.list(0, 2), 3)), 1, 2, 2) }),
		"poly.SqrtSeries":     ifOdd(func() { s.sameList(tk.Must(poly.SqrtSeries(r, square, s.of(-1), 3)), -1, -1, 0) }),
		"poly.NewTransform": ifOdd(func() {
			a := s.list(5, 3)
			tk.Must(poly.NewTransform(r, s.of(-1), 2)).Forward(a)
			s.sameList(a, 8, 2)
		}),
	}
}
