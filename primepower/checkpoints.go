package primepower

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/internal/product"
)

// checkpoints serves a p too large for a table, by keeping one product in a stride.
//
// Let A(d, Y) be the product of Yp + i for i = 1..d. Modulo pᵉ it is a polynomial
// in Y of degree below e, so its values for Y = 0..e-1 fix it: one track of
// checkpoints each. Reflection, Wilson's for e = 1, halves the tracks:
//
//	A(d, Y) = (-1)ᵈ · A(p-1, Y) / A(p-1-d, -Y-1)
//
// The units up to Yp + d multiply to Wʸ·U(Y)·A(d, Y), with W = (p-1)!. As a product
// of Y factors A(p-1, y)/W ≡ 1 (mod p), U is the exponential of sums of powers, and
// so a polynomial of degree below 2e-1, if p > 2e+1.
type checkpoints[E any] struct {
	*engine[E]
	stride uint64
	tracks [][]E // tracks[y][i] = A(i·stride, y); only the first if the reach is short of p/2

	w            E
	whole, u     []E // the values of A(p-1, ·) and of U, from 0 on
	narrow, wide []E // Lagrange's weights for as many points as those have
}

// half returns (p-1)/2, past which reflection serves, or the greatest word.
func (b *base) half() uint64 {
	if b.M == 0 {
		return 1<<64 - 1
	}
	return b.M / 2
}

func (e *engine[E]) trackCount(reach uint64) int {
	if reach < e.half() {
		return 1
	}
	return e.e
}

func (e *engine[E]) checkpointsCost(s spec) (cost budget.Cost, keep float64) {
	count, tracks := s.reach/uint64(s.step), float64(e.trackCount(s.reach))
	switch {
	case e.M != 0 && e.size <= float64(2*e.e+1):
		return budget.Impossible, 0
	case s.step == 1:
		cost.Work = float64(count) * e.costs.Running()
	case product.Applies(s.step, count, e.M-1):
		cost = product.BlocksCost(e.costs, s.step, count)
		cost.Work += float64(count) * e.costs.Mul
	default:
		return budget.Impossible, 0
	}
	kept := memory.Fresh((float64(count) + 1) * tracks * e.costs.Bytes)
	setUp := tracks * (product.ShortWork(e.costs, float64(s.step)) + 40*tracks*e.costs.Mul + 3*e.costs.Inv)
	return budget.Cost{Work: cost.Work*tracks + kept.Work + setUp + 1000, Memory: cost.Memory + kept.Memory}, kept.Memory
}

func (e *engine[E]) checkpointsWork(s spec, digits int) float64 {
	// Each digit but the first needs every track.
	lookUps := 3 * (1 + float64(e.e*(digits-1)))
	return lookUps*(product.ShortWork(e.costs, float64(s.step-1)/2)+float64(min(e.e, 4)*6)*e.costs.Mul) + e.costs.Inv
}

func (e *engine[E]) newCheckpoints(m *budget.Meter, s spec) (method[E], error) {
	c := &checkpoints[E]{engine: e, stride: uint64(s.step), w: e.r.One}
	for y := range e.trackCount(s.reach) {
		track, err := c.newTrack(m, c.start(y, 0), s.reach/c.stride)
		if err != nil {
			return nil, err
		}
		c.tracks = append(c.tracks, track)
	}
	if s.reach < e.half() {
		return c, nil
	}
	return c, c.reflect(m)
}

// start returns yp + i + 1.
func (c *checkpoints[E]) start(y int, i uint64) E {
	return c.r.Add(c.r.Mul(c.r.FromUint64(uint64(y)), c.r.FromUint64(c.M)), c.r.FromUint64(i+1))
}

func (c *checkpoints[E]) newTrack(m *budget.Meter, start E, count uint64) (track []E, err error) {
	if err := memory.Make(m, int(count)+1, &track); err != nil {
		return nil, err
	}
	if c.stride == 1 {
		return track, c.r.Rising(m, track, nil, start)
	}
	err = product.Blocks(m, c.r, start, int(c.stride), count, func(values []E, first uint64) { copy(track[first+1:], values) })
	track[0] = c.r.One
	for i := 1; i < len(track) && err == nil; i++ {
		track[i] = c.r.Mul(track[i-1], track[i])
		if i%1024 == 0 {
			err = m.Tick(1024 * c.costs.Mul)
		}
	}
	return track, err
}

// reflect finds W, A(p-1, ·) and U from the middles of the tracks.
func (c *checkpoints[E]) reflect(m *budget.Meter) (err error) {
	r := c.r
	c.narrow, err = lagrangeWeights(m, r, c.e)
	if err != nil {
		return err
	}
	c.wide, err = lagrangeWeights(m, r, 2*c.e-1)
	if err != nil {
		return err
	}
	middles := make([]E, c.e)
	for y := range middles {
		middles[y], err = c.lookUp(m, y, c.half())
		if err != nil {
			return err
		}
	}
	for y, middle := range middles {
		mirrored, err := lagrange(m, r, middles, c.narrow, r.FromInt64(int64(-y-1)))
		if err != nil {
			return err
		}
		c.whole = append(c.whole, c.signed(r.Mul(middle, mirrored), c.half()))
	}
	c.w, c.u = c.whole[0], []E{r.One}
	overW, err := r.Inv(c.w)
	for y := 0; y < 2*c.e-2 && err == nil; y++ {
		var whole E
		whole, err = lagrange(m, r, c.whole, c.narrow, r.FromUint64(uint64(y)))
		c.u = append(c.u, r.Mul(c.u[y], r.Mul(overW, whole)))
	}
	return err
}

// lookUp returns A(d, y) from track y.
func (c *checkpoints[E]) lookUp(m *budget.Meter, y int, d uint64) (E, error) {
	i, rest := d/c.stride, d%c.stride
	if rest == 0 {
		return c.tracks[y][i], nil
	}
	x, err := product.Of(m, c.r, product.Run[E]{Start: c.start(y, d-rest), Length: rest}, product.Plan{})
	return c.r.Mul(c.tracks[y][i], x), err
}

// a returns A(d, Y), for d up to the reach.
func (c *checkpoints[E]) a(m *budget.Meter, d uint64, y E) (x E, err error) {
	if c.e == 1 || d == 0 || c.r.Equal(y, c.r.Zero) {
		return c.lookUp(m, 0, d)
	}
	values := c.r.Borrow(c.e)
	defer c.r.Return(values)
	for track := range c.e {
		(*values)[track], err = c.lookUp(m, track, d)
		if err != nil {
			return x, err
		}
	}
	return lagrange(m, c.r, *values, c.narrow, y)
}

// g returns g(x)/W^c(x) as a fraction.
func (c *checkpoints[E]) g(m *budget.Meter, digits []uint64) (above, below E, err error) {
	r := c.r
	above, below = r.One, r.One
	for y, j := r.Zero, len(digits)-1; j >= 0 && err == nil; j-- {
		var part E
		if d := digits[j]; d <= c.half() {
			part, err = c.a(m, d, y)
		} else {
			part, err = c.a(m, c.M-1-d, r.Sub(r.Neg(y), r.One))
			if err == nil {
				below = r.Mul(below, part)
				part, err = lagrange(m, r, c.whole, c.narrow, y)
				part = c.signed(part, d)
			}
		}
		if err == nil && c.e > 1 && !r.Equal(y, r.Zero) {
			above = r.Mul(above, part)
			part, err = lagrange(m, r, c.u, c.wide, y)
		}
		if err != nil {
			break
		}
		above = r.Mul(above, part)
		y, err = r.Add(r.Mul(y, r.FromUint64(c.M)), r.FromUint64(digits[j])), m.Tick(0)
	}
	return above, below, err
}

func (c *checkpoints[E]) answer(m *budget.Meter, q *question) (E, error) {
	x, err := c.fromFactorials(q, func(digits []uint64) (E, E, error) { return c.g(m, digits) })
	switch {
	case err != nil:
	case q.factorial:
		var power E
		power, err = c.r.PowOn(m, c.w, factorialExponent(q.bigN, c.prime))
		x = c.r.Mul(x, power)
	case q.carries > 0:
		x = c.r.Mul(x, c.r.Pow(c.w, uint64(q.carries)))
	}
	return x, err
}
