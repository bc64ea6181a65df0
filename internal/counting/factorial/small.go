package factorial

import (
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/poly/product"
)

// Small returns n! mod m factor by factor, if that takes at most that much work.
// It allocates nothing.
func Small(n, m uint64, work float64) (x uint64, ok bool) {
	rings := narrow.Borrow()
	defer rings.Return()
	r := rings.Reset(integer.Of(m))
	if r.Costs().Run(float64(n)) > work {
		return 0, false
	}
	return product.Short(r, product.Run{Start: r.One, Length: n}).Bits(), true
}
