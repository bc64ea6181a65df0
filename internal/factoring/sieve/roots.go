package sieve

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modprime/tonelli"
)

// SquareRoots takes square roots modulo one small prime after another. Its zero value is ready.
type SquareRoots struct {
	field *bulk.Words
	roots tonelli.Roots
}

// Of returns the roots of x² = a modulo an odd prime below 2³², where a < p: none, one or two.
func (s *SquareRoots) Of(a, p uint64) (roots [2]uint64, count int) {
	switch word.Jacobi(a, p) {
	case -1:
		return roots, 0
	case 0:
		return roots, 1
	}
	if s.field == nil {
		s.field = bulk.NewWords(p, 4, false, nil) // One square root inverts nothing.
	}
	s.field.Reset(p)
	s.roots.Init(&s.field.Ring)
	x, _ := s.roots.Sqrt(bulk.Elem{}, opaque.FromBits(a))
	return [2]uint64{x.Bits(), p - x.Bits()}, 2
}
