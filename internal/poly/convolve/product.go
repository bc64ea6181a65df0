package convolve

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// A window is some coefficients of a product: those of long·short from number from on.
type window struct {
	dst         bulk.Vec
	from        int
	long, short bulk.Vec
}

// cyclicLength returns the least length of one cyclic product. What wraps round must fall before the window.
func (w window) cyclicLength() int {
	return max(w.from+w.dst.Len(), w.long.Len()+w.short.Len()-1-w.from)
}

func (w window) isSquare() bool { return w.long.Len() == w.short.Len() && w.long.StartsAt(w.short) }

// Mul writes the coefficients of a·b from number from on, as far as dst reaches. This is where
// the method is chosen.
func (c *Convolver) Mul(dst bulk.Vec, from int, a, b bulk.Vec) {
	inside := max(min(a.Len()+b.Len()-1-from, dst.Len()), 0)
	if a.Len() == 0 || b.Len() == 0 || c.err != nil {
		inside = 0
	}
	dst.From(inside).Fill(c.r.Zero)
	if inside == 0 {
		return
	}
	w := narrowed(dst.To(inside), from, a, b)
	plain := c.termByTerm(w.dst.Len(), w.long.Len(), w.short.Len())
	if plain.work <= cost.LeastConvolution {
		c.multiplyTerms(w, plain)
		return
	}
	if c.byArithmetic {
		c.multiplyByArithmetic(w, plain)
		return
	}
	chunks := max(w.dst.Len()/max(cost.ChunkRatio*w.short.Len(), cost.LeastChunk), 1)
	step := (w.dst.Len()-1)/chunks + 1
	n := step + w.short.Len() - 1
	if chunks == 1 {
		n = w.cyclicLength()
	}
	work := float64(chunks) * c.transformWork(n)
	switch {
	case c.isDirectBetter(w.cyclicLength(), min(work, plain.work)):
		c.multiplyDirectly(w, w.cyclicLength())
	case plain.work <= work:
		c.multiplyTerms(w, plain)
	case chunks > 1:
		c.multiplyChunks(w, step, c.transformLength(n))
	case c.isWorthWrapping(w, n, work):
		c.multiplyWrapped(w, c.powerBelow(n))
	default:
		c.multiplyWhole(w, c.transformLength(n))
	}
}

// multiplyByArithmetic chooses among the methods that serve elements that are not integers.
func (c *Convolver) multiplyByArithmetic(w window, plain schoolbook) {
	byHalves := c.karatsubaWork(w.long.Len(), w.short.Len())
	inExtension := budget.Impossible.Work
	if c.r.Extension() != nil {
		inExtension = c.extensionCost(w.long.Len(), w.short.Len()).Work
	}
	switch {
	case c.isDirectBetter(w.cyclicLength(), min(byHalves, plain.work, inExtension)):
		c.multiplyDirectly(w, w.cyclicLength())
	case inExtension < min(byHalves, plain.work):
		c.multiplyInExtension(w)
	case w.short.Len() > cost.ShortKaratsuba && byHalves < plain.work:
		multiplyByHalves(c, w)
	default:
		c.multiplyTerms(w, plain)
	}
}

// powerBelow returns the greatest power of two up to n, or the shortest transform if that is longer.
func (c *Convolver) powerBelow(n int) int { return c.transformLength(1 << (bits.Len(uint(n)) - 1)) }

// isWorthWrapping reports whether multiplyWrapped serves a product of n terms, with less than that work.
func (c *Convolver) isWorthWrapping(w window, n int, work float64) bool {
	power := c.powerBelow(n)
	if w.from > 0 || power >= n || power < w.long.Len() {
		return false
	}
	return c.transformWork(power)+c.Work(2*(n-power)) < work
}

// narrowed drops the coefficients of a and b that do not reach a window inside their product.
func narrowed(dst bulk.Vec, from int, a, b bulk.Vec) window {
	for range 2 {
		first := max(from-b.Len()+1, 0)
		a, from = a.Slice(first, min(a.Len(), from+dst.Len())), from-first
		a, b = b, a
	}
	if a.Len() < b.Len() {
		a, b = b, a
	}
	return window{dst: dst, from: from, long: a, short: b}
}

// multiplyWhole takes one cyclic product. A square needs one forward transform.
//
// Where reading the operands again costs little, it finishes one prime before it starts the next. The second
// operand then needs room for only one, and the planes at work stay in the cache.
func (c *Convolver) multiplyWhole(w window, n int) {
	product := c.newSpectrum(n)
	defer c.release(product)
	isSquare := w.isSquare()
	group := len(product.primes)
	if c.inPlace && c.words <= 2 && n > cost.LongestInOnePhase {
		group = 1
	}
	other := product
	if !isSquare {
		other = c.allocate(product.engine, product.shape, group)
		defer c.release(other)
	}
	for k := 0; k < len(product.primes); k += group {
		a, b := product.part(k, group), other
		c.load(a, sliceOf(w.long))
		if isSquare {
			b = a
		} else {
			b.first, b.end = a.first, a.end
			c.load(b, sliceOf(w.short))
		}
		c.multiply(a, pair{b, a})
		c.transform(transformStage{spectrum: a, direction: ntt.Inverse, blocks: 1})
	}
	c.store(sliceOf(w.dst), w.from, product)
}

// multiplyWrapped is for the start of a product that is a little longer than n. It lets the excess wrap round,
// computes the excess from the top coefficients of the operands, and subtracts it.
func (c *Convolver) multiplyWrapped(w window, n int) {
	space := c.r.Borrow(w.long.Len() + w.short.Len() - 1 - n)
	defer c.r.Return(space)
	excess, low := space.Vec, w
	c.Mul(excess, n, w.long, w.short)
	low.dst = w.dst.To(min(n, w.dst.Len()))
	c.multiplyWhole(low, n)
	c.r.SubVec(w.dst.To(excess.Len()), w.dst.To(excess.Len()), excess)
	bulk.Copy(w.dst.From(low.dst.Len()), excess)
}

// multiplyChunks transforms the short operand once, and finds step coefficients at a time.
func (c *Convolver) multiplyChunks(w window, step, n int) {
	s := c.forward(sliceOf(w.short), n)
	defer c.release(s)
	c.Parts((w.dst.Len()-1)/step+1, c.transformWork(n), func(c *Convolver, lo, hi int) {
		for i := lo; i < hi; i++ {
			dst, from := w.dst.Slice(i*step, min((i+1)*step, w.dst.Len())), w.from+i*step
			first := max(from-w.short.Len()+1, 0)
			c.times(sliceOf(dst), from-first, sliceOf(w.long.Slice(first, min(from+dst.Len(), w.long.Len()))), s, n)
		}
	})
	c.zeroIfStopped(w.dst)
}
