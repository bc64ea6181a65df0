package main

import (
	"math/big"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/ring"
)

func (s *solver) log(x []*big.Int) (string, error) {
	g, h, m := x[0], x[1], x[2]
	if s.below == nil {
		return show(crt.LogBig(s.Ctx, g, h, m, s.Options()...))
	}
	// A ring of fixed width is several times as fast as math/big.
	if r, err := ring.NewWide[[2]uint64](m); err == nil {
		return logBelow(s, r, g, h)
	}
	if r, err := ring.NewWide[[4]uint64](m); err == nil {
		return logBelow(s, r, g, h)
	}
	if r, err := ring.NewWide[[8]uint64](m); err == nil {
		return logBelow(s, r, g, h)
	}
	r, err := ring.NewBig(m)
	if err != nil {
		return "", err
	}
	return logBelow(s, r, g, h)
}

func logBelow[E any](s *solver, r ring.Ring[E], g, h *big.Int) (string, error) {
	return show(ring.LogBetween(s.Ctx, r, r.FromBig(g), r.FromBig(h), new(big.Int), s.below, s.Options()...))
}
