package factorial

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/poly/product"
)

// Table returns 0!, …, n! and their inverses, where a user has chosen n.
func Table(r *bulk.Ring, n int) (factorials, inverses bulk.Vec, err error) {
	if err := r.CheckTable(n, 2, "factorials"); err != nil {
		return factorials, inverses, err
	}
	if n >= cost.LeastPrechecked && factor.Least(r.Modulus(), uint64(n)) != 0 { // The error needs n!, but no table.
		_, err = r.Inv(product.Short(r, product.Run{Start: r.One, Length: uint64(n)}))
	} else {
		factorials, inverses = r.New(n+1), r.New(n+1)
		err = r.Rising(nil, factorials, inverses, r.One)
	}
	if err != nil {
		err = fmt.Errorf("a table needs %d! to be a unit (crt.NewBinomials takes any modulus), but its residue %w", n, err)
	}
	return factorials, inverses, err
}
