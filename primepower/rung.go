package primepower

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/query"
	"github.com/zmod-go/zmod/internal/rung"
)

func init() { rung.PrimePowers = entries{} }

// entries are what package crt sees of this one.
type entries struct{}

func (entries) Open(q integer.Power) rung.PrimePower { return openResidues(q) }

func (entries) NewEngine(q integer.Power, s budget.Settings) query.Engine {
	return newEngine(newModulus(q), s)
}

func (entries) SmallBinomial(n, k, p uint64, e int, work float64) (uint64, bool) {
	return answerSmall(smallQuestion{n: n, k: k}, p, e, work)
}
