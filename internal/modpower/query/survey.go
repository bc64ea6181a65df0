package query

import (
	"math/bits"

	"golang.org/x/exp/constraints"
)

// Classes is the number of classes of queries on words.
const Classes = 65

// ClassOf returns the class of a query: the length of n in bits.
func ClassOf(n uint64) int { return bits.Len64(n) }

// A Survey sums up a batch for the planners, class by class.
type Survey [Classes]struct {
	Count   int
	Largest uint64 // of the n
	// Samples tell what the queries would cost without tables, which depends on k too.
	Samples []Pair
}

// A Pair is the query C(N, K).
type Pair struct{ N, K uint64 }

// natural returns a query as words, or C(0, 0) in the place of one that is out of range.
func natural[T constraints.Integer](n, k T) (p Pair, inRange bool) {
	if k < 0 || k > n {
		return Pair{}, false
	}
	return Pair{N: uint64(n), K: uint64(k)}, true
}

// newSurvey counts every query, and samples a class at ever longer intervals.
func newSurvey[T constraints.Integer](n, k []T) (s *Survey, allInRange bool) {
	s, allInRange = new(Survey), true
	var nextSample [Classes]int
	k = k[:len(n)]
	for i := range n {
		p, inRange := natural(n[i], k[i])
		allInRange = allInRange && inRange
		class := bits.Len64(p.N)
		c := &s[class]
		if c.Count == nextSample[class] {
			c.Samples = append(c.Samples, p)
			nextSample[class] = 3*c.Count + 1
		}
		c.Count++
		if p.N > c.Largest {
			c.Largest = p.N
		}
	}
	return s, allInRange
}
