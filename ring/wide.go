package ring

import (
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Limbs is the size of a [Wide] element: from 128 to 768 bits.
type Limbs interface {
	[2]uint64 | [3]uint64 | [4]uint64 | [5]uint64 | [6]uint64 | [7]uint64 |
		[8]uint64 | [9]uint64 | [10]uint64 | [11]uint64 | [12]uint64
}

// WideElem is an element of a [Wide] ring. The zero value is 0, and == compares
// elements of one ring. Only that ring can read one: print and store its ToBig.
type WideElem[L Limbs] struct{ limbs L }

// Format prints a placeholder, because the limbs are not the residue.
func (WideElem[L]) Format(f fmt.State, _ rune) { _, _ = f.Write([]byte("WideElem(use ToBig)")) }

// MarshalText always fails, so that an encoder does not store an empty struct.
func (WideElem[L]) MarshalText() ([]byte, error) {
	return nil, fault.New(ErrDomain, "a WideElem means nothing without its ring: store the ring's ToBig of it")
}

// Wide is the ring modulo a number that fits L, odd or even. Its arithmetic
// allocates nothing. An even modulus other than a power of two multiplies about
// five times slower than an odd one, or two to three times on two limbs.
type Wide[L Limbs] struct {
	hook[WideElem[L]]
	mod   *limbs.Modulus
	known modulusInfo
}

// NewWide returns the ring modulo a copy of m. An m below 1 is [ErrModulus],
// and one that does not fit L is [ErrOverflow].
func NewWide[L Limbs](m *big.Int) (*Wide[L], error) {
	if err := fault.BigModulus(m); err != nil {
		return nil, err
	}
	if size := len(*new(L)); m.BitLen() > 64*size {
		return nil, fault.New(ErrOverflow, fmt.Sprintf("a modulus of %d bits does not fit [%d]uint64", m.BitLen(), size))
	}
	r := &Wide[L]{mod: limbs.New(m, len(*new(L))), known: modulusInfo{m: integer.Copy(m)}}
	bulk.Attach(&r.hook, r, bulk.NewLimbs(r.mod, r.known.m, noInverseError))
	return r, nil
}

// Modulus returns m.
func (r *Wide[L]) Modulus() *big.Int { return integer.Copy(r.known.m) }

// Kind returns the kind of m. The first call tests primality, by Baillie–PSW.
func (r *Wide[L]) Kind() Kind { return r.known.kind() }

func (r *Wide[L]) info() *modulusInfo { return &r.known }

// FromInt64 returns x mod m.
func (r *Wide[L]) FromInt64(x int64) WideElem[L] {
	if x < 0 {
		return r.Neg(r.FromUint64(word.Abs(x)))
	}
	return r.FromUint64(uint64(x))
}

// FromUint64 returns x mod m.
func (r *Wide[L]) FromUint64(x uint64) (z WideElem[L]) {
	z.limbs[0] = x
	r.mod.Encode(&z.limbs[0], &z.limbs[0])
	return z
}

// FromBig returns x mod m. It allocates only if x is negative or does not fit L.
func (r *Wide[L]) FromBig(x *big.Int) (z WideElem[L]) {
	if x.Sign() < 0 || x.BitLen() > 64*len(z.limbs) {
		x = integer.Mod(x, r.known.m)
	}
	z.limbs = limbs.FromBig[L](x)
	r.mod.Encode(&z.limbs[0], &z.limbs[0])
	return z
}

// ToBig returns the residue of a.
func (r *Wide[L]) ToBig(a WideElem[L]) *big.Int {
	r.mod.Decode(&a.limbs[0], &a.limbs[0])
	return limbs.ToBig(&a.limbs)
}

// Equal reports whether a == b.
func (r *Wide[L]) Equal(a, b WideElem[L]) bool { return a == b }

// Add returns a + b.
func (r *Wide[L]) Add(a, b WideElem[L]) (z WideElem[L]) {
	r.mod.Add(&z.limbs[0], &a.limbs[0], &b.limbs[0])
	return z
}

// Sub returns a - b.
func (r *Wide[L]) Sub(a, b WideElem[L]) (z WideElem[L]) {
	r.mod.Sub(&z.limbs[0], &a.limbs[0], &b.limbs[0])
	return z
}

// Neg returns -a.
func (r *Wide[L]) Neg(a WideElem[L]) WideElem[L] { return r.Sub(WideElem[L]{}, a) }

// Mul returns ab.
func (r *Wide[L]) Mul(a, b WideElem[L]) (z WideElem[L]) {
	r.mod.Mul(&z.limbs[0], &a.limbs[0], &b.limbs[0])
	return z
}

// Inv returns 1/a, or a [*NoInverseError]. It takes a [Binary] GCD, 62 bits a
// step, and lifts by [Hensel] where m is a power of two.
func (r *Wide[L]) Inv(a WideElem[L]) (z WideElem[L], err error) {
	if !r.mod.Inv(&z.limbs[0], &a.limbs[0]) {
		return WideElem[L]{}, noInverse(r.ToBig(a), r.Modulus())
	}
	return z, nil
}

func (r *Wide[L]) invBy(s Strategy, a WideElem[L]) (WideElem[L], error) {
	if s == Binary && r.known.m.Bit(0) == 1 {
		return r.Inv(a)
	}
	return invThroughBig(r, &r.known, s, a, nil)
}
