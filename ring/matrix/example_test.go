package matrix_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/matrix"
)

// No entry is a unit modulo 6, but the determinant is.
func ExampleInverse() {
	r, _ := ring.New(6)
	a, _ := matrix.FromRows(r, [][]int{{2, 3}, {3, 2}})
	inverse, _ := matrix.Inverse(context.Background(), r, a)
	fmt.Println(matrix.Format(r, inverse))

	_, err := matrix.Inverse(context.Background(), r, matrix.Scale(r, a, 2))
	fmt.Println(err)
	// Output:
	// 2 3
	// 3 2
	// the matrix has no inverse, since its determinant 4 has no inverse modulo 6: their gcd is 2
}

// This counts the walks of 10¹⁸ steps from one corner of a triangle back to it.
func ExamplePow() {
	r, _ := ring.New(1_000_000_007)
	triangle, _ := matrix.FromRows(r, [][]int{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}})
	walks, _ := matrix.Pow(context.Background(), r, triangle, big.NewInt(1e18))
	fmt.Println(walks.Row(0)[0])
	// Output: 906492092
}

func ExampleSolve() {
	ctx := context.Background()
	r, _ := ring.New(26)
	a, _ := matrix.FromRows(r, [][]int{{2, 4}, {6, 8}})
	fmt.Println(matrix.Solve(ctx, r, a, []int{2, 10}))
	fmt.Println(matrix.Solve(ctx, r, a, []int{1, 0}))

	kernel, _ := matrix.Kernel(ctx, r, a)
	fmt.Println(matrix.Format(r, kernel))
	// Output:
	// [3 12] <nil>
	// [] no solution: no x has Ax = b modulo 26
	// 13 0
	// 0 13
}
