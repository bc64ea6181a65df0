package packed

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
)

// Conversions has the methods of a ring.Extension that are no arithmetic. A field embeds it, and calls Init.
type Conversions[E any] struct {
	bulk.Hook[E]
	Kernels Kernels
}

// Init makes the Table, and attaches it to the field that embeds c.
func (c *Conversions[E]) Init(owner bulk.Scalar[E], d Design) {
	d.Layout = opaque.Pooled[E]()
	d.Adapter = bulk.NewAdapter(owner, d.Layout)
	if d.Multiplier == nil {
		d.Multiplier = d.Adapter
	}
	c.Kernels.Init(d)
	bulk.Attach(&c.Hook, owner, &c.Kernels.Table)
}

func (c *Conversions[E]) constant(x bulk.Elem) E {
	room := c.Kernels.constant(x)
	return bulk.Reclaim[E](&c.Kernels.Table, room, room)
}

// Modulus returns p.
func (c *Conversions[E]) Modulus() *big.Int { return c.Kernels.base.Modulus() }

// Degree returns the number of coordinates.
func (c *Conversions[E]) Degree() int { return c.Kernels.degree }

// FromInt64 returns a constant.
func (c *Conversions[E]) FromInt64(x int64) E { return c.constant(c.Kernels.base.FromInt64(x)) }

// FromUint64 returns a constant.
func (c *Conversions[E]) FromUint64(x uint64) E { return c.constant(c.Kernels.base.FromUint64(x)) }

// FromBig returns a constant.
func (c *Conversions[E]) FromBig(x *big.Int) E { return c.constant(c.Kernels.base.FromBig(x)) }

// ToBig returns the first coordinate.
func (c *Conversions[E]) ToBig(a E) *big.Int {
	k, room := &c.Kernels, bulk.Lend(&c.Kernels.Table, a)
	defer k.layout.ReturnRoom(room)
	return k.base.ToBig(k.coordinatesOf(room).Peek(0))
}

// Coordinates returns them in the order of the memory.
func (c *Conversions[E]) Coordinates(a E) []*big.Int {
	return bulk.BigCoordinates(&c.Kernels.Table, bulk.Wrap(&c.Kernels.Table, a))
}

// FromCoordinates undoes Coordinates.
func (c *Conversions[E]) FromCoordinates(list []*big.Int) E {
	return bulk.Unwrap[E](bulk.FromBigCoordinates(&c.Kernels.Table, list))
}
