package field

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/ring"
)

// Wide is a [ring.Wide] modulo a prime, and has all its methods.
type Wide[L ring.Limbs] struct {
	*wideRing[L]
	hook[ring.WideElem[L]]
	fieldUnits[ring.WideElem[L]]
}

// NewWide returns the field modulo p. The errors are those of [ring.NewWide],
// and [ring.ErrNotPrime] by the Baillie–PSW test.
func NewWide[L ring.Limbs](p *big.Int) (*Wide[L], error) {
	r, err := ring.NewWide[L](p)
	if err != nil {
		return nil, err
	}
	f := &Wide[L]{wideRing: r}
	if err := attach(f, &f.hook, bulk.Of(r)); err != nil {
		return nil, err
	}
	return f, nil
}

// The embedded ring would supply the methods below. They are spelled out so that the
// documentation lists them.

// Modulus returns p.
func (f *Wide[L]) Modulus() *big.Int { return f.wideRing.Modulus() }

// Kind returns [ring.KindPrime].
func (f *Wide[L]) Kind() ring.Kind { return f.wideRing.Kind() }

// FromInt64 returns x mod p.
func (f *Wide[L]) FromInt64(x int64) ring.WideElem[L] { return f.wideRing.FromInt64(x) }

// FromUint64 returns x mod p.
func (f *Wide[L]) FromUint64(x uint64) ring.WideElem[L] { return f.wideRing.FromUint64(x) }

// FromBig returns x mod p.
func (f *Wide[L]) FromBig(x *big.Int) ring.WideElem[L] { return f.wideRing.FromBig(x) }

// ToBig returns the residue of a, in [0, p).
func (f *Wide[L]) ToBig(a ring.WideElem[L]) *big.Int { return f.wideRing.ToBig(a) }

// Equal reports whether a ≡ b.
func (f *Wide[L]) Equal(a, b ring.WideElem[L]) bool { return f.wideRing.Equal(a, b) }

// Add returns a + b.
func (f *Wide[L]) Add(a, b ring.WideElem[L]) ring.WideElem[L] { return f.wideRing.Add(a, b) }

// Sub returns a - b.
func (f *Wide[L]) Sub(a, b ring.WideElem[L]) ring.WideElem[L] { return f.wideRing.Sub(a, b) }

// Neg returns -a.
func (f *Wide[L]) Neg(a ring.WideElem[L]) ring.WideElem[L] { return f.wideRing.Neg(a) }

// Mul returns ab.
func (f *Wide[L]) Mul(a, b ring.WideElem[L]) ring.WideElem[L] { return f.wideRing.Mul(a, b) }

// Inv returns 1/a. For 0 the error is a [*ring.NoInverseError].
func (f *Wide[L]) Inv(a ring.WideElem[L]) (ring.WideElem[L], error) { return f.wideRing.Inv(a) }
