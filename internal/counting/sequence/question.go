package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// A Question asks for one term of a sequence, or for terms 0..n.
type Question struct {
	name     string      // as a message has it
	n        integer.Int // It is an error if this is negative.
	all      bool
	methods  func(*counter) []planner.Method[bulk.Vec]
	isDirect bool  // No method divides, and none is faster modulo a part of the modulus.
	size     size  // of the exact terms; see exact.go
	err      error // what else is wrong with the arguments
	// inRing, if set, takes the place of the methods. See arithmetic.go.
	inRing func(inRing) (bulk.Vec, error)
}

// Invalid returns the question whose arguments have that error.
func Invalid(err error) Question { return Question{err: err} }

// termOf returns the question for term n of a sequence.
func termOf(name string, n integer.Int, methods func(*counter, integer.Int) []planner.Method[bulk.Vec]) Question {
	return Question{name: name + " " + n.String(), n: n, methods: func(c *counter) []planner.Method[bulk.Vec] { return methods(c, n) }}
}

// termsOf returns the question for terms 0..n.
func termsOf(name string, n int, methods func(*counter, integer.Int) []planner.Method[bulk.Vec]) Question {
	q := termOf(name, integer.Of(n), methods)
	q.all = true
	return q
}

// entryOf returns the question for the entry at n and k of a family of sequences.
func entryOf(name string, n, k integer.Int, methods func(c *counter, n, k integer.Int) []planner.Method[bulk.Vec]) Question {
	name += " (" + n.String() + ", " + k.String() + ")"
	return Question{name: name, n: n, methods: func(c *counter) []planner.Method[bulk.Vec] { return methods(c, n, k) }}
}

// columnOf returns the question for the entries at 0..n and k.
func columnOf(name string, n int, k integer.Int, methods func(c *counter, n, k integer.Int) []planner.Method[bulk.Vec]) Question {
	q := entryOf(name, integer.Of(n), k, methods)
	q.all = true
	return q
}

// check returns an error if the arguments are bad.
func (q Question) check() error {
	if q.err == nil && q.n.IsNegative() {
		return fault.New(fault.ErrDomain, "there is no "+q.name+": the index is negative")
	}
	return q.err
}

// length returns how many terms the answer has.
func (q Question) length() integer.Int {
	if q.all {
		return q.n.Add(one)
	}
	return one
}
