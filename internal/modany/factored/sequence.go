package factored

import (
	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Stirling1 returns the Stirling number (n, k) of the first kind.
func (c Metered) Stirling1(n, k integer.Int) (integer.Int, error) {
	return c.term(sequence.Stirling1(n, k))
}

// Stirling2 returns the Stirling number (n, k) of the second kind.
func (c Metered) Stirling2(n, k integer.Int) (integer.Int, error) {
	return c.term(sequence.Stirling2(n, k))
}

// QBinomial returns the Gaussian binomial [n, k] at q.
func (c Metered) QBinomial(n, k, q integer.Int) (integer.Int, error) {
	return c.term(sequence.QBinomial(n, k, q))
}

func (c Metered) term(q sequence.Question) (integer.Int, error) {
	c.meter.Settle()
	return sequence.Residue(c.meter, c.m, q)
}
