// Command shamir splits a secret into shares and recovers it, with one generic
// function over two kinds of field. It shows the arithmetic: zmod does not run in
// constant time, so do not guard real secrets with it.
package main

import (
	"crypto/rand"
	"errors"
	"fmt"
	"math/big"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/field/gnark"
	"github.com/zmod-go/zmod/ring/poly"
)

func main() { program.Main() }

var program = cli.Program{Name: "shamir", Setup: setup, Help: `Usage:
  shamir [-p PRIME] [-shares N] [-need K] [SECRET]

It splits SECRET (default 42) into N shares, and recovers it from the last K: once
modulo PRIME, and once in gnark-crypto's BN254 scalar field.

Examples:
  shamir 123456789
  shamir -p 1e9+7 -shares 7 -need 4 2026
`}

func setup(app *cli.App) func([]string) error {
	p := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1))
	shares, need := uint64(5), uint64(3)
	app.Number(&p, "p", "a `prime` of up to 768 bits (default 2^127-1)")
	app.Count(&shares, "shares", "how many `shares` to make, up to 1000 (default 5)")
	app.Count(&need, "need", "how many `shares` recover the secret (default 3)")
	return func(args []string) error {
		if len(args) == 0 {
			args = []string{"42"}
		}
		secret, err := cli.Numbers(args, "SECRET")
		if err != nil {
			return err
		}
		if need < 1 || need > shares || shares > 1000 {
			return errors.New("it needs 1 <= -need <= -shares <= 1000")
		}
		f, err := field.NewWide[[12]uint64](p)
		if err != nil {
			return err
		}
		if err := splitAndRecover(app, f, secret[0], int(shares), int(need)); err != nil {
			return err
		}
		return splitAndRecover(app, gnark.New[fr.Vector](), secret[0], int(shares), int(need))
	}
}

// splitAndRecover hides the secret as the constant term of a random polynomial of
// degree need-1. Share x is its value at x, and interpolation gives it back.
func splitAndRecover[E any](app *cli.App, f field.Field[E], secret *big.Int, shares, need int) error {
	p := f.Modulus()
	if secret.Sign() < 0 || secret.Cmp(p) >= 0 || big.NewInt(int64(shares)).Cmp(p) >= 0 {
		return fmt.Errorf("the secret and the number of shares must lie in [0, %v)", p)
	}
	coefficients := []E{f.FromBig(secret)}
	for range need - 1 {
		c, err := rand.Int(rand.Reader, p)
		if err != nil {
			return err
		}
		coefficients = append(coefficients, f.FromBig(c))
	}
	app.Print(fmt.Sprint("modulo ", p))
	xs := make([]E, shares)
	for i := range xs {
		xs[i] = f.FromInt64(int64(i + 1))
	}
	ys := poly.EvalVec(f, coefficients, xs)
	for i, y := range ys {
		app.Print(fmt.Sprintf("share %d: %v", i+1, f.ToBig(y)))
	}
	recovered, err := poly.Interpolate(f, xs[shares-need:], ys[shares-need:])
	if err != nil {
		return err
	}
	app.Print(fmt.Sprintf("recovered from the last %d: %v", need, f.ToBig(recovered[0])))
	return nil
}
