package dense

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/tile"
	"github.com/zmod-go/zmod/internal/linear/binary"
)

// A method multiplies one block.
type method int

const (
	byDots   method = iota // a dot product for each entry, in any ring
	byShort                // the kernels of package tile, for plain integers modulo a number below 2³²
	byLong                 // those for a modulus up to 2⁶⁴
	byPrimes               // products modulo word primes, for a longer modulus
)

// A Multiplier multiplies matrices over one ring, for one call. Its work ticks the meter. Operands must be reduced.
type Multiplier struct {
	Ring  *bulk.Ring
	Meter *budget.Meter
	Costs cost.Ring

	method method
	price  cost.MatrixProduct
	short  tile.Short
	long   tile.Long
	primes *primeBasis // It is made by the first product that repays it.
	// strassen is the least side that Strassen's method takes on one core.
	strassen int
}

// NewMultiplier chooses the method for a ring.
func NewMultiplier(m *budget.Meter, r *bulk.Ring) *Multiplier {
	p := &Multiplier{Ring: r, Meter: m, Costs: r.Costs()}
	p.price = p.Costs.ProductByDots()
	switch plain := r.Plain(); {
	case plain != nil && plain.M>>32 == 0:
		p.method, p.short = byShort, tile.NewShort(plain.M)
		p.price = cost.ShortProduct(p.short.Multiplications())
	case plain != nil:
		p.considerLong(plain.M)
	case IsWrapping(r):
		p.considerLong(0)
	case r.HasOnlyIntegers() && p.Costs.Bits > 64 && p.Costs.Bits <= mostBitsByPrimes:
		p.method, p.price = byPrimes, p.Costs.ProductByPrimes(primesFor(p.Costs.Bits), primeMultiplications())
	}
	p.strassen = p.price.StrassenSide(p.Costs)
	return p
}

// IsWrapping reports whether r is the ring of words modulo 2⁶⁴.
func IsWrapping(r *bulk.Ring) bool { return r.Flat() && r.IsInline() && !r.IntModulus().IsWord() }

// considerLong takes the kernels unless they are portable code, which multiplies whole words faster.
func (p *Multiplier) considerLong(m uint64) {
	long := tile.NewLong(m)
	if price := cost.LongProduct(long.Multiplications()); price.Term < p.price.Term {
		p.method, p.long, p.price = byLong, long, price
	}
}

// choose returns the method for a product of that shape, and its work. Dot products need no packing, so they suit a thin product.
func (p *Multiplier) choose(rows, depth, cols int) (method, float64) {
	own, dots := p.price.Work(rows, depth, cols), p.Costs.ProductByDots().Work(rows, depth, cols)
	if dots < own {
		return byDots, dots
	}
	return p.method, own
}

// Work returns the work of a product of that shape.
func (p *Multiplier) Work(rows, depth, cols int) float64 {
	switch {
	case p.packsBits(rows, depth, cols):
		return binary.ProductWork(rows, depth, cols) + cost.PackBit*cost.ProductEntries(rows, depth, cols)
	case p.takesStrassen(rows, depth, cols):
		return p.strassenWork(rows, depth, cols)
	}
	_, work := p.choose(rows, depth, cols)
	return work
}

// TermWork returns the work of one term in a large product.
func (p *Multiplier) TermWork() float64 { return p.price.Term }

// Scratch returns the bytes that a product of that shape needs beside its matrices.
func (p *Multiplier) Scratch(rows, depth, cols int) float64 {
	if max(rows, depth, cols) <= cost.SmallMatrixSide && p.Ring.Flat() {
		return 0 // It lies within what any call may hold beside its limit.
	}
	if p.packsBits(rows, depth, cols) {
		return binary.Bytes(rows, depth) + binary.Bytes(depth, cols) + binary.Bytes(rows, cols)
	}
	method, _ := p.choose(rows, depth, cols)
	side := p.blockSide(method)
	blocks := math.Ceil(float64(rows)/float64(side)) * math.Ceil(float64(cols)/float64(side))
	copies := min(blocks, float64(p.cores())) // Each core packs a block.
	if method == byPrimes {
		copies = 2 // The cores share one block, whose digits and shares take twice its memory.
	}
	bytes := copies * max(p.Costs.Bytes, 4) * cost.ProductEntries(min(rows, side), min(depth, side), min(cols, side))
	if p.takesStrassen(rows, depth, cols) {
		bytes += p.Costs.Bytes * cost.ProductEntries(rows, depth, cols) / 3 // A quarter, a sixteenth, and so on.
	}
	return bytes
}

func (p *Multiplier) cores() int {
	if p.Meter == nil || p.Ring.Foreign {
		return 1
	}
	return p.Meter.Cores()
}

func (p *Multiplier) packsBits(rows, depth, cols int) bool {
	return PacksBits(p.Ring, Matrix{Rows: min(rows, depth), Cols: cols})
}

// Mul returns ab, in a new matrix. Plain integers need not be reduced.
func (p *Multiplier) Mul(a, b Matrix) (Matrix, error) {
	c := Zeros(p.Ring, a.Rows, b.Cols)
	if p.packsBits(a.Rows, a.Cols, b.Cols) {
		return c, p.inBits(c, a, b, false)
	}
	a.Data, b.Data = p.Ring.Elements(a.Data), p.Ring.Elements(b.Data)
	return c, p.MulAdd(c, a, b)
}

// MulAdd adds ab to c, which shares no entry with a or b.
func (p *Multiplier) MulAdd(c, a, b Matrix) error { return p.update(c, a, b, false) }

// MulSub subtracts ab from c.
func (p *Multiplier) MulSub(c, a, b Matrix) error { return p.update(c, a, b, true) }

func (p *Multiplier) update(c, a, b Matrix, subtract bool) error {
	switch {
	case a.IsEmpty() || b.IsEmpty():
		return nil
	case p.packsBits(a.Rows, a.Cols, b.Cols):
		return p.inBits(c, a, b, true)
	case p.takesStrassen(a.Rows, a.Cols, b.Cols):
		return p.byStrassen(c, a, b, subtract)
	}
	return p.inBlocks(c, a, b, subtract)
}
