package ring

import (
	"math/big"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Big is the ring modulo a number of any size. Its elements are *big.Int. Every
// method takes any integer, changes none, and returns a new one.
type Big struct {
	hook[*big.Int]
	table      bulk.Ring
	known      modulusInfo
	small      *Word[uint64] // set if m fits a word
	mask       *big.Int      // m-1, if m is a power of two
	inversions atomic.Int64
}

// NewBig returns the ring modulo a copy of m. An m below 1 is [ErrModulus].
func NewBig(m *big.Int) (*Big, error) {
	if err := fault.BigModulus(m); err != nil {
		return nil, err
	}
	r := &Big{known: modulusInfo{m: integer.Copy(m)}}
	if m.IsUint64() {
		r.small, _ = New(m.Uint64())
	} else if integer.IsPowerOfTwo(m) {
		r.mask = integer.Sub(m, integer.One)
	}
	loops, k := bulk.NewAdapter[*big.Int](r, &bigLayout), bigKernels{r}
	r.table.Init(loops, &bigLayout, bulk.Kernels{Adder: loops, Multiplier: loops, Dotter: k, Chainer: loops,
		Powerer: k, BigPowerer: k, Reducer: k, Scanner: k})
	r.table.MayBeUnreduced = true
	bulk.Attach(&r.hook, r, &r.table)
	return r, nil
}

// Modulus returns m.
func (r *Big) Modulus() *big.Int { return integer.Copy(r.known.m) }

// Kind returns the kind of m. The first call tests primality, by Baillie–PSW.
func (r *Big) Kind() Kind { return r.known.kind() }

func (r *Big) info() *modulusInfo { return &r.known }

// reduce returns the residue of x, and may overwrite x.
func (r *Big) reduce(x *big.Int) *big.Int {
	if r.holds(x) {
		return x
	}
	if r.mask != nil {
		return x.And(x, r.mask)
	}
	// A sum or a difference of residues is only one m away.
	m := r.known.m
	if x.Sign() < 0 {
		x.Add(x, m)
	} else if x.BitLen() <= m.BitLen()+1 {
		x.Sub(x, m)
	}
	if r.holds(x) {
		return x
	}
	return integer.Mod(x, m) // This is a new number, with no room to spare.
}

// holds reports whether x lies in [0, m).
func (r *Big) holds(x *big.Int) bool { return x.Sign() >= 0 && x.Cmp(r.known.m) < 0 }

// toWord returns x mod m, where m fits a word.
func (r *Big) toWord(x *big.Int) uint64 {
	if x.IsUint64() {
		return r.small.FromUint64(x.Uint64())
	}
	return r.small.FromBig(x)
}

// FromInt64 returns x mod m.
func (r *Big) FromInt64(x int64) *big.Int { return r.reduce(big.NewInt(x)) }

// FromUint64 returns x mod m.
func (r *Big) FromUint64(x uint64) *big.Int { return r.reduce(word.Big(x)) }

// FromBig returns x mod m.
func (r *Big) FromBig(x *big.Int) *big.Int { return r.reduce(integer.Copy(x)) }

// ToBig returns a mod m.
func (r *Big) ToBig(a *big.Int) *big.Int { return r.FromBig(a) }

// Equal reports whether a ≡ b.
func (r *Big) Equal(a, b *big.Int) bool { return r.canonical(a).Cmp(r.canonical(b)) == 0 }

func (r *Big) canonical(a *big.Int) *big.Int {
	if r.holds(a) {
		return a
	}
	return r.FromBig(a)
}

// Add returns a + b.
func (r *Big) Add(a, b *big.Int) *big.Int { return r.reduce(integer.Add(a, b)) }

// Sub returns a - b.
func (r *Big) Sub(a, b *big.Int) *big.Int { return r.reduce(integer.Sub(a, b)) }

// Neg returns -a.
func (r *Big) Neg(a *big.Int) *big.Int { return r.reduce(new(big.Int).Neg(a)) }

// Mul returns ab.
func (r *Big) Mul(a, b *big.Int) *big.Int {
	if r.small != nil {
		return word.Big(r.small.Mul(r.toWord(a), r.toWord(b)))
	}
	return r.reduce(integer.Mul(a, b))
}

// powerTestAfter is how many inversions repay a test for a perfect power.
const powerTestAfter = 16

// Inv returns 1/a, or a [*NoInverseError]. It takes [Euclid]'s algorithm a word at
// a time. Where m is a power it lifts by [Hensel]: at once for a power of two, and
// else when enough inversions have repaid the test for a power.
func (r *Big) Inv(a *big.Int) (*big.Int, error) {
	if r.small != nil {
		return bigResult(r.small.Inv(r.toWord(a)))
	}
	inversions := r.inversions.Load()
	if inversions < powerTestAfter {
		inversions = r.inversions.Add(1)
	}
	s := Euclid
	if r.mask != nil || inversions >= powerTestAfter {
		s = r.known.fastest()
	}
	return r.known.invert(s, r.canonical(a), nil)
}

func (r *Big) invBy(s Strategy, a *big.Int) (*big.Int, error) {
	if r.small != nil {
		return bigResult(r.small.invBy(s, r.toWord(a)))
	}
	return r.known.invert(s, r.canonical(a), nil)
}

func bigResult(x uint64, err error) (*big.Int, error) {
	if err != nil {
		return nil, err
	}
	return word.Big(x), nil
}
