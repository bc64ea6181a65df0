package poly_test

import (
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

func ExampleMul() {
	r, _ := ring.New(10)
	fmt.Println(poly.Mul(r, []int{1, 2, 3}, []int{4, 5}))
	// Output: [4 3 2 5]
}

func ExampleInterpolate() {
	r, _ := ring.New(101)
	fmt.Println(poly.Interpolate(r, []int{1, 2, 3}, []int{2, 5, 10}))
	fmt.Println(poly.Interpolate(r, []int{1, 2, 1}, []int{2, 5, 10}))
	// Output:
	// [1 0 1] <nil>
	// [] the difference of points 2 and 0: 0 has no inverse modulo 101: their gcd is 101
}

// The coefficients of 1/(1 - x - x²) are the Fibonacci numbers.
func ExampleInvSeries() {
	r, _ := ring.New(998244353)
	fmt.Println(poly.InvSeries(r, []int{1, -1, -1}, 8))
	// Output: [1 1 2 3 5 8 13 21] <nil>
}

func ExampleFindRecurrence() {
	r, _ := ring.New[int64](1_000_000_007)
	terms := []int64{0, 1, 1, 2, 3, 5}
	c, _ := poly.FindRecurrence(r, terms)
	fmt.Println(c)
	fmt.Println(poly.Term(r, c, terms, big.NewInt(1e18)))
	// Output:
	// [1 1]
	// 209783453 <nil>
}

// The order of 4 modulo 17 is 4.
func ExampleTransform() {
	r, _ := ring.New(17)
	t, _ := poly.NewTransform(r, 4, 4)
	a := []int{1, 2, 0, 0}
	t.Forward(a)
	fmt.Println(a)
	t.Inverse(a)
	fmt.Println(a)
	// Output:
	// [3 9 16 10]
	// [1 2 0 0]
}
