package field

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/ring"
)

// Big is a [ring.Big] modulo a prime, and has all its methods.
type Big struct {
	*bigRing
	hook[*big.Int]
	fieldUnits[*big.Int]
}

// NewBig returns the field modulo p. The errors are [ring.ErrModulus], and
// [ring.ErrNotPrime] by the Baillie–PSW test, which costs a few powers.
func NewBig(p *big.Int) (*Big, error) {
	r, err := ring.NewBig(p)
	if err != nil {
		return nil, err
	}
	f := &Big{bigRing: r}
	if err := attach(f, &f.hook, bulk.Of(r)); err != nil {
		return nil, err
	}
	return f, nil
}

// The embedded ring would supply the methods below. They are spelled out so that the
// documentation lists them.

// Modulus returns p.
func (f *Big) Modulus() *big.Int { return f.bigRing.Modulus() }

// Kind returns [ring.KindPrime].
func (f *Big) Kind() ring.Kind { return f.bigRing.Kind() }

// FromInt64 returns x mod p.
func (f *Big) FromInt64(x int64) *big.Int { return f.bigRing.FromInt64(x) }

// FromUint64 returns x mod p.
func (f *Big) FromUint64(x uint64) *big.Int { return f.bigRing.FromUint64(x) }

// FromBig returns x mod p.
func (f *Big) FromBig(x *big.Int) *big.Int { return f.bigRing.FromBig(x) }

// ToBig returns the residue of a, in [0, p).
func (f *Big) ToBig(a *big.Int) *big.Int { return f.bigRing.ToBig(a) }

// Equal reports whether a ≡ b.
func (f *Big) Equal(a, b *big.Int) bool { return f.bigRing.Equal(a, b) }

// Add returns a + b.
func (f *Big) Add(a, b *big.Int) *big.Int { return f.bigRing.Add(a, b) }

// Sub returns a - b.
func (f *Big) Sub(a, b *big.Int) *big.Int { return f.bigRing.Sub(a, b) }

// Neg returns -a.
func (f *Big) Neg(a *big.Int) *big.Int { return f.bigRing.Neg(a) }

// Mul returns ab.
func (f *Big) Mul(a, b *big.Int) *big.Int { return f.bigRing.Mul(a, b) }

// Inv returns 1/a. For 0 the error is a [*ring.NoInverseError].
func (f *Big) Inv(a *big.Int) (*big.Int, error) { return f.bigRing.Inv(a) }
