package ring

import (
	"math/big"
	"strings"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// These are the inverse strategies on big numbers. Each takes a in [0, m) with m > 1,
// and returns nil for a non-unit.

// A tracer is told each step, unless it is nil.
type tracer func(line string)

// say fills each %s of the line with a number.
func (t tracer) say(line string, numbers ...*big.Int) {
	if t == nil {
		return
	}
	for _, x := range numbers {
		line = strings.Replace(line, "%s", x.String(), 1)
	}
	t(line)
}

func euclid(a, m *big.Int, t tracer) *big.Int {
	if t == nil { // Lehmer's form, which finds many quotients at once
		return new(big.Int).ModInverse(a, m)
	}
	u, v, cu, cv := m, a, new(big.Int), big.NewInt(1) // u ≡ cu·a and v ≡ cv·a
	for v.Sign() != 0 {
		q, rest := new(big.Int).QuoRem(u, v, new(big.Int))
		t.say("%s = %s * %s + %s, and %s is %s * a", u, q, v, rest, v, cv)
		u, v, cu, cv = v, rest, cv, integer.Sub(cu, integer.Mul(q, cv))
	}
	t.say("the gcd is %s", u)
	if !integer.IsOne(u) {
		return nil
	}
	return integer.Mod(cu, m)
}

func binary(a, m *big.Int, t tracer) *big.Int {
	switch {
	case integer.IsOne(a):
		return big.NewInt(1)
	case a.Sign() == 0 || a.Bit(0)|m.Bit(0) == 0:
		return nil
	case m.Bit(0) == 0:
		// With y = 1/m mod a, the odd a divides 1 + m(a-y), and the quotient is 1/a.
		t.say("the modulus is even, so first find y, the inverse of a = %s modulo %s", m, a)
		y := binary(integer.Mod(m, a), a, t)
		if y == nil {
			return nil
		}
		t.say("y is %s, and the inverse is (1 + %s * (%s - y)) / %s", y, m, a, a)
		return integer.Quo(integer.Add(integer.One, integer.Mul(m, y.Sub(a, y))), a)
	}
	u, v, cu, cv := integer.Copy(m), integer.Copy(a), new(big.Int), big.NewInt(1) // u ≡ cu·a and v ≡ cv·a
	for v.Sign() != 0 {
		for v.Bit(0) == 0 {
			v.Rsh(v, 1)
			if cv.Bit(0) == 1 {
				cv.Add(cv, m)
			}
			cv.Rsh(cv, 1)
		}
		if v.Cmp(u) < 0 {
			u, v, cu, cv = v, u, cv, cu
		}
		t.say("subtract %s (%s * a) from %s (%s * a), and halve until odd", u, cu, v, cv)
		v.Sub(v, u)
		cv.Sub(cv, cu)
		if cv.Sign() < 0 {
			cv.Add(cv, m)
		}
	}
	t.say("the gcd is %s", u)
	if !integer.IsOne(u) {
		return nil
	}
	return cu
}

// euler is also Fermat's strategy, where φ = p-1.
func euler(a, m, phi *big.Int, t tracer) *big.Int {
	e, x := integer.Sub(phi, integer.One), big.NewInt(1)
	if t == nil {
		x.Exp(a, e, m)
	} else {
		t.say("there are %s units, so the inverse of a unit is its power %s", phi, e)
		for i := e.BitLen() - 1; i >= 0; i-- {
			x = integer.MulMod(x, x, m)
			if e.Bit(i) == 1 {
				x = integer.MulMod(x, a, m)
			}
			t.say("%s^%s = %s", a, new(big.Int).Rsh(e, uint(i)), x)
		}
	}
	if !integer.IsOne(integer.MulMod(x, a, m)) {
		return nil
	}
	return x
}

// hensel inverts modulo tower[0], where each power in the tower divides the
// square of the next. If ax = 1 - d, then ax(2 - ax) = 1 - d².
func hensel(a *big.Int, tower []*big.Int, t tracer) (x *big.Int) {
	m := tower[0]
	switch {
	case t == nil && m.IsUint64():
		x, _ = bigResult(Inverse(word.BigResidue(a, m.Uint64()), m.Uint64()))
	case len(tower) == 1:
		x = new(big.Int).ModInverse(a, m)
	default:
		a = residue(a, m)
		x = hensel(a, tower[1:], t)
		if x != nil {
			d := integer.Mul(a, x)
			x = residue(integer.Mul(x, d.Sub(two, d)), m)
		}
	}
	if x != nil {
		t.say("modulo %s the inverse is %s", m, x)
	}
	return x
}

var two = big.NewInt(2)

// residue returns x mod m, which may be x itself, with no division by a power of two.
func residue(x, m *big.Int) *big.Int {
	switch {
	case x.Sign() >= 0 && x.Cmp(m) < 0:
		return x
	case integer.IsPowerOfTwo(m):
		mask := integer.Sub(m, integer.One)
		return mask.And(mask, x)
	}
	return integer.Mod(x, m)
}
