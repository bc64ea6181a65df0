package matrix_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"testing"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/matrix"
)

// vectors yields all of (Z/m)ⁿ in lexicographic order, in one slice.
func vectors(m, n int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for x, i := make([]int, n), 0; i >= 0 && yield(x); {
			for i = n - 1; i >= 0 && x[i] == m-1; i-- {
				x[i] = 0
			}
			if i >= 0 {
				x[i]++
			}
		}
	}
}

// number reads a vector as the digits of a number, so that numbers are in the order of vectors.
func number(m int, x []int) (n int) {
	for _, digit := range x {
		n = n*m + digit
	}
	return n
}

// times returns the sum of xᵢ times row i, or times column i.
func times(m int, a matrix.Dense[int], x []int, ofRows bool) []int {
	y := make([]int, a.Rows)
	if ofRows {
		y = make([]int, a.Cols)
	}
	for k, entry := range a.Data {
		i, j := k/a.Cols, k%a.Cols
		if ofRows {
			i, j = j, i
		}
		y[i] = (y[i] + entry*x[j]) % m
	}
	return y
}

// howellOf reads the Howell form from a whole module. The row with a pivot in some column is the least vector that starts there.
func howellOf(module [][]int, cols int) []int {
	slices.SortFunc(module, slices.Compare)
	form := []int{}
	for col := range cols {
		if i := slices.IndexFunc(module, func(x []int) bool { return slices.IndexFunc(x, func(e int) bool { return e != 0 }) == col }); i >= 0 {
			form = append(form, module[i]...)
		}
	}
	return form
}

// leibniz expands det(xI - A) along the first of the rows that are left, where the columns in a mask are used.
func leibniz(m int, a matrix.Dense[int], row, used int) []int {
	sum := make([]int, a.Rows+2)
	if row == a.Rows {
		sum[0] = 1 % m
	}
	for col, sign := 0, 1; col < a.Cols; col++ {
		if used>>col&1 == 1 {
			continue
		}
		for degree, c := range leibniz(m, a, row+1, used|1<<col)[:a.Rows+1] {
			sum[degree] = ((sum[degree]-sign*c*a.Data[row*a.Cols+col])%m + m) % m
			if col == row {
				sum[degree+1] += sign * c
			}
		}
		sign = -sign
	}
	return sum
}

func checkByBruteForce(t *testing.T, r ring.Ring[int], m int, a matrix.Dense[int]) {
	ctx := context.Background()
	expect := func(name string, got, want []int) {
		if !slices.Equal(got, want) {
			t.Fatalf("%s of %v modulo %d is %v, want %v", name, a, m, got, want)
		}
	}
	var span, kernel [][]int
	for x := range vectors(m, a.Rows) {
		span = append(span, times(m, a, x, true))
	}
	least := map[int][]int{}
	for x := range vectors(m, a.Cols) {
		b := number(m, times(m, a, x, false))
		if _, ok := least[b]; !ok {
			least[b] = slices.Clone(x)
		}
		if b == 0 {
			kernel = append(kernel, slices.Clone(x))
		}
	}
	expect("Howell", tk.Must(matrix.Howell(ctx, r, a)).Data, howellOf(span, a.Cols))
	expect("Kernel", tk.Must(matrix.Kernel(ctx, r, a)).Data, howellOf(kernel, a.Cols))
	if rank, err := matrix.Rank(ctx, r, a); err == nil {
		expect("m to the Rank", []int{int(math.Pow(float64(m), float64(rank)))}, []int{len(least)})
	}
	solver := tk.Must(matrix.NewSolver(ctx, r, a))
	for b := range vectors(m, a.Rows) {
		x, err := solver.Solve(b)
		want, isSolvable := least[number(m, b)]
		if !slices.Equal(x, want) || isSolvable == errors.Is(err, ring.ErrNoSolution) {
			t.Fatalf("%v·x = %v modulo %d gives %v, %v; want %v", a, b, m, x, err, want)
		}
	}
	if a.Rows != a.Cols {
		return
	}
	charPoly := leibniz(m, a, 0, 0)[:a.Rows+1]
	expect("CharPoly", tk.Must(matrix.CharPoly(ctx, r, a)), charPoly)
	expect("Det", []int{tk.Must(matrix.Det(ctx, r, a))}, []int{(m + charPoly[0]*(1-a.Rows%2*2)) % m})
	inverse, err := matrix.Inverse(ctx, r, a)
	if (len(kernel) > 1) != errors.Is(err, ring.ErrNoInverse) {
		t.Fatalf("the inverse of %v modulo %d gives %v", a, m, err)
	}
	for b, x := range least {
		if err == nil {
			expect("Inverse", times(m, inverse, times(m, a, x, false), false), least[b])
		}
	}
}

// Each shape has all its matrices tried if they are few, and else a sample.
func TestEverySmallModulusAndShape(t *testing.T) {
	mostSteps := float64(tk.Size(150_000, 8_000))
	if testing.Short() {
		mostSteps /= 8
	}
	rng := tk.Rand()
	for m := 1; m <= 12; m++ {
		t.Run(fmt.Sprint(m), func(t *testing.T) {
			r := tk.Must(ring.New(m))
			for shape := range vectors(5, 2) {
				rows, cols := shape[0], shape[1]
				steps := 10 + math.Pow(float64(m), float64(max(rows, cols)))
				if math.Pow(float64(m), float64(rows*cols))*steps <= mostSteps {
					for data := range vectors(m, rows*cols) {
						checkByBruteForce(t, r, m, matrix.Dense[int]{Rows: rows, Cols: cols, Data: data})
					}
					continue
				}
				for range int(mostSteps / steps / 4) {
					a, factor := matrix.Zeros(r, rows, cols), 1+rng.IntN(m)
					for i := range a.Data {
						a.Data[i] = rng.IntN(m) * [...]int{1, factor, factor}[rng.IntN(3)] % m
					}
					checkByBruteForce(t, r, m, a)
				}
			}
		})
	}
}
