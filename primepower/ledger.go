package primepower

import (
	"math"
	"math/bits"
	"sync"
)

// An account sums questions, and knows the largest n among them.
type account struct {
	work, count float64
	n           uint64
}

// A ledger records what the questions have cost since the last method was built.
// A method is built once that would have repaid it: the rule of ski rental.
type ledger struct {
	mu       sync.Mutex
	bySize   []account // by the length of n, with 65 for all longer ones
	total    float64
	reviewed float64 // the total at the last review
}

func sizeOf(q *question) int {
	if q.large {
		return 65
	}
	return bits.Len64(q.n)
}

// charge records a question, and reports whether a review is due.
func (l *ledger) charge(q *question, work float64) (due bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.total += work
	if l.bySize == nil {
		if l.total == work { // one question alone needs no books
			return false
		}
		l.bySize = make([]account, 66)
	}
	a := &l.bySize[sizeOf(q)]
	a.work, a.count, a.n = a.work+work, a.count+1, max(a.n, q.n)
	return l.total > 1.2*l.reviewed+4*planWork
}

// account sums the questions up to a size: that of q, or more until it takes in
// nine tenths of the work. A few outliers so cannot stop a table that serves the
// rest. Its n has an eighth added, for the questions to come.
func (l *ledger) account(q *question) (sum account) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for size, a := range l.bySize[:max(sizeOf(q), 64)+1] {
		if size > sizeOf(q) && sum.work >= 0.9*l.total {
			break
		}
		sum = account{sum.work + a.work, sum.count + a.count, max(sum.n, a.n)}
	}
	sum.n += min(sum.n/8, math.MaxUint64-sum.n)
	return sum
}

// postpone ends a review, so that the next is due only after more questions.
func (l *ledger) postpone() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.reviewed = l.total
}
