package ring

import (
	"errors"
	"slices"

	"github.com/zmod-go/zmod/internal/bulk"
)

// batchBlock is how many elements share an inversion in zmod's own rings: so
// many that it costs nothing, and so few that they stay in the cache.
const batchBlock = 4096

// BatchInv sets dst[i] = 1/src[i] for every unit, and dst[i] = 0 for every other
// element. If there is such an element, it then returns the [*NoInverseError] of
// the first, with its index. dst may be src. It panics if the lengths differ.
//
// It costs three products an element and one inversion, which zmod's own rings
// repeat every few thousand elements to stay in the cache. Zeros cost no more.
// Except in a [Word], each other non-unit costs O(log n) inversions.
func BatchInv[E any](r Ring[E], dst, src []E) error {
	src = operand(dst, src)
	k := bulk.Of(r)
	if r.Equal(k.Zero, k.One) {
		k.ScaleVec(dst, src, k.Zero)
		return nil
	}
	block := blockOf(k, len(src))
	space := k.Borrow(block + bulk.InvertScratch(block))
	defer k.Return(space)
	var first error
	for lo := 0; lo < len(src); lo += block {
		hi := min(lo+block, len(src))
		missing, err := invertBlock(k, dst[lo:hi], src[lo:hi], (*space)[:hi-lo], (*space)[block:])
		if err != nil {
			return err
		}
		if missing != nil && first == nil {
			missing.Index += lo
			first = missing
		}
	}
	return first
}

func blockOf[E any](k *bulk.Ring[E], n int) int {
	if k.Serial {
		return max(n, 1)
	}
	return max(min(n, batchBlock), 1)
}

// invertBlock puts 1 in the place of each non-unit, in a copy, and inverts that.
// It returns the first non-unit, or an error of another kind from a user's ring.
func invertBlock[E any](k *bulk.Ring[E], dst, src, work, scratch []E) (*NoInverseError, error) {
	var missing []int
	var err error
	at := k.IndexIrregular(src)
	if at < 0 {
		err = k.InvertUnits(dst, src, scratch)
		if err == nil {
			return nil, nil
		}
	}
	bulk.CopyVec(work, src)
	if at >= 0 {
		for toNext := 0; toNext >= 0; {
			at += toNext
			work[at] = k.Canonical(work[at])
			if k.Equal(work[at], k.Zero) {
				work[at], missing = k.One, append(missing, at)
			}
			toNext = k.IndexIrregular(work[at:])
		}
		err = k.InvertUnits(work, work, scratch)
	}
	if err != nil {
		for _, i := range nonUnits(k, work, scratch, err) {
			work[i], missing = k.One, append(missing, i)
		}
		if err := k.InvertUnits(work, work, scratch); err != nil {
			return nil, err
		}
	}
	var first *NoInverseError
	if len(missing) > 0 {
		i := slices.Min(missing)
		first = whyNoInverse(k, src[i])
		first.Index = i
	}
	bulk.CopyVec(dst, work)
	for _, i := range missing {
		dst[i] = k.Copy(k.Zero)
	}
	return first, nil
}

// whyNoInverse returns a new error for a non-unit. Only its own ring can describe one that is not an integer.
func whyNoInverse[E any](k *bulk.Ring[E], a E) *NoInverseError {
	if !bulk.IsInteger(k, a) {
		var own *NoInverseError
		if _, err := k.Inv(a); errors.As(err, &own) {
			clone := *own
			return &clone
		}
	}
	return noInverse(k.ToBig(a), k.Modulus())
}

// nonUnits lists the non-units of a, given the error from inverting their product.
func nonUnits[E any](k *bulk.Ring[E], a, scratch []E, err error) []int {
	small, isWord := k.Scalar.(interface{ nonUnits([]E, uint64) []int })
	var product *NoInverseError
	if isWord && !k.Serial && errors.As(err, &product) {
		return small.nonUnits(a, product.GCD.Uint64())
	}
	return k.NonUnits(a, scratch)
}
