package poly_test

import (
	"math/big"
	"math/rand/v2"
	"slices"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// ints is a polynomial on math/big.
type ints = []*big.Int

// An oracle is schoolbook arithmetic modulo m.
type oracle struct {
	m   *big.Int
	rng *rand.Rand
}

func (o oracle) of(numbers ...int64) ints {
	a := ints{}
	for _, x := range numbers {
		a = append(a, o.mod(big.NewInt(x)))
	}
	return a
}

func (o oracle) mod(x *big.Int) *big.Int { return new(big.Int).Mod(x, o.m) }

func (o oracle) isUnit(x *big.Int) bool {
	return new(big.Int).GCD(nil, nil, x, o.m).IsInt64() && new(big.Int).GCD(nil, nil, x, o.m).Int64() == 1
}

// unitsBelow reports whether every number from 1 to n-1 is a unit.
func (o oracle) unitsBelow(n int) bool { return o.isUnit(new(big.Int).MulRange(1, int64(n-1))) }

func (o oracle) unit() *big.Int {
	for {
		if x := tk.Below(o.rng, o.m); o.isUnit(x) {
			return x
		}
	}
}

// random returns n coefficients, many of them awkward.
func (o oracle) random(n int) ints {
	a := make(ints, n)
	for i := range a {
		a[i] = tk.Below(o.rng, o.m)
	}
	return a
}

// greatest returns n coefficients that are all m-1.
func (o oracle) greatest(n int) ints { return slices.Repeat(o.of(-1), n) }

// first returns the first n terms of a.
func (o oracle) first(a ints, n int) ints {
	return slices.Concat(a, slices.Repeat(o.of(0), n), ints{})[:n]
}

func trim(a ints) ints {
	for len(a) > 0 && a[len(a)-1].Sign() == 0 {
		a = a[:len(a)-1]
	}
	return a
}

func (o oracle) add(a, b ints) ints {
	n := max(len(a), len(b))
	sum := o.first(a, n)
	for i, x := range b {
		sum[i] = o.mod(new(big.Int).Add(sum[i], x))
	}
	return sum
}

func (o oracle) sub(a, b ints) ints { return o.add(a, o.mul(b, o.of(-1))) }

func (o oracle) mul(a, b ints) ints {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	return o.mulTo(a, b, len(a)+len(b)-1)
}

// mulTo returns the first n terms of ab.
func (o oracle) mulTo(a, b ints, n int) ints {
	product := make(ints, n)
	for k := range product {
		var sum, term big.Int
		for i := max(k-len(b)+1, 0); i <= min(k, len(a)-1); i++ {
			sum.Add(&sum, term.Mul(a[i], b[k-i]))
		}
		product[k] = o.mod(&sum)
	}
	return product
}

// rem returns a modulo f, whose last coefficient is a unit, trimmed.
func (o oracle) rem(a, f ints) ints {
	overLead, _ := tk.Inverse(f[len(f)-1], o.m)
	a = slices.Clone(a)
	for ; len(a) >= len(f); a = a[:len(a)-1] {
		q, top := o.mod(new(big.Int).Mul(a[len(a)-1], overLead)), a[len(a)-len(f):]
		for i, x := range f {
			top[i] = o.mod(new(big.Int).Sub(top[i], new(big.Int).Mul(q, x)))
		}
	}
	return trim(a)
}

func (o oracle) eval(a ints, x *big.Int) *big.Int {
	value := new(big.Int)
	for _, c := range slices.Backward(a) {
		value.Mod(value.Mul(value, x).Add(value, c), o.m)
	}
	return value
}

func (o oracle) evalAll(a, xs ints) (values ints) {
	for _, x := range xs {
		values = append(values, o.eval(a, x))
	}
	return values
}

func (o oracle) derivative(a ints) (d ints) {
	for i := 1; i < len(a); i++ {
		d = append(d, o.mod(new(big.Int).Mul(a[i], big.NewInt(int64(i)))))
	}
	return d
}

// run returns n consecutive numbers.
func (o oracle) run(start *big.Int, n int) (xs ints) {
	for i := range n {
		xs = append(xs, o.mod(new(big.Int).Add(start, big.NewInt(int64(i)))))
	}
	return xs
}

// pow returns n terms of aᵉ, for e ≥ 0.
func (o oracle) pow(a ints, e *big.Int, n int) ints {
	power := o.first(o.of(1), n)
	for bit := range e.BitLen() {
		if e.Bit(bit) == 1 {
			power = o.mulTo(power, a, n)
		}
		a = o.mulTo(a, a, n)
	}
	return power
}

// extend returns n terms of the sequence that goes on from the given ones by a recurrence.
func (o oracle) extend(c, terms ints, n int) ints {
	terms = slices.Clone(terms)
	for len(terms) < n {
		var sum, term big.Int
		for j, x := range c {
			sum.Add(&sum, term.Mul(x, terms[len(terms)-1-j]))
		}
		terms = append(terms, o.mod(&sum))
	}
	return terms[:n]
}
