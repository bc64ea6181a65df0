package combinatorics

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/ring"
)

// A QTable gives each [QBinomial] at one q, up to some n. It is safe for concurrent use if its ring is.
type QTable[E any] struct {
	r   *bulk.Ring[E]
	max int
	// These are the products [1]…[i] and their inverses. They stop before the first [d] that is 0, if there is one.
	// By the q-Lucas theorem, the ordinary binomials up to max/d then supply the rest.
	factorials, inverses []E
	ordinary             *QTable[E]
	// Where some [d] is neither 0 nor a unit, there is the left half of each row in their place.
	triangle [][]E
}

// NewQTable builds the table up to n, for any q and any modulus. A negative n is [ring.ErrDomain].
//
// Modulo a prime it takes O(n) in time and memory. Modulo a composite, where one of 1+q, 1+q+q², … may be neither 0
// nor a unit, it may keep all the n²/4 binomials instead.
func NewQTable[E any](ctx context.Context, r ring.Ring[E], q E, n int, opts ...Option) (*QTable[E], error) {
	if n < 0 {
		return nil, fault.New(fault.ErrDomain, qTableName(n)+" has a negative size")
	}
	m, of := budget.Start(ctx, budget.Apply(opts)), bulk.Of(r)
	t, err := newQTable(m, of, of.Canonical(q), n)
	if err != nil {
		return nil, err
	}
	m.Finish()
	return t, nil
}

func qTableName(n int) string { return fmt.Sprintf("a table of Gaussian binomials up to %d", n) }

func newQTable[E any](m *budget.Meter, r *bulk.Ring[E], q E, n int) (*QTable[E], error) {
	t := &QTable[E]{r: r, max: n}
	err := t.buildFactorials(m, q)
	switch {
	case errors.Is(err, ring.ErrNoInverse):
		t.factorials, t.inverses = nil, nil
		return t, t.buildTriangle(m, q)
	case err == nil && len(t.factorials) <= n:
		m.Keep(2 * float64(len(t.factorials)) * r.Costs().Bytes)
		t.ordinary, err = newQTable(m, r, r.One, n/len(t.factorials))
	}
	return t, err
}

func (t *QTable[E]) buildFactorials(m *budget.Meter, q E) error {
	c := t.r.Costs()
	termWork := 3*c.Vec + c.Add()
	costFor := func(n int) budget.Cost {
		return memory.Fresh(2 * (float64(n) + 1) * c.Bytes).Plus(budget.Cost{Work: float64(n) * (termWork + c.Running())})
	}
	task := func() string { return qTableName(t.max) }
	// Long elements come in shorter pieces, but not so short that finding the start of each is most of the work.
	const leastPiece = 256
	length := min(float64(t.max), max(cost.Brief/termWork, leastPiece), longestPiece)
	if err := m.Overhead(budget.Cost{Work: length * termWork, Memory: 2 * length * c.Bytes}, task); err != nil {
		return err
	}
	numbers := newQNumbers(t.r, q, uint64(length))
	// The search for a 0 is brief unless all the factorials would fit. [1] is 0 only modulo 1, and is passed over.
	last, searched, room := t.max, 1, make([]E, len(numbers.first))
	for searched < last {
		piece := room[:min(len(room), last-searched)]
		numbers.fill(piece, integer.Of(searched+1))
		if i := slices.IndexFunc(piece, func(x E) bool { return t.r.Equal(x, t.r.Zero) }); i >= 0 {
			last = searched + i
		}
		searched += len(piece)
		if err := m.Spend(termWork*float64(len(piece)), task); err != nil {
			return err
		}
		if termWork*float64(searched) > cost.Uninterrupted && !m.Fits(costFor(t.max)) {
			break
		}
	}
	if err := m.Reserve(costFor(last), task); err != nil {
		return err
	}
	if err := memory.Make(m, last+1, &t.factorials, &t.inverses); err != nil {
		return err
	}
	return t.r.Running(m, t.factorials, t.inverses, numbers.fromOne)
}

// buildTriangle follows [i, k] = [i-1, k-1] + qᵏ[i-1, k].
func (t *QTable[E]) buildTriangle(m *budget.Meter, q E) error {
	c, n := t.r.Costs(), float64(t.max)
	const headerBytes = 24 // of a slice
	entries := (n + 2) * (n + 2) / 4
	total := memory.Fresh(entries*c.Bytes + n*headerBytes).Plus(budget.Cost{Work: entries * c.Factor()})
	if err := m.Reserve(total, func() string { return qTableName(t.max) }); err != nil {
		return err
	}
	powers := t.r.Powers(q, t.max/2+1)
	t.triangle = append(make([][]E, 0, t.max+1), []E{t.r.One})
	for i := 1; i <= t.max; i++ {
		above, row := t.triangle[i-1], make([]E, i/2+1)
		row[len(row)-1] = above[len(above)-1] // In an even row, the middle entry is under two equal ones.
		copy(row, above)
		t.r.MulVec(row, row, powers[:len(row)])
		t.r.AddVec(row[1:], row[1:], above[:len(row)-1])
		t.triangle = append(t.triangle, row)
		if err := m.Tick(total.Work * float64(len(row)) / entries); err != nil {
			return err
		}
	}
	return nil
}

// Max returns the n that the table was built for.
func (t *QTable[E]) Max() int { return t.max }

// Binomial returns [n, k], which is 0 unless 0 ≤ k ≤ n. It panics unless n ≤ Max. It costs O(1), and modulo a prime p
// below n, as much for each digit of n in base p.
func (t *QTable[E]) Binomial(n, k int) E {
	switch d := len(t.factorials); {
	case k < 0 || k > n:
		return t.r.FromUint64(0)
	case n > t.max:
		panic(fmt.Sprintf("combinatorics: row %d is outside a table of 0..%d", n, t.max))
	case t.triangle != nil:
		return t.r.Copy(t.triangle[n][min(k, n-k)])
	case n >= d:
		return t.r.Mul(t.ordinary.Binomial(n/d, k/d), t.Binomial(n%d, k%d))
	}
	return t.r.Mul(t.r.Mul(t.factorials[n], t.inverses[k]), t.inverses[n-k])
}
