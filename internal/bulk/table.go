package bulk

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/memory"
)

// Table returns room for entries 0..n, where a user chose n. It refuses an n that
// is negative, or absurd for that many such tables.
func (r *Ring[E]) Table(n, tables int, of string) ([]E, error) {
	task := func() string { return fmt.Sprintf("a table of %s up to %d", of, n) }
	if n < 0 {
		return nil, fault.New(fault.ErrDomain, task()+" has a negative size")
	}
	if err := memory.Guard((float64(n)+1)*float64(tables)*r.Costs().Bytes, task); err != nil {
		return nil, err
	}
	return memory.New[E](n + 1), nil
}
