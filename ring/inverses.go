package ring

import (
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Inverses returns the inverses of 0..n, with 0 at each non-unit, in O(n) for
// any modulus. n may pass m. A negative n is [ErrDomain]. A result that does not
// fit under GOMEMLIMIT, or in 16 GiB if that is not set, is a [*LimitError].
func Inverses[E any](r Ring[E], n int) ([]E, error) {
	inv, err := inverses(bulk.Of(r), n)
	return bulk.Slice[E](inv), err
}

func inverses(k *bulk.Ring, n int) (bulk.Vec, error) {
	copies := 1
	if k.Foreign {
		copies = 3 // The whole list is one block, whose scratch space is twice its size.
	}
	return periodic(k, n, copies, invertInBlocks)
}

// invertInBlocks sets inv[i] to the inverse of each i from 1 on, or to 0 if there is none.
func invertInBlocks(k *bulk.Ring, inv bulk.Vec) error {
	done, err := k.Reciprocals(nil, inv.From(1), 1, nil)
	if err == nil {
		return nil
	}
	// The primes of m are sought only once a block proves to have a non-unit.
	primes, _ := factor.Below(nil, k.Modulus(), uint64(inv.Len()))
	_, err = k.Reciprocals(nil, inv.From(1+done), 1+done, primes)
	return err
}

// InversesByRecurrence is [Inverses] by 1/i = -⌊p/i⌋ · 1/(p mod i), which is
// slower. It holds only for a prime p; a composite is [ErrStrategy] and
// [ErrNotPrime].
func InversesByRecurrence[E any](r Ring[E], n int) ([]E, error) {
	info := infoOf(r)
	if info.kind() > KindPrime {
		return nil, fmt.Errorf("%w: the recurrence needs a prime, and %s is %w", ErrStrategy, integer.Brief(info.m), ErrNotPrime)
	}
	all, err := periodic(bulk.Of(r), n, 1, func(_ *bulk.Ring, period bulk.Vec) error {
		inv := bulk.Slice[E](period)
		var q, rest, divisor big.Int
		for i := 1; i < len(inv); i++ {
			switch {
			case i == 1:
				inv[i] = r.FromUint64(1)
			case info.m.IsUint64():
				p := info.m.Uint64()
				inv[i] = r.Mul(r.FromUint64(p-p/uint64(i)), inv[p%uint64(i)])
			default:
				q.QuoRem(info.m, divisor.SetInt64(int64(i)), &rest)
				inv[i] = r.Neg(r.Mul(r.FromBig(&q), inv[rest.Int64()]))
			}
		}
		return nil
	})
	return bulk.Slice[E](all), err
}

// periodic returns n+1 inverses. It has fill write those of 1..min(n, m-1), and
// repeats them. In all, it needs the memory of that many copies of the result.
func periodic(k *bulk.Ring, n, copies int, fill func(k *bulk.Ring, inv bulk.Vec) error) (bulk.Vec, error) {
	inv, err := k.Table(n, copies, "inverses")
	if err != nil {
		return bulk.Vec{}, err
	}
	period := inv.Len()
	if m := k.Modulus(); m.Cmp(word.Big(period)) < 0 {
		period = int(m.Int64())
	}
	inv.Set(0, k.Copy(k.Zero))
	if err := fill(k, inv.To(period)); err != nil {
		return bulk.Vec{}, err
	}
	for ; period < inv.Len(); period += min(period, inv.Len()-period) {
		next := inv.Part(period, min(period, inv.Len()-period))
		k.OffsetVec(next, inv.To(next.Len()), k.Zero)
	}
	return inv, nil
}
