package ring

import (
	"math/big"
	"sync/atomic"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/vec"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Word is the ring modulo a number that T holds. Its elements are plain values
// of T in [0, m). No operation overflows, and its arithmetic allocates only an
// error.
type Word[T constraints.Integer] struct {
	hook[T]
	k     bulk.Words[T]
	base  atomic.Uint64 // m is a power of it; 0 until the first inverse
	known atomic.Pointer[modulusInfo]
}

// New returns the ring modulo m, in O(1). An m below 1 is [ErrModulus].
func New[T constraints.Integer](m T) (*Word[T], error) {
	if err := fault.Modulus(m); err != nil {
		return nil, err
	}
	r := &Word[T]{k: bulk.Words[T]{Modulus: vec.New[T](uint64(m))}}
	bulk.Attach(&r.hook, r, r.k.Kernels())
	return r, nil
}

// Modulus returns m.
func (r *Word[T]) Modulus() *big.Int { return word.Big(r.k.M) }

// Kind returns the kind of m. The first call tests primality.
func (r *Word[T]) Kind() Kind { return r.info().kind() }

func (r *Word[T]) info() *modulusInfo {
	if r.known.Load() == nil {
		r.known.CompareAndSwap(nil, &modulusInfo{m: r.Modulus()})
	}
	return r.known.Load()
}

// FromInt64 returns x mod m.
func (r *Word[T]) FromInt64(x int64) T { return T(word.Residue(x, r.k.M)) }

// FromUint64 returns x mod m.
func (r *Word[T]) FromUint64(x uint64) T { return T(r.k.Reduce(x)) }

// FromBig returns x mod m.
func (r *Word[T]) FromBig(x *big.Int) T { return T(word.BigResidue(x, r.k.M)) }

// ToBig returns a mod m, for any a.
func (r *Word[T]) ToBig(a T) *big.Int { return word.Big(word.Residue(a, r.k.M)) }

// Equal reports whether a ≡ b, for any a and b.
func (r *Word[T]) Equal(a, b T) bool { return word.Residue(a, r.k.M) == word.Residue(b, r.k.M) }

// Add returns a + b, for a and b in [0, m).
func (r *Word[T]) Add(a, b T) T { return T(word.Add(uint64(a), uint64(b), r.k.M)) }

// Sub returns a - b, for a and b in [0, m).
func (r *Word[T]) Sub(a, b T) T { return T(word.Sub(uint64(a), uint64(b), r.k.M)) }

// Neg returns -a, for a in [0, m).
func (r *Word[T]) Neg(a T) T { return T(word.Sub(0, uint64(a), r.k.M)) }

// Mul returns ab, for a and b in [0, m).
func (r *Word[T]) Mul(a, b T) T { return T(r.k.Mul(uint64(a), uint64(b))) }

// Inv returns 1/a for any a, or a [*NoInverseError]. It lifts by [Hensel] where
// m is a power, and else takes the [Binary] GCD.
func (r *Word[T]) Inv(a T) (T, error) {
	m, base := &r.k.Modulus.Modulus, r.base.Load()
	if base == 0 {
		base, _ = word.PerfectPower(m.M)
		r.base.Store(base)
	}
	residue := word.Residue(a, m.M)
	var x, g uint64
	switch {
	case base != m.M:
		x, g = m.InverseHensel(residue, base)
	case m.M&1 == 1:
		x, g = m.Mont.Inverse(residue)
	default:
		x, g = word.InverseBinary(residue, m.M)
	}
	return wordInverse[T](residue, m.M, x, g)
}

// wordInverse returns x, unless the gcd g says that a is no unit.
func wordInverse[T constraints.Integer](a, m, x, g uint64) (T, error) {
	if g != 1 {
		return 0, &NoInverseError{word.Big(a), word.Big(m), word.Big(g), -1}
	}
	return T(x), nil
}

// Inverse returns 1/a mod m with no set-up, in O(log m). The errors are
// [ErrModulus] and [*NoInverseError].
func Inverse[T constraints.Integer](a, m T) (T, error) {
	if err := fault.Modulus(m); err != nil {
		return 0, err
	}
	residue := word.Residue(a, uint64(m))
	if m&(m-1) == 0 && residue&1 == 1 {
		return T(word.InverseWrapped(residue)) & (m - 1), nil
	}
	x, g := word.InverseBinary(residue, uint64(m))
	return wordInverse[T](residue, uint64(m), x, g)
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
	m := &r.k.Modulus.Modulus
	residue := word.Residue(a, m.M)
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
	return wordInverse[T](residue, m.M, x, g)
}

// nonUnits lists the indexes of the elements that a prime of shared divides.
func (r *Word[T]) nonUnits(a []T, shared uint64) (found []int) {
	for _, f := range Factor(shared) {
		p := word.New(f.P)
		for i, x := range a {
			if p.Reduce(uint64(x)) == 0 {
				found = append(found, i)
			}
		}
	}
	return found
}
