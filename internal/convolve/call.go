package convolve

import (
	"sync"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
)

// A call is the part of a convolver that knows nothing of the ring's elements.
type call struct {
	*engines
	home   *sync.Pool // where the ring keeps it between calls
	serial bool       // The ring's methods are for one goroutine.
	meter  *budget.Meter
	err    error
	// byArithmetic says that some operand is not an integer. See karatsuba.go.
	byArithmetic bool
	// reserved is room for spectra that has been allocated in advance.
	reserved []*[]uint32
}

// Close leaves the tables to the ring's next call, unless the collector takes them first.
func (c *call) Close() {
	c.dropLongest()
	c.meter, c.err, c.reserved, c.byArithmetic = nil, nil, nil, false
	c.home.Put(c)
}

// Err returns the error that stopped the work, if any did.
func (c *call) Err() error { return c.err }

// Do runs a step of the caller's own on the meter, unless the work has stopped. Its error stops the work.
func (c *call) Do(step func(m *budget.Meter) error) {
	if c.err == nil {
		c.err = step(c.meter)
	}
}

// Costs returns how fast the ring is.
func (c *call) Costs() cost.Ring { return c.costs }

// partsPerCore is how many parts a core needs for none to wait long at the end.
const partsPerCore = 2

func (c *call) isWorthSharing(work float64) bool {
	return c.meter != nil && c.err == nil && work >= cost.Piece
}

// A stage is a loop over independent items. It is a value, so that brief work allocates no closure.
type stage interface{ run(lo, hi int) }

// A loop describes the items of a stage.
type loop struct {
	items, align int
	work         float64 // of one item
	usesRing     bool
}

// perform runs a stage, on all cores if it is long.
func perform[S stage](c *call, s S, l loop) {
	switch total := float64(l.items) * l.work; {
	case c.err != nil:
	case !c.isWorthSharing(total):
		s.run(0, l.items)
		c.err = c.meter.Tick(total)
	default:
		c.share(l, s.run)
	}
}

func (c *call) share(l loop, run func(lo, hi int)) {
	if l.usesRing && c.serial {
		c.err = c.meter.EachAlone(l.items, l.align, l.work, run)
	} else {
		c.err = c.meter.Each(l.items, l.align, l.work, run)
	}
}
