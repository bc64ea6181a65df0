package primepower_test

import (
	"context"
	"fmt"

	"github.com/zmod-go/zmod/primepower"
)

func ExampleBinomial() {
	fmt.Println(primepower.Binomial[uint64](1e18, 333333333333333333, 3, 40))
	// Output: 2563811429681476737 <nil>
}

func ExampleBinomials_BinomialVec() {
	b, _ := primepower.NewBinomials(2, 4) // modulo 16
	n, k := []int{8, 8, 8, 8, 8}, []int{0, 1, 2, 3, 4}
	err := b.BinomialVec(context.Background(), k, n, k)
	fmt.Println(k, err)
	// Output: [1 8 12 8 6] <nil>
}

func ExampleFactorialUnit() {
	// 10! = 3628800 = 5² · 145152
	c, _ := primepower.FactorialExponent(10, 5)
	g, _ := primepower.FactorialUnit(10, 5, 3)
	fmt.Println(c, g, 145152%125)
	// Output: 2 27 27
}

func ExampleCountRoots() {
	fmt.Println(primepower.CountRoots(-7, 2, 2, 10))
	// Output: 4 <nil>
}
