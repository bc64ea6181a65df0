package bulk

import (
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/vec"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// A Reusable is a ring on words whose modulus can be replaced. Kept in a pool, it gives a
// call with a new modulus all the kernels, and no allocation. It must not be copied.
type Reusable[T constraints.Unsigned] struct {
	Hook[T]
	words Words[T]
}

// Reset returns the ring modulo m ≥ 1, which T can hold. It lasts until the next Reset.
func (r *Reusable[T]) Reset(m uint64) *Ring[T] {
	r.words.Modulus = vec.New[T](m)
	if r.ring.Scalar == nil {
		Attach(&r.Hook, r, r.words.Kernels())
	}
	r.ring.One = r.FromUint64(1)
	return &r.ring
}

// Modulus implements Scalar.
func (r *Reusable[T]) Modulus() *big.Int { return word.Big(r.words.M) }

// FromInt64 implements Scalar.
func (r *Reusable[T]) FromInt64(x int64) T { return T(word.Residue(x, r.words.M)) }

// FromUint64 implements Scalar.
func (r *Reusable[T]) FromUint64(x uint64) T { return T(r.words.Reduce(x)) }

// FromBig implements Scalar.
func (r *Reusable[T]) FromBig(x *big.Int) T { return T(word.BigResidue(x, r.words.M)) }

// ToBig implements Scalar.
func (r *Reusable[T]) ToBig(a T) *big.Int { return word.Big(a) }

// Equal implements Scalar, for elements in [0, m).
func (r *Reusable[T]) Equal(a, b T) bool { return a == b }

// Add implements Scalar.
func (r *Reusable[T]) Add(a, b T) T { return T(word.Add(uint64(a), uint64(b), r.words.M)) }

// Sub implements Scalar.
func (r *Reusable[T]) Sub(a, b T) T { return T(word.Sub(uint64(a), uint64(b), r.words.M)) }

// Neg implements Scalar.
func (r *Reusable[T]) Neg(a T) T { return r.Sub(0, a) }

// Mul implements Scalar.
func (r *Reusable[T]) Mul(a, b T) T { return T(r.words.Mul(uint64(a), uint64(b))) }

// Inv implements Scalar. No user sees its error, since only units are inverted in it.
func (r *Reusable[T]) Inv(a T) (T, error) {
	x, gcd := word.InverseBinary(uint64(a), r.words.M)
	if gcd != 1 {
		return 0, fault.ErrDomain
	}
	return T(x), nil
}
