package main

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/internal/cost"
)

// polyFactor returns a line for each factor. A constant has none.
func (s *solver) polyFactor(x []*big.Int) (string, error) {
	a, p := x[:len(x)-1], x[len(x)-1]
	const powersInATest = 4
	f, err := cli.Bounded(s.App, powersInATest*cost.BigExp(p.BitLen(), p.BitLen()), "testing this prime", func() (*field.Big, error) { return field.NewBig(p) })
	if err != nil {
		return "", err
	}
	factors, err := field.PolyFactor(s.Ctx, f, a, s.Options()...)
	lines := make([]string, len(factors))
	for i, factor := range factors {
		lines[i] = fmt.Sprintf("%d: %s", factor.E, strings.Trim(fmt.Sprint(factor.P), "[]"))
	}
	return strings.Join(lines, "\n"), err
}
