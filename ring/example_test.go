package ring_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/ring"
)

func ExampleNew() {
	r, _ := ring.New[uint64](1<<64 - 1)
	fmt.Println(r.Kind(), r.Mul(1<<63, 6), ring.Pow(r, 2, 70))

	_, err := r.Inv(35)
	var missing *ring.NoInverseError
	if errors.As(err, &missing) {
		fmt.Println("gcd", missing.GCD)
	}
	// Output:
	// composite 3 64
	// gcd 5
}

func ExampleNewWide() {
	p, _ := new(big.Int).SetString("fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f", 16)
	r, _ := ring.NewWide[[4]uint64](p)
	third, _ := r.Inv(r.FromUint64(3))
	fmt.Println(r.ToBig(r.Mul(third, r.FromUint64(21))))
	// Output: 7
}

func ExampleInvBy() {
	r, _ := ring.New(81)
	fmt.Println(ring.InvBy(r, ring.Hensel, 2))
	fmt.Println(ring.InvBy(r, ring.Fermat, 2))
	// Output:
	// 41 <nil>
	// 0 the strategy does not apply: Fermat's needs a prime, and 81 is not prime
}

func ExampleBatchInv() {
	r, _ := ring.New(10)
	a := []int{3, 4, -1, 0}
	err := ring.BatchInv(r, a, a)
	fmt.Println(a, err)
	// Output: [7 0 9 0] index 1: 4 has no inverse modulo 10: their gcd is 2
}

func ExampleInverses() {
	r, _ := ring.New(9)
	fmt.Println(ring.Inverses(r, 11))
	// Output: [0 1 5 0 7 2 0 4 8 0 1 5] <nil>
}

func ExampleElem() {
	a, b := ring.NewElem[ring.Mod1000000007](-2), ring.NewElem[ring.Mod1000000007](5)
	fmt.Println(a.Mul(b).Add(b.Pow(2)))
	// Output: 15
}

func ExampleFactor() {
	fmt.Println(ring.Factor(720720))
	// Output: [{2 4} {3 2} {5 1} {7 1} {11 1} {13 1}]
}

func ExamplePowMod() {
	fmt.Println(ring.PowMod(2, -10, 1_000_000_007))
	// Output: 71289063 <nil>
}

func ExampleConst() {
	const p = 1_000_003
	type Mint = ring.Const32[[p]byte]

	var sum Mint
	for i := range 2000 {
		x := ring.NewConst[Mint](i)
		sum = sum.Add(x.Mul(x))
	}
	fmt.Println(sum, ring.Product(ring.ConstRing[Mint](), []Mint{sum, ring.NewConst[Mint](-1)}))
	// Output: 659008 340995
}

func ExampleLogBetween() {
	r, _ := ring.New[uint64](1<<64 - 59)
	h, _ := ring.PowBig(r, 2, big.NewInt(-123456))
	fmt.Println(ring.LogBetween(context.Background(), r, 2, h, big.NewInt(-1e9), big.NewInt(1e9)))
	// Output: -123456 <nil>
}
