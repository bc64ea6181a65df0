package factor

import "slices"

// A point holds X:Z for each curve of a batch.
type point[E any] struct{ x, z []E }

// A batch is several curves on their way through a plan. Each []E of the curves' width is a
// vector, with one number for each curve.
//
// The first stage multiplies a point by the plan's scalar, and reaches a point Q. The second
// looks for one more prime of Q's order, among the numbers i·stride ± j.
type batch[E any] struct {
	*curves[E]
	*plan
	a24, c24   []E // (A+2)/4 as a fraction
	s, t, u, v []E // scratch space
	free       []E // memory for more vectors
	products   int // how many have been done

	// Both stages move low and high along, so that high - low stays base.
	base, low, high point[E]
	// witness is a multiple of each prime of n that a finished stage has found.
	witness []E

	bitsLeft int // of the scalar, in the first stage

	giant        int        // In the second stage base is stride·Q, and low is giant·base.
	babyPoints   []point[E] // jQ, for each j among the plan's babies
	xs           []E        // the X of the baby points and then of some giant ones, all over one Z
	unpaired     []E        // the giant ones in xs that are still to be compared with the babies
	differences  []E        // of one giant X and each baby X
	accumulators []E        // for each baby, the product of its differences so far
}

// vector returns a new one.
func (b *batch[E]) vector() []E {
	if len(b.free) == 0 {
		b.free = make([]E, 32*b.width)
	}
	v := b.free[:b.width]
	b.free = b.free[b.width:]
	return v
}

func (b *batch[E]) ones(v []E) []E {
	for i := range lanes {
		b.set(v, i, 1)
	}
	return v
}

func (b *batch[E]) point() point[E] { return point[E]{b.vector(), b.vector()} }

func (p point[E]) set(q point[E]) point[E] {
	copy(p.x, q.x)
	copy(p.z, q.z)
	return p
}

// newBatch makes Suyama's curves for σ, σ+1, …. Their orders are multiples of 12. With
// u = σ²-5 and v = 4σ, the point is u³:v³ and (A+2)/4 = (v-u)³(3u+v)/16u³v.
func (c *curves[E]) newBatch(p *plan, sigma uint64) *batch[E] {
	b := &batch[E]{curves: c, plan: p, bitsLeft: p.scalar.BitLen() - 1}
	b.a24, b.c24, b.s, b.t, b.u, b.v = b.vector(), b.vector(), b.vector(), b.vector(), b.vector(), b.vector()
	b.base, b.high = b.point(), b.point()
	for i := range lanes {
		s := sigma + uint64(i)
		c.set(b.u, i, s*s-5)
		c.set(b.v, i, 4*s)
		c.set(b.s, i, 3*s*s-15+4*s)
		c.set(b.t, i, 64*s)
	}
	cube := func(dst, a []E) {
		c.mul(dst, a, a)
		c.mul(dst, dst, a)
	}
	cube(b.base.x, b.u)
	cube(b.base.z, b.v)
	c.mul(b.c24, b.base.x, b.t)
	c.sub(b.t, b.v, b.u)
	cube(b.a24, b.t)
	c.mul(b.a24, b.a24, b.s)
	b.low = b.point().set(b.base)
	b.double(b.high, b.base)
	return b
}

// double sets dst = 2p.
func (b *batch[E]) double(dst, p point[E]) {
	b.add(b.s, p.x, p.z)
	b.sub(b.t, p.x, p.z)
	b.doubleFrom(dst, b.s, b.t)
}

// doubleFrom doubles the point with that X+Z and X-Z, which it overwrites.
func (b *batch[E]) doubleFrom(dst point[E], s, t []E) {
	b.mul(s, s, s)
	b.mul(t, t, t)
	b.mul(dst.z, t, b.c24)
	b.sub(t, s, t)
	b.mul(dst.x, s, dst.z)
	b.mul(s, t, b.a24)
	b.add(s, s, dst.z)
	b.mul(dst.z, s, t)
	b.products += 6
}

// sum sets dst = p + q, given their difference, which dst must not be. It
// leaves p's X+Z in s and X-Z in t.
func (b *batch[E]) sum(dst, p, q, difference point[E]) {
	b.add(b.s, p.x, p.z)
	b.sub(b.t, p.x, p.z)
	b.add(b.u, q.x, q.z)
	b.sub(b.v, q.x, q.z)
	b.mul(b.u, b.u, b.t)
	b.mul(b.v, b.v, b.s)
	b.add(dst.x, b.u, b.v)
	b.sub(dst.z, b.u, b.v)
	b.mul(dst.x, dst.x, dst.x)
	b.mul(dst.z, dst.z, dst.z)
	b.mul(dst.x, dst.x, difference.z)
	b.mul(dst.z, dst.z, difference.x)
	b.products += 6
}

// firstStage does about that many products of Montgomery's ladder, and reports whether
// more remain.
func (b *batch[E]) firstStage(products int) bool {
	for end := b.products + products; b.bitsLeft > 0 && b.products < end; {
		p, q := b.low, b.high
		b.bitsLeft--
		if b.scalar.Bit(b.bitsLeft) == 1 {
			p, q = q, p
		}
		b.sum(q, p, q, b.base)
		b.doubleFrom(p, b.s, b.t)
	}
	b.witness = b.low.z
	return b.bitsLeft > 0
}

// babySteps starts the second stage, with the odd multiples of the point Q that
// the first one reached.
func (b *batch[E]) babySteps() {
	odd, twice := []point[E]{b.point().set(b.low)}, b.point()
	b.double(twice, b.low)
	for i := 1; 2*i < b.stride/2; i++ {
		odd = append(odd, b.point())
		b.sum(odd[i], odd[i-1], twice, odd[max(i-2, 0)])
	}
	for _, j := range b.babies {
		b.babyPoints = append(b.babyPoints, odd[j/2])
	}
	b.double(b.base, odd[b.stride/4])
	b.low.set(b.base)
	b.double(b.high, b.base)
	b.giant = 1
	b.differences = make([]E, b.width*len(b.babies))
	b.accumulators = slices.Repeat(b.ones(b.s), len(b.babies))
}

// giantSteps takes the next points i·stride·Q, and brings them and the baby steps
// to one Z: each X is multiplied by every other Z.
func (b *batch[E]) giantSteps() {
	points := slices.Clip(b.babyPoints)
	for ; b.giant <= b.giants && len(points) < 3*len(b.babyPoints); b.giant++ {
		next := b.point()
		b.sum(next, b.high, b.base, b.low)
		points, b.low, b.high = append(points, b.low), b.high, next
	}
	b.xs = slices.Grow(b.xs[:0], b.width*len(points))[:b.width*len(points)]
	x := func(i int) []E { return b.xs[i*b.width:][:b.width] }
	copy(b.t, b.ones(b.s))
	for i, p := range points {
		b.mul(x(i), p.x, b.s)
		b.mul(b.s, b.s, p.z)
	}
	for i, p := range slices.Backward(points) {
		b.mul(x(i), x(i), b.t)
		b.mul(b.t, b.t, p.z)
	}
	b.unpaired = b.xs[len(b.differences):]
	b.products += 4 * len(points)
}

// secondStage does about that many products, and reports whether more remain. If
// (i·stride ± j)Q is zero modulo p, then i·stride·Q and jQ have the same X there.
func (b *batch[E]) secondStage(products int) bool {
	if b.giant == 0 {
		b.babySteps()
	}
	for end := b.products + products; b.products < end; b.products += len(b.babyPoints) {
		if len(b.unpaired) == 0 && b.giant > b.giants {
			b.witness = b.accumulators[:b.width]
			for other := range slices.Chunk(b.accumulators[b.width:], b.width) {
				b.mul(b.witness, b.witness, other)
			}
			return false
		}
		if len(b.unpaired) == 0 {
			b.giantSteps()
		}
		for n := copy(b.differences, b.unpaired[:b.width]); n < len(b.differences); n *= 2 {
			copy(b.differences[n:], b.differences[:n])
		}
		b.sub(b.differences, b.differences, b.xs[:len(b.differences)])
		b.mul(b.accumulators, b.accumulators, b.differences)
		b.unpaired = b.unpaired[b.width:]
	}
	return true
}
