package bulk

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/memory"
)

// Table returns room for entries 0..n, where a user chose n, unless CheckTable refuses that.
func (r *Ring[E]) Table(n, tables int, of string) ([]E, error) {
	if err := r.CheckTable(n, tables, of); err != nil {
		return nil, err
	}
	return memory.New[E](n + 1), nil
}

// CheckTable refuses an n that is negative, or absurd for that many tables of entries 0..n.
func (r *Ring[E]) CheckTable(n, tables int, of string) error {
	task := func() string { return fmt.Sprintf("a table of %s up to %d", of, n) }
	if n < 0 {
		return fault.New(fault.ErrDomain, task()+" has a negative size")
	}
	return memory.Guard((float64(n)+1)*float64(tables)*r.Costs().Bytes, task)
}
