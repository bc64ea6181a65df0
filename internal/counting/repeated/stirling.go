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

// A triangle has n+1 entries in row n.
type triangle struct{ entries bulk.Vec }

// entriesAbove returns how many entries a triangle has before row n.
func entriesAbove(n int) int { return int(uint64(n) * uint64(n+1) / 2) }

func (t *triangle) row(n int) bulk.Vec { return t.entries.Part(entriesAbove(n), n+1) }

// triangleCost returns the cost of newTriangle.
func (p *part) triangleCost(rows float64) budget.Cost {
	costs := p.r.Costs()
	entries := rows * (rows + 1) / 2
	if entries > math.MaxInt {
		return budget.Impossible
	}
	return memory.Fresh(entries * costs.Bytes).Plus(budget.Cost{Work: entries*costs.Factor() + rows*2*cost.SliceCall})
}

// newTriangle starts with the row 1. The function fills row n+1, given row n.
func (p *part) newTriangle(m *budget.Meter, rows int, next func(dst, above bulk.Vec, n int)) (*triangle, error) {
	t := new(triangle)
	if err := p.r.Make(m, entriesAbove(rows), &t.entries); err != nil {
		return nil, err
	}
	t.entries.Set(0, p.r.One)
	rowWork := p.triangleCost(float64(rows)).Work / float64(rows)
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
	plain := way{setUp: p.triangleCost(rows), build: func(m *budget.Meter) (lookUp, error) {
		t, err := p.newTriangle(m, int(rows), p.nextFalling)
		return func(_ *budget.Meter, n, k uint64) (bulk.Elem, error) { return t.row(int(n)).Peek(int(n - k)), nil }, err
	}}
	return cheaper(plain, p.byBauer((*bauer).firstKind))
}

// secondKind covers the rows by S(n+1, k) = S(n, k-1) + k·S(n, k), or by Bauer's congruence.
func (p *part) secondKind(reach uint64) way {
	rows, r := float64(reach)+1, p.r
	plain := way{setUp: p.triangleCost(rows), build: func(m *budget.Meter) (lookUp, error) {
		indexes := r.New(int(rows))
		r.Ramp(indexes, r.Zero, r.One)
		t, err := p.newTriangle(m, int(rows), func(dst, above bulk.Vec, n int) {
			r.MulVec(dst.To(n+1), above, indexes)
			dst.Set(n+1, r.Zero)
			r.AddVec(dst.From(1), dst.From(1), above)
		})
		return func(_ *budget.Meter, n, k uint64) (bulk.Elem, error) { return t.row(int(n)).Peek(int(k)), nil }, err
	}}
	return cheaper(plain, p.byBauer((*bauer).secondKind))
}
