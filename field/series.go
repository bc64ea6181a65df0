package field

import (
	"slices"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring/poly"
)

// SqrtSeries returns the first n terms of a square root of the power series a, or [ring.ErrNoSolution]. The
// other is its negative. It is [poly.SqrtSeries], given the [Sqrt] of the first coefficient that is not 0.
//
// In characteristic 2, a square has no odd power of x, and term i of its root is the Sqrt of term 2i. So the first n terms of
// the root take 2n-1 terms of a.
func SqrtSeries[E any](f Field[E], a []E, n int) ([]E, error) {
	zero := f.FromUint64(0)
	first := slices.IndexFunc(a, func(x E) bool { return !f.Equal(x, zero) })
	if first < 0 || n <= 0 {
		return poly.SqrtSeries(f, a, zero, n)
	}
	if n > first/2+1 && f.Equal(f.FromUint64(2), zero) {
		return sqrtByFrobenius(f, a, n)
	}
	root, err := Sqrt(f, a[first])
	if err != nil {
		return nil, err
	}
	return poly.SqrtSeries(f, a, root, n)
}

// sqrtByFrobenius is SqrtSeries in characteristic 2, where the square of a sum is the sum of the squares.
func sqrtByFrobenius[E any](f Field[E], a []E, n int) ([]E, error) {
	zero := f.FromUint64(0)
	for i := 1; i < len(a); i += 2 {
		if !f.Equal(a[i], zero) {
			return nil, noSquareInCharacteristicTwo(i)
		}
	}
	root, err := poly.SqrtSeries(f, nil, zero, n) // These are n zeros, if they fit the memory.
	for i := 0; err == nil && i < n && 2*i < len(a); i++ {
		root[i], err = Sqrt(f, a[2*i])
	}
	if err != nil {
		return nil, err
	}
	return root, nil
}

func noSquareInCharacteristicTwo(exponent int) error {
	return fault.Unsolvable(integer.Whole(integer.Of(2)), "a series with a term x^%v is not a square", integer.Of(exponent))
}
