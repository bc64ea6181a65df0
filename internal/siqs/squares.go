package siqs

import (
	"iter"
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/sieve"
)

// trySquares returns the first proper divisor that one of the sets of relations gives, or nil.
func (s *search) trySquares(m *budget.Meter, relations *sieve.Collection, sets iter.Seq[[]bool], task func() string) (*big.Int, error) {
	families := map[int32]*family{}
	for set := range sets {
		x, y := s.newProduct(), s.newProduct()
		exponents, root := make([]int32, len(relations.Primes)), new(big.Int)
		for i, at := range relations.Origins {
			if !set[i] {
				continue
			}
			if families[at.Job] == nil {
				families[at.Job] = s.family(at.Job)
			}
			x.times(families[at.Job].squareRoot(root, at.Line, s.base.X(at.Position)))
			exponents[twoColumn] += 2 // The right side is 4A·f(x).
			for _, entry := range relations.Rows[i] {
				exponents[entry.Column] += entry.Count
			}
			if err := m.Spend(4*cost.BigMul(s.n.BitLen()), task); err != nil {
				return nil, err
			}
		}
		for column, e := range exponents {
			for range e / 2 {
				y.timesWord(uint64(relations.Primes[column]))
			}
		}
		if d := integer.GCD(integer.Sub(x.value(), y.value()), s.n); !integer.IsOne(d) && d.Cmp(s.n) != 0 {
			return d, nil
		}
	}
	return nil, nil
}

// A product is a running one modulo n. It gathers small factors in a word, and allocates next to nothing.
type product struct {
	n                       *big.Int
	reduced, full, quotient big.Int
	small                   uint64
}

func (s *search) newProduct() *product {
	p := &product{n: s.n, small: 1}
	p.reduced.SetInt64(1)
	return p
}

func (p *product) times(x *big.Int) {
	p.quotient.QuoRem(p.full.Mul(&p.reduced, x), p.n, &p.reduced)
}

func (p *product) timesWord(x uint64) {
	if overflow, _ := bits.Mul64(p.small, x); overflow != 0 {
		p.value()
	}
	p.small *= x
}

// value returns the product so far, which may be negative.
func (p *product) value() *big.Int {
	p.times(p.quotient.SetUint64(p.small))
	p.small = 1
	return &p.reduced
}
