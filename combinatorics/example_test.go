package combinatorics_test

import (
	"context"
	"fmt"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/ring"
)

func ExampleTable() {
	r, _ := ring.New(1_000_000_007)
	t, _ := combinatorics.NewTable(r, 20_000)
	fmt.Println(t.Binomial(20_000, 10_000), t.Catalan(10), t.Multinomial(1, 4, 4, 2))
	// Output: 703593270 16796 34650
}

func ExampleTable_BinomialVec() {
	r, _ := ring.New(1_000_000_007)
	t, _ := combinatorics.NewTable(r, 20_000)
	answers := make([]int, 3)
	t.BinomialVec(answers, []int{10, 3, 20_000}, []int{5, 4, 10_000})
	fmt.Println(answers)
	// Output: [252 0 703593270]
}

func ExampleFactorial() {
	r, _ := ring.New(1_000_000_007)
	fmt.Println(combinatorics.Factorial(context.Background(), r, 1_000_000_000))
	// Output: 698611116 <nil>
}

func ExampleFactorialVec() {
	r, _ := ring.New(1_000_000_007)
	answers := make([]int, 3)
	err := combinatorics.FactorialVec(context.Background(), r, answers, []uint64{10, 1e9, 1e18})
	fmt.Println(answers, err)
	// Output: [3628800 698611116 0] <nil>
}

func ExampleRow() {
	r, _ := ring.New(12)
	fmt.Println(combinatorics.Row(r, 8))
	// Output: [1 8 4 8 10 8 4 8 1] <nil>
}

func ExampleBell() {
	r, _ := ring.New(720720)
	fmt.Println(combinatorics.BellNumbers(context.Background(), r, 8))
	fmt.Println(combinatorics.Bell(context.Background(), r, 1e18))
	// Output:
	// [1 1 2 5 15 52 203 877 4140] <nil>
	// 361747 <nil>
}

// The involutions of n things follow a[i] = a[i-1] + (i-1)·a[i-2].
func ExampleTerm() {
	r, _ := ring.New[int64](1_000_000_007)
	involutions := combinatorics.Recurrence[int64]{Initial: []int64{1, 1}, Coefficients: [][]int64{{1}, {-1, 1}}}
	fmt.Println(combinatorics.Terms(context.Background(), r, involutions, 8))
	fmt.Println(combinatorics.Term(context.Background(), r, involutions, 1e7))
	// Output:
	// [1 1 2 4 10 26 76 232 764] <nil>
	// 794074289 <nil>
}
