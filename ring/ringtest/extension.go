package ringtest

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/ring"
)

// No oracle knows the product of an extension. So sums and multiples are held against math/big, and products against the laws
// of a commutative ring.

const (
	randomElements = 12
	// mostBasisElements are taken from each end of the basis.
	mostBasisElements = 4
	// largestDeterminant is the greatest degree at which an error of Inv is held against a determinant.
	largestDeterminant = 16
)

// An extensionChecker has elements from all of a ring.Extension.
type extensionChecker struct {
	*checker
	degree   int
	lists    [][]*big.Int // the coordinates of each element
	elements bulk.Vec
}

func (c *checker) extension() {
	if c.r.degree == nil {
		return
	}
	e := &extensionChecker{checker: c, degree: c.r.degree()}
	if e.degree < 1 {
		c.expect(false, fmt.Sprint("got ", e.degree), "Degree")
		return
	}
	e.chooseLists()
	for _, step := range []func(){e.coordinates, e.sums, e.products, e.inverses, e.slices, e.unchanged} {
		if c.err == nil {
			step()
		}
	}
}

// list returns the coordinates that a function gives, reduced.
func (e *extensionChecker) list(coordinate func(i int) *big.Int) []*big.Int {
	list := make([]*big.Int, e.degree)
	for i := range list {
		list[i] = new(big.Int).Mod(coordinate(i), e.m)
	}
	return list
}

// multipleOfBasis returns the coordinates of x times a basis element.
func (e *extensionChecker) multipleOfBasis(x *big.Int, place int) []*big.Int {
	list := e.list(func(int) *big.Int { return new(big.Int) })
	list[place].Mod(x, e.m)
	return list
}

func (e *extensionChecker) chooseLists() {
	e.lists = [][]*big.Int{e.multipleOfBasis(new(big.Int), 0), e.list(func(int) *big.Int { return big.NewInt(-1) })}
	for place := range e.degree {
		if place < mostBasisElements || place >= e.degree-mostBasisElements {
			e.lists = append(e.lists, e.multipleOfBasis(big.NewInt(1), place))
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range randomElements {
		e.lists = append(e.lists, e.list(func(int) *big.Int { return e.values[random.IntN(len(e.values))] }))
	}
}

// has checks the coordinates of a result.
func (e *extensionChecker) has(got bulk.Elem, want []*big.Int, call string, operands ...[]*big.Int) {
	if e.err != nil {
		return
	}
	if list := e.r.coordinates(got); !areEqual(list, want) {
		e.err = fmt.Errorf("%s of %v: got %v, want %v", call, operands, list, want)
	} else if !e.r.Equal(got, e.r.fromCoordinates(want)) {
		e.err = fmt.Errorf("%s of %v: the result is not Equal to the element with its coordinates", call, operands)
	}
}

func areEqual(a, b []*big.Int) bool {
	return slices.EqualFunc(a, b, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}

func (e *extensionChecker) agree(got, want bulk.Elem, call string, operands ...[]*big.Int) {
	e.has(got, e.r.coordinates(want), call, operands...)
}

func (e *extensionChecker) coordinates() {
	for i, x := range e.values {
		e.has(e.elems.At(i), e.multipleOfBasis(x, 0), "Coordinates", []*big.Int{x})
	}
	e.elements = e.r.layout.New(len(e.lists))
	for i, list := range e.lists {
		for _, multiple := range []*big.Int{new(big.Int).Neg(e.m), new(big.Int).Lsh(e.m, 900), new(big.Int)} {
			given := e.list(func(j int) *big.Int { return list[j] })
			for _, x := range given {
				x.Add(x, multiple)
			}
			a := e.r.fromCoordinates(given)
			e.has(a, list, "FromCoordinates", given)
			for j, x := range given {
				e.expect(x.Sub(x, multiple).Cmp(list[j]) == 0, "it changed its argument", "FromCoordinates", list...)
			}
			for _, x := range slices.Concat(given, e.r.coordinates(a)) {
				x.Not(x)
			}
			e.has(a, list, "changing the argument of FromCoordinates and the result of Coordinates", list)
			e.expect(e.r.ToBig(a).Cmp(list[0]) == 0, "it is not the first coordinate", "ToBig", list...)
			e.elements.Set(i, a)
		}
	}
}

func (e *extensionChecker) sums() {
	for i, x := range e.lists {
		a := e.elements.At(i)
		e.has(e.r.NegTo(noRoom, a), e.list(func(k int) *big.Int { return new(big.Int).Neg(x[k]) }), "Neg", x)
		for j, y := range e.lists {
			b := e.elements.At(j)
			e.has(e.r.AddTo(noRoom, a, b), e.list(func(k int) *big.Int { return new(big.Int).Add(x[k], y[k]) }), "Add", x, y)
			e.has(e.r.SubTo(noRoom, a, b), e.list(func(k int) *big.Int { return new(big.Int).Sub(x[k], y[k]) }), "Sub", x, y)
			e.expect(e.r.Equal(a, b) == areEqual(x, y), "wrong answer", "Equal", slices.Concat(x, y)...)
		}
	}
}

func (e *extensionChecker) mul(a, b bulk.Elem) bulk.Elem { return e.r.MulTo(noRoom, a, b) }

func (e *extensionChecker) products() {
	for i, x := range e.lists {
		a := e.elements.At(i)
		for _, scalar := range []*big.Int{big.NewInt(1), big.NewInt(-1), e.values[i%len(e.values)]} {
			want := e.list(func(k int) *big.Int { return new(big.Int).Mul(x[k], scalar) })
			e.has(e.mul(a, e.r.FromBig(scalar)), want, "Mul", x, []*big.Int{scalar})
		}
		for j, y := range e.lists {
			third := (i + 2*j + 1) % len(e.lists)
			b, c, z := e.elements.At(j), e.elements.At(third), e.lists[third]
			ab, ac := e.mul(a, b), e.mul(a, c)
			e.agree(e.mul(b, a), ab, "the commutative law", x, y)
			e.agree(e.mul(ab, c), e.mul(ac, b), "the associative law", x, y, z)
			e.agree(e.mul(a, e.r.AddTo(noRoom, b, c)), e.r.AddTo(noRoom, ab, ac), "the distributive law", x, y, z)
		}
		square := e.mul(a, a)
		e.agree(e.r.pow(a, 5), e.mul(a, e.mul(square, square)), "Pow", x)
	}
}

func (e *extensionChecker) inverses() {
	batch, one := e.r.layout.New(len(e.lists)), e.r.FromInt64(1)
	batchErr, areUnits := e.r.batchInv(batch, e.elements), true
	for i, x := range e.lists {
		a := e.elements.At(i)
		inverse, err := e.r.InvTo(noRoom, a)
		if err == nil {
			e.agree(e.mul(a, inverse), one, "the product with Inv", x)
		} else {
			e.expect(errors.Is(err, ring.ErrNoInverse), "the error does not match ring.ErrNoInverse", "Inv", x...)
			e.expect(e.degree > largestDeterminant || !e.isUnit(a), fmt.Sprint("a unit, but: ", err), "Inv", x...)
			inverse, areUnits = e.r.FromInt64(0), false
		}
		e.agree(batch.At(i), inverse, "BatchInv", x)
	}
	e.expect(areUnits == (batchErr == nil), fmt.Sprint("wrong error: ", batchErr), "BatchInv")
}

// isUnit reports whether the product by a, which is a linear map, has a unit as its determinant. Euclid's algorithm on pairs of
// rows makes the matrix triangular.
func (e *extensionChecker) isUnit(a bulk.Elem) bool {
	rows := make([][]*big.Int, e.degree)
	for place := range rows {
		basisElement := e.r.fromCoordinates(e.multipleOfBasis(big.NewInt(1), place))
		rows[place] = e.r.coordinates(e.mul(a, basisElement))
	}
	for j := range rows {
		for i := j + 1; i < len(rows); i++ {
			for rows[i][j].Sign() != 0 {
				quotient := new(big.Int).Quo(rows[j][j], rows[i][j])
				remainder := e.list(func(k int) *big.Int { return new(big.Int).Sub(rows[j][k], new(big.Int).Mul(quotient, rows[i][k])) })
				rows[j], rows[i] = rows[i], remainder
			}
		}
		if new(big.Int).GCD(nil, nil, rows[j][j], e.m).Cmp(big.NewInt(1)) != 0 {
			return false
		}
	}
	return true
}

func (e *extensionChecker) slices() {
	n := len(e.lists) - 1
	a, b, scalar := e.elements.To(n), e.elements.From(1), e.elements.At(n)
	sum, difference, product, scaled, dot := e.r.layout.New(n), e.r.layout.New(n), e.r.layout.New(n), e.r.layout.New(n), e.r.FromInt64(0)
	e.r.addVec(sum, a, b)
	e.r.subVec(difference, a, b)
	e.r.mulVec(product, a, b)
	e.r.scaleVec(scaled, a, scalar)
	for i, x := range e.lists[:n] {
		y := e.lists[i+1]
		e.agree(sum.At(i), e.r.AddTo(noRoom, a.At(i), b.At(i)), "AddVec", x, y)
		e.agree(difference.At(i), e.r.SubTo(noRoom, a.At(i), b.At(i)), "SubVec", x, y)
		e.agree(product.At(i), e.mul(a.At(i), b.At(i)), "MulVec", x, y)
		e.agree(scaled.At(i), e.mul(a.At(i), scalar), "ScaleVec", x, e.lists[n])
		dot = e.r.AddTo(noRoom, dot, e.mul(a.At(i), b.At(i)))
	}
	e.agree(e.r.dot(a, b), dot, "Dot")
}

func (e *extensionChecker) unchanged() {
	for i, x := range e.lists {
		e.has(e.elements.At(i), x, "some operation changed its operand: the value", x)
	}
}
