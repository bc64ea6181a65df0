package planner

import (
	"slices"
	"sync"

	"github.com/zmod-go/zmod/internal/cost"
)

// A Load is some queries of one class.
type Load[S Size[S]] struct {
	Size  S // covers them all
	Count float64
	Work  float64 // of them all, without a new table
}

// plus returns the load together with a later one.
func (l Load[S]) plus(later Load[S]) Load[S] {
	if l.Count == 0 {
		return later
	}
	return Load[S]{Size: later.Size.Covering(l.Size), Count: l.Count + later.Count, Work: l.Work + later.Work}
}

// usage records what queries have cost. Now and then it calls for a review, in which
// the planner looks for a table that would have repaid its building.
type usage[S Size[S]] struct {
	mu       sync.Mutex
	byClass  []Load[S]
	total    float64
	reviewed float64 // the total at the last review
}

// A review is due when the work has grown by a fifth since the last one, and by
// several times what a review costs.
const (
	reviewGrowth = 1.2
	reviewWork   = 4 * cost.Candidates
)

// record adds a load, and reports whether a review is due.
func (u *usage[S]) record(load Load[S]) (due bool) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.total == 0 && load.Count == 1 {
		// Many planners see only one query, and should not allocate for it.
		u.total = load.Work
		return false
	}
	if u.byClass == nil {
		u.byClass = make([]Load[S], Classes)
	}
	class := load.Size.Class()
	u.byClass[class] = u.byClass[class].plus(load)
	u.total += load.Work
	return u.total > reviewGrowth*u.reviewed+reviewWork
}

// dueWith reports whether a review would be due after that much more work.
func (u *usage[S]) dueWith(work float64) bool {
	u.mu.Lock()
	defer u.mu.Unlock()
	return u.total+work > reviewGrowth*u.reviewed+reviewWork
}

// endReview makes the next review wait for more work.
func (u *usage[S]) endReview() {
	u.mu.Lock()
	defer u.mu.Unlock()
	u.reviewed = u.total
}

// with returns the load of each class, with the coming loads added.
func (u *usage[S]) with(coming ...Load[S]) (byClass [Classes]Load[S]) {
	u.mu.Lock()
	copy(byClass[:], u.byClass)
	u.mu.Unlock()
	for _, load := range coming {
		class := load.Size.Class()
		byClass[class] = byClass[class].plus(load)
	}
	return byClass
}

// classesToCover returns the classes up to which a table might do best to reach, none
// below the least: the largest class, and those that take in most of the queries and
// most of the work. A few outliers thus cannot stop a table that serves the rest.
func classesToCover[S Size[S]](byClass []Load[S], least int) []int {
	const most = 0.9
	var count, work float64
	for _, load := range byClass {
		count += load.Count
		work += load.Work
	}
	countLeft, workLeft := most*count, most*work
	largest, byCount, byWork := least, least, least
	for class, load := range byClass {
		if load.Count > 0 && class > least {
			largest = class
			if countLeft > 0 {
				byCount = class
			}
			if workLeft > 0 {
				byWork = class
			}
		}
		countLeft -= load.Count
		workLeft -= load.Work
	}
	classes := []int{byCount, byWork, largest}
	slices.Sort(classes)
	return slices.Compact(classes)
}
