package ring

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// BatchInv sets dst[i] = 1/src[i] for every unit, and dst[i] = 0 for every other
// element. If there is such an element, it then returns the [*NoInverseError] of
// the first, with its index. dst may be src. It panics if the lengths differ.
//
// It costs three products an element and one inversion, which zmod's own rings
// repeat every few thousand elements to stay in the cache. Zeros cost no more.
// Except in a [Word], each other non-unit costs O(log n) inversions.
func BatchInv[E any](r Ring[E], dst, src []E) error {
	k := bulk.Of(r)
	return batchInv(k, bulk.View(k, dst), operand(k, dst, src))
}

func batchInv(k *bulk.Ring, dst, src bulk.Vec) error {
	if k.IsZero(k.One) {
		k.ScaleVec(dst, src, k.Zero)
		return nil
	}
	block := k.InvertBlock(src.Len())
	space := k.Borrow(block + bulk.InvertScratch(block))
	defer k.Return(space)
	var first error
	for lo := 0; lo < src.Len(); lo += block {
		n := min(block, src.Len()-lo)
		index, nonUnit, err := invertBlock(k, dst.Part(lo, n), src.Part(lo, n), space.To(n), space.From(block))
		if err != nil {
			return err
		}
		if index >= 0 && first == nil {
			first = whyNoInverse(k, nonUnit, lo+index)
		}
	}
	return first
}

// invertBlock puts 1 in the place of each non-unit, in a copy, and inverts that.
// It returns the index of the first non-unit and that element, or -1. An error is of another kind, from a user's ring.
func invertBlock(k *bulk.Ring, dst, src, work, scratch bulk.Vec) (index int, nonUnit bulk.Elem, err error) {
	var missing []int
	at := k.IndexIrregular(src)
	if at < 0 {
		err = k.InvertUnits(dst, src, scratch)
		if err == nil {
			return -1, nonUnit, nil
		}
	}
	bulk.Copy(work, src)
	if at >= 0 {
		for toNext := 0; toNext >= 0; {
			at += toNext
			work.Set(at, k.Canonical(work.Peek(at)))
			if k.Equal(work.Peek(at), k.Zero) {
				work.Set(at, k.One)
				missing = append(missing, at)
			}
			toNext = k.IndexIrregular(work.From(at))
		}
		err = k.InvertUnits(work, work, scratch)
	}
	if err != nil {
		for _, i := range nonUnits(k, work, scratch, err) {
			work.Set(i, k.One)
			missing = append(missing, i)
		}
		if err := k.InvertUnits(work, work, scratch); err != nil {
			return -1, nonUnit, err
		}
	}
	index = -1
	if len(missing) > 0 {
		index = slices.Min(missing)
		nonUnit = src.At(index)
	}
	bulk.Copy(dst, work)
	for _, i := range missing {
		dst.Set(i, k.Copy(k.Zero))
	}
	return index, nonUnit, nil
}

// whyNoInverse returns a new error for a non-unit. If the non-unit is not an integer, only the ring's own Inv can
// describe it.
func whyNoInverse(k *bulk.Ring, a bulk.Elem, index int) error {
	missing := noInverse(k.ToBig(a), k.Modulus())
	missing.Index = index
	if k.IsInteger(a) {
		return missing
	}
	_, err := k.Inv(a)
	var own *NoInverseError
	if errors.As(err, &own) {
		*missing = *own
		missing.Index = index
	} else {
		missing.Value, missing.GCD = new(big.Int), k.Modulus()
	}
	if err == own { //nolint:errorlint // Only an error with words of its own needs them kept.
		return missing
	}
	return fault.Reworded(missing, fmt.Sprintf("index %d: %v", index, err))
}

// nonUnits lists the non-units of a, given the error from inverting their product.
func nonUnits(k *bulk.Ring, a, scratch bulk.Vec, err error) (found []int) {
	var product *NoInverseError
	if k.Plain() == nil || !errors.As(err, &product) {
		return k.NonUnits(a, scratch)
	}
	// On words it is faster to try the primes that the product shares with the modulus.
	for _, f := range Factor(product.GCD.Uint64()) {
		p := word.New(f.P)
		for i := range a.Len() {
			if p.Reduce(a.Peek(i).Bits()) == 0 {
				found = append(found, i)
			}
		}
	}
	return found
}
