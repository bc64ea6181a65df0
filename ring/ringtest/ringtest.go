package ringtest

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/ring"
)

// TestRing holds r against math/big: each method, and the functions of package
// ring over it. It returns the first fault that it finds, or nil. A panic in r
// is such a fault.
//
// It tries every residue of a modulus up to 32, and else the awkward ones and
// some from a fixed seed. It takes milliseconds.
//
// If r is a [ring.Extension], it also tries elements outside the constants. It holds
// their coordinates and sums against math/big, and their products and inverses against
// the laws of a commutative ring.
func TestRing[E any](r ring.Ring[E]) error { return test(subjectOf(r)) }

func test(r *subject) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("ringtest: panic: %v", cause)
		}
	}()
	m := r.Modulus()
	if m == nil || m.Sign() <= 0 {
		return fmt.Errorf("ringtest: the modulus is %v", m)
	}
	c := &checker{r: r, m: new(big.Int).Set(m)}
	m.Add(m, big.NewInt(1))
	if r.Modulus().Cmp(c.m) != 0 {
		m.Set(c.m)
		return errors.New("ringtest: changing the result of Modulus changes the ring")
	}
	c.values = samples(c.m)
	for _, step := range []func(){c.conversions, c.arithmetic, c.inverses, c.slices, c.emptySlices, c.unchanged, c.extension} {
		step()
		if c.err != nil {
			return fmt.Errorf("ringtest: modulo %v: %w", c.m, c.err)
		}
	}
	return nil
}

func samples(m *big.Int) (values []*big.Int) {
	if m.Cmp(big.NewInt(32)) <= 0 {
		for i := range m.Int64() {
			values = append(values, big.NewInt(i))
		}
		return values
	}
	power := func(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n)) }
	for _, anchor := range []*big.Int{big.NewInt(1), big.NewInt(-2), big.NewInt(6), new(big.Int).Rsh(m, 1), power(32), power(64), power(m.BitLen() - 1)} {
		for d := range int64(3) {
			values = append(values, new(big.Int).Add(anchor, big.NewInt(d-1)))
		}
	}
	random, bytes := rand.NewChaCha8([32]byte{}), make([]byte, m.BitLen()/8+8)
	for range 14 {
		_, _ = random.Read(bytes)
		values = append(values, new(big.Int).SetBytes(bytes))
	}
	for _, x := range values {
		x.Mod(x, m)
	}
	return values
}

type checker struct {
	r      *subject
	m      *big.Int
	values []*big.Int // residues
	elems  bulk.Vec   // the same, in the ring
	err    error      // the first fault
}

// expect records a fault in a call, unless ok.
func (c *checker) expect(ok bool, fault, call string, operands ...*big.Int) {
	if !ok && c.err == nil {
		c.err = fmt.Errorf("%s of %v: %s", call, operands, fault)
	}
}

// is checks that got is the residue of want.
func (c *checker) is(got bulk.Elem, want *big.Int, call string, operands ...*big.Int) {
	want = new(big.Int).Mod(want, c.m)
	if x := c.r.ToBig(got); x.Cmp(want) != 0 {
		c.expect(false, fmt.Sprintf("got %v, want %v", x, want), call, operands...)
	}
	c.expect(c.r.Equal(got, c.r.FromBig(want)), "the result is not Equal to its residue", call, operands...)
}

func (c *checker) conversions() {
	for _, x := range []int64{0, 1, -1, 1 << 31, -1 << 32, math.MaxInt64, math.MinInt64} {
		signed, unsigned := big.NewInt(x), new(big.Int).SetUint64(uint64(x))
		c.is(c.r.FromInt64(x), signed, "FromInt64", signed)
		c.is(c.r.FromUint64To(noRoom, uint64(x)), unsigned, "FromUint64", unsigned)
	}
	c.elems = c.r.layout.New(len(c.values))
	for i, x := range c.values {
		far := new(big.Int).Add(x, new(big.Int).Lsh(c.m, 900))
		for _, y := range []*big.Int{x, far, new(big.Int).Neg(far), new(big.Int).Neg(x), new(big.Int).Add(x, c.m)} {
			given := new(big.Int).Set(y)
			a := c.r.FromBig(given)
			c.expect(given.Cmp(y) == 0, "it changed its argument", "FromBig", y)
			c.is(a, y, "FromBig", y)
			given.Not(given)
			shown := c.r.ToBig(a)
			shown.Not(shown)
			c.is(a, y, "changing the argument of FromBig and the result of ToBig", y)
		}
		c.elems.Set(i, c.r.FromBig(new(big.Int).Set(x)))
	}
}

func (c *checker) arithmetic() {
	for i, x := range c.values {
		a := c.elems.At(i)
		c.is(c.r.NegTo(noRoom, a), new(big.Int).Neg(x), "Neg", x)
		for j, y := range c.values {
			b := c.elems.At(j)
			c.is(c.r.AddTo(noRoom, a, b), new(big.Int).Add(x, y), "Add", x, y)
			c.is(c.r.SubTo(noRoom, a, b), new(big.Int).Sub(x, y), "Sub", x, y)
			c.is(c.r.MulTo(noRoom, a, b), new(big.Int).Mul(x, y), "Mul", x, y)
			c.expect(c.r.Equal(a, b) == (x.Cmp(y) == 0), "wrong answer", "Equal", x, y)
		}
		for _, e := range []uint64{0, 1, 2, 65537, math.MaxUint64} {
			exponent := new(big.Int).SetUint64(e)
			c.is(c.r.pow(a, e), new(big.Int).Exp(x, exponent, c.m), "Pow", x, exponent)
		}
	}
}

func (c *checker) inverses() {
	batch, firstNonUnit := c.r.layout.New(c.elems.Len()), -1
	batchErr := c.r.batchInv(batch, c.elems)
	for i, x := range c.values {
		want := new(big.Int)
		gcd := new(big.Int).GCD(want, nil, x, c.m)
		got, err := c.r.InvTo(noRoom, c.elems.At(i))
		if gcd.Cmp(big.NewInt(1)) == 0 {
			c.expect(err == nil, fmt.Sprint("a unit, but: ", err), "Inv", x)
			if err == nil {
				c.is(got, want, "Inv", x)
			}
		} else {
			var missing *ring.NoInverseError
			ok := errors.As(err, &missing)
			c.expect(ok && missing.GCD != nil && missing.GCD.Cmp(gcd) == 0, "want a *ring.NoInverseError with the gcd "+gcd.String(), "Inv", x)
			want.SetInt64(0)
			if firstNonUnit < 0 {
				firstNonUnit = i
			}
		}
		if c.err == nil {
			c.is(batch.At(i), want, "BatchInv", x)
		}
	}
	var missing *ring.NoInverseError
	ok := errors.As(batchErr, &missing)
	c.expect(firstNonUnit < 0 && batchErr == nil || ok && missing.Index == firstNonUnit, fmt.Sprint("wrong error: ", batchErr), "BatchInv")
}

func (c *checker) slices() {
	n := c.elems.Len() / 2
	a, b, scalar := c.elems.To(n), c.elems.Part(n, n), c.values[n]
	sum, difference, product, scaled, dot := c.r.layout.New(n), c.r.layout.New(n), c.r.layout.New(n), c.r.layout.New(n), new(big.Int)
	c.r.addVec(sum, a, b)
	c.r.subVec(difference, a, b)
	c.r.mulVec(product, a, b)
	c.r.scaleVec(scaled, a, c.elems.At(n))
	for i, x := range c.values[:n] {
		y := c.values[n+i]
		c.is(sum.At(i), new(big.Int).Add(x, y), "AddVec", x, y)
		c.is(difference.At(i), new(big.Int).Sub(x, y), "SubVec", x, y)
		c.is(product.At(i), new(big.Int).Mul(x, y), "MulVec", x, y)
		c.is(scaled.At(i), new(big.Int).Mul(x, scalar), "ScaleVec", x, scalar)
		dot.Add(dot, new(big.Int).Mul(x, y))
	}
	c.is(c.r.dot(a, b), dot, "Dot")
}

func (c *checker) emptySlices() {
	for _, empty := range []bulk.Vec{{}, c.elems.To(0)} {
		c.r.addVec(empty, empty, empty)
		c.r.subVec(empty, empty, empty)
		c.r.mulVec(empty, empty, empty)
		c.r.scaleVec(empty, empty, c.elems.At(0))
		c.is(c.r.dot(empty, empty), new(big.Int), "Dot")
		c.expect(c.r.batchInv(empty, empty) == nil, "an empty slice gave an error", "BatchInv")
	}
}

func (c *checker) unchanged() {
	for i, x := range c.values {
		c.is(c.elems.At(i), x, "some operation changed its operand: the value", x)
	}
}
