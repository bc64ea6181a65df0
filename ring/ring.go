package ring

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Ring is the integers modulo m, on elements of type E. No method changes an
// operand. The interface will never grow, so programs may implement it; package
// ringtest checks such an implementation.
type Ring[E any] interface {
	// Modulus returns m, which the caller may change.
	Modulus() *big.Int
	// FromInt64 reduces any integer into the ring.
	FromInt64(int64) E
	// FromUint64 reduces any integer into the ring.
	FromUint64(uint64) E
	// FromBig reduces any integer into the ring.
	FromBig(*big.Int) E
	// ToBig returns the residue in [0, m), which the caller may change.
	ToBig(E) *big.Int
	// Equal reports whether a ≡ b.
	Equal(a, b E) bool
	// Add returns a + b.
	Add(a, b E) E
	// Sub returns a - b.
	Sub(a, b E) E
	// Neg returns -a.
	Neg(a E) E
	// Mul returns ab.
	Mul(a, b E) E
	// Inv returns 1/a, or a *NoInverseError.
	Inv(a E) (E, error)
}

// An Extension is a ring whose elements are Degree residues modulo m, such as GF(pᵏ) or Z/m[x]/(f). Its Modulus is
// its characteristic, FromInt64 and its like give constants, and ToBig gives the constant coordinate.
//
// Sums are taken coordinate by coordinate, and 1 has the coordinates 1, 0, …, 0. The error of Inv matches
// [ErrNoInverse]. Like [Ring], the interface will never grow, and package ringtest checks an implementation.
type Extension[E any] interface {
	Ring[E]
	// Degree returns the number of coordinates. It is the degree over Z/m, also in a tower.
	Degree() int
	// Coordinates returns the Degree residues of a, lowest first, which the caller may change.
	Coordinates(a E) []*big.Int
	// FromCoordinates undoes Coordinates, and reduces each integer. In zmod's rings, missing coordinates are 0, and
	// more than Degree of them panic.
	FromCoordinates(c []*big.Int) E
}

// hook is embedded under this name so that it adds no exported field.
type hook[E any] = bulk.Hook[E]

// Div returns a/b, or a [*NoInverseError] if b is not a unit. It costs one
// inversion. For all x with bx ≡ a where b is no unit, see crt.SolveLinear.
func Div[E any](r Ring[E], a, b E) (E, error) {
	x, err := r.Inv(b)
	if err != nil {
		return x, err
	}
	return r.Mul(bulk.Canonical(bulk.Of(r), a), x), nil
}

// Pow returns aᵉ, in O(log e) products. 0⁰ is 1.
func Pow[E any](r Ring[E], a E, e uint64) E {
	k := bulk.Of(r)
	room := bulk.Lend(k, a)
	return bulk.Reclaim[E](k, room, k.PowTo(room, k.Canonical(room), e))
}

// PowBig returns aᵉ, in O(log |e|) products. For a negative e, a must be a
// unit, or the error is a [*NoInverseError].
func PowBig[E any](r Ring[E], a E, e *big.Int) (E, error) {
	err := fault.Operands(e)
	if err == nil && e.Sign() < 0 {
		a, err = r.Inv(a)
		e = new(big.Int).Neg(e)
	}
	if err != nil {
		return r.FromUint64(0), err
	}
	k := bulk.Of(r)
	room := bulk.Lend(k, a)
	return bulk.Reclaim[E](k, room, k.PowIntTo(room, k.Canonical(room), integer.Adopt(e))), nil
}
