package bulk

import (
	"math/big"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// WordArithmetic is the Arithmetic of plain integers of any type. Its results need no room.
type WordArithmetic struct {
	m *word.Modulus
	// signBit is the bit that makes an element negative, or 0 if the type has no sign.
	signBit   uint64
	base      atomic.Uint64 // m is a power of it; 0 until the first inverse
	noInverse NoInverse
	// shortLived says that the modulus will soon be replaced, so that a test for a power would not pay.
	shortLived bool
}

func (w *WordArithmetic) init(m *word.Modulus, size int, signed bool, noInverse NoInverse) {
	w.m, w.noInverse = m, noInverse
	if signed {
		w.signBit = 1 << (8*size - 1)
	}
}

// residue reduces a value that may be negative or unreduced.
func (w *WordArithmetic) residue(a Elem) uint64 {
	bits := a.Bits()
	if bits >= w.m.M {
		bits = w.reduce(bits)
	}
	return bits
}

func (w *WordArithmetic) reduce(bits uint64) uint64 {
	if bits&w.signBit == 0 {
		return w.m.Reduce(bits)
	}
	return word.Residue(int64(bits|-w.signBit), w.m.M)
}

// Modulus implements Arithmetic.
func (w *WordArithmetic) Modulus() *big.Int { return word.Big(w.m.M) }

// FromInt64 implements Arithmetic.
func (w *WordArithmetic) FromInt64(x int64) Elem { return opaque.FromBits(word.Residue(x, w.m.M)) }

// FromUint64To implements Arithmetic.
func (w *WordArithmetic) FromUint64To(_ Elem, x uint64) Elem { return opaque.FromBits(w.m.Reduce(x)) }

// FromBig implements Arithmetic.
func (w *WordArithmetic) FromBig(x *big.Int) Elem { return opaque.FromBits(word.BigResidue(x, w.m.M)) }

// ToBig implements Arithmetic.
func (w *WordArithmetic) ToBig(a Elem) *big.Int { return word.Big(w.residue(a)) }

// Equal implements Arithmetic.
func (w *WordArithmetic) Equal(a, b Elem) bool {
	if max(a.Bits(), b.Bits()) < w.m.M {
		return a.Bits() == b.Bits()
	}
	return w.residue(a) == w.residue(b)
}

// AddTo implements Arithmetic.
func (w *WordArithmetic) AddTo(_, a, b Elem) Elem {
	return opaque.FromBits(word.Add(a.Bits(), b.Bits(), w.m.M))
}

// SubTo implements Arithmetic.
func (w *WordArithmetic) SubTo(_, a, b Elem) Elem {
	return opaque.FromBits(word.Sub(a.Bits(), b.Bits(), w.m.M))
}

// NegTo implements Arithmetic.
func (w *WordArithmetic) NegTo(_, a Elem) Elem { return opaque.FromBits(word.Sub(0, a.Bits(), w.m.M)) }

// MulTo implements Arithmetic.
func (w *WordArithmetic) MulTo(_, a, b Elem) Elem {
	return opaque.FromBits(w.m.Mul(a.Bits(), b.Bits()))
}

// InvTo implements Arithmetic.
func (w *WordArithmetic) InvTo(_, a Elem) (Elem, error) {
	x, err := w.Inverse(w.residue(a))
	return opaque.FromBits(x), err
}

// Inverse inverts a residue. It lifts by Hensel's lemma where m is a power, and else takes the binary GCD.
func (w *WordArithmetic) Inverse(residue uint64) (uint64, error) {
	m, base := w.m, w.base.Load()
	switch {
	case w.shortLived:
		base = m.M
	case base == 0:
		base, _ = word.PerfectPower(m.M)
		w.base.Store(base)
	}
	var x, gcd uint64
	switch {
	case base != m.M:
		x, gcd = m.InverseHensel(residue, base)
	case m.M&1 == 1:
		x, gcd = m.Mont.Inverse(residue)
	default:
		x, gcd = word.InverseBinary(residue, m.M)
	}
	if gcd != 1 {
		return 0, w.noInverse(word.Big(residue), word.Big(m.M))
	}
	return x, nil
}

// PowTo implements Powerer.
func (w *WordArithmetic) PowTo(_, a Elem, e uint64) Elem {
	return opaque.FromBits(w.m.Pow(a.Bits(), e))
}

// Canonical implements Reducer.
func (w *WordArithmetic) Canonical(a Elem) Elem { return opaque.FromBits(w.residue(a)) }
