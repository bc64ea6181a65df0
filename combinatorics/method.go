package combinatorics

import (
	"math"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// A method is one way to find something, with what that takes. Making one does none of its work.
type method[T any] struct {
	name string
	budget.Cost
	divisors uint64 // Every number from 1 to this must be a unit.
	run      func() T
}

// cheapest returns the method with the least work, of those that divide only by the numbers up to units. It
// prefers one that is within the meter's limits. If none applies, the cost is impossible.
func cheapest[T any](m *budget.Meter, units uint64, methods ...method[T]) method[T] {
	best := method[T]{Cost: budget.Impossible}
	for _, candidate := range methods {
		if candidate.divisors <= units && isBetter(m, candidate.Cost, best.Cost) {
			best = candidate
		}
	}
	return best
}

func isBetter(m *budget.Meter, a, b budget.Cost) bool {
	if m.Fits(a) != m.Fits(b) {
		return m.Fits(a)
	}
	return a.Work < b.Work
}

// then returns the method that takes the result of another a step further, at that extra cost.
func then[A, B any](first method[A], extra budget.Cost, step func(A) B) method[B] {
	return method[B]{name: first.name, Cost: first.Plus(extra), divisors: first.divisors, run: func() B { return step(first.run()) }}
}

// free is the cost of a step that is not worth counting.
var free budget.Cost

// named returns the method under another name.
func (x method[T]) named(name string) method[T] {
	x.name = name
	return x
}

// dividing returns the method with a need for the numbers up to a bound to be units too.
func (x method[T]) dividing(bound uint64) method[T] {
	x.divisors = max(x.divisors, bound)
	return x
}

func (x method[T]) String() string { return x.Describe(x.name) }

var zero, one, two = integer.Of(0), integer.Of(1), integer.Of(2)

// bound returns n ≥ 0, or the greatest word if that is less.
func bound(n integer.Int) uint64 {
	if n.IsWord() {
		return n.Word()
	}
	return math.MaxUint64
}

// index returns n as an index of a slice. It is for a method that runs, whose slices are known to fit in memory.
func index(n integer.Int) int { return int(n.Word()) }

func lesser(a, b integer.Int) integer.Int {
	if b.Less(a) {
		return b
	}
	return a
}
