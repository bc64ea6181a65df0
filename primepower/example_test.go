package primepower_test

import (
	"fmt"

	"github.com/zmod-go/zmod/primepower"
)

func ExampleBinomial() {
	fmt.Println(primepower.Binomial[uint64](1e18, 333333333333333333, 3, 40))
	// Output: 2563811429681476737 <nil>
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
