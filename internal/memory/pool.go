package memory

import (
	"math/bits"
	"sync"

	"golang.org/x/exp/constraints"
)

// A Pool lends scratch space of machine integers. Its zero value is ready, and it is safe for concurrent use.
type Pool[T constraints.Integer] struct {
	spare sync.Pool // of *[]T
}

// Borrow returns n elements, with any contents. Hand them back with Return.
func (p *Pool[T]) Borrow(n int) *[]T {
	s, _ := p.spare.Get().(*[]T)
	if s == nil {
		s = new([]T)
	}
	if cap(*s) < n {
		*s = New[T](Grown(cap(*s), n))
	}
	*s = (*s)[:n]
	return s
}

// Return takes back what Borrow gave.
func (p *Pool[T]) Return(s *[]T) { p.spare.Put(s) }

// Drain drops the scratch space that has been handed back. A pool keeps its contents through one collection, which
// adds up where thousands of pools are each used once.
func Drain(pool *sync.Pool) {
	for pool.Get() != nil {
	}
}

// Pools lend scratch space of lengths that lie far apart. There is a pool for each power of two, so
// that short work keeps no long slice alive. The zero value is ready.
type Pools[T constraints.Integer] struct{ byLength [bits.UintSize]Pool[T] }

// Borrow returns n ≥ 1 elements, with any contents. Hand them back with Return.
func (p *Pools[T]) Borrow(n int) *[]T { return p.byLength[bits.Len(uint(n))].Borrow(n) }

// Return takes back what Borrow gave, at the length that it gave.
func (p *Pools[T]) Return(s *[]T) { p.byLength[bits.Len(uint(len(*s)))].Return(s) }

// Grown returns the new size of scratch space that has to hold n. A short one doubles, so that it seldom grows again.
func Grown(old, n int) int {
	const mostDoubled = 1 << 16
	return max(n, min(2*old, mostDoubled))
}
