package binomial

import (
	"fmt"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/modpower/query"
	"github.com/zmod-go/zmod/internal/planner"
)

// A batchPlan says which solver takes each class of a batch's queries.
type batchPlan struct {
	*Engine
	m      *budget.Meter
	groups []group
}

// A group is the classes that one table answers in lanes. Without a table, each of their
// queries takes the method that is best for it alone.
type group struct {
	table   *planner.Table[extent, solver]
	classes [query.Classes]bool
	count   int
	work    float64
}

// A route is the best way for the queries of one class.
type route struct {
	load  planner.Load[extent]
	table *planner.Table[extent, solver] // It is nil if they go one by one.
}

// mostNewTables bounds how often the tables may change while one batch is planned.
const mostNewTables = 3

// PlanBatch implements query.Engine.
func (e *Engine) PlanBatch(m *budget.Meter, s *query.Survey) (query.Batch, error) {
	announce := func(c choice) { e.explain(m, describe(c)) }
	built := e.planner.Tables()
	routes := e.routes(built, s, m.Room())
	for range mostNewTables {
		loads := make([]planner.Load[extent], len(routes))
		for i, r := range routes {
			loads[i] = r.load
		}
		changed, err := e.planner.Provide(m, built, loads, announce)
		if err != nil {
			return query.Batch{}, err
		}
		if !changed {
			break
		}
		built = e.planner.Tables()
		routes = e.routes(built, s, m.Room())
	}
	return (&batchPlan{Engine: e, m: m}).follow(built, routes), nil
}

// routes returns the route of each class that has queries, the smallest first.
func (e *Engine) routes(built *tables, s *query.Survey, room float64) (routes []route) {
	for _, class := range s {
		if class.Count == 0 {
			continue
		}
		size := wordExtent(class.Largest)
		size.batched = true
		best := built.Fastest(size)
		// Pricing single queries takes time, so it is skipped where the table's queries are cheap anyway.
		if best.Work > min(cost.WorthWeighing, e.limits.Work) {
			alone, notZero := e.weigh(built, class.Samples, room)
			if best.Work > min(cost.Brief, e.limits.Work) || alone < notZero*best.Work {
				best = choice{Cost: budget.Cost{Work: alone}}
			}
		}
		count := float64(class.Count)
		routes = append(routes, route{load: planner.Load[extent]{Size: size, Count: count, Work: count * best.Work}, table: best.Table})
	}
	return routes
}

// weigh returns the mean work of some queries that come alone, where one that would be
// refused counts as the work limit. It also returns the share of them that Kummer's
// theorem does not make 0. A batch spends little on a query whose answer is 0.
func (e *Engine) weigh(built *tables, samples []query.Pair, room float64) (work, notZero float64) {
	q := borrowQuestion()
	defer spareQuestions.Put(q)
	for _, sample := range samples {
		e.askBinomial(q, sample.N, sample.K)
		work += min(e.cheapest(built, q, room).Work, e.limits.Work)
		if !e.vanishes(q) {
			notZero++
		}
	}
	return work / float64(len(samples)), notZero / float64(len(samples))
}

// follow gathers the routes into groups, and tells the planner and the user of them.
func (p *batchPlan) follow(built *tables, routes []route) query.Batch {
	batch := query.Batch{Answer: p.answer}
	for _, r := range routes {
		i := slices.IndexFunc(p.groups, func(g group) bool { return g.table == r.table })
		if i < 0 {
			i = len(p.groups)
			p.groups = append(p.groups, group{table: r.table})
		}
		g := &p.groups[i]
		g.classes[r.load.Size.Class()] = true
		g.count += int(r.load.Count)
		g.work += r.load.Work

		// Longer work is postponed, and a query that goes alone records itself.
		each := min(r.load.Work/r.load.Count, cost.Brief)
		batch.Work += each * r.load.Count
		batch.MostWork = max(batch.MostWork, each)
		if r.table != nil {
			built.Record(r.load)
		}
	}
	for _, g := range p.groups {
		if g.table != nil && p.m.Explain != nil {
			c := choice{Cost: budget.Cost{Work: g.work}, Design: g.table.Design, Table: g.table}
			p.explain(p.m, fmt.Sprintf("a batch of %d by %s", g.count, describe(c)))
		}
	}
	return batch
}

// answer is the Answer of the query.Batch.
func (p *batchPlan) answer(dst, n, k []uint64) (complete bool) {
	if len(p.groups) == 1 {
		return p.answerGroup(&p.groups[0], dst, n, k)
	}
	space := words.Borrow(4 * len(n))
	defer words.Return(space)
	complete = true
	for i := range p.groups {
		g := &p.groups[i]
		indexes, groupN, groupK := (*space)[:0], (*space)[len(n):][:0], (*space)[2*len(n):][:0]
		for j, x := range n {
			if g.classes[query.ClassOf(x)] {
				indexes, groupN, groupK = append(indexes, uint64(j)), append(groupN, x), append(groupK, k[j])
			}
		}
		answers := (*space)[3*len(n):][:len(indexes)]
		if len(indexes) > 0 && !p.answerGroup(g, answers, groupN, groupK) {
			complete = false
		}
		for j, x := range answers {
			dst[indexes[j]] = x
		}
	}
	return complete
}

func (p *batchPlan) answerGroup(g *group, dst, n, k []uint64) (complete bool) {
	if g.table != nil {
		g.table.Value.batch(dst, n, k)
		return true
	}
	complete = true
	for i := range dst {
		answered := false
		if p.m.Context().Err() == nil {
			dst[i], answered = p.Brief(n[i], k[i])
		}
		if !answered {
			dst[i], complete = query.Postponed, false
		}
	}
	return complete
}
