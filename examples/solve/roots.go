package main

import (
	"fmt"
	"iter"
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
	return s.sorted(count, m, func() (iter.Seq[*big.Int], error) { return crt.RootsBig(s.Ctx, a, k, m, s.Options()...) })
}

func (s *solver) polyRoots(x []*big.Int) (string, error) {
	a := x[:len(x)-1]
	m, err := crt.NewBigModulus(s.Ctx, x[len(a)], s.Options()...)
	if err != nil {
		return "", err
	}
	if *s.one {
		all, err := m.PolyRoots(s.Ctx, a)
		if err != nil {
			return "", err
		}
		next, stop := iter.Pull(all)
		defer stop()
		root, _ := next()
		return root.String(), nil
	}
	count, err := m.CountPolyRoots(s.Ctx, a)
	if err != nil || *s.count {
		return show(count, err)
	}
	return s.sorted(count, m.Value(), func() (iter.Seq[*big.Int], error) { return m.PolyRoots(s.Ctx, a) })
}

// sorted returns the line that lists that many roots modulo m, unless they are too many to find.
func (s *solver) sorted(count, m *big.Int, find func() (iter.Seq[*big.Int], error)) (string, error) {
	if !count.IsUint64() || count.Uint64() > s.maxRoots {
		return "", fmt.Errorf("%w: there are %s roots, and -max-roots is %d; -one prints one", ring.ErrLimit, integer.Brief(count), s.maxRoots)
	}
	if integer.Float(count)*float64(100+m.BitLen()) > float64(s.MaxMemory()) {
		return "", fmt.Errorf("%w: sorting %v roots needs more than -max-memory; -one prints one", ring.ErrLimit, count)
	}
	all, err := find()
	if err != nil {
		return "", err
	}
	var line []byte
	for _, root := range slices.SortedFunc(all, (*big.Int).Cmp) {
		line = append(root.Append(line, 10), ' ')
	}
	return string(line[:len(line)-1]), s.Ctx.Err()
}
