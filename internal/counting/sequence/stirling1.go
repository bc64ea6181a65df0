package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// Stirling1Row asks for the Stirling numbers of the first kind in row n.
func Stirling1Row(n int) Question {
	return termsOf("Stirling numbers of the first kind in row", n, (*counter).stirling1Row).ofLength(factorialBits(integer.Of(n)))
}

// Stirling1Column asks for the Stirling numbers of the first kind up to n, at k.
func Stirling1Column(n int, k integer.Int) Question {
	return columnOf("Stirling numbers of the first kind up to", n, k, (*counter).stirling1Column).ofLength(stirlingBits(integer.Of(n), k))
}

// Stirling1 asks for the Stirling number (n, k) of the first kind.
func Stirling1(n, k integer.Int) Question {
	return entryOf("Stirling number of the first kind", n, k, (*counter).stirling1).ofLength(stirlingBits(n, k))
}

// stirlingBits bounds both kinds, in column k up to row n. They count permutations with k cycles, or fewer things than
// those. Each such permutation is a product of n-k transpositions.
func stirlingBits(n, k integer.Int) float64 {
	return min(factorialBits(n), 2*n.Sub(k).Float()*log2(n))
}

// edgeOfStirling returns a Stirling number of either kind, unless 0 < k < n.
func (c *counter) edgeOfStirling(n, k integer.Int) (_ []planner.Method[bulk.Vec], ok bool) {
	if k.Equal(n) {
		return c.singles(planner.Known(c.r.One)), true
	}
	return c.singles(planner.Known(c.r.Zero)), !k.IsPositive() || n.Less(k)
}

// edgeColumn returns a column of either kind, unless 0 < k ≤ n. It is 0 but at the diagonal.
func (c *counter) edgeColumn(n, k integer.Int) (_ []planner.Method[bulk.Vec], ok bool) {
	column := planner.Method[bulk.Vec]{Name: "no work is needed", Cost: c.passes(n, 0, 1), Run: func() bulk.Vec {
		if k.Is(0) {
			return c.p.Padded(c.integers(1), index(n)+1)
		}
		return c.p.Zeros(index(n) + 1)
	}}
	return c.lists(column), k.Is(0) || n.Less(k)
}

// fromDiagonal returns a column up to n, given its entries from the diagonal on.
func (c *counter) fromDiagonal(entries bulk.Vec, n integer.Int) bulk.Vec {
	column := c.p.Zeros(index(n) + 1)
	bulk.Copy(column.From(column.Len()-entries.Len()), entries)
	return column
}

func (c *counter) stirling1(n, k integer.Int) []planner.Method[bulk.Vec] {
	if edge, ok := c.edgeOfStirling(n, k); ok {
		return edge
	}
	methods := c.bauer(n, n.Sub(k))
	for _, x := range c.fallingMethods(n, n.Sub(k)) {
		methods = append(methods, lastOf(x))
	}
	if isWorthMatrices(k, n) {
		methods = append(methods, c.stirling1ByMatrices(n, index(k)))
	}
	return c.singles(methods...)
}

// stirling1ByMatrices keeps the entries 1..k of a row, from row 1 on. The next has s(i+1, j) = s(i, j-1) - i·s(i, j).
func (c *counter) stirling1ByMatrices(n integer.Int, k int) planner.Method[bulk.Elem] {
	rows := make([][]bulk.Vec, k)
	for j := range rows {
		rows[j] = make([]bulk.Vec, k)
		rows[j][j] = c.integers(-1, -1)
		if j > 0 {
			rows[j][j-1] = c.integers(1)
		}
	}
	return lastOf(c.walk(rows, c.p.Padded(c.integers(1), k), n.Sub(one)))
}

func (c *counter) stirling1Row(n integer.Int) (methods []planner.Method[bulk.Vec]) {
	for _, x := range c.fallingMethods(n, n) {
		methods = append(methods, c.lists(planner.Then(x, c.passes(n, cost.Move, 1), c.p.Reversed))...)
	}
	return methods
}

func (c *counter) stirling1Column(n, k integer.Int) []planner.Method[bulk.Vec] {
	if edge, ok := c.edgeColumn(n, k); ok {
		return edge
	}
	return c.lists(c.stirling1ByLogarithm(n, k), c.stirling1ByTriangle(n, k))
}

// stirling1ByLogarithm expands log(1+x)ᵏ/k!, whose coefficients are s(i, k)/i!.
func (c *counter) stirling1ByLogarithm(n, k integer.Int) planner.Method[bulk.Vec] {
	length := n.Sub(k).Add(one)
	total := c.p.ExpCost(length.Float()).Plus(c.p.DivCost(length.Float())).Plus(c.factorialTableCost(n)).Plus(c.passes(n, 6*c.costs.Vec, 3))
	return planner.Method[bulk.Vec]{Name: "a power of the series log(1+x)", Cost: total, Divisors: bound(n), Run: func() bulk.Vec {
		factorials, inverses := c.factorialTable(index(n))
		logarithm := c.p.Padded(inverses.From(1), index(length)) // over x
		c.p.MulTerms(logarithm, factorials)
		c.alternate(logarithm)
		entries, _ := c.p.PowSeries(logarithm, k.View(), logarithm.Len()) // A positive power has no error.
		c.p.MulTerms(entries, factorials.From(index(k)))
		c.p.Twist(entries, inverses.At(index(k)), c.r.One)
		return c.fromDiagonal(entries, n)
	}}
}

// stirling1ByTriangle follows the recurrence row by row, on the entries that lead to column k by row n.
func (c *counter) stirling1ByTriangle(n, k integer.Int) planner.Method[bulk.Vec] {
	rowWork := 2*cost.SliceCall + 2*c.costs.Mul + c.costs.Factor()*k.Float()*(n.Sub(k).Float()+1)/n.Float()
	return planner.Method[bulk.Vec]{Name: "its recurrence, row by row", Cost: c.passes(n, rowWork, 3), Run: func() bulk.Vec {
		n, k := index(n), index(k)
		column, row, next := c.p.Zeros(n+1), c.p.Padded(c.integers(1), k+1), c.p.Zeros(k+1)
		c.inOrder(n, rowWork, func(i int) {
			lo, hi := max(k-(n-1-i), 1), min(i+1, k)+1
			c.r.ScaleVec(next.Slice(lo, hi), row.Slice(lo, hi), c.r.FromInt64(int64(-i)))
			c.r.AddVec(next.Slice(lo, hi), next.Slice(lo, hi), row.Slice(lo-1, hi-1))
			next.Set(0, c.r.Zero)
			column.Set(i+1, next.Peek(k))
			row, next = next, row
		})
		return column
	}}
}
