package field

import (
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Word is a [ring.Word] modulo a prime, and has all its methods.
type Word[T constraints.Integer] struct {
	*wordRing[T]
	hook[T]
	fieldUnits[T]
}

// New returns the field modulo p. The errors are [ring.ErrModulus] and
// [ring.ErrNotPrime]. It costs a [ring.IsPrime].
func New[T constraints.Integer](p T) (*Word[T], error) {
	r, err := ring.New(p)
	if err != nil {
		return nil, err
	}
	if err := factor.RequirePrime(nil, integer.Of(p)); err != nil {
		return nil, err
	}
	f := &Word[T]{wordRing: r}
	f.owner = f
	bulk.Share(&f.hook, f, r)
	f.group.Prime = uint64(p)
	return f, nil
}

// The embedded ring would supply the methods below. They are spelled out so that the
// documentation lists them.

// Modulus returns p.
func (f *Word[T]) Modulus() *big.Int { return f.wordRing.Modulus() }

// Kind returns [ring.KindPrime].
func (f *Word[T]) Kind() ring.Kind { return f.wordRing.Kind() }

// FromInt64 returns x mod p.
func (f *Word[T]) FromInt64(x int64) T { return f.wordRing.FromInt64(x) }

// FromUint64 returns x mod p.
func (f *Word[T]) FromUint64(x uint64) T { return f.wordRing.FromUint64(x) }

// FromBig returns x mod p.
func (f *Word[T]) FromBig(x *big.Int) T { return f.wordRing.FromBig(x) }

// ToBig returns the residue of a, in [0, p).
func (f *Word[T]) ToBig(a T) *big.Int { return f.wordRing.ToBig(a) }

// Equal reports whether a ≡ b.
func (f *Word[T]) Equal(a, b T) bool { return f.wordRing.Equal(a, b) }

// Add returns a + b, for a and b in [0, p).
func (f *Word[T]) Add(a, b T) T { return f.wordRing.Add(a, b) }

// Sub returns a - b, for a and b in [0, p).
func (f *Word[T]) Sub(a, b T) T { return f.wordRing.Sub(a, b) }

// Neg returns -a, for a in [0, p).
func (f *Word[T]) Neg(a T) T { return f.wordRing.Neg(a) }

// Mul returns ab, for a and b in [0, p).
func (f *Word[T]) Mul(a, b T) T { return f.wordRing.Mul(a, b) }

// Inv returns 1/a. For 0 the error is a [*ring.NoInverseError].
func (f *Word[T]) Inv(a T) (T, error) { return f.wordRing.Inv(a) }
