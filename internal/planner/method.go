package planner

import "github.com/zmod-go/zmod/internal/budget"

// A Method is one way to find something, with what that takes. Making a Method does none of its work.
type Method[T any] struct {
	Name string
	budget.Cost
	Divisors uint64 // Every number from 1 to this must be a unit.
	Run      func() T
}

// Cheapest returns the best of the methods that divide only by the numbers up to units. If none does, the cost is impossible.
func Cheapest[T any](m *budget.Meter, units uint64, methods ...Method[T]) Method[T] {
	best := Method[T]{Cost: budget.Impossible}
	for _, candidate := range methods {
		if candidate.Divisors <= units && IsBetter(m, candidate.Cost, best.Cost) {
			best = candidate
		}
	}
	return best
}

// IsBetter is the rule of every choice. Within the meter's limits, less work is better. If nothing is within them,
// the best cost is the one to name in the refusal: the least memory among those whose work would pass, or else
// the least work.
func IsBetter(m *budget.Meter, a, b budget.Cost) bool {
	aFits, bFits := m.Fits(a), m.Fits(b)
	aHasTime, bHasTime := a.Work <= m.Left(), b.Work <= m.Left()
	switch {
	case aFits != bFits:
		return aFits
	case !aFits && aHasTime && bHasTime:
		return a.Memory < b.Memory
	}
	return a.Work < b.Work
}

// Then returns the method that takes the result of another a step further, at that extra cost.
func Then[A, B any](first Method[A], extra budget.Cost, step func(A) B) Method[B] {
	return Method[B]{Name: first.Name, Cost: first.Plus(extra), Divisors: first.Divisors, Run: func() B { return step(first.Run()) }}
}

// Known returns the method for a value that takes no work.
func Known[T any](value T) Method[T] {
	return Method[T]{Name: "no work is needed", Run: func() T { return value }}
}

// Named returns the method under another name.
func (x Method[T]) Named(name string) Method[T] {
	x.Name = name
	return x
}

// Dividing returns the method with a need for the numbers up to a bound to be units too.
func (x Method[T]) Dividing(bound uint64) Method[T] {
	x.Divisors = max(x.Divisors, bound)
	return x
}

func (x Method[T]) String() string { return x.Describe(x.Name) }
