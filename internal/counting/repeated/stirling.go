package repeated

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
)

// Stirling1 returns the Stirling number (n, k) of the first kind.
func (t *keeper) Stirling1(m *budget.Meter, n, k integer.Int) (integer.Int, error) {
	return t.answer(m, t.firstKind, n, k, sequence.Stirling1)
}

// Stirling2 returns the Stirling number (n, k) of the second kind.
func (t *keeper) Stirling2(m *budget.Meter, n, k integer.Int) (integer.Int, error) {
	return t.answer(m, t.secondKind, n, k, sequence.Stirling2)
}

// A triangle has rows that grow by one entry each, up to a width.
type triangle struct {
	entries bulk.Vec
	width   int
}

func (t *triangle) start(n int) int {
	growing := min(n, t.width)
	return int(uint64(growing)*uint64(growing+1)/2) + (n-growing)*t.width
}

func (t *triangle) length(n int) int { return min(n+1, t.width) }

func (t *triangle) row(n int) bulk.Vec { return t.entries.Part(t.start(n), t.length(n)) }

// triangleCost returns the cost of newTriangle.
func (p *part) triangleCost(rows, width float64) budget.Cost {
	costs := p.r.Costs()
	entries := width*(width+1)/2 + (rows-width)*width
	if entries > math.MaxInt {
		return budget.Impossible
	}
	return memory.Fresh(entries * costs.Bytes).Plus(budget.Cost{Work: entries*costs.Factor() + rows*2*cost.SliceCall})
}

// newTriangle starts with the row 1. The function fills row n+1, given row n.
func (p *part) newTriangle(m *budget.Meter, rows, width int, next func(dst, above bulk.Vec, n int)) (*triangle, error) {
	t := &triangle{width: width}
	if err := p.r.Make(m, t.start(rows), &t.entries); err != nil {
		return nil, err
	}
	t.entries.Set(0, p.r.One)
	rowWork := p.triangleCost(float64(rows), float64(width)).Work / float64(rows)
	return t, m.EachAlone(rows-1, 1, rowWork, func(lo, hi int) {
		for n := lo; n < hi; n++ {
			next(t.row(n+1), t.row(n), n)
		}
	})
}

// nextFalling multiplies a polynomial by 1 - nx. So row n has F(n), which package sequence defines in falling.go.
func (p *part) nextFalling(dst, above bulk.Vec, n int) {
	dst.Set(0, p.r.Zero)
	p.r.ScaleVec(dst.From(1), above, p.r.FromInt64(int64(-n)))
	p.r.AddVec(dst.To(above.Len()), dst, above)
}

// firstKind covers the rows with a triangle of the F(n), whose coefficient of xʲ is s(n, n-j), or by Bauer's congruence.
func (p *part) firstKind(reach uint64) way {
	rows := float64(reach) + 1
	plain := way{setUp: p.triangleCost(rows, rows), build: func(m *budget.Meter) (lookUp, error) {
		t, err := p.newTriangle(m, int(rows), int(rows), p.nextFalling)
		return func(_ *budget.Meter, n, k uint64) (bulk.Elem, error) { return t.row(int(n)).Peek(int(n - k)), nil }, err
	}}
	return cheaper(plain, p.byBauer((*bauer).firstKind))
}

// secondKind covers the rows by S(n+1, k) = S(n, k-1) + k·S(n, k), or by Bauer's congruence.
func (p *part) secondKind(reach uint64) way {
	rows, r := float64(reach)+1, p.r
	plain := way{setUp: p.triangleCost(rows, rows), build: func(m *budget.Meter) (lookUp, error) {
		indexes := r.New(int(rows))
		r.Ramp(indexes, r.Zero, r.One)
		t, err := p.newTriangle(m, int(rows), int(rows), func(dst, above bulk.Vec, n int) {
			r.MulVec(dst.To(n+1), above, indexes)
			dst.Set(n+1, r.Zero)
			r.AddVec(dst.From(1), dst.From(1), above)
		})
		return func(_ *budget.Meter, n, k uint64) (bulk.Elem, error) { return t.row(int(n)).Peek(int(k)), nil }, err
	}}
	return cheaper(plain, p.byBauer((*bauer).secondKind))
}
