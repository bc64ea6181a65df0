package ring

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Wrapping is the ring modulo 2⁶⁴: Go's own arithmetic on uint64, which wraps round. Every uint64 is
// an element, and the units are the odd ones. Its arithmetic allocates only an error.
type Wrapping struct {
	hook[uint64]
	known modulusInfo
}

// NewWrapping returns the ring modulo 2⁶⁴. A modulus that fits a word takes [New].
func NewWrapping() *Wrapping {
	r, table := new(Wrapping), bulk.NewWrapping(noInverseError)
	r.known.m = table.Modulus()
	bulk.Attach(&r.hook, r, table)
	return r
}

// Modulus returns 2⁶⁴.
func (r *Wrapping) Modulus() *big.Int { return new(big.Int).Set(r.known.m) }

// Kind returns [KindPowerOfTwo].
func (r *Wrapping) Kind() Kind { return KindPowerOfTwo }

func (r *Wrapping) info() *modulusInfo { return &r.known }

// FromInt64 returns x mod 2⁶⁴.
func (r *Wrapping) FromInt64(x int64) uint64 { return uint64(x) }

// FromUint64 returns x.
func (r *Wrapping) FromUint64(x uint64) uint64 { return x }

// FromBig returns x mod 2⁶⁴.
func (r *Wrapping) FromBig(x *big.Int) uint64 { return word.Wrapped(x) }

// ToBig returns a.
func (r *Wrapping) ToBig(a uint64) *big.Int { return word.Big(a) }

// Equal reports whether a == b.
func (r *Wrapping) Equal(a, b uint64) bool { return a == b }

// Add returns a + b.
func (r *Wrapping) Add(a, b uint64) uint64 { return a + b }

// Sub returns a - b.
func (r *Wrapping) Sub(a, b uint64) uint64 { return a - b }

// Neg returns -a.
func (r *Wrapping) Neg(a uint64) uint64 { return -a }

// Mul returns ab.
func (r *Wrapping) Mul(a, b uint64) uint64 { return a * b }

// Inv returns 1/a, or a [*NoInverseError] if a is even. It lifts by [Hensel].
func (r *Wrapping) Inv(a uint64) (uint64, error) {
	if a&1 == 0 {
		return 0, noInverse(r.ToBig(a), r.Modulus())
	}
	return word.InverseWrapped(a), nil
}

func (r *Wrapping) invBy(s Strategy, a uint64) (uint64, error) {
	if s == Hensel {
		return r.Inv(a)
	}
	return invThroughBig(r, &r.known, s, a, nil)
}
