// Package convolve convolves over any ring: exactly, modulo several 30-bit primes,
// by number-theoretic transforms, and then back by Garner's algorithm.
package convolve

import (
	"slices"
	"sync"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/kernel/vec"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/memory"
)

const (
	piece     = 1 << 10 // elements converted at a time, and columns in a strip
	rowLength = 1 << 16 // a row stays in the second-level cache
)

// Middle computes middle products: for a fixed a of length d, a power of two,
// and any b of length 4d, the 3d sums of a[i]·b[j-i] with d ≤ j < 4d. None of
// them wraps round in a cyclic convolution of length 4d.
type Middle[E any] struct {
	r      *bulk.Ring[E]
	costs  cost.Ring
	planes []plane
	radix  []E // radix[k] is the product of the primes before number k
	size   int
	digits sync.Pool // of *[][]uint32, each a piece long
}

// A plane is the whole convolution modulo one of the primes.
type plane struct {
	*ntt.Transform
	pointwise vec.Modulus[uint32]
	a, b      []uint32
	garner    []uint32 // the weights of the earlier digits, and then of b
}

// Work is the cost of a middle product, for each of its 4d elements.
type Work struct{ cost.Convolution }

// Fix is the work of Fix.
func (w Work) Fix() float64 { return w.Load/4 + w.Transform }

// Multiply is the work of Multiply.
func (w Work) Multiply() float64 { return w.Load + 2*w.Transform + w.Store*3/4 }

// MaxLength is the greatest d.
const MaxLength = ntt.MaxSize / 4

// Estimate returns the work for that d, and false if the primes do not suffice.
func Estimate(c cost.Ring, d int) (Work, bool) {
	count := ntt.Choose(4*d, c.Bits, func(ntt.Prime) {})
	return estimate(c, 4*d, count), count > 0
}

func estimate(c cost.Ring, size, primes int) Work {
	return Work{cost.Convolve(c, size, primes, ntt.Lanes())}
}

func digitsOf(c cost.Ring) int { return (c.Bits + 31) / 32 }

// New allocates for lengths up to d, which Estimate must allow.
func New[E any](m *budget.Meter, r *bulk.Ring[E], d int) (*Middle[E], error) {
	c := &Middle[E]{r: r, costs: r.Costs(), radix: []E{r.One}}
	var primes []ntt.Prime
	ntt.Choose(4*d, c.costs.Bits, func(p ntt.Prime) { primes = append(primes, p) })
	for k, prime := range primes {
		transform, err := newTransform(m, prime, 4*d)
		if err != nil {
			return nil, err
		}
		p := plane{Transform: transform, pointwise: vec.New[uint32](uint64(prime.P)), garner: garnerWeights(primes[:k], prime)}
		if err := memory.Make(m, 4*d, &p.a, &p.b); err != nil {
			return nil, err
		}
		c.planes = append(c.planes, p)
		c.radix = append(c.radix, r.Mul(c.radix[k], r.FromUint64(uint64(prime.P))))
	}
	return c, nil
}

// newTransform prepares transforms up to that size.
func newTransform(m *budget.Meter, p ntt.Prime, size int) (*ntt.Transform, error) {
	var twiddles []uint32
	if err := memory.Make(m, size/2, &twiddles); err != nil {
		return nil, err
	}
	t := ntt.New(p, twiddles)
	for n := 1; n < len(twiddles); n *= 2 {
		if err := m.Each(n, ntt.Lanes(), cost.Move, func(lo, hi int) { t.FillTwiddles(n, lo, hi) }); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// garnerWeights returns, in Montgomery form, the weights that give a number's digit
// for p from its earlier digits and then from its residue b. With radix[j] the product
// of the primes before number j, digit k is (b - Σ digit[j]·radix[j]) / radix[k].
func garnerWeights(before []ntt.Prime, p ntt.Prime) []uint32 {
	var weights []uint32
	radix := uint32(1)
	for _, earlier := range before {
		weights = append(weights, p.P-radix)
		radix = p.Mul(radix, earlier.P)
	}
	weights = append(weights, 1)
	inverse, _ := word.InverseBinary(uint64(radix), uint64(p.P))
	for j, w := range weights {
		weights[j] = p.ToMont(p.Mul(w, uint32(inverse)))
	}
	return weights
}

// Fix sets a, whose d elements fill writes a piece at a time.
func (c *Middle[E]) Fix(m *budget.Meter, d int, fill bulk.Factors[E]) error {
	c.size = 4 * d
	a := func(p *plane) []uint32 { return p.a[:c.size] }
	// This factor cancels the length, and the 2³² of the pointwise product.
	scale := func(p *plane) uint32 { return p.ToMont(p.P - (p.P-1)/uint32(c.size)) }
	if err := c.load(m, d, fill, a, scale); err != nil {
		return err
	}
	if err := c.strips(m, true, a); err != nil {
		return err
	}
	return c.rows(m, 1, func(p *plane, lo, hi int) { p.Forward(p.a[lo:hi], lo/(hi-lo)) })
}

// Multiply calls use on pieces of the first count ≤ 3d sums, from several
// goroutines. fill writes the first d + count elements of b.
func (c *Middle[E]) Multiply(m *budget.Meter, count int, fill, use bulk.Factors[E]) error {
	b := func(p *plane) []uint32 { return p.b[:c.size] }
	err := c.load(m, c.size/4+count, fill, b, func(*plane) uint32 { return 1 })
	if err == nil {
		err = c.strips(m, true, b)
	}
	if err == nil {
		err = c.rows(m, 2, func(p *plane, lo, hi int) {
			row := p.b[lo:hi]
			p.Forward(row, lo/len(row))
			p.pointwise.MulScaled(row, row, p.a[lo:hi])
			p.Inverse(row, lo/len(row))
		})
	}
	if err == nil {
		err = c.strips(m, false, b)
	}
	if err != nil {
		return err
	}
	return c.store(m, count, use)
}

func (c *Middle[E]) work() Work { return estimate(c.costs, c.size, len(c.planes)) }

// pieces calls f on pieces of [0, n), with scratch space.
func (c *Middle[E]) pieces(m *budget.Meter, n int, work float64, f func(first int, x, y []E, digits [][]uint32)) error {
	return c.r.Each(m, n, 64, work, func(lo, hi int) {
		space := c.r.Borrow(2 * piece)
		defer c.r.Return(space)
		digits, ok := c.digits.Get().(*[][]uint32)
		if !ok {
			fresh := slices.Collect(slices.Chunk(make([]uint32, len(c.planes)*piece), piece))
			digits = &fresh
		}
		defer c.digits.Put(digits)
		for ; lo < hi; lo += piece {
			length := min(piece, hi-lo)
			f(lo, (*space)[:length], (*space)[piece:][:length], *digits)
		}
	})
}

// load reduces n elements, times scale, into each plane, and pads with zeros.
func (c *Middle[E]) load(m *budget.Meter, n int, fill bulk.Factors[E], of func(*plane) []uint32, scale func(*plane) uint32) error {
	return c.pieces(m, c.size, c.work().Load*float64(n)/float64(c.size), func(first int, x, _ []E, digits [][]uint32) {
		length := len(x)
		x, digits = x[:max(min(length, n-first), 0)], digits[:digitsOf(c.costs)]
		if len(x) > 0 {
			fill(x, first)
			c.r.Export(digits, 0, x)
		}
		for k := range c.planes {
			p := &c.planes[k]
			dst, weight := of(p)[first:][:length], scale(p)
			clear(dst)
			for _, digit := range digits {
				weight = p.ToMont(weight)
				p.MulAdd(dst[:len(x)], digit, weight)
			}
		}
	})
}

// store recombines the sums. Sum number j lies at index 3d - j.
func (c *Middle[E]) store(m *budget.Meter, count int, use bulk.Factors[E]) error {
	return c.pieces(m, count, c.work().Store, func(first int, sum, term []E, digits [][]uint32) {
		at := c.size/4*3 - first - len(sum) + 1
		for k := range c.planes {
			p, digit := &c.planes[k], digits[k][:len(sum)]
			clear(digit)
			for j, earlier := range digits[:k] {
				p.MulAdd(digit, earlier, p.garner[j])
			}
			p.MulAdd(digit, p.b[at:], p.garner[k])
			if k == 0 {
				c.r.Import(sum, digit)
				continue
			}
			c.r.Import(term, digit)
			c.r.ScaleVec(term, term, c.radix[k])
			c.r.AddVec(sum, sum, term)
		}
		slices.Reverse(sum)
		use(sum, first)
	})
}

// rows calls f on each row of each plane, for that many transforms of it.
func (c *Middle[E]) rows(m *budget.Meter, transforms float64, f func(p *plane, lo, hi int)) error {
	row := min(c.size, rowLength)
	rows := c.size / row
	work := transforms * estimate(c.costs, row, 1).Transform * float64(row)
	return m.Each(len(c.planes)*rows, 1, work, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			f(&c.planes[i/rows], i%rows*row, (i%rows+1)*row)
		}
	})
}

// strips does the levels of the transforms whose blocks are longer than a row. It sees a plane
// as a matrix of rows, and takes a strip of its columns at a time, which stays in the cache.
func (c *Middle[E]) strips(m *budget.Meter, forward bool, of func(*plane) []uint32) error {
	const strips = rowLength / piece
	rows := c.size / rowLength
	if rows <= 1 {
		return nil
	}
	work := (estimate(c.costs, c.size, 1).Transform - estimate(c.costs, rowLength, 1).Transform) * float64(rows*piece)
	return m.Each(len(c.planes)*strips, 1, work, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			p := &c.planes[i/strips]
			p.Strip(forward, of(p)[i%strips*piece:], rows, rowLength, piece)
		}
	})
}
