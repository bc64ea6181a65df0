package field

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
)

// Order returns the least n ≥ 1 with aⁿ = 1. For 0 the error is
// [ring.ErrNoSolution].
//
// It factors p-1 until it has the primes of the order, and so has the cost and errors of [ring.FactorBig];
// the field keeps the primes for later calls. Then it takes a few powers for each prime.
func Order[E any](ctx context.Context, f Field[E], a E, opts ...Option) (*big.Int, error) {
	c := start(ctx, f, opts)
	defer c.End()
	return fault.Big(c.Order(bulk.Wrap(c.Ring(), a)))
}

// Generator returns the least primitive root, with the cost and errors of an [Order] that needs all of p-1.
//
// In an [Extension], it is the least by its coordinates from the top, if that is one of the first 64 elements past the integers.
// Else it is the first of a fixed sequence.
func Generator[E any](ctx context.Context, f Field[E], opts ...Option) (E, error) {
	c := start(ctx, f, opts)
	defer c.End()
	g, err := c.Generator()
	return bulk.ResultOrError[E](c.Ring(), g, err)
}

// RootOfUnity returns an element of order exactly n: c^((p-1)/n) for the least c
// that gives one. The error is [ring.ErrNoSolution] unless n divides p-1, and
// [ring.ErrDomain] below 1. It factors only n, and takes a few powers.
//
// In an [Extension], n must divide pᵏ-1. If n also divides p-1, the root is the integer that Z/p has.
//
// Other libraries may choose another root. gnark-crypto does in BLS12-381, BLS12-377 and BabyBear, and a
// transform then gives the same values in another order. To agree with its FFT, pass the Generator of its
// fft.Domain to poly.NewTransform, as the example of package field/gnark does.
func RootOfUnity[E any](ctx context.Context, f Field[E], n *big.Int, opts ...Option) (E, error) {
	c := start(ctx, f, opts)
	defer c.End()
	root, err := c.RootOfUnity(n)
	return bulk.ResultOrError[E](c.Ring(), root, err)
}
