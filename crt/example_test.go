package crt_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/ring"
)

func ExampleBinomial() {
	fmt.Println(crt.Binomial[int64](1e18, 1e12, 1e18))
	// Output: 852365266944000000 <nil>
}

func ExampleBinomialBig() {
	n, k, m := big.NewInt(1e18), big.NewInt(333333333333333333), new(big.Int).Lsh(big.NewInt(1), 64)
	fmt.Println(crt.BinomialBig(context.Background(), n, k, m, ring.MaxMemory(1<<20)))
	// Output: 14724094977684537344 <nil>
}

func ExampleBinomials() {
	b, _ := crt.NewBinomials(142857)
	fmt.Println(b.Binomial(234, 44))
	fmt.Println(b.SignedBinomial(-4, 3))
	// Output:
	// 6084 <nil>
	// 142837 <nil>
}

func ExampleBinomials_BinomialVec() {
	b, _ := crt.NewBinomials[int64](142857)
	n, k := []int64{234, 10, 3, 1e18}, []int64{44, 5, 4, 1}
	answers := make([]int64, len(n))
	err := b.BinomialVec(context.Background(), answers, n, k)
	fmt.Println(answers, err)
	// Output: [6084 252 0 1] <nil>
}

func ExampleSolve() {
	fmt.Println(crt.Solve([]int{11, 41}, []int{30, 85}))
	fmt.Println(crt.Solve([]int{11, 40}, []int{30, 85}))
	// Output:
	// 41 510 <nil>
	// 0 0 no solution: congruence 2, x = 40 modulo 85, contradicts those before it
}

func ExampleRoots() {
	roots, _ := crt.Roots(-7, 2, 1024)
	fmt.Println(slices.Sorted(roots))
	// Output: [181 331 693 843]
}

func ExampleLog() {
	fmt.Println(crt.Log(2, 16, 10))
	// Output: 4 <nil>
}

func ExampleModulus_LogVec() {
	m, _ := crt.NewModulus(1000)
	x := make([]int, 3)
	err := m.LogVec(context.Background(), x, 3, []int{729, 2, 187})
	fmt.Println(x, err)
	// Output: [6 0 7] index 1: no solution: no power of 3 is 2 modulo 1000
}

func ExampleBasis() {
	b, _ := crt.NewBasis([]int{998244353, 1000000007})
	residues := make([]int, 2)
	b.Split(residues, big.NewInt(-123456789012345))
	fmt.Println(b.CombineSigned(nil, residues))
	// Output: -123456789012345
}

func ExampleRational() {
	fmt.Println(crt.Rational(831870295, 998244353))
	// Output: 5 6 <nil>
}

func ExampleTower() {
	fmt.Println(crt.Tower([]int{2, 2, 2, 2, 2}, 1000))
	// Output: 736 <nil>
}

func ExampleModulus() {
	m, _ := crt.NewModulus(998244353)
	g, _ := m.Generator()
	x, _ := m.Log(g, 243)
	fmt.Println(g, x, m.Carmichael())
	// Output: 3 5 998244352
}
