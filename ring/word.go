package ring

import (
	"math/big"
	"sync/atomic"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Word is the ring modulo a number that T holds. Its elements are plain values
// of T in [0, m). No operation overflows, and its arithmetic allocates only an
// error.
type Word[T constraints.Integer] struct {
	hook[T]
	m     word.Modulus
	lazy  bulk.LazyWords
	known atomic.Pointer[modulusInfo]
}

// New returns the ring modulo m, in O(1). An m below 1 is [ErrModulus].
func New[T constraints.Integer](m T) (*Word[T], error) {
	if err := fault.Modulus(m); err != nil {
		return nil, err
	}
	r := &Word[T]{
		m:    word.New(uint64(m)),
		lazy: bulk.LazyWords{M: uint64(m), Size: opaque.SizeOf[T](), Signed: ^T(0) < 0, NoInverse: noInverseError},
	}
	bulk.AttachLazily(&r.hook, r, &r.lazy)
	return r, nil
}

// Modulus returns m.
func (r *Word[T]) Modulus() *big.Int { return word.Big(r.m.M) }

// Kind returns the kind of m. The first call tests primality.
func (r *Word[T]) Kind() Kind { return r.info().kind() }

func (r *Word[T]) info() *modulusInfo {
	if r.known.Load() == nil {
		r.known.CompareAndSwap(nil, &modulusInfo{m: r.Modulus()})
	}
	return r.known.Load()
}

// FromInt64 returns x mod m.
func (r *Word[T]) FromInt64(x int64) T { return T(word.Residue(x, r.m.M)) }

// FromUint64 returns x mod m.
func (r *Word[T]) FromUint64(x uint64) T { return T(r.m.Reduce(x)) }

// FromBig returns x mod m.
func (r *Word[T]) FromBig(x *big.Int) T { return T(word.BigResidue(x, r.m.M)) }

// ToBig returns a mod m, for any a.
func (r *Word[T]) ToBig(a T) *big.Int { return word.Big(word.Residue(a, r.m.M)) }

// Equal reports whether a ≡ b, for any a and b.
func (r *Word[T]) Equal(a, b T) bool { return word.Residue(a, r.m.M) == word.Residue(b, r.m.M) }

// Add returns a + b, for a and b in [0, m).
func (r *Word[T]) Add(a, b T) T { return T(word.Add(uint64(a), uint64(b), r.m.M)) }

// Sub returns a - b, for a and b in [0, m).
func (r *Word[T]) Sub(a, b T) T { return T(word.Sub(uint64(a), uint64(b), r.m.M)) }

// Neg returns -a, for a in [0, m).
func (r *Word[T]) Neg(a T) T { return T(word.Sub(0, uint64(a), r.m.M)) }

// Mul returns ab, for a and b in [0, m).
func (r *Word[T]) Mul(a, b T) T { return T(r.m.Mul(uint64(a), uint64(b))) }

// Inv returns 1/a for any a, or a [*NoInverseError]. It lifts by [Hensel] where
// m is a power, and else takes the [Binary] GCD.
func (r *Word[T]) Inv(a T) (T, error) {
	x, err := r.lazy.Words().Residue.Inverse(word.Residue(a, r.m.M))
	return T(x), err
}

// wordInverse returns x, unless the gcd g says that a is no unit.
func wordInverse(a, m, x, g uint64) (uint64, error) {
	if g != 1 {
		return 0, &NoInverseError{word.Big(a), word.Big(m), word.Big(g), -1}
	}
	return x, nil
}

// Inverse returns 1/a mod m with no set-up, in O(log m). The errors are
// [ErrModulus] and [*NoInverseError].
func Inverse[T constraints.Integer](a, m T) (T, error) {
	if err := fault.Modulus(m); err != nil {
		return 0, err
	}
	x, err := inverseOnce(word.Residue(a, uint64(m)), uint64(m))
	return T(x), err
}

func inverseOnce(residue, m uint64) (uint64, error) {
	if m&(m-1) == 0 && residue&1 == 1 {
		return word.InverseWrapped(residue) & (m - 1), nil
	}
	x, g := word.InverseBinary(residue, m)
	return wordInverse(residue, m, x, g)
}

// PowMod returns aᵉ mod m with no set-up, in O(log |e|), for any a. 0⁰ is 1. For a negative e,
// a must be a unit. The errors are [ErrModulus] and [*NoInverseError].
func PowMod[T constraints.Integer](a, e, m T) (T, error) {
	err := fault.Modulus(m)
	if err == nil && e < 0 {
		a, err = Inverse(a, m)
	}
	if err != nil {
		return 0, err
	}
	return T(word.Pow(word.Residue(a, uint64(m)), word.Abs(e), uint64(m))), nil
}

// invBy is InvBy on words, for a strategy that applies.
func (r *Word[T]) invBy(s Strategy, a T) (T, error) {
	x, err := invertWord(s, word.Residue(a, r.m.M), &r.m, r)
	return T(x), err
}

// invertWord inverts a residue by a strategy that applies. Only some strategies ask what the ring knows of its modulus.
func invertWord(s Strategy, residue uint64, m *word.Modulus, r interface{ info() *modulusInfo }) (uint64, error) {
	var x, g uint64
	switch s {
	case Euclid:
		x, g = word.InverseEuclid(residue, m.M)
	case Binary:
		x, g = word.InverseBinary(residue, m.M)
	case Hensel:
		base, _ := r.info().power()
		x, g = m.InverseHensel(residue, base.Uint64())
	default:
		phi, err := r.info().totient()
		if err != nil {
			return 0, err
		}
		x, g = m.Pow(residue, phi.Uint64()-1), 1
		if m.Mul(x, residue) != 1 {
			g = word.GCD(residue, m.M)
		}
	}
	return wordInverse(residue, m.M, x, g)
}
