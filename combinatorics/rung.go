package combinatorics

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/rung"
	"github.com/zmod-go/zmod/ring"
)

func init() { rung.Counting = entries{} }

// entries are what package crt sees of this one.
type entries struct{}

func (entries) Stirling1(m *budget.Meter, above rung.PrimePowerPackage, n, k, modulus integer.Int) (integer.Int, error) {
	return call{m: m, above: above}.residue(stirling1Of(n, k), modulus)
}

func (entries) Stirling2(m *budget.Meter, above rung.PrimePowerPackage, n, k, modulus integer.Int) (integer.Int, error) {
	return call{m: m, above: above}.residue(stirling2Of(n, k), modulus)
}

func (entries) QBinomial(m *budget.Meter, above rung.PrimePowerPackage, n, k, q, modulus integer.Int) (integer.Int, error) {
	return call{m: m, above: above}.residue(qBinomialOf(n, k, q), modulus)
}

// residue answers a question for one term, modulo a positive number.
func (c call) residue(q question, modulus integer.Int) (integer.Int, error) {
	r, _ := ring.NewBig(modulus.View())
	terms, err := answerOn(c, bulk.Of[*big.Int](r), q)
	if err != nil {
		return zero, err
	}
	return integer.Adopt(terms[0]), nil
}
