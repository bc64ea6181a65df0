package combinatorics

import (
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/ring"
)

// Row returns C(n, 0), …, C(n, n) for any modulus. It costs O(n), and n more
// products for each prime of the modulus up to n. A negative n is [ring.ErrDomain],
// and one that is too large for a [NewTable] is a [*ring.LimitError].
func Row[E any](r ring.Ring[E], n int) ([]E, error) {
	k := bulk.Of(r)
	row, err := k.Table(n, 2, "binomials")
	if err != nil {
		return nil, err
	}
	// Without the modulus's primes, every factorial is a unit.
	primes, _ := factor.Below(nil, r.Modulus(), uint64(n))
	inv := memory.New[E](n + 1)
	if err := k.Running(nil, row, inv, coprimeParts(k, primes)); err != nil {
		return nil, err
	}
	top, half := row[n], row[:n/2+1]
	for i := range half {
		half[i] = inv[n-i]
	}
	k.MulVec(half, half, inv[:len(half)])
	k.ScaleVec(half, half, top)
	for _, p := range primes {
		primePowers(k, inv[:len(half)], uint64(n), p)
		k.MulVec(half, half, inv[:len(half)])
	}
	rest := row[len(half):]
	for i := range rest {
		row[n-i] = row[i]
	}
	k.OffsetVec(rest, rest, k.Zero) // so that no two share memory
	return row, nil
}

// coprimeParts returns the factors 1, 2, 3, … with the primes divided out.
func coprimeParts[E any](k *bulk.Ring[E], primes []uint64) bulk.Factors[E] {
	if len(primes) == 0 {
		return k.Consecutive(k.One)
	}
	return func(dst []E, first int) {
		var parts [512]uint64
		for ; len(dst) > 0; first += len(parts) {
			n := min(len(parts), len(dst))
			for i := range n {
				parts[i] = uint64(first + 1 + i)
			}
			for _, p := range primes {
				for i := word.Residue(-first-1, p); i < uint64(n); i += p {
					parts[i], _ = word.Remove(parts[i], p)
				}
			}
			for i := range n {
				dst[i] = k.FromUint64(parts[i])
			}
			dst = dst[n:]
		}
	}
}

// primePowers sets dst[i] to the power of p in C(n, i) = C(n, i-1)·(n-i+1)/i.
func primePowers[E any](k *bulk.Ring[E], dst []E, n, p uint64) {
	powers := []E{k.One}
	for rest := n; rest >= p; rest /= p {
		powers = append(powers, k.Mul(powers[len(powers)-1], k.FromUint64(p)))
	}
	e, nextGain, nextLoss := 0, n%p+1, p
	for i := range uint64(len(dst)) {
		if i == nextGain {
			_, gain := word.Remove(n-i+1, p)
			e, nextGain = e+gain, i+p
		}
		if i == nextLoss {
			_, loss := word.Remove(i, p)
			e, nextLoss = e-loss, i+p
		}
		dst[i] = powers[e]
	}
}
