// Package wordext is arithmetic in Z/p[x]/(f) for a word p and a short f, with no allocation.
//
// An element is a slice of its coefficients, lowest first. A result may be an operand.
package wordext

import (
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// MaxDegree is the most coefficients of an element.
const MaxDegree = 16

// A Word is one coefficient.
type Word interface{ uint32 | uint64 }

// A Ring is Z/p[x]/(f), for any word p and a monic f of degree d.
type Ring struct {
	p      word.Modulus
	degree int
	terms  []term // xᵈ is the sum of these.
}

// A Field is a Ring with a prime p and an irreducible f.
type Field struct {
	*Ring
	// frobenius has a row for each coefficient of aᵖ, with what each coefficient of a adds to it.
	frobenius [][MaxDegree]uint64
	// Quartic is nil, unless f and p suit it.
	Quartic *Quartic
}

type term struct {
	exponent int
	factor   uint64
}

// NewRing takes the reduced coefficients of f, without its leading 1.
func NewRing(p uint64, low []uint64) *Ring {
	f := &Ring{p: word.New(p), degree: len(low), terms: make([]term, 0, len(low))}
	for e, c := range low {
		if c != 0 {
			f.terms = append(f.terms, term{exponent: e, factor: p - c})
		}
	}
	return f
}

// NewField takes what NewRing takes.
func NewField(p uint64, low []uint64) *Field {
	f := &Field{Ring: NewRing(p, low), frobenius: make([][MaxDegree]uint64, len(low))}
	if f.degree == QuarticDegree && len(f.terms) == 1 && FitsQuartic(p) {
		f.Quartic = NewQuartic(uint32(p), uint32(f.terms[0].factor), PowerOrder)
	}
	square, ofX, image := [MaxDegree]uint64{1: 1}, [MaxDegree]uint64{1}, [MaxDegree]uint64{1}
	for e := p; e != 0 && f.degree > 1; e >>= 1 {
		if e&1 == 1 {
			Mul(f.Ring, ofX[:], ofX[:], square[:])
		}
		Mul(f.Ring, square[:], square[:], square[:])
	}
	for j := range f.degree {
		for i := range f.degree {
			f.frobenius[i][j] = image[i]
		}
		Mul(f.Ring, image[:], image[:], ofX[:])
	}
	return f
}

// residue reduces a sum of products.
func (f *Ring) residue(sum word.Triple) uint64 {
	if sum.High|sum.Middle == 0 {
		return f.p.Reduce(sum.Low)
	}
	if sum.High != 0 || sum.Middle >= f.p.M {
		sum.Middle = f.reducePair(f.p.Reduce(sum.High), sum.Middle)
	}
	return f.reducePair(sum.Middle, sum.Low)
}

// reducePair needs a high word below p.
func (f *Ring) reducePair(high, low uint64) uint64 {
	return f.p.ReduceShifted(high<<f.p.Shift|low>>(64-f.p.Shift), low<<f.p.Shift)
}

// Add sets z = a + b.
func Add[W Word](f *Field, z, a, b []W) {
	for i := range z {
		z[i] = W(word.Add(uint64(a[i]), uint64(b[i]), f.p.M))
	}
}

// Sub sets z = a - b.
func Sub[W Word](f *Field, z, a, b []W) {
	for i := range z {
		z[i] = W(word.Sub(uint64(a[i]), uint64(b[i]), f.p.M))
	}
}

// Reduce reduces each coefficient.
func Reduce[W Word](f *Field, a []W) {
	for i, x := range a {
		if uint64(x) >= f.p.M {
			a[i] = W(f.p.Reduce(uint64(x)))
		}
	}
}

// Mul sets z = ab. It finds the coefficients of the whole product from the top down. Each takes in what those above it
// fold down, and is then reduced once.
func Mul[W Word](f *Ring, z, a, b []W) {
	d := f.degree
	var product [2 * MaxDegree]W
	for k := 2*d - 2; k >= 0; k-- {
		var sum word.Triple
		for i := max(k-d+1, 0); i <= min(k, d-1); i++ {
			sum = sum.PlusProduct(uint64(a[i]), uint64(b[k-i]))
		}
		for _, t := range f.terms {
			if above := k - t.exponent; above >= 0 && above < d-1 {
				sum = sum.PlusProduct(uint64(product[d+above]), t.factor)
			}
		}
		product[k] = W(f.residue(sum))
	}
	copy(z[:d], product[:])
}

// Frobenius sets z = aᵖ.
func Frobenius[W Word](f *Field, z, a []W) {
	var image [MaxDegree]W
	for i := range f.frobenius {
		var sum word.Triple
		for j, x := range a[:f.degree] {
			sum = sum.PlusProduct(uint64(x), f.frobenius[i][j])
		}
		image[i] = W(f.residue(sum))
	}
	copy(z[:f.degree], image[:])
}

// Inverse sets z = 1/a, and reports whether a is not 0. The product of all the conjugates of a is its norm, which lies in Z/p.
// So the inverse is the product of the other conjugates, over the norm.
func Inverse[W Word](f *Field, z, a []W) bool {
	var conjugate, norm [MaxDegree]W
	others := [MaxDegree]W{1}
	copy(conjugate[:], a)
	for range f.degree - 1 {
		Frobenius(f, conjugate[:], conjugate[:])
		Mul(f.Ring, others[:], others[:], conjugate[:])
	}
	Mul(f.Ring, norm[:], others[:], a)
	overNorm, _ := word.InverseBinary(uint64(norm[0]), f.p.M)
	for i := range z {
		z[i] = W(f.p.Mul(uint64(others[i]), overNorm))
	}
	return norm[0] != 0
}
