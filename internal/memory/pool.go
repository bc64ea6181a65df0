package memory

import (
	"math/bits"
	"sync"
)

// A Pool lends scratch space. Its zero value is ready, and it is safe for concurrent use.
type Pool[E any] struct {
	spare sync.Pool // of *[]E
}

// Borrow returns n elements, with any contents. Hand them back with Return.
func (p *Pool[E]) Borrow(n int) *[]E {
	// Up to this length a slice that has to grow doubles, so that it seldom grows again.
	const mostDoubled = 1 << 16
	s, _ := p.spare.Get().(*[]E)
	if s == nil {
		s = new([]E)
	}
	if cap(*s) < n {
		*s = New[E](max(n, min(2*cap(*s), mostDoubled)))
	}
	*s = (*s)[:n]
	return s
}

// Return takes back what Borrow gave.
func (p *Pool[E]) Return(s *[]E) { p.spare.Put(s) }

// Drain drops the scratch space that has been handed back. A pool keeps that through one collection, which adds up
// where thousands of pools are each used once.
func Drain(pool *sync.Pool) {
	for pool.Get() != nil {
	}
}

// Drain drops what has been handed back.
func (p *Pool[E]) Drain() { Drain(&p.spare) }

// Pools lend scratch space of lengths that lie far apart. There is a pool for each power of two, so
// that short work keeps no long slice alive. The zero value is ready.
type Pools[E any] struct{ byLength [bits.UintSize]Pool[E] }

// Borrow returns n ≥ 1 elements, with any contents. Hand them back with Return.
func (p *Pools[E]) Borrow(n int) *[]E { return p.byLength[bits.Len(uint(n))].Borrow(n) }

// Return takes back what Borrow gave, at the length that it gave.
func (p *Pools[E]) Return(s *[]E) { p.byLength[bits.Len(uint(len(*s)))].Return(s) }
