package planner

import (
	"cmp"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
)

// roomForTables is the part of the free memory that a table may take if no query needs
// it. The rest stays for scratch space.
const roomForTables = 0.75

// More queries are likely to come, and replacing a table that they outgrow means paying for two. So once
// one table is repaid, a faster one may take its place that costs up to twice as much to build.
const dearer, faster = 2, 0.85

// A candidate is a design that some loads repay, or come near to repaying.
type candidate[S, T any] struct {
	design      Design[S, T]
	setUp, each float64 // the work of building it, and then of a query
	gain        float64 // the work that it saves, less its set-up
	class       int     // the largest that it covers
}

// worthBuilding returns a design that would save the loads more than it costs to build,
// if there is one. The design covers the given size, and fits the limits.
func (p *Planner[S, T]) worthBuilding(built *Tables[S, T], byClass []Load[S], least S, limits budget.Cost) (_ Design[S, T], found bool) {
	candidates := p.candidates(built, byClass, least, limits)
	if len(candidates) == 0 {
		return nil, false
	}
	best := slices.MaxFunc(candidates, func(a, b candidate[S, T]) int { return cmp.Compare(a.gain, b.gain) })
	if best.gain <= 0 {
		return nil, false
	}
	chosen := best
	for _, c := range candidates {
		if c.class == best.class && c.setUp <= dearer*best.setUp && c.each < min(faster*best.each, chosen.each) {
			chosen = c
		}
	}
	return chosen.design, true
}

// candidates lists the designs that cover the given size, and fit the limits.
func (p *Planner[S, T]) candidates(built *Tables[S, T], byClass []Load[S], least S, limits budget.Cost) (candidates []candidate[S, T]) {
	tops := classesToCover(byClass, least.Class())
	built.reprice(byClass)
	for _, top := range tops {
		covered, size := byClass[:top+1], least
		for _, load := range covered {
			if load.Count > 0 {
				size = size.Covering(load.Size)
			}
		}
		for _, d := range p.catalogue.Designs(size, true, built) {
			setUp, _ := d.SetUp()
			if setUp.Work > limits.Work || setUp.Memory > roomForTables*limits.Memory || built.Design(d.Method()) == d {
				continue
			}
			each := d.Work(size)
			if saved := savings(covered, each); saved > setUp.Work/dearer {
				candidates = append(candidates, candidate[S, T]{design: d, setUp: setUp.Work, each: each, gain: saved - setUp.Work, class: top})
			}
		}
	}
	return candidates
}

// savings returns the work that the loads save if a query can be had for that much.
func savings[S Size[S]](loads []Load[S], each float64) (saved float64) {
	for _, load := range loads {
		if load.Count > 0 {
			saved += max(load.Work-load.Count*each, 0)
		}
	}
	return saved
}

// limitsOf returns the work and the memory that a call has left.
func limitsOf(m *budget.Meter) budget.Cost { return budget.Cost{Work: m.Left(), Memory: m.Room()} }

// Record notes queries that are answered with the tables that there are, without a Job.
func (t *Tables[S, T]) Record(load Load[S]) { t.usage.record(load) }

// RecordAndReview is Record for one query. It reports whether a table within the limits
// is now worth building. The caller should then put the query through a Job instead.
func (p *Planner[S, T]) RecordAndReview(built *Tables[S, T], size S, work float64, limits budget.Cost) (wantsTable bool) {
	due := built.usage.record(Load[S]{Size: size, Count: 1, Work: work})
	if !due || p.building.Busy() {
		return false
	}
	byClass := built.usage.with()
	_, wantsTable = p.worthBuilding(built, byClass[:], size, limits)
	if !wantsTable {
		built.usage.endReview()
	}
	return wantsTable
}

// Provide builds the table, if any, that a batch and the queries before it repay. The
// loads are the batch's, smallest class first, as they cost with those built tables.
// It reports whether the tables have changed, so that the loads no longer hold.
func (p *Planner[S, T]) Provide(m *budget.Meter, built *Tables[S, T], loads []Load[S], announce func(Choice[S, T])) (changed bool, err error) {
	var work float64
	for _, load := range loads {
		work += load.Work
	}
	if len(loads) == 0 || !built.usage.dueWith(work) {
		return false, nil
	}
	byClass := built.usage.with(loads...)
	design, found := p.worthBuilding(built, byClass[:], loads[0].Size, limitsOf(m))
	if !found {
		built.usage.endReview()
		return false, nil
	}
	if err := p.building.Enter(m); err != nil {
		return false, err
	}
	defer p.building.Leave()
	if current := p.Tables(); current != built {
		m.Keep(current.Bytes() - built.Bytes())
		return true, nil
	}
	choice := building(design, 0)
	if err := m.Reserve(choice.Cost, design.String); err != nil {
		return false, err
	}
	announce(choice)
	_, err = p.build(m, choice)
	m.Keep(p.Tables().Bytes() - built.Bytes())
	return err == nil, err
}

// ForBatch returns the design that saves one batch the most, for a caller that keeps no table after it. The loads
// are the batch's, smallest class first. The design covers the first few, and is nil if none repays its building.
// ForBatch also returns the work of the whole batch with that design.
func ForBatch[S Size[S], T any](m *budget.Meter, catalogue Catalogue[S, T], loads []Load[S]) (best Design[S, T], work float64) {
	var bestGain float64
	for top, load := range loads {
		work += load.Work
		for _, d := range catalogue.Designs(load.Size, false, nil) {
			setUp, _ := d.SetUp()
			each := d.Work(load.Size)
			gain := savings(loads[:top+1], each) - setUp.Work
			if gain > bestGain && m.Fits(setUp.Plus(budget.Cost{Work: each})) {
				best, bestGain = d, gain
			}
		}
	}
	return best, work - bestGain
}
