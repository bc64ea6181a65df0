package siqs

import (
	"iter"
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/sieve"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// trySquares returns the first proper divisor that one of the sets of relations gives, or nil.
func (s *search) trySquares(m *budget.Meter, relations *sieve.Collection, sets iter.Seq[[]bool], task func() string) (*big.Int, error) {
	rowWork := 3 * cost.BigMul(s.n.BitLen())
	for set := range sets {
		x, y := s.newProduct(), s.newProduct()
		exponents, root := make([]int32, len(relations.Primes)), new(big.Int)
		for i, at := range relations.Origins {
			if !set[i] {
				continue
			}
			x.times(s.families[at.Job].squareRoot(root, at.Line, s.base.X(at.Position)))
			exponents[twoColumn] += 2 // The right side is 4A·f(x).
			for _, entry := range relations.Rows[i] {
				exponents[entry.Column] += entry.Count
			}
			if err := m.Spend(rowWork, task); err != nil {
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

// A product is a running product modulo n. It gathers small factors in a word, reduces only now and then, and
// allocates next to nothing.
type product struct {
	n              *big.Int
	running, spare *big.Int
	word, quotient big.Int
	small          uint64
}

func (s *search) newProduct() *product {
	return &product{n: s.n, running: big.NewInt(1), spare: new(big.Int), small: 1}
}

func (p *product) times(x *big.Int) {
	const longestRatio = 5
	p.running, p.spare = p.spare.Mul(p.running, x), p.running
	if len(p.running.Bits()) > longestRatio*len(p.n.Bits()) {
		p.quotient.QuoRem(p.running, p.n, p.spare)
		p.running, p.spare = p.spare, p.running
	}
}

func (p *product) timesWord(x uint64) {
	if overflow, _ := bits.Mul64(p.small, x); overflow != 0 {
		p.value()
	}
	p.small *= x
}

// value returns the product so far, which is not reduced, and may be negative.
func (p *product) value() *big.Int {
	p.times(p.word.SetUint64(p.small))
	p.small = 1
	return p.running
}
