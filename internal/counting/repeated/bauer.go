package repeated

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// By Bauer's congruence, F(n) = G·(1 - y)ᵗ modulo pᵉ, where y = xᵖ⁻¹. The polynomial G has at most pe coefficients, and
// depends only on n modulo a period: see bauer.go in package sequence. A table of each G thus gives every Stirling
// number, of either kind, with about e binomials.
type bauer struct {
	*part
	table                 *periodTable
	period, prime, stride word.Modulus // The stride is p-1.
}

// byBauer returns the way that covers every row.
func (p *part) byBauer(entry func(b *bauer, m *budget.Meter, n, k uint64) (bulk.Elem, error)) way {
	period := sequence.BauerPeriod(p.Power)
	if period.Float() > math.MaxInt32 {
		return way{setUp: budget.Impossible}
	}
	prime := p.P.Word()
	w := way{work: float64(p.E) * cost.Query, build: func(m *budget.Meter) (lookUp, error) {
		if p.bauer.Load() == nil {
			t := p.shapeOfPeriod()
			if err := p.fillPeriod(m, t, int(period.Word())); err != nil {
				return nil, err
			}
			p.bauer.CompareAndSwap(nil, t)
		}
		b := &bauer{part: p, table: p.bauer.Load(), period: word.New(period.Word()), prime: word.New(prime), stride: word.New(prime - 1)}
		return func(m *budget.Meter, n, k uint64) (bulk.Elem, error) { return entry(b, m, n, k) }, nil
	}}
	if p.bauer.Load() == nil {
		w.setUp = p.shapeOfPeriod().cost(int(period.Word()))
	}
	return w
}

// blocksIn returns how many factors 1 - y have been divided out of a row.
func (b *bauer) blocksIn(row uint64) uint64 {
	blocks, _ := b.prime.DivMod(row)
	return blocks - min(blocks, uint64(b.E-1))
}

// firstKind returns the coefficient of xⁿ⁻ᵏ in F(n).
func (b *bauer) firstKind(m *budget.Meter, n, k uint64) (bulk.Elem, error) {
	row := b.period.Reduce(n)
	whole, _ := b.prime.DivMod(n - row)
	t := integer.Of(whole + b.blocksIn(row))
	return b.coefficient(row, n-k, func(s uint64) (bulk.Elem, error) {
		x, err := b.binomial(m, t, s)
		return b.signed(x, s), err
	})
}

// secondKind returns (-1)ⁿ⁻ᵏ times the coefficient of xⁿ⁻ᵏ in F(-k). There t is negative, and the coefficient of yˢ
// in (1 - y)ᵗ is C(s-t-1, s).
func (b *bauer) secondKind(m *budget.Meter, n, k uint64) (bulk.Elem, error) {
	if k == 0 {
		return b.firstKind(m, n, k) // The two kinds agree in that column.
	}
	periods, rest := b.period.DivMod(k - 1)
	row := b.period.M - 1 - rest
	blocksInAPeriod, _ := b.prime.DivMod(b.period.M)
	minusT := (periods+1)*blocksInAPeriod - b.blocksIn(row)
	x, err := b.coefficient(row, n-k, func(s uint64) (bulk.Elem, error) {
		return b.binomial(m, integer.Of(minusT-1).Add(integer.Of(s)), s)
	})
	return b.signed(x, n-k), err
}

// coefficient returns that of xʲ in the product of a row's G and a series in y. Most coefficients of that series are 0,
// and then the table is not read.
func (b *bauer) coefficient(row, j uint64, series func(s uint64) (bulk.Elem, error)) (bulk.Elem, error) {
	sum, length := b.r.Zero, uint64(b.table.length(int(row)))
	for s, i := b.stride.DivMod(j); i < length; s, i = s-1, i+b.stride.M {
		x, err := series(s)
		if err != nil {
			return sum, err
		}
		if x != b.r.Zero {
			sum = b.r.Add(sum, b.r.Mul(x, b.table.coefficient(int(row), int(i))))
		}
		if s == 0 {
			break
		}
	}
	return sum, nil
}

// signed returns (-1)ⁿx.
func (b *bauer) signed(x bulk.Elem, n uint64) bulk.Elem {
	if x != b.r.Zero && n%2 == 1 {
		return b.r.Neg(x)
	}
	return x
}
