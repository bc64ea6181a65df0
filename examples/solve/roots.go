package main

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

func (s *solver) roots(x []*big.Int) (string, error) {
	a, k, m := x[0], x[1], x[2]
	if *s.one {
		return show(crt.RootBig(s.Ctx, a, k, m, s.Options()...))
	}
	count, err := crt.CountRootsBig(s.Ctx, a, k, m, s.Options()...)
	if err != nil || *s.count {
		return show(count, err)
	}
	if err := s.checkCount(count, m); err != nil {
		return "", err
	}
	all, err := crt.RootsBig(s.Ctx, a, k, m, s.Options()...)
	if err != nil {
		return "", err
	}
	return s.sorted(slices.Collect(all))
}

func (s *solver) polyRoots(x []*big.Int) (string, error) {
	a := x[:len(x)-1]
	m, err := crt.NewBigModulus(s.Ctx, x[len(a)], s.Options()...)
	if err != nil {
		return "", err
	}
	if *s.count {
		return show(m.CountPolyRoots(s.Ctx, a))
	}
	all, err := m.PolyRoots(s.Ctx, a)
	if err != nil {
		return "", err
	}
	var roots []*big.Int
	for root := range all {
		if *s.one {
			return root.String(), nil
		}
		roots = append(roots, root)
		if s.checkCount(big.NewInt(int64(len(roots))), m.Value()) != nil || s.Ctx.Err() != nil {
			count, err := m.CountPolyRoots(s.Ctx, a) // Only the refusal needs to know how many there are.
			if err != nil {
				return "", err
			}
			return "", s.checkCount(count, m.Value())
		}
	}
	return s.sorted(roots)
}

// checkCount refuses that many roots modulo m, if they are too many to list.
func (s *solver) checkCount(count, m *big.Int) error {
	if !count.IsUint64() || count.Uint64() > s.maxRoots {
		return fmt.Errorf("%w: there are %s roots, and -max-roots is %d; -one prints one", ring.ErrLimit, integer.Brief(count), s.maxRoots)
	}
	if integer.Float(count)*float64(100+m.BitLen()) > float64(s.MaxMemory()) {
		return fmt.Errorf("%w: sorting %v roots needs more than -max-memory; -one prints one", ring.ErrLimit, count)
	}
	return nil
}

// sorted returns the line that lists the roots in ascending order.
func (s *solver) sorted(roots []*big.Int) (string, error) {
	slices.SortFunc(roots, (*big.Int).Cmp)
	var line []byte
	for _, root := range roots {
		line = append(root.Append(line, 10), ' ')
	}
	return string(line[:len(line)-1]), s.Ctx.Err()
}
