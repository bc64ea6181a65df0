package factorial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Row returns C(n, 0), …, C(n, n), where a user has chosen n.
func Row(k *bulk.Ring, n int) (bulk.Vec, error) {
	row, err := k.Table(n, 2, "binomials")
	if err != nil {
		return bulk.Vec{}, err
	}
	// Without the modulus's primes, every factorial is a unit.
	primes, _ := factor.Below(nil, k.Modulus(), uint64(n))
	inv := k.New(n + 1)
	if err := k.Running(nil, row, inv, coprimeParts(k, primes)); err != nil {
		return bulk.Vec{}, err
	}
	top, half := row.At(n), row.To(n/2+1)
	opaque.CopyReversed(half, inv.From(n+1-half.Len()))
	k.MulVec(half, half, inv)
	k.ScaleVec(half, half, top)
	for _, p := range primes {
		primePowers(k, inv.To(half.Len()), uint64(n), p)
		k.MulVec(half, half, inv)
	}
	rest := row.From(half.Len())
	opaque.CopyReversed(rest, half.To(rest.Len()))
	if !k.Flat() {
		k.OffsetVec(rest, rest, k.Zero) // Now no two share memory.
	}
	return row, nil
}

// coprimeParts returns the factors 1, 2, 3, … with the primes divided out.
func coprimeParts(k *bulk.Ring, primes []uint64) bulk.Factors {
	if len(primes) == 0 {
		return k.Consecutive(k.One)
	}
	return func(dst bulk.Vec, first int) {
		var parts [512]uint64
		for ; dst.Len() > 0; first += len(parts) {
			n := min(len(parts), dst.Len())
			for i := range n {
				parts[i] = uint64(first + 1 + i)
			}
			for _, p := range primes {
				for i := word.Residue(-first-1, p); i < uint64(n); i += p {
					parts[i], _ = word.Remove(parts[i], p)
				}
			}
			k.FromWords(dst.To(n), parts[:])
			dst = dst.From(n)
		}
	}
}

// primePowers sets dst[i] to the power of p in C(n, i) = C(n, i-1)·(n-i+1)/i.
func primePowers(k *bulk.Ring, dst bulk.Vec, n, p uint64) {
	_, mostCarries := word.LargestPower(p, n)
	powers := k.Powers(k.FromUint64(p), mostCarries+1)
	var exponents [512]uint32
	e, i, nextGain, nextLoss := 0, uint64(0), n%p+1, p
	for piece := range dst.Chunks(len(exponents)) {
		for j := range piece.Len() {
			if i == nextGain {
				_, gain := word.Remove(n-i+1, p)
				e, nextGain = e+gain, i+p
			}
			if i == nextLoss {
				_, loss := word.Remove(i, p)
				e, nextLoss = e-loss, i+p
			}
			exponents[j] = uint32(e)
			i++
		}
		opaque.Gather(piece, powers, exponents[:piece.Len()])
	}
}
