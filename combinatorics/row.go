package combinatorics

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/counting/factorial"
	"github.com/zmod-go/zmod/ring"
)

// Row returns C(n, 0), …, C(n, n) for any modulus. It costs O(n), and n more
// products for each prime of the modulus up to n. A negative n is [ring.ErrDomain],
// and one that is too large for a [NewTable] is a [*ring.LimitError].
func Row[E any](r ring.Ring[E], n int) ([]E, error) {
	row, err := factorial.Row(bulk.Of(r), n)
	return bulk.Slice[E](row), err
}
