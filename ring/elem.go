package ring

import (
	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Modulus is a type that stands for a modulus: usually an empty struct. The
// method is called on the zero value, and must always return the same number.
// Returning 0 is a bug, on which arithmetic panics.
type Modulus interface {
	Modulus() uint64
}

// Mod998244353 is the prime 119·2²³ + 1.
type Mod998244353 struct{}

// Modulus returns 998244353.
func (Mod998244353) Modulus() uint64 { return 998244353 }

// Mod1000000007 is the prime 10⁹ + 7.
type Mod1000000007 struct{}

// Modulus returns 1000000007.
func (Mod1000000007) Modulus() uint64 { return 1000000007 }

// Elem is a residue whose modulus is its type, so that mixing moduli does not
// compile. The zero value is 0, and == compares. It prints, scans and marshals as
// its residue. Use [ElemRing] for slices and tables of it.
//
// Go calls the method of M at each operation. In an inner loop, [Const] is several times faster.
type Elem[M Modulus] struct {
	_ [0]M // forbids a conversion between moduli
	v uint64
}

func modulus[M Modulus]() uint64 {
	var m M
	if x := m.Modulus(); x != 0 {
		return x
	}
	panic("ring: the Modulus method of an Elem's type returned 0")
}

// NewElem returns x modulo M, for any x.
func NewElem[M Modulus, T constraints.Integer](x T) Elem[M] {
	return Elem[M]{v: word.Residue(x, modulus[M]())}
}

// ElemRing returns the ring of [Elem] values, in O(1).
func ElemRing[M Modulus]() Ring[Elem[M]] { return newStaticRing[Elem[M]](modulus[M]()) }

// Uint64 returns the residue.
func (a Elem[M]) Uint64() uint64 { return a.v }

// Add returns a + b.
func (a Elem[M]) Add(b Elem[M]) Elem[M] { return Elem[M]{v: word.Add(a.v, b.v, modulus[M]())} }

// Sub returns a - b.
func (a Elem[M]) Sub(b Elem[M]) Elem[M] { return Elem[M]{v: word.Sub(a.v, b.v, modulus[M]())} }

// Neg returns -a.
func (a Elem[M]) Neg() Elem[M] { return Elem[M]{}.Sub(a) }

// Mul returns ab.
func (a Elem[M]) Mul(b Elem[M]) Elem[M] { return Elem[M]{v: word.Mul(a.v, b.v, modulus[M]())} }

// MulAdd returns ab + c, which it reduces once.
func (a Elem[M]) MulAdd(b, c Elem[M]) Elem[M] {
	return Elem[M]{v: word.MulAdd(a.v, b.v, c.v, modulus[M]())}
}

// Inv returns 1/a, or a [*NoInverseError], in O(log m).
func (a Elem[M]) Inv() (Elem[M], error) {
	x, err := Inverse(a.v, modulus[M]())
	return Elem[M]{v: x}, err
}

// Div returns a/b, or a [*NoInverseError], in O(log m).
func (a Elem[M]) Div(b Elem[M]) (Elem[M], error) {
	x, err := b.Inv()
	return a.Mul(x), err
}

// Pow returns aᵉ, in O(log e) products.
func (a Elem[M]) Pow(e uint64) Elem[M] { return Elem[M]{v: word.Pow(a.v, e, modulus[M]())} }
