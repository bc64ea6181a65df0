package gnark

import (
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/ring"
)

// Element is the methods of a gnark-crypto element that the field uses.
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
// few milliseconds, so keep the result. Its arithmetic allocates nothing, and
// its slice operations run on gnark-crypto's vector kernels, except the products
// of the Stark curve's two fields, where those can be wrong.
func New[V ~[]E, E comparable, PE Element[E], PV Vector[V, E]]() field.Field[E] {
	r := &adapter[E, PE]{}
	r.p = r.ToBig(r.FromInt64(-1))
	r.p.Add(r.p, big.NewInt(1))
	k := &kernels[V, E, PE, PV]{r: r, scalar: overshoots(r.p)}
	layout := opaque.Plain(opaque.SizeOf[E]()) // An element is an array of words.
	if layout == nil {
		panic("gnark: the type is no field of gnark-crypto: no element has its size")
	}
	loops, flat := bulk.NewAdapter[E](r, layout), bulk.FlatKernels{Layout: layout}
	var arithmetic bulk.Arithmetic = loops
	if !layout.IsInline() {
		arithmetic = &inPlace[E, PE]{Arithmetic: loops, layout: layout}
	}
	table := bulk.Kernels{
		Adder: k, Multiplier: k, Dotter: k, Chainer: loops, Powerer: k, TapRunner: k, Scanner: flat, Hasher: flat, Estimator: k, Flat: true,
	}
	if layout.Size() == fourLimbs { // gnark-crypto's Montgomery form is that of package limbs.
		mod := limbs.New(r.p, limbs.ButterflyWidth)
		table.Butterflier, k.butterfly = bulk.LimbButterflier(mod), cost.LimbButterfly(mod)
	}
	r.table.Init(arithmetic, layout, table)
	bulk.Attach(&r.Hook, r, &r.table)
	f, err := field.From(r)
	if err != nil {
		panic("gnark: the type is no field of gnark-crypto: " + err.Error())
	}
	return f
}

// adapter relies on gnark-crypto's elements being canonical, with the zero value 0.
type adapter[E comparable, PE Element[E]] struct {
	bulk.Hook[E]
	table bulk.Ring
	p     *big.Int
	spare sync.Pool // of *operands
}

// operands are what gnark-crypto's methods get pointers to. Escape analysis cannot
// see into a method of a type parameter, so each local would be an allocation.
// Hiding a local's address in a uintptr is no way out: the stack can move meanwhile.
type operands[E any] struct{ a, b E }

func (r *adapter[E, PE]) borrow() *operands[E] {
	if o, ok := r.spare.Get().(*operands[E]); ok {
		return o
	}
	return new(operands[E])
}

// result gives o back, and returns what was left in o.a.
func (r *adapter[E, PE]) result(o *operands[E]) E {
	z := o.a
	r.spare.Put(o)
	return z
}

func (r *adapter[E, PE]) Modulus() *big.Int { return new(big.Int).Set(r.p) }

func (r *adapter[E, PE]) FromUint64(x uint64) E {
	o := r.borrow()
	PE(&o.a).SetUint64(x)
	return r.result(o)
}

func (r *adapter[E, PE]) FromInt64(x int64) E {
	if x < 0 {
		return r.Neg(r.FromUint64(-uint64(x)))
	}
	return r.FromUint64(uint64(x))
}

func (r *adapter[E, PE]) FromBig(x *big.Int) E {
	o := r.borrow()
	PE(&o.a).SetBigInt(x)
	return r.result(o)
}

func (r *adapter[E, PE]) ToBig(a E) *big.Int {
	o := r.borrow()
	o.a = a
	x := PE(&o.a).BigInt(new(big.Int))
	r.spare.Put(o)
	return x
}

func (r *adapter[E, PE]) Equal(a, b E) bool { return a == b }

func (r *adapter[E, PE]) Add(a, b E) E {
	o := r.borrow()
	o.a, o.b = a, b
	PE(&o.a).Add(&o.a, &o.b)
	return r.result(o)
}

func (r *adapter[E, PE]) Sub(a, b E) E {
	o := r.borrow()
	o.a, o.b = a, b
	PE(&o.a).Sub(&o.a, &o.b)
	return r.result(o)
}

func (r *adapter[E, PE]) Mul(a, b E) E {
	o := r.borrow()
	o.a, o.b = a, b
	PE(&o.a).Mul(&o.a, &o.b)
	return r.result(o)
}

func (r *adapter[E, PE]) Neg(a E) E {
	o := r.borrow()
	o.a = a
	PE(&o.a).Neg(&o.a)
	return r.result(o)
}

func (r *adapter[E, PE]) Inv(a E) (zero E, err error) {
	if a == zero {
		return zero, &ring.NoInverseError{Value: new(big.Int), Modulus: r.Modulus(), GCD: r.Modulus(), Index: -1}
	}
	o := r.borrow()
	o.b = a
	PE(&o.a).Inverse(&o.b)
	return r.result(o), nil
}
