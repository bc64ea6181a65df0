package main

import (
	"math/big"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modprime/shanks"
)

func (s *solver) log(x []*big.Int) (string, error) {
	g, h, m := x[0], x[1], x[2]
	if s.below == nil {
		return show(crt.LogBig(s.Ctx, g, h, m, s.Options()...))
	}
	if err := fault.BigModulus(m); err != nil {
		return "", err
	}
	// This is ring.LogBetween, in the fastest ring for m.
	r, meter := narrow.New(integer.Adopt(m)), budget.Start(s.Ctx, budget.Apply(s.Options()))
	return show(shanks.LogBetween(meter, r, r.FromBig(g), r.FromBig(h), new(big.Int), s.below))
}
