package algebra

import (
	"context"
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/ring"
)

var noLimits = []ring.Option{ring.MaxWork(math.MaxUint64), ring.MaxMemory(math.MaxUint64)}

// MustMul returns ab, with no limits. A wrong shape panics.
func MustMul(r *bulk.Ring, a, b dense.Matrix) dense.Matrix {
	c, err := Question{Ring: r, Context: context.Background(), Options: noLimits}.Mul(a, b)
	Must(err)
	return c
}

// Mul returns ab.
func (q Question) Mul(a, b dense.Matrix) (_ dense.Matrix, err error) {
	if err := checkProduct(a, b); err != nil {
		return dense.Matrix{}, err
	}
	c, _ := q.startInOwnRing("the product", a, b)
	defer c.end(&err)
	if keepsRing(c.user, a, b) {
		c.use(c.user)
	} else {
		c.use(c.workingRing(a, b))
	}
	needsCopies := c.r != c.user || c.user.MayBeUnreduced
	need, copied := c.productCost(a.Rows, a.Cols, b.Cols), 0.0
	if needsCopies {
		copied = a.Entries() + b.Entries()
		need.Memory += (copied + float64(a.Rows)*float64(b.Cols)) * c.p.Costs.Bytes
	}
	err = c.reserve(need, copied, float64(a.Rows)*float64(b.Cols))
	if needsCopies && err == nil {
		a, err = c.copyOf(a)
	}
	if needsCopies && err == nil {
		b, err = c.copyOf(b)
	}
	if err != nil {
		return dense.Matrix{}, err
	}
	return c.result(c.p.Mul(a, b))
}

// keepsRing reports whether a product would not repay a change of ring. Plain integers are copied to 32 bits a block at a time.
// It is better to copy them whole if that saves memory, and if each would lie in several blocks.
func keepsRing(r *bulk.Ring, a, b dense.Matrix) bool {
	shortest := min(a.Rows, a.Cols, b.Cols)
	if r.Plain() == nil {
		return shortest < cost.LeastConvertedSide
	}
	return r.Size() <= 4 || shortest <= dense.BlockSide || r.Plain().M == 2
}

func (c *call) productCost(rows, depth, cols int) budget.Cost {
	return budget.Cost{Work: c.p.Work(rows, depth, cols), Memory: c.p.Scratch(rows, depth, cols)}
}

// Apply returns ax. A wrong shape panics.
func Apply(r *bulk.Ring, a dense.Matrix, x bulk.Vec) bulk.Vec {
	Must(checkProduct(a, dense.Of(x, x.Len(), 1)))
	meter := budget.Borrow[ring.Option](context.Background())
	defer meter.Return()
	if r.Plain() == nil { // The dot product of plain integers reduces them by itself.
		a.Data, x = elements(r, a.Data), elements(r, x)
	}
	y := r.New(a.Rows)
	Must(dense.Apply(meter, r, y, a, x))
	return y
}
