package convolve

// Length returns the least cyclic length from n ≥ 1 on. It is at most a quarter more, once past
// a few hundred.
func (c *call) Length(n int) int {
	if c.isShort(n) {
		return n
	}
	return c.transformLength(n)
}

func (c *call) transformLength(n int) int {
	p := c.planFor(n)
	return p.shapeFor(n*c.slots).points() / c.slots
}

// isShort reports whether cyclic products of length n are done term by term. It is true up to some n.
func (c *call) isShort(n int) bool {
	if c.longestShort.Load() == 0 {
		half := 1
		for c.termByTerm(2*half, half, half).work < c.transformWork(2*half) {
			half += half/4 + 1
		}
		c.longestShort.Store(int64(2*half - 1))
	}
	return int64(n) <= c.longestShort.Load()
}

// Work returns about the work of a cyclic product of length n.
func (c *call) Work(n int) float64 {
	if c.isShort(n) {
		return c.termByTerm(n, (n+1)/2, (n+1)/2).work
	}
	return c.transformWork(n)
}

// transformWork returns that by transforms.
func (c *call) transformWork(n int) float64 {
	p := c.planFor(n)
	s := p.shapeFor(n * c.slots)
	return p.work.Product(s.points(), s.phases)
}

// Bytes returns about the scratch space of such a product.
func (c *call) Bytes(n int) float64 {
	if c.isShort(n) {
		return 0
	}
	return c.planFor(n).work.Bytes * float64(c.transformLength(n)*c.slots)
}
