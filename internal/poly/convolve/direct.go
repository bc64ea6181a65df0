package convolve

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/poly/fourier"
)

// A ring that has a root of unity can take the transform in its own arithmetic. That serves elements that are not integers
// too. A prime that is a word needs none of this, since it is its plan's own prime.

// directs are the transforms that a ring has needed so far.
type directs struct {
	levels   int // the exponent of 2 in m-1, or 0 if m is not worth a search for a root
	finding  sync.Once
	root     *big.Int // of order 2^levels, or nil if none was found
	building sync.Mutex
	byLevels [octaves]*fourier.Direct
}

const (
	// mostDirectBits keeps the search for a root, which takes a power, to a millisecond.
	mostDirectBits = 768
	// nonResidueTries all fail for one prime in 2⁵⁴, as there are 54 primes among them.
	nonResidueTries = 256
)

func directLevels(m integer.Int) int {
	if m.BitLen() > mostDirectBits || m.Is(1) {
		return 0
	}
	return m.Sub(integer.Of(1)).TrailingZeros()
}

// findRoot takes g^k, where m-1 = k·2^levels and g passes Euler's criterion for a non-residue. Since a power of that root is -1,
// it has the same order modulo each prime of m, and m needs no test of primality.
func (d *directs) findRoot(m integer.Int) {
	for g := range nonResidueTries {
		if base := integer.Of(g); base.Jacobi(m) == -1 {
			if euler := new(big.Int).Exp(base.View(), m.Rsh(1).View(), m.View()); integer.Adopt(euler).Add(integer.Of(1)).Equal(m) {
				d.root = new(big.Int).Exp(base.View(), m.Rsh(d.levels).View(), m.View())
			}
			return
		}
	}
}

// isDirectBetter reports whether the ring has a transform for a cyclic length of n or more, with less than that work.
func (c *Convolver) isDirectBetter(n int, work float64) bool {
	levels := bits.Len(uint(n - 1))
	if levels > c.directs.levels || c.ownPrime != nil && !c.byArithmetic || c.costs.DirectProduct(levels) >= work {
		return false
	}
	c.directs.finding.Do(func() { c.directs.findRoot(c.modulus) })
	return c.directs.root != nil
}

// RootOfUnity returns an integer of the order 2^levels modulo each prime of m, if a short search finds one.
func (c *Convolver) RootOfUnity(levels int) (root bulk.Elem, ok bool) {
	if levels > c.directs.levels {
		return root, false
	}
	c.directs.finding.Do(func() { c.directs.findRoot(c.modulus) })
	if c.directs.root == nil {
		return root, false
	}
	exponent := integer.Of(2).Pow(c.directs.levels - levels)
	return c.r.FromBig(new(big.Int).Exp(c.directs.root, exponent.View(), c.modulus.View())), true
}

// directFor returns the transform with that many levels. It keeps one whose tables are short.
func (c *Convolver) directFor(levels int) *fourier.Direct {
	c.directs.building.Lock()
	defer c.directs.building.Unlock()
	if t := c.directs.byLevels[levels]; t != nil {
		return t
	}
	root, _ := c.RootOfUnity(levels)
	t := fourier.New(c.r, root, c.r.One, 1<<levels)
	if c.costs.Bytes*float64(int(1)<<levels) <= mostKeptBytes {
		c.directs.byLevels[levels] = t
	}
	return t
}

// multiplyDirectly takes one cyclic product, whose length is the power of two from n on.
func (c *Convolver) multiplyDirectly(w window, n int) {
	defer c.zeroIfStopped(w.dst)
	levels := bits.Len(uint(n - 1))
	t, space := c.directFor(levels), c.r.Borrow(2<<levels)
	defer c.r.Return(space)
	transform := func(d ntt.Direction, a bulk.Vec) {
		c.Do(func(m *budget.Meter) error { return t.Run(m, d, fourier.BitReversed, a) })
	}
	values := func(room, a bulk.Vec) bulk.Vec {
		room.From(bulk.Copy(room, a)).Fill(c.r.Zero)
		transform(ntt.Forward, room)
		return room
	}
	product := values(space.To(1<<levels), w.long)
	other := product
	if !w.isSquare() {
		other = values(space.From(1<<levels), w.short)
	}
	perform(c, productStage{r: c.r, product: product, other: other}, loop{items: product.Len(), align: ntt.Grain, work: c.costs.Vec, usesRing: true})
	transform(ntt.Inverse, product)
	bulk.Copy(w.dst, product.From(w.from))
}

// A productStage multiplies values, in place.
type productStage struct {
	r              *bulk.Ring
	product, other bulk.Vec
}

func (s productStage) run(lo, hi int) {
	s.r.MulVec(s.product.Slice(lo, hi), s.product.Slice(lo, hi), s.other.Slice(lo, hi))
}
