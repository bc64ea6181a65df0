package field

import (
	"slices"

	"github.com/zmod-go/zmod/ring/poly"
)

// SqrtSeries returns the first n terms of a square root of the power series a, or [ring.ErrNoSolution]. The
// other is its negative. It is [poly.SqrtSeries], given the [Sqrt] of the first coefficient that is not 0.
func SqrtSeries[E any](f Field[E], a []E, n int) ([]E, error) {
	root := f.FromUint64(0)
	if first := slices.IndexFunc(a, func(x E) bool { return !f.Equal(x, root) }); first >= 0 && n > 0 {
		var err error
		root, err = Sqrt(f, a[first])
		if err != nil {
			return nil, err
		}
	}
	return poly.SqrtSeries(f, a, root, n)
}
