package convolve

import (
	"github.com/zmod-go/zmod/internal/cost"
)

// partsPerCore is how many parts a core needs for none to wait long at the end.
const partsPerCore = 2

func (c *Convolver) isWorthSharing(work float64) bool {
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
func perform[S stage](c *Convolver, s S, l loop) {
	switch total := float64(l.items) * l.work; {
	case c.err != nil:
	case !c.isWorthSharing(total):
		s.run(0, l.items)
		c.err = c.meter.Tick(total)
	default:
		c.share(l, s.run)
	}
}

func (c *Convolver) share(l loop, run func(lo, hi int)) {
	if l.usesRing && c.r.Foreign {
		c.err = c.meter.EachAlone(l.items, l.align, l.work, run)
	} else {
		c.err = c.meter.Each(l.items, l.align, l.work, run)
	}
}
