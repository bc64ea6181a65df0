package ring

import (
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Inverses returns the inverses of 0..n, with 0 at each non-unit, in O(n) for
// any modulus. n may pass m. A negative n is [ErrDomain]. A result that does not
// fit under GOMEMLIMIT, or in 16 GiB if that is not set, is a [*LimitError].
func Inverses[E any](r Ring[E], n int) ([]E, error) {
	copies := 1
	if bulk.Of(r).Serial {
		copies = 3 // The whole list is one block, whose scratch space is twice its size.
	}
	return periodic(r, n, copies, func(k *bulk.Ring[E], inv []E) error {
		block := blockOf(k, len(inv))
		space := k.Borrow(block + bulk.InvertScratch(block))
		defer k.Return(space)
		var primes []uint64 // of m; sought when a block proves to have a non-unit
		for lo := 1; lo < len(inv); {
			dst := inv[lo:min(lo+block, len(inv))]
			src := (*space)[:len(dst)]
			k.Ramp(src, k.FromUint64(uint64(lo)), k.One)
			setMultiples(k, src, lo, primes, k.One)
			switch err := k.InvertUnits(dst, src, (*space)[block:]); {
			case err == nil:
				setMultiples(k, dst, lo, primes, k.Zero)
				lo += len(dst)
			case primes != nil:
				return err
			default:
				primes, _ = factor.Below(nil, k.Modulus(), uint64(len(inv)))
				if primes == nil {
					return err
				}
			}
		}
		return nil
	})
}

// setMultiples writes c for each multiple of a prime, where a[0] stands for first.
func setMultiples[E any](k *bulk.Ring[E], a []E, first int, primes []uint64, c E) {
	for _, p := range primes {
		for i := word.Residue(-first, p); i < uint64(len(a)); i += p {
			a[i] = k.Copy(c)
		}
	}
}

// InversesByRecurrence is [Inverses] by 1/i = -⌊p/i⌋ · 1/(p mod i), which is
// slower. It holds only for a prime p; a composite is [ErrStrategy] and
// [ErrNotPrime].
func InversesByRecurrence[E any](r Ring[E], n int) ([]E, error) {
	info := infoOf(r)
	if info.kind() > KindPrime {
		return nil, fmt.Errorf("%w: the recurrence needs a prime, and %s is %w", ErrStrategy, integer.Brief(info.m), ErrNotPrime)
	}
	return periodic(r, n, 1, func(_ *bulk.Ring[E], inv []E) error {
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
}

// periodic returns n+1 inverses. It has fill write those of 1..min(n, m-1), and
// repeats them. In all, it needs the memory of that many copies of the result.
func periodic[E any](r Ring[E], n, copies int, fill func(k *bulk.Ring[E], inv []E) error) ([]E, error) {
	k := bulk.Of(r)
	inv, err := k.Table(n, copies, "inverses")
	if err != nil {
		return nil, err
	}
	period := len(inv)
	if m := r.Modulus(); m.Cmp(word.Big(period)) < 0 {
		period = int(m.Int64())
	}
	inv[0] = k.Copy(k.Zero)
	if err := fill(k, inv[:period]); err != nil {
		return nil, err
	}
	for ; period < len(inv); period += min(period, len(inv)-period) {
		next := inv[period:][:min(period, len(inv)-period)]
		k.OffsetVec(next, inv[:len(next)], k.Zero)
	}
	return inv, nil
}
