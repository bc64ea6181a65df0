package convolve

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// A window is some coefficients of a product: those of long·short from number from on.
type window[E any] struct {
	dst         []E
	from        int
	long, short []E
}

// Mul writes the coefficients of a·b from number from on, as far as dst reaches. This is where
// the method is chosen.
func (c Convolver[E]) Mul(dst []E, from int, a, b []E) {
	inside := max(min(len(a)+len(b)-1-from, len(dst)), 0)
	if len(a) == 0 || len(b) == 0 || c.err != nil {
		inside = 0
	}
	bulk.Fill(dst[inside:], c.r.Zero)
	if inside == 0 {
		return
	}
	w := narrowed(dst[:inside], from, a, b)
	plain := c.termByTerm(len(w.dst), len(w.long), len(w.short))
	if plain.work <= cost.LeastConvolution {
		c.multiplyTerms(w, plain)
		return
	}
	if c.byArithmetic {
		if len(w.short) > cost.ShortKaratsuba && c.karatsubaWork(len(w.long), len(w.short)) < plain.work {
			multiplyByHalves(c, w)
		} else {
			c.multiplyTerms(w, plain)
		}
		return
	}
	chunks := max(len(w.dst)/max(cost.ChunkRatio*len(w.short), cost.LeastChunk), 1)
	step := (len(w.dst)-1)/chunks + 1
	n := step + len(w.short) - 1
	if chunks == 1 {
		// What wraps round must fall before the window.
		n = max(w.from+len(w.dst), len(w.long)+len(w.short)-1-w.from)
	}
	work := float64(chunks) * c.transformWork(n)
	switch {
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

// powerBelow returns the greatest power of two up to n, or the shortest transform if that is longer.
func (c *call) powerBelow(n int) int { return c.transformLength(1 << (bits.Len(uint(n)) - 1)) }

// isWorthWrapping reports whether multiplyWrapped serves a product of n terms, with less than that work.
func (c Convolver[E]) isWorthWrapping(w window[E], n int, work float64) bool {
	power := c.powerBelow(n)
	if w.from > 0 || power >= n || power < len(w.long) {
		return false
	}
	return c.transformWork(power)+c.Work(2*(n-power)) < work
}

// narrowed drops the coefficients of a and b that do not reach a window inside their product.
func narrowed[E any](dst []E, from int, a, b []E) window[E] {
	for range 2 {
		first := max(from-len(b)+1, 0)
		a, from = a[first:min(len(a), from+len(dst))], from-first
		a, b = b, a
	}
	if len(a) < len(b) {
		a, b = b, a
	}
	return window[E]{dst: dst, from: from, long: a, short: b}
}

// multiplyWhole takes one cyclic product. A square needs one forward transform.
//
// Where reading the operands again costs little, it finishes one prime before it starts the next. The second
// operand then needs room for only one, and the planes at work stay in the cache.
func (c Convolver[E]) multiplyWhole(w window[E], n int) {
	product := c.newSpectrum(n)
	defer c.release(product)
	isSquare := len(w.long) == len(w.short) && &w.long[0] == &w.short[0]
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
// finds that from the tops of the operands, and takes it off again.
func (c Convolver[E]) multiplyWrapped(w window[E], n int) {
	space := c.r.Borrow(len(w.long) + len(w.short) - 1 - n)
	defer c.r.Return(space)
	excess, low := *space, w
	c.Mul(excess, n, w.long, w.short)
	low.dst = w.dst[:min(n, len(w.dst))]
	c.multiplyWhole(low, n)
	c.r.SubVec(w.dst[:len(excess)], w.dst[:len(excess)], excess)
	copy(w.dst[len(low.dst):], excess)
}

// multiplyChunks transforms the short operand once, and finds step coefficients at a time.
func (c Convolver[E]) multiplyChunks(w window[E], step, n int) {
	s := c.forward(sliceOf(w.short), n)
	defer c.release(s)
	c.Parts((len(w.dst)-1)/step+1, c.transformWork(n), func(c Convolver[E], lo, hi int) {
		for i := lo; i < hi; i++ {
			dst, from := w.dst[i*step:min((i+1)*step, len(w.dst))], w.from+i*step
			first := max(from-len(w.short)+1, 0)
			c.times(sliceOf(dst), from-first, sliceOf(w.long[first:min(from+len(dst), len(w.long))]), s, n)
		}
	})
	c.zeroIfStopped(w.dst)
}
