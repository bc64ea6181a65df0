package matrix_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring/matrix"
)

// A table is a matrix of integers.
type table = matrix.Dense[*big.Int]

func tableOf(rows, cols int, entry func(i, j int) *big.Int) table {
	a := table{Rows: rows, Cols: cols, Data: make([]*big.Int, rows*cols)}
	for i := range a.Data {
		a.Data[i] = entry(i/cols, i%cols)
	}
	return a
}

func at(a table, i, j int) *big.Int { return a.Data[i*a.Cols+j] }

func column(x []*big.Int) table { return table{Rows: len(x), Cols: 1, Data: x} }

func delta(i, j int) *big.Int {
	if i == j {
		return big.NewInt(1)
	}
	return new(big.Int)
}

func same(a, b table) bool {
	return a.Rows == b.Rows && a.Cols == b.Cols && slices.EqualFunc(a.Data, b.Data, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}

func show(a table) string { return fmt.Sprintf("%d×%d %.600s", a.Rows, a.Cols, fmt.Sprint(a.Data)) }

// An oracle is linear algebra modulo m on math/big, by other methods than zmod's: Bézout's identity on pairs of rows.
type oracle struct{ m *big.Int }

func (o oracle) mod(x *big.Int) *big.Int { return new(big.Int).Mod(x, o.m) }

func (o oracle) reduced(a table) table {
	return tableOf(a.Rows, a.Cols, func(i, j int) *big.Int { return o.mod(at(a, i, j)) })
}

func exactProduct(a, b table) table {
	var term big.Int
	return tableOf(a.Rows, b.Cols, func(i, j int) *big.Int {
		sum := new(big.Int)
		for k := range a.Cols {
			sum.Add(sum, term.Mul(at(a, i, k), at(b, k, j)))
		}
		return sum
	})
}

func (o oracle) mul(a, b table) table { return o.reduced(exactProduct(a, b)) }

func (o oracle) pow(a table, e *big.Int) table {
	power := o.reduced(tableOf(a.Rows, a.Rows, delta))
	for i := range e.BitLen() {
		if e.Bit(i) == 1 {
			power = o.mul(power, a)
		}
		a = o.mul(a, a)
	}
	return power
}

// combine returns sx + ty.
func (o oracle) combine(s *big.Int, x []*big.Int, t *big.Int, y []*big.Int) []*big.Int {
	z := make([]big.Int, len(x))
	sum := make([]*big.Int, len(x))
	var term big.Int
	for j := range sum {
		sum[j] = z[j].Mul(s, x[j]).Add(&z[j], term.Mul(t, y[j]))
		sum[j].Mod(sum[j], o.m)
	}
	return sum
}

// clear returns two rows with the span of x and y, of which the second is 0 in that column. The change has the determinant 1.
func (o oracle) clear(x, y []*big.Int, col int) (first, second []*big.Int) {
	if y[col].Sign() == 0 {
		return x, y
	}
	s, t := new(big.Int), new(big.Int)
	g := new(big.Int).GCD(s, t, x[col], y[col])
	u, v := new(big.Int).Quo(y[col], g), new(big.Int).Quo(x[col], g)
	return o.combine(s, x, t, y), o.combine(u.Neg(u), x, v, y)
}

func (o oracle) rows(a table) [][]*big.Int {
	rows := make([][]*big.Int, a.Rows)
	for i := range rows {
		rows[i] = o.reduced(table{Rows: 1, Cols: a.Cols, Data: a.Data[i*a.Cols:]}).Data
	}
	return rows
}

func (o oracle) det(a table) *big.Int {
	rows, det := o.rows(a), big.NewInt(1)
	for k := range rows {
		for i := k + 1; i < len(rows); i++ {
			rows[k], rows[i] = o.clear(rows[k], rows[i], k)
		}
		det = o.mod(det.Mul(det, rows[k][k]))
	}
	return o.mod(det)
}

// howell is Hermite's form of the lattice that the rows and m times each unit vector span, without the rows that are multiples of m.
func (o oracle) howell(a table) table {
	rows := o.rows(a)
	var done [][]*big.Int
	for col := range a.Cols {
		pivot := tableOf(1, a.Cols, func(_, _ int) *big.Int { return new(big.Int) }).Data
		pivot[col] = o.m
		for i := range rows {
			pivot, rows[i] = o.clear(pivot, rows[i], col)
		}
		if pivot[col].Cmp(o.m) == 0 {
			continue
		}
		for i, row := range done {
			done[i] = o.reduceBy(row, pivot, col)
		}
		done = append(done, pivot)
	}
	return tableOf(len(done), a.Cols, func(i, j int) *big.Int { return done[i][j] })
}

func (o oracle) reduceBy(row, pivot []*big.Int, col int) []*big.Int {
	quotient := new(big.Int).Quo(row[col], pivot[col])
	return o.combine(big.NewInt(1), row, quotient.Neg(quotient), pivot)
}

func lead(row []*big.Int) int {
	return slices.IndexFunc(row, func(x *big.Int) bool { return x.Sign() != 0 })
}

// A graph is the Howell form of all (-Ax, x).
type graph struct {
	oracle
	form      table
	equations int
}

func (o oracle) graph(a table) graph {
	return graph{o, o.howell(tableOf(a.Cols, a.Rows+a.Cols, func(i, j int) *big.Int {
		if j < a.Rows {
			return new(big.Int).Neg(at(a, j, i))
		}
		return delta(i, j-a.Rows)
	})), a.Rows}
}

func (g graph) kernel() table {
	kernel := table{Cols: g.form.Cols - g.equations}
	for _, row := range g.rows(g.form) {
		if lead(row) >= g.equations {
			kernel.Rows, kernel.Data = kernel.Rows+1, append(kernel.Data, row[g.equations:]...)
		}
	}
	return kernel
}

// solve reduces (b, 0) to (0, x), if it can.
func (g graph) solve(b []*big.Int) (x []*big.Int, ok bool) {
	rest := tableOf(1, g.form.Cols, func(_, j int) *big.Int {
		if j < len(b) {
			return g.mod(b[j])
		}
		return new(big.Int)
	}).Data
	for _, row := range g.rows(g.form) {
		rest = g.reduceBy(rest, row, lead(row))
	}
	return rest[len(b):], lead(rest[:len(b)]) < 0
}

// charPoly is Faddeev and LeVerrier's method, over the integers.
func (o oracle) charPoly(a table) []*big.Int {
	n := a.Rows
	coefficients, power := make([]*big.Int, n+1), tableOf(n, n, delta)
	coefficients[n] = big.NewInt(1)
	for k := 1; k <= n; k++ {
		power = exactProduct(a, power)
		c := new(big.Int)
		for i := range n {
			c.Sub(c, at(power, i, i))
		}
		coefficients[n-k] = c.Quo(c, big.NewInt(int64(k)))
		for i := range n {
			at(power, i, i).Add(at(power, i, i), c)
		}
	}
	return o.reduced(column(coefficients)).Data
}

func (o oracle) random(rng *rand.Rand, rows, cols int) table {
	return tableOf(rows, cols, func(_, _ int) *big.Int { return tk.Below(rng, o.m) })
}

// zeroDivisor returns a multiple of the small primes of m, or of some of them.
func (o oracle) zeroDivisor(rng *rand.Rand) *big.Int {
	smooth := big.NewInt(1)
	for _, p := range []int64{2, 2, 2, 3, 3, 5, 7, 13} {
		smooth.Mul(smooth, big.NewInt(1+(p-1)*rng.Int64N(2)))
	}
	if rng.IntN(4) == 0 {
		return new(big.Int).Quo(o.m, smooth.GCD(nil, nil, smooth, o.m))
	}
	return smooth
}

// kinds of matrix that draw returns.
const (
	anyEntries = iota
	lowRank
	sparseZeroDivisors
	invertible
	kinds
)

func (o oracle) draw(rng *rand.Rand, kind, rows, cols int) table {
	switch kind {
	case lowRank: // Its factors are full of zero divisors, and it has columns of zeros.
		rank := rng.IntN(min(rows, cols) + 1)
		right, isZero := o.random(rng, rank, cols), rng.Perm(cols)
		for i := range rank {
			factor := o.zeroDivisor(rng)
			for j := range cols {
				at(right, i, j).Mul(at(right, i, j), factor).Mul(at(right, i, j), big.NewInt(int64(min(isZero[j]%5, 1))))
			}
		}
		return o.mul(o.random(rng, rows, rank), right)
	case sparseZeroDivisors:
		return tableOf(rows, cols, func(_, _ int) *big.Int {
			return o.mod(new(big.Int).Mul(o.zeroDivisor(rng), big.NewInt(max(rng.Int64N(9)-4, 0))))
		})
	case invertible: // It has a full rank, with its rows in any order.
		order := rng.Perm(rows)
		triangle := func(i, j int) *big.Int {
			if i > j {
				return tk.Below(rng, o.m)
			}
			return delta(i, j)
		}
		lower := tableOf(rows, rows, func(i, j int) *big.Int { return triangle(order[i], j) })
		return o.mul(lower, tableOf(rows, cols, func(i, j int) *big.Int { return triangle(j, i) }))
	}
	return o.random(rng, rows, cols)
}
