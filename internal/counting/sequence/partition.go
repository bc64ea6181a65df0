package sequence

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/counting/rademacher"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// Partition asks for partition number n.
func Partition(n integer.Int) Question {
	q := termOf("partition number", n, (*counter).partition)
	q.isDirect = true
	if n.Less(integer.Of(rademacher.Least)) { // From there on, one of the methods finds the exact number anyway.
		return q.ofLength(partitionBits(n))
	}
	return q
}

// PartitionNumbers asks for the partition numbers up to n.
func PartitionNumbers(n int) Question {
	return termsOf("partition numbers up to", n, (*counter).partitionNumbers).ofLength(partitionBits(integer.Of(n)))
}

// partitionBits follows from p(n) ≤ exp(π·√(2n/3)).
func partitionBits(n integer.Int) float64 { return math.Pi * math.Sqrt(2*n.Abs().Float()/3) / math.Ln2 }

func (c *counter) partition(n integer.Int) []planner.Method[bulk.Vec] {
	methods := c.singles(lastOf(c.pentagonal(n)))
	if n.IsWord() && n.Word() >= rademacher.Least && n.Word() <= rademacher.Greatest {
		methods = append(methods, c.singles(c.rademacher(n.Word()))...)
	}
	return methods
}

// rademacher finds the integer itself.
func (c *counter) rademacher(n uint64) planner.Method[bulk.Elem] {
	return planner.Method[bulk.Elem]{Name: "Rademacher's series", Cost: rademacher.Cost(n), Run: func() bulk.Elem {
		x := c.r.Zero
		c.p.Do(func(m *budget.Meter) error {
			exact, err := rademacher.Partition(m, n)
			x = c.r.FromBig(exact)
			return err
		})
		return x
	}}
}

func (c *counter) partitionNumbers(n integer.Int) []planner.Method[bulk.Vec] {
	return c.lists(c.pentagonal(n))
}

// pentagonal inverts the product of 1 - xⁱ. By Euler's theorem, that has (-1)ʲ at the exponents j(3j±1)/2, and else 0.
func (c *counter) pentagonal(n integer.Int) planner.Method[bulk.Vec] {
	return planner.Method[bulk.Vec]{Name: "inverting Euler's pentagonal series", Cost: c.p.InvCost(n.Float() + 1).Plus(c.passes(n, 0, 1)), Run: func() bulk.Vec {
		series, sign := c.p.Zeros(index(n)+1), c.r.One
		for j, exponent := 0, 0; exponent < series.Len(); j, exponent = j+1, exponent+3*j+1 {
			series.Set(exponent, sign)
			if exponent+j < series.Len() {
				series.Set(exponent+j, sign)
			}
			sign = c.r.Neg(sign)
		}
		terms, _ := c.p.InvSeries(series, series.Len()) // It starts with 1.
		return terms
	}}
}
