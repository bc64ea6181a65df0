package bulk

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/memory"
)

// New returns n elements that are about to be filled. Only in a Compact ring are they zeros.
func (r *Ring) New(n int) Vec { return memory.NewVec(r.Layout, n) }

// Make allocates n elements for each slice. It does not wait for that once the context is cancelled.
func (r *Ring) Make(m *budget.Meter, n int, slices ...*Vec) (err error) {
	for i := 0; i < len(slices) && err == nil; i++ {
		*slices[i], err = memory.MakeVec(m, r.Layout, n)
	}
	return err
}

// A Scratch is borrowed elements.
type Scratch struct {
	Vec
	whole Vec // all its memory
}

// Borrow returns n elements, with any contents. Hand them back with Return.
func (r *Ring) Borrow(n int) *Scratch {
	s, ok := r.scratch.Get().(*Scratch)
	if !ok {
		s = new(Scratch)
	}
	if !ok || s.whole.Len() < n {
		s.whole = r.New(memory.Grown(s.whole.Len(), n))
	}
	s.Vec = s.whole.To(n)
	return s
}

// Return takes back what Borrow gave.
func (r *Ring) Return(s *Scratch) { r.scratch.Put(s) }

// Shed drops the scratch space and the tables that the ring keeps for its next call.
func (r *Ring) Shed() {
	memory.Drain(&r.scratch)
	memory.Drain(&r.Convolvers)
}

// Table returns room for entries 0..n, where a user chose n, unless CheckTable refuses that.
func (r *Ring) Table(n, tables int, of string) (Vec, error) {
	if err := r.CheckTable(n, tables, of); err != nil {
		return Vec{}, err
	}
	return r.New(n + 1), nil
}

// CheckTable refuses an n that is negative, or absurd for that many tables of entries 0..n.
func (r *Ring) CheckTable(n, tables int, of string) error {
	task := func() string { return fmt.Sprintf("a table of %s up to %d", of, n) }
	if n < 0 {
		return fault.New(fault.ErrDomain, task()+" has a negative size")
	}
	return memory.Guard((float64(n)+1)*float64(tables)*r.Costs().Bytes, task)
}
