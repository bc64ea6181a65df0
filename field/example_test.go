package field_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/field"
)

func ExampleNew() {
	_, err := field.New(561)
	fmt.Println(err)
	// Output: not prime: 561
}

func ExampleSqrt() {
	f, _ := field.New(998244353)
	i, _ := field.Sqrt(f, -1)
	fmt.Println(min(i, f.Neg(i)))
	fmt.Println(field.Sqrt(f, 3))
	// Output:
	// 86583718
	// 0 no solution: 3 is not a square modulo 998244353
}

func ExampleLog() {
	ctx := context.Background()
	f, _ := field.New(1_000_000_007)
	g, _ := field.Generator(ctx, f)
	fmt.Println(field.Log(ctx, f, g, 120683853))
	// Output: 95266839 <nil>
}

func ExampleRootOfUnity() {
	f, _ := field.New(998244353)
	fmt.Println(field.RootOfUnity(context.Background(), f, big.NewInt(1<<23)))
	// Output: 15311432 <nil>
}
