package sequence

import (
	"errors"
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/ring"
)

// A QTable gives each Gaussian binomial at one q, up to some n. It is safe for concurrent use if its ring is.
type QTable struct {
	r   *bulk.Ring
	max int
	// These are the products [1]…[i] and their inverses. They stop before the first [d] that is 0, if there is one.
	// By the q-Lucas theorem, the ordinary binomials up to max/d then supply the rest.
	factorials, inverses bulk.Vec
	ordinary             *QTable
	// Where some [d] is neither 0 nor a unit, there is the left half of each row in their place.
	triangle []bulk.Vec
}

// NewQTable builds the table up to an n that a user has chosen.
func NewQTable(m *budget.Meter, r *bulk.Ring, q bulk.Elem, n int) (*QTable, error) {
	if n < 0 {
		return nil, fault.New(fault.ErrDomain, qTableName(n)+" has a negative size")
	}
	t, err := newQTable(m, r, q, n)
	if err != nil {
		return nil, err
	}
	m.Finish()
	return t, nil
}

func qTableName(n int) string { return fmt.Sprintf("a table of Gaussian binomials up to %d", n) }

func newQTable(m *budget.Meter, r *bulk.Ring, q bulk.Elem, n int) (*QTable, error) {
	t := &QTable{r: r, max: n}
	err := t.buildFactorials(m, q)
	switch {
	case errors.Is(err, ring.ErrNoInverse):
		t.factorials, t.inverses = bulk.Vec{}, bulk.Vec{}
		return t, t.buildTriangle(m, q)
	case err == nil && t.factorials.Len() <= n:
		m.Keep(2 * float64(t.factorials.Len()) * r.Costs().Bytes)
		t.ordinary, err = newQTable(m, r, r.One, n/t.factorials.Len())
	}
	return t, err
}

func (t *QTable) buildFactorials(m *budget.Meter, q bulk.Elem) error {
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
	last, searched, room := t.max, 1, numbers.r.New(numbers.first.Len())
	for searched < last {
		piece := room.To(min(room.Len(), last-searched))
		numbers.fill(piece, integer.Of(searched+1))
		if i := t.r.IndexIrregular(piece); i >= 0 {
			last = searched + i
		}
		searched += piece.Len()
		if err := m.Spend(termWork*float64(piece.Len()), task); err != nil {
			return err
		}
		if termWork*float64(searched) > cost.Uninterrupted && !m.Fits(costFor(t.max)) {
			break
		}
	}
	if err := m.Reserve(costFor(last), task); err != nil {
		return err
	}
	if err := numbers.r.Make(m, last+1, &t.factorials, &t.inverses); err != nil {
		return err
	}
	return t.r.Running(m, t.factorials, t.inverses, numbers.fromOne)
}

// buildTriangle follows [i, k] = [i-1, k-1] + qᵏ[i-1, k].
func (t *QTable) buildTriangle(m *budget.Meter, q bulk.Elem) error {
	c, n := t.r.Costs(), float64(t.max)
	const headerBytes = 24 // of a slice
	entries := (n + 2) * (n + 2) / 4
	total := memory.Fresh(entries*c.Bytes + n*headerBytes).Plus(budget.Cost{Work: entries * c.Factor()})
	if err := m.Reserve(total, func() string { return qTableName(t.max) }); err != nil {
		return err
	}
	powers := t.r.Powers(q, t.max/2+1)
	t.triangle = append(make([]bulk.Vec, 0, t.max+1), t.r.VecOf(t.r.One))
	for i := 1; i <= t.max; i++ {
		above, row := t.triangle[i-1], t.r.New(i/2+1)
		row.Set(row.Len()-1, above.Peek(above.Len()-1)) // In an even row, the middle entry is under two equal ones.
		bulk.Copy(row, above)
		t.r.MulVec(row, row, powers.To(row.Len()))
		t.r.AddVec(row.From(1), row.From(1), above.To(row.Len()-1))
		t.triangle = append(t.triangle, row)
		if err := m.Tick(total.Work * float64(row.Len()) / entries); err != nil {
			return err
		}
	}
	return nil
}

// Max returns the n that the table was built for.
func (t *QTable) Max() int { return t.max }

// Factorials returns the products [1]…[i] and their inverses, as far as the table has them.
func (t *QTable) Factorials() (factorials, inverses bulk.Vec) { return t.factorials, t.inverses }

// Ring returns the ring of the entries.
func (t *QTable) Ring() *bulk.Ring { return t.r }

// BinomialTo returns [n, k] in a room. It is 0 unless 0 ≤ k ≤ n, and panics unless n ≤ Max.
func (t *QTable) BinomialTo(room bulk.Elem, n, k int) bulk.Elem {
	r := t.r
	switch d := t.factorials.Len(); {
	case k < 0 || k > n:
		return r.FromUint64To(room, 0)
	case n > t.max:
		panic(fmt.Sprintf("combinatorics: row %d is outside a table of 0..%d", n, t.max))
	case t.triangle != nil:
		return r.AddTo(room, t.triangle[n].Peek(min(k, n-k)), r.Zero)
	case n >= d:
		low := r.BorrowRoom()
		defer r.ReturnRoom(low)
		return r.MulTo(room, t.ordinary.BinomialTo(room, n/d, k/d), t.BinomialTo(low, n%d, k%d))
	}
	x := r.MulTo(room, t.factorials.Peek(n), t.inverses.Peek(k))
	return r.MulTo(x, x, t.inverses.Peek(n-k))
}
