package ring

import (
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Const is an [Elem] whose arithmetic is nearly as fast as code with a constant modulus: it is
// inlined, and the compiler sees the modulus. It has the same methods and stored forms. Its
// zero value is 0, == compares, and mixing moduli does not compile.
//
// Go has no constant parameters, but it does know the size of a type. So the modulus is
// given as arrays of that many bytes, which are never allocated. It is the size of High
// times 2³², plus the size of Low, and T holds the residue. Name one through [Const32] or
// [Const64], make values with [NewConst], and use [ConstRing] for slices and tables.
//
// A modulus that is 0 or does not fit T, or a Low of 2³² or more, is a bug, on which making a value panics.
type Const[T uint32 | uint64, High, Low any] struct {
	_ tag[T, High, Low] // forbids a conversion between moduli
	v T
}

// A tag is the [Modulus] of a Const. It lets a Const use the methods of Elem where speed does not matter.
type tag[T uint32 | uint64, High, Low any] struct{}

func (tag[T, High, Low]) Modulus() uint64 { return checkedModulus[T, High, Low]() }

func (a Const[T, High, Low]) elem() Elem[tag[T, High, Low]] {
	return Elem[tag[T, High, Low]]{v: uint64(a.v)}
}

// Const32 is the [Const] modulo a number P below 2³²:
//
//	type Mint = ring.Const32[[P]byte]
//
// On a 32-bit CPU the compiler refuses an array of 2³¹ bytes or more, here and in [Const64].
type Const32[Bytes any] = Const[uint32, [0]byte, Bytes]

// Const64 is the [Const] modulo any word P:
//
//	type Mint = ring.Const64[[P >> 32]byte, [P % (1 << 32)]byte]
type Const64[High, Low any] = Const[uint64, High, Low]

// Const998244353 is the [Const] modulo the prime 119·2²³ + 1.
type Const998244353 = Const32[[998244353]byte]

// Const1000000007 is the [Const] modulo the prime 10⁹ + 7.
type Const1000000007 = Const32[[1000000007]byte]

// constModulus is folded to a constant in each of its instances.
func constModulus[High, Low any]() uint64 {
	return uint64(unsafe.Sizeof(*(*High)(nil)))<<32 + uint64(unsafe.Sizeof(*(*Low)(nil)))
}

// checkedModulus is constModulus, but panics on a type that gives no valid modulus. Only making
// a value needs the check, since arithmetic starts from values so made, or from 0.
func checkedModulus[T uint32 | uint64, High, Low any]() (m uint64) {
	m = constModulus[High, Low]()
	if m-1 >= uint64(^T(0)) || uintptr(m>>32) != unsafe.Sizeof(*(*High)(nil)) {
		panic("ring: the modulus of a Const is 0, or does not fit its type")
	}
	return
}

// NewConst returns x modulo the modulus of C, for any x. Give only C, as in
// NewConst[Const998244353](-1).
func NewConst[C Const[T, High, Low], T uint32 | uint64, High, Low any, X constraints.Integer](x X) C {
	m := checkedModulus[T, High, Low]()
	if x < 0 {
		return C{v: T(m - 1 - uint64(^x)%m)} // The complement of x is -1-x.
	}
	return C{v: T(uint64(x) % m)}
}

// ConstRing returns the ring of a [Const] type, in O(1). Give only C, as in
// ConstRing[Const998244353]().
func ConstRing[C Const[T, High, Low], T uint32 | uint64, High, Low any]() Ring[C] {
	return newStaticRing[C](T(tag[T, High, Low]{}.Modulus()))
}

// Uint64 returns the residue.
func (a Const[T, High, Low]) Uint64() uint64 { return uint64(a.v) }

// Add returns a + b.
func (a Const[T, High, Low]) Add(b Const[T, High, Low]) Const[T, High, Low] {
	// Both candidates are one step from a, so that a chain of sums waits for little. The gap is
	// m-b, in a form that keeps the compiler from finding one candidate from the other.
	gap := ^(b.v + ^T(constModulus[High, Low]()))
	sum, reduced := a.v+b.v, a.v-gap
	if a.v >= gap {
		sum = reduced
	}
	a.v = sum
	return a
}

// Sub returns a - b.
func (a Const[T, High, Low]) Sub(b Const[T, High, Low]) Const[T, High, Low] {
	a.v = T(word.Sub(uint64(a.v), uint64(b.v), constModulus[High, Low]()))
	return a
}

// Neg returns -a.
func (a Const[T, High, Low]) Neg() Const[T, High, Low] { return Const[T, High, Low]{}.Sub(a) }

// Mul returns ab.
func (a Const[T, High, Low]) Mul(b Const[T, High, Low]) Const[T, High, Low] {
	a.v = T(mulAdd(word.MulAdd, uint64(a.v), uint64(b.v), 0, constModulus[High, Low]()))
	return a
}

// MulAdd returns ab + c, which it reduces once. In Horner's rule or a recurrence, that is faster than Mul and then Add.
func (a Const[T, High, Low]) MulAdd(b, c Const[T, High, Low]) Const[T, High, Low] {
	a.v = T(mulAdd(word.MulAdd, uint64(a.v), uint64(b.v), uint64(c.v), constModulus[High, Low]()))
	return a
}

// mulAdd returns ab + c mod m, and leaves a modulus of more than 32 bits to a function. The compiler counts a call of a
// parameter as cheap, so the methods stay small enough to inline, even on a CPU that has no instruction for that division.
func mulAdd(long func(a, b, c, m uint64) uint64, a, b, c, m uint64) uint64 {
	if m>>32 == 0 {
		return (a*b + c) % m
	}
	return long(a, b, c, m)
}

// Inv returns 1/a, or a [*NoInverseError], in O(log m).
func (a Const[T, High, Low]) Inv() (Const[T, High, Low], error) {
	x, err := a.elem().Inv()
	return Const[T, High, Low]{v: T(x.v)}, err
}

// Div returns a/b, or a [*NoInverseError], in O(log m).
func (a Const[T, High, Low]) Div(b Const[T, High, Low]) (Const[T, High, Low], error) {
	x, err := b.Inv()
	return a.Mul(x), err
}

// Pow returns aᵉ, in O(log e) products.
func (a Const[T, High, Low]) Pow(e uint64) Const[T, High, Low] {
	return Const[T, High, Low]{v: T(a.elem().Pow(e).v)}
}
