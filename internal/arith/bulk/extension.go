package bulk

import (
	"math/big"
	"strconv"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// An Extension describes a ring whose elements are lists of coefficients in a base ring. The base may be an extension
// too. At the bottom of such a tower lies Z/m, and an element's coefficients there are its coordinates.
//
// The element whose only coefficient is a 1 in place i is basis element i. Basis element 0 is the ring's 1.
type Extension struct {
	Splitter
	Base  *Ring
	Terms int // the coefficients of one element
	// HasPowerBasis says that basis element i is basis element 1 to the power i.
	HasPowerBasis bool
	// HidesCoordinates says that the Bottom is a ring from outside zmod, which may be more than Z/m.
	HidesCoordinates bool
	// IsField says that whoever made the ring has proved it a field.
	IsField bool
	// Frobenius is nil, unless the ring takes a p-th power faster than by squaring. The room may be the operand.
	Frobenius func(room, a Elem) Elem
	// Convolver is nil, unless the ring has a product of polynomials of its own.
	Convolver Convolver
}

// Places say where coefficients lie in a slice: coefficient j of element i is at i·Element + j·Term.
type Places struct{ Element, Term int }

// A Splitter takes the elements of an extension apart, and puts them together.
type Splitter interface {
	// Split writes the coefficients of the elements of a. It leaves the rest of that slice as it is.
	Split(coefficients Vec, at Places, a Vec)
	// Join undoes Split, for as many elements as dst has.
	Join(dst, coefficients Vec, at Places)
}

// A Convolver multiplies polynomials that are not empty.
type Convolver interface {
	// Convolve writes the whole product, and returns the meter's error.
	Convolve(m *budget.Meter, product, long, short Vec) error
	ConvolveCost(long, short int) budget.Cost
}

// Extension returns nil, unless the ring is known to be an extension.
func (r *Ring) Extension() *Extension { return r.kernels.Extension }

// HasOnlyIntegers reports whether the ring is known to be Z/m.
func (r *Ring) HasOnlyIntegers() bool { return !r.Foreign && r.kernels.Extension == nil }

// Bottom returns the ring at the bottom of the tower, which may be r.
func (r *Ring) Bottom() *Ring {
	for r.Extension() != nil {
		r = r.Extension().Base
	}
	return r
}

// Degree returns the number of coordinates of an element.
func (r *Ring) Degree() int {
	if e := r.Extension(); e != nil {
		return e.Terms * e.Base.Degree()
	}
	return 1
}

// Within returns the words that a message puts before "modulo m". Z/m needs none.
func (r *Ring) Within() string {
	if r.Extension() == nil {
		return ""
	}
	return " in an extension of degree " + strconv.Itoa(r.Degree())
}

// Cardinality returns the number of elements: m to the power of the degree.
func (r *Ring) Cardinality() integer.Int {
	if r.Extension() == nil {
		return r.IntModulus()
	}
	return r.IntModulus().Pow(r.Degree())
}

// Coordinates returns the coordinates of one element after another, as elements of the Bottom.
func (r *Ring) Coordinates(a Vec) Vec {
	e := r.Extension()
	if e == nil {
		return a
	}
	coefficients := e.Base.New(a.Len() * e.Terms)
	e.Split(coefficients, Places{Element: e.Terms, Term: 1}, a)
	return e.Base.Coordinates(coefficients)
}

// FromCoordinates undoes Coordinates.
func (r *Ring) FromCoordinates(coordinates Vec) Vec {
	e := r.Extension()
	if e == nil {
		return coordinates
	}
	coefficients := e.Base.FromCoordinates(coordinates)
	a := r.New(coefficients.Len() / e.Terms)
	e.Join(a, coefficients, Places{Element: e.Terms, Term: 1})
	return a
}

// BasisElement returns that basis element of an extension.
func (r *Ring) BasisElement(i int) Elem {
	e, element := r.Extension(), r.New(1)
	coefficients := e.Base.New(e.Terms)
	coefficients.Fill(e.Base.Zero)
	coefficients.Set(i, e.Base.One)
	e.Join(element, coefficients, Places{Element: e.Terms, Term: 1})
	return element.Peek(0)
}

// A foreignSplitter calls the methods of a user's ring.Extension. The base is the same ring, seen as its integers alone.
type foreignSplitter struct {
	base            *Ring
	terms           int
	coordinates     func(a Elem) []*big.Int
	fromCoordinates func(c []*big.Int) Elem
}

func (s *foreignSplitter) Split(coefficients Vec, at Places, a Vec) {
	for i := range a.Len() {
		for j, x := range s.coordinates(a.Peek(i)) {
			coefficients.Set(i*at.Element+j*at.Term, s.base.FromBig(x))
		}
	}
}

func (s *foreignSplitter) Join(dst, coefficients Vec, at Places) {
	for i := range dst.Len() {
		c := make([]*big.Int, s.terms)
		for j := range c {
			c[j] = s.base.ToBig(coefficients.Peek(i*at.Element + j*at.Term))
		}
		dst.Set(i, s.fromCoordinates(c))
	}
}
