package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Stirling1 returns the signed Stirling number of the first kind: the coefficient of xᵏ in x(x-1)…(x-n+1). That is
// (-1)ⁿ⁻ᵏ times the permutations of n things with k cycles, and 0 for k > n.
//
// It costs at most a [Stirling1Row], and less if k or n-k is small. crt.Stirling1 reaches any n and k modulo small primes.
func Stirling1[E any](ctx context.Context, r ring.Ring[E], n, k uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, stirling1Of(integer.Of(n), integer.Of(k)), opts)
}

func stirling1Of(n, k integer.Int) question {
	return entryOf("Stirling number of the first kind", n, k, counter.stirling1)
}

// Stirling1Row returns [Stirling1] at n and each k from 0 to n. It costs O(M(n)) if the modulus has no prime up to n/2,
// and O(M(n) log n) for any other.
func Stirling1Row[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, termsOf("Stirling numbers of the first kind in row", n, counter.stirling1Row), opts)
}

// Stirling1Column returns [Stirling1] at k and each index from 0 to n. It costs O(M(n)) if the modulus has no prime
// up to n, and O(n·min(k, n-k)) for any other.
func Stirling1Column[E any](ctx context.Context, r ring.Ring[E], n int, k uint64, opts ...Option) ([]E, error) {
	return answer(ctx, r, columnOf("Stirling numbers of the first kind up to", n, integer.Of(k), counter.stirling1Column), opts)
}

// edgeOfStirling returns a Stirling number of either kind, unless 0 < k < n.
func (c *counterOn[E]) edgeOfStirling(n, k integer.Int) (_ []method[list], ok bool) {
	if k.Equal(n) {
		return c.singles(known(c.r.One)), true
	}
	return c.singles(known(c.r.Zero)), !k.IsPositive() || n.Less(k)
}

// edgeColumn returns a column of either kind, unless 0 < k ≤ n. It is 0 but at the diagonal.
func (c *counterOn[E]) edgeColumn(n, k integer.Int) (_ []method[list], ok bool) {
	column := method[[]E]{name: "no work is needed", Cost: c.passes(n, 0, 1), run: func() []E {
		if k.Is(0) {
			return c.p.Padded(c.integers(1), index(n)+1)
		}
		return c.p.Zeros(index(n) + 1)
	}}
	return c.lists(column), k.Is(0) || n.Less(k)
}

// fromDiagonal returns a column up to n, given its entries from the diagonal on.
func (c *counterOn[E]) fromDiagonal(entries []E, n integer.Int) []E {
	column := c.p.Zeros(index(n) + 1)
	copy(column[len(column)-len(entries):], entries)
	return column
}

func (c *counterOn[E]) stirling1(n, k integer.Int) []method[list] {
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
func (c *counterOn[E]) stirling1ByMatrices(n integer.Int, k int) method[E] {
	rows := make([][][]E, k)
	for j := range rows {
		rows[j] = make([][]E, k)
		rows[j][j] = c.integers(-1, -1)
		if j > 0 {
			rows[j][j-1] = c.integers(1)
		}
	}
	return lastOf(c.walk(rows, c.p.Padded(c.integers(1), k), n.Sub(one)))
}

func (c *counterOn[E]) stirling1Row(n integer.Int) (methods []method[list]) {
	for _, x := range c.fallingMethods(n, n) {
		methods = append(methods, c.lists(then(x, c.passes(n, cost.Move, 1), c.p.Reversed))...)
	}
	return methods
}

func (c *counterOn[E]) stirling1Column(n, k integer.Int) []method[list] {
	if edge, ok := c.edgeColumn(n, k); ok {
		return edge
	}
	return c.lists(c.stirling1ByLogarithm(n, k), c.stirling1ByTriangle(n, k))
}

// stirling1ByLogarithm expands log(1+x)ᵏ/k!, whose coefficients are s(i, k)/i!.
func (c *counterOn[E]) stirling1ByLogarithm(n, k integer.Int) method[[]E] {
	length := n.Sub(k).Add(one)
	total := c.p.ExpCost(length.Float()).Plus(c.p.DivCost(length.Float())).Plus(c.factorialTableCost(n)).Plus(c.passes(n, 6*c.costs.Vec, 3))
	return method[[]E]{name: "a power of the series log(1+x)", Cost: total, divisors: bound(n), run: func() []E {
		factorials, inverses := c.factorialTable(index(n))
		logarithm := c.p.Padded(inverses[1:], index(length)) // over x
		c.p.MulTerms(logarithm, factorials)
		c.alternate(logarithm)
		entries, _ := c.p.PowSeries(logarithm, k.View(), len(logarithm)) // A positive power has no error.
		c.p.MulTerms(entries, factorials[index(k):])
		c.p.Twist(entries, inverses[index(k)], c.r.One)
		return c.fromDiagonal(entries, n)
	}}
}

// stirling1ByTriangle follows the recurrence row by row, on the entries that lead to column k by row n.
func (c *counterOn[E]) stirling1ByTriangle(n, k integer.Int) method[[]E] {
	rowWork := 2*cost.SliceCall + 2*c.costs.Mul + c.costs.Factor()*k.Float()*(n.Sub(k).Float()+1)/n.Float()
	return method[[]E]{name: "its recurrence, row by row", Cost: c.passes(n, rowWork, 3), run: func() []E {
		n, k := index(n), index(k)
		column, row, next := c.p.Zeros(n+1), c.p.Padded(c.integers(1), k+1), c.p.Zeros(k+1)
		c.inOrder(n, rowWork, func(i int) {
			lo, hi := max(k-(n-1-i), 1), min(i+1, k)+1
			c.r.ScaleVec(next[lo:hi], row[lo:hi], c.r.FromInt64(int64(-i)))
			c.r.AddVec(next[lo:hi], next[lo:hi], row[lo-1:hi-1])
			next[0], column[i+1] = c.r.Zero, next[k]
			row, next = next, row
		})
		return column
	}}
}
