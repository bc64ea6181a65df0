package crosscheck

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/ring"
)

// A comparison keeps the first difference from gnark-crypto.
type comparison[E any] struct {
	f     field.Field[E]
	input *big.Int
	err   error
}

func (c *comparison[E]) holds(ok bool, what string) {
	if !ok && c.err == nil {
		c.err = fmt.Errorf("%s differs at %v", what, c.input)
	}
}

func (c *comparison[E]) is(got E, want *big.Int, what string) {
	c.holds(c.f.ToBig(got).Cmp(want) == 0, what)
}

func compare[E any](ctx context.Context, f field.Field[E], want *expected) error {
	c, n := &comparison[E]{f: f}, len(want.x)
	a, b := make([]E, n), make([]E, n)
	for i, x := range want.x {
		a[i], b[i] = f.FromBig(x), f.FromBig(want.x[want.next(i)])
	}
	sums, differences, products, batch := make([]E, n), make([]E, n), make([]E, n), make([]E, n)
	ring.AddVec(f, sums, a, b)
	ring.SubVec(f, differences, a, b)
	ring.MulVec(f, products, a, b)
	c.holds(errors.Is(ring.BatchInv(f, batch, a), ring.ErrNoInverse), "the error of a batch with 0")
	for i := 0; i < n && c.err == nil && ctx.Err() == nil; i++ {
		c.input = want.x[i]
		c.is(f.Add(a[i], b[i]), want.sum[i], "Add")
		c.is(f.Sub(a[i], b[i]), want.difference[i], "Sub")
		c.is(f.Mul(a[i], b[i]), want.product[i], "Mul")
		c.is(sums[i], want.sum[i], "AddVec")
		c.is(differences[i], want.difference[i], "SubVec")
		c.is(products[i], want.product[i], "MulVec")
		c.is(batch[i], want.batch[i], "BatchInv")
		for s := ring.Auto; s <= ring.Hensel; s++ {
			x, err := ring.InvBy(f, s, a[i])
			c.holds(c.input.Sign() == 0 && errors.Is(err, ring.ErrNoInverse) || c.input.Sign() != 0 && err == nil && f.ToBig(x).Cmp(want.inverse[i]) == 0, "the inverse by "+s.String())
		}
		power, err := ring.PowBig(f, a[i], want.x[want.next(i)])
		c.holds(err == nil && f.ToBig(power).Cmp(want.power[i]) == 0, "PowBig")
		c.holds(field.Legendre(f, a[i]) == want.legendre[i], "Legendre")
		if root, err := field.Sqrt(f, a[i]); want.root[i] == nil {
			c.holds(errors.Is(err, ring.ErrNoSolution), "Sqrt")
		} else {
			c.holds(err == nil && (f.ToBig(root).Cmp(want.root[i]) == 0 || f.ToBig(f.Neg(root)).Cmp(want.root[i]) == 0), "Sqrt")
		}
		if i < farRows {
			x, err := crt.BinomialBig(ctx, c.input, big.NewInt(farColumn), f.Modulus())
			c.holds(err == nil && x.Cmp(want.farBinomial[i]) == 0, "crt.BinomialBig")
		}
	}
	dot := new(big.Int)
	for _, product := range want.product {
		dot.Add(dot, product)
	}
	c.is(ring.Dot(f, a, b), dot.Mod(dot, f.Modulus()), "Dot")
	table, err := combinatorics.NewTable(f, tableRow)
	if err != nil {
		return err
	}
	for k, binomial := range want.binomial {
		c.input = big.NewInt(int64(k))
		c.is(table.Binomial(tableRow, k), binomial, "Table.Binomial")
	}
	return c.err
}
