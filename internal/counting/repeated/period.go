package repeated

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
)

// A periodTable has the polynomial G of Bauer's congruence for each row of one period.
//
// Within a block of p rows, row n+1 is row n times 1 - nx. So the table keeps only some rows in full, the checkpoints,
// and for each row the product of those factors since the last checkpoint. A coefficient is then a short dot product.
type periodTable struct {
	r           *bulk.Ring
	prime       int
	width, gap  int      // A row has width coefficients. In a block, the checkpoints are gap rows apart.
	checkpoints bulk.Vec // of width entries each
	products    bulk.Vec // of gap entries each, with the highest coefficient first
}

// shapeOfPeriod returns a table with no entries yet. Its gap makes the two lists about equally long.
func (p *part) shapeOfPeriod() *periodTable {
	prime := int(p.P.Word())
	width := prime * p.E
	return &periodTable{r: p.r, prime: prime, width: width, gap: min(prime, int(math.Sqrt(float64(width))))}
}

// locate returns the number of the last checkpoint up to a row, and how many rows before that row it is.
func (t *periodTable) locate(row int) (checkpoint, distance int) {
	inABlock := (t.prime-1)/t.gap + 1
	block, offset := row/t.prime, row%t.prime
	return block*inABlock + offset/t.gap, offset % t.gap
}

// length returns how many coefficients of a row can differ from 0.
func (t *periodTable) length(row int) int { return min(row+1, t.width) }

// coefficient returns that of xⁱ in a row, for an i below the width.
func (t *periodTable) coefficient(row, i int) bulk.Elem {
	checkpoint, degree := t.locate(row)
	terms := min(degree, i) + 1
	fromRow := t.checkpoints.Part(checkpoint*t.width+i+1-terms, terms)
	fromProduct := t.products.Part((row+1)*t.gap-terms, terms)
	return t.r.Dot(fromRow, fromProduct)
}

// cost returns the cost of fillPeriod.
func (t *periodTable) cost(period int) budget.Cost {
	const callsInARow = 6
	costs, rows, width := t.r.Costs(), float64(period), float64(t.width)
	last, _ := t.locate(period - 1)
	stored := float64(last+1)*width + rows*float64(t.gap)
	if stored > math.MaxInt {
		return budget.Impossible
	}
	computed := width*(width+1)/2 + (rows-width)*width + rows*float64(t.gap)
	return memory.Fresh(stored * costs.Bytes).Plus(budget.Cost{Work: computed*costs.Factor() + rows*callsInARow*cost.SliceCall})
}

// fillPeriod computes the rows in turn. After each block of p rows, from block e on, it divides out a factor 1 - xᵖ⁻¹.
func (p *part) fillPeriod(m *budget.Meter, t *periodTable, period int) error {
	last, _ := t.locate(period - 1)
	if err := p.r.Make(m, (last+1)*t.width, &t.checkpoints); err != nil {
		return err
	}
	if err := p.r.Make(m, period*t.gap, &t.products); err != nil {
		return err
	}
	row, product := p.newFalling(t.width), p.newFalling(t.gap)
	return m.EachAlone(period, 1, t.cost(period).Work/float64(period), func(lo, hi int) {
		for n := lo; n < hi; n++ {
			if checkpoint, distance := t.locate(n); distance == 0 {
				opaque.Copy(t.checkpoints.Part(checkpoint*t.width, t.width), row.coefficients)
				product.reset()
			}
			opaque.CopyReversed(t.products.Part(n*t.gap, t.gap), product.coefficients)
			row.multiply(n)
			product.multiply(n)
			if (n+1)%t.prime == 0 && (n+1)/t.prime >= p.E {
				row.divide(t.prime - 1)
			}
		}
	})
}

// A falling is a product of factors 1 - nx, cut off at a fixed number of coefficients.
type falling struct {
	r                     *bulk.Ring
	coefficients, scratch bulk.Vec
	length                int // The coefficients from this one on are 0.
}

// newFalling returns the empty product.
func (p *part) newFalling(width int) *falling {
	f := &falling{r: p.r, coefficients: p.r.New(width), scratch: p.r.New(width)}
	f.reset()
	return f
}

func (f *falling) reset() {
	f.coefficients.Fill(f.r.Zero)
	f.coefficients.Set(0, f.r.One)
	f.length = 1
}

// multiply includes the factor 1 - nx.
func (f *falling) multiply(n int) {
	f.length = min(f.length+1, f.coefficients.Len())
	scaled, higher := f.scratch.To(f.length-1), f.coefficients.Slice(1, f.length)
	f.r.ScaleVec(scaled, f.coefficients, f.r.FromInt64(int64(n)))
	f.r.SubVec(higher, higher, scaled)
}

// divide takes out a factor 1 - xᵈ.
func (f *falling) divide(d int) {
	for i := d; i < f.length; i++ {
		f.r.AddAt(f.coefficients, i, f.coefficients.Peek(i), f.coefficients.Peek(i-d))
	}
}
