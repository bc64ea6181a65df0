// Package narrow picks the ring for a modulus. Every algorithm that is given only a number gets its ring here.
package narrow

import (
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/ring"
)

// An Arithmetic is a kind of element.
type Arithmetic int

// The kinds, from the fastest.
const (
	Word32 Arithmetic = iota
	Word64
	Limbs
	Big
)

// mostDividingLimbs is the longest even modulus for limbs, unless it is a power of two. Limbs reduce by long
// division modulo such a number, and past that length math/big divides faster.
const mostDividingLimbs = 8

// Choose returns the fastest arithmetic modulo m ≥ 1.
func Choose(m integer.Int) Arithmetic {
	size := m.BitLen()
	divides := !m.IsOdd() && m.TrailingZeros() < size-1
	switch count := limbs.Needed(size); {
	case size <= 32:
		return Word32
	case size <= 64:
		return Word64
	case count > limbs.Max, divides && count > mostDividingLimbs:
		return Big
	}
	return Limbs
}

// New returns the ring modulo m ≥ 1.
func New(m integer.Int) *bulk.Ring {
	switch Choose(m) {
	case Word32:
		return &bulk.NewWords(m.Word(), 4, false, NoInverse).Ring
	case Word64:
		return &bulk.NewWords(m.Word(), 8, false, NoInverse).Ring
	case Limbs:
		modulus := m.Big()
		return bulk.NewLimbs(limbs.New(modulus, limbs.Needed(m.BitLen())), modulus, NoInverse)
	}
	r, _ := ring.NewBig(m.View()) // A positive modulus has no error.
	return bulk.Of[*big.Int](r)
}

// NoInverse returns the error for a residue that is no unit. It takes over its arguments.
func NoInverse(residue, m *big.Int) error {
	return &ring.NoInverseError{Value: residue, Modulus: m, GCD: integer.GCD(residue, m), Index: -1}
}

// A Reusable gives one ring after another. Kept in a pool, it lets a call modulo a new word allocate nothing.
// Its zero value is ready.
type Reusable struct {
	word32 *bulk.Words
	word64 *bulk.Words
}

var spare sync.Pool // of *Reusable

// Borrow returns a Reusable from a pool, which keeps the tables and the scratch space of its rings. Hand it back with Return.
func Borrow() *Reusable {
	if r, ok := spare.Get().(*Reusable); ok {
		return r
	}
	return new(Reusable)
}

// Return ends the use of a borrowed Reusable, and of its ring.
func (r *Reusable) Return() { spare.Put(r) }

// Reset is New, for a ring that lasts until the next Reset.
func (r *Reusable) Reset(m integer.Int) *bulk.Ring {
	switch Choose(m) {
	case Word32:
		return reset(&r.word32, m.Word(), 4)
	case Word64:
		return reset(&r.word64, m.Word(), 8)
	default:
		return New(m)
	}
}

func reset(kept **bulk.Words, m uint64, size int) *bulk.Ring {
	if *kept == nil {
		*kept = bulk.NewWords(m, size, false, NoInverse)
	}
	(*kept).Reset(m)
	return &(*kept).Ring
}
