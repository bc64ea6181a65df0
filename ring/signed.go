package ring

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/fault"
)

// FromInt64Vec sets dst[i] to a[i], reduced into the ring. It panics if the lengths differ.
func FromInt64Vec[E any](r Ring[E], dst []E, a []int64) {
	fault.SameLength("ring", len(dst), len(a))
	k := bulk.Of(r)
	k.FromInt64s(bulk.View(k, dst), opaque.Apart(dst, a))
}

// Centered returns the integer in (-m/2, m/2] that is congruent to a, and so undoes FromInt64 on that range.
// Modulo 2⁶⁴ it returns -2⁶³ for 2⁶³, as a conversion does.
//
// It can fail only for a modulus above 2⁶⁴, with [ErrOverflow] if that integer is no int64, or in a ring of
// your own, with [ErrDomain] if a is not an integer.
func Centered[E any](r Ring[E], a E) (int64, error) {
	var x [1]int64
	k := bulk.Of(r)
	one := k.Borrow(1)
	defer k.Return(one)
	bulk.Slice[E](one.Vec)[0] = a
	if k.Centered(x[:], one.Vec) >= 0 {
		return 0, notCentered(k, one.Peek(0))
	}
	return x[0], nil
}

// CenteredVec sets dst[i] to [Centered] of a[i]. An error names the index of the first entry that fails, and dst
// is then unchanged. It panics if the lengths differ.
func CenteredVec[E any](r Ring[E], dst []int64, a []E) error {
	fault.SameLength("ring", len(dst), len(a))
	k := bulk.Of(r)
	return centeredVec(k, dst, bulk.View(k, opaque.Apart(dst, a)))
}

func centeredVec(k *bulk.Ring, dst []int64, a bulk.Vec) error {
	const wordBytes = 8
	if cannotFail := k.Flat() && k.Size() <= wordBytes; cannotFail {
		k.Centered(dst, a)
		return nil
	}
	results := make([]int64, len(dst))
	if i := k.Centered(results, a); i >= 0 {
		return fmt.Errorf("index %d: %w", i, notCentered(k, a.Peek(i)))
	}
	copy(dst, results)
	return nil
}

func notCentered(k *bulk.Ring, a bulk.Elem) error {
	if !k.IsInteger(a) {
		return fault.New(ErrDomain, "an element that is not an integer has no centered value")
	}
	return fault.New(ErrOverflow, fmt.Sprintf("the centered value of %s modulo %v does not fit an int64", k.Describe(a), k.IntModulus()))
}
