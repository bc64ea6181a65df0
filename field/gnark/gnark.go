package gnark

import (
	"math/big"
	"unsafe"

	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/ring"
)

// Element is the methods of a gnark-crypto element that the field uses. None
// may keep a pointer that it is given.
type Element[E any] interface {
	*E
	SetUint64(uint64) *E
	SetBigInt(*big.Int) *E
	BigInt(*big.Int) *big.Int
	Add(a, b *E) *E
	Sub(a, b *E) *E
	Neg(a *E) *E
	Mul(a, b *E) *E
	Inverse(a *E) *E
}

// Vector is the methods of a gnark-crypto vector that the field uses.
type Vector[V ~[]E, E any] interface {
	*V
	Add(a, b V)
	Sub(a, b V)
	Mul(a, b V)
	ScalarMul(a V, c *E)
	InnerProduct(b V) E
}

// New returns the field of a gnark-crypto vector type: give that type, and the
// others are inferred. It tests the modulus for primality, which takes up to a
// few milliseconds, so keep the result. Its operations allocate nothing, and
// its slice operations run on gnark-crypto's vector kernels, except the products
// of the Stark curve's two fields, where those can be wrong.
func New[V ~[]E, E comparable, PE Element[E], PV Vector[V, E]]() field.Field[E] {
	r := &adapter[E, PE]{}
	r.p = r.ToBig(r.FromInt64(-1))
	r.p.Add(r.p, big.NewInt(1))
	bulk.Attach(&r.Hook, r, &kernels[V, E, PV]{Loops: bulk.Loops[E]{R: r}, bitLen: r.p.BitLen(), scalar: overshoots(r.p)})
	f, err := field.From(r)
	if err != nil {
		panic("gnark: the type is no field of gnark-crypto: " + err.Error())
	}
	return f
}

// adapter relies on gnark-crypto's elements being canonical, with the zero value 0.
type adapter[E comparable, PE Element[E]] struct {
	bulk.Hook[E]
	p *big.Int
}

// local hides p from escape analysis, which cannot see into a method of a type
// parameter and so would move every operand to the heap.
func local[E any](p *E) *E {
	address := uintptr(unsafe.Pointer(p))
	return *(**E)(unsafe.Pointer(&address))
}

func (r *adapter[E, PE]) Modulus() *big.Int { return new(big.Int).Set(r.p) }

func (r *adapter[E, PE]) FromUint64(x uint64) (z E) {
	PE(local(&z)).SetUint64(x)
	return z
}

func (r *adapter[E, PE]) FromInt64(x int64) E {
	if x < 0 {
		return r.Neg(r.FromUint64(-uint64(x)))
	}
	return r.FromUint64(uint64(x))
}

func (r *adapter[E, PE]) FromBig(x *big.Int) (z E) {
	PE(local(&z)).SetBigInt(x)
	return z
}

func (r *adapter[E, PE]) ToBig(a E) *big.Int { return PE(local(&a)).BigInt(new(big.Int)) }

func (r *adapter[E, PE]) Equal(a, b E) bool { return a == b }

func (r *adapter[E, PE]) Add(a, b E) (z E) {
	PE(local(&z)).Add(local(&a), local(&b))
	return z
}

func (r *adapter[E, PE]) Sub(a, b E) (z E) {
	PE(local(&z)).Sub(local(&a), local(&b))
	return z
}

func (r *adapter[E, PE]) Neg(a E) (z E) {
	PE(local(&z)).Neg(local(&a))
	return z
}

func (r *adapter[E, PE]) Mul(a, b E) (z E) {
	PE(local(&z)).Mul(local(&a), local(&b))
	return z
}

func (r *adapter[E, PE]) Inv(a E) (z E, err error) {
	if a == z {
		return z, &ring.NoInverseError{Value: new(big.Int), Modulus: r.Modulus(), GCD: r.Modulus(), Index: -1}
	}
	PE(local(&z)).Inverse(local(&a))
	return z, nil
}
