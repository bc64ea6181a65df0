package repeated

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Factorial returns n!, from the tables of the binomials. Modulo pᵉ it is a power of p times its p-free part.
func (t *keeper) Factorial(m *budget.Meter, n uint64) (sum integer.Int, err error) {
	for i := range t.parts {
		p, exponent := &t.parts[i], uint64(0)
		if p.P.IsWord() {
			exponent = word.FactorialExponent(n, p.P.Word())
		}
		if exponent >= uint64(p.E) {
			continue
		}
		unit, ok := p.engine.BriefFactorialUnit(n)
		x := p.r.FromUint64(unit)
		if !ok {
			x, err = p.planned(m, word.Big(n), nil)
		}
		if err != nil {
			return integer.Int{}, err
		}
		if exponent > 0 {
			x = p.r.Mul(x, p.r.Pow(p.r.FromInt(p.P), exponent))
		}
		sum = t.include(sum, p.r.ToInt(x), p)
	}
	m.Finish()
	return sum, nil
}
