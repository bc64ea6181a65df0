package planner_test

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/planner"
)

// In these tests a query is a number n. Alone it costs n. A table up to a reach costs ten
// times that reach in work and in bytes, and then a query costs 1.

type size uint64

func (s size) Class() int           { return bits.Len64(uint64(s)) }
func (s size) Covering(t size) size { return max(s, t) }

type (
	tables = planner.Tables[size, size]
	choice = planner.Choice[size, size]
)

type catalogue struct {
	builds   atomic.Int64
	building func() // If set, it is called during each build.
}

func (c *catalogue) Designs(s size, _ bool, _ *tables) []planner.Design[size, size] {
	return []planner.Design[size, size]{design{c, s}}
}

type design struct {
	*catalogue
	reach size
}

func (d design) Method() string { return "table" }
func (d design) String() string { return fmt.Sprint("a table to ", d.reach) }

func (d design) SetUp() (budget.Cost, float64) {
	each := 10 * float64(d.reach)
	return budget.Cost{Work: each, Memory: each}, each
}

func (d design) Work(s size) float64 {
	if s > d.reach {
		return math.Inf(1)
	}
	return 1
}

func (d design) Build(m *budget.Meter) (size, error) {
	d.builds.Add(1)
	if d.building != nil {
		d.building()
	}
	return d.reach, m.Tick(0)
}

type query struct {
	n     size
	alone float64
}

func (q query) Size() size      { return q.n }
func (q query) Announce(choice) {}
func (q query) String() string  { return fmt.Sprint("query ", q.n) }

func (q query) Cheapest(built *tables, _ float64) choice {
	if best := built.Fastest(q.n); best.Work < q.alone {
		return best
	}
	return choice{Cost: budget.Cost{Work: q.alone}}
}

func meter(ctx context.Context, memory uint64) *budget.Meter {
	return budget.Start(ctx, budget.Settings{Work: 1e9, Memory: memory})
}

func ask(m *budget.Meter, p *planner.Planner[size, size], q query) (choice, error) {
	job, err := p.Plan(m, q)
	if err != nil {
		return choice{}, err
	}
	return job.Prepare()
}

func TestATableComesOnceItIsRepaid(t *testing.T) {
	for memory, want := range map[uint64]int64{1e9: 1, 1e6: 0} {
		c := new(catalogue)
		p := planner.New[size, size](c)
		for i := range 100 {
			chosen := tk.Must(ask(meter(t.Context(), memory), p, query{n: 1e5, alone: 1e5}))
			if i < 10 || i > 15 {
				require.Equal(t, i > 15 && want == 1, chosen.Table != nil, "query %d", i)
			}
		}
		require.Equal(t, want, c.builds.Load())
	}
}

func TestABatchRepaysATableAtOnce(t *testing.T) {
	load := func(n size, count float64) planner.Load[size] {
		return planner.Load[size]{Size: n, Count: count, Work: count * float64(n)}
	}
	for _, c := range []struct {
		loads []planner.Load[size]
		reach size
	}{
		{nil, 0},
		{[]planner.Load[size]{load(1e5, 9)}, 0},
		{[]planner.Load[size]{load(1e5, 11)}, 1e5},
		{[]planner.Load[size]{load(1e5, 100), load(1e6, 100)}, 1e6},
		{[]planner.Load[size]{load(1e5, 100), load(1e8, 1)}, 1e5}, // An outlier does not stop it.
	} {
		p := planner.New[size, size](new(catalogue))
		changed, err := p.Provide(meter(t.Context(), 1e9), p.Tables(), c.loads, func(choice) {})
		require.NoError(t, err)
		require.Equal(t, c.reach != 0, changed)
		require.Equal(t, 10*float64(c.reach), p.Tables().Bytes())
	}
}

func TestARefusalNamesTheNearestLimit(t *testing.T) {
	p := planner.New[size, size](new(catalogue))
	for n, resource := range map[size]string{1e5: budget.Memory, 1e9: budget.Work} {
		_, err := ask(meter(t.Context(), 1000), p, query{n: n, alone: math.Inf(1)})
		var limit *budget.LimitError
		require.ErrorAs(t, err, &limit)
		require.Equal(t, resource, limit.Resource)
	}
}

func TestOneGoroutineBuildsAndAWaiterMayLeave(t *testing.T) {
	needsTable := query{n: 1e5, alone: math.Inf(1)}
	c := new(catalogue)
	p := planner.New[size, size](c)
	c.building = func() {
		ctx, cancel := context.WithCancel(t.Context())
		waiter := tk.Must(p.Plan(meter(ctx, 1e9), needsTable))
		cancel()
		assert.ErrorIs(t, tk.ErrorOf(waiter.Prepare()), context.Canceled)
		assert.Nil(t, tk.Must(ask(meter(t.Context(), 1e9), p, query{n: 5, alone: 5})).Table)
	}
	tk.Together(func(int) { assert.NotNil(t, tk.Must(ask(meter(t.Context(), 1e9), p, needsTable)).Table) })
	require.EqualValues(t, 1, c.builds.Load())
}

// A tradeOff is a design for any n. The dearer it is to build, the faster it is.
type tradeOff struct{ setUp, each float64 }

func (d tradeOff) Method() string                    { return "table" }
func (d tradeOff) String() string                    { return fmt.Sprint("a table for ", d.setUp) }
func (d tradeOff) SetUp() (budget.Cost, float64)     { return budget.Cost{Work: d.setUp}, 0 }
func (d tradeOff) Work(size) float64                 { return d.each }
func (d tradeOff) Build(*budget.Meter) (size, error) { return 0, nil }

type tradeOffs []planner.Design[size, size]

func (c tradeOffs) Designs(size, bool, *tables) []planner.Design[size, size] { return c }

// Each query pays an overhead that no table saves. It must not make a slower table seem
// to be repaid. Nor may the second table put off the third by restarting the count.
func TestTablesOnlyImproveAndTheBestComesInTime(t *testing.T) {
	const overhead, batch = 1000, 100
	designs := tradeOffs{tradeOff{setUp: 1e4, each: 300}, tradeOff{setUp: 4e5, each: 200}, tradeOff{setUp: 2e6, each: 100}}
	p := planner.New[size, size](designs)
	var built tradeOffs
	var queries, lastBuild int
	for ; queries < 1e5; queries += batch {
		current := p.Tables()
		load := planner.Load[size]{Size: 1, Count: batch, Work: batch * (overhead + min(current.Fastest(1).Work, 1000))}
		tk.Must(p.Provide(meter(t.Context(), 1e9), current, []planner.Load[size]{load}, func(c choice) {
			built, lastBuild = append(built, c.Design), queries
		}))
		p.Tables().Record(load)
	}
	require.Equal(t, designs, built)
	// Over the second table the third saves 100 a query, so 20,000 queries repay it. A
	// review comes with each fifth more work.
	require.InDelta(t, 22000, lastBuild, 2100)
}
