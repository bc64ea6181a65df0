package factor

import (
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/integer"
	"github.com/zmod-go/zmod/internal/word"
)

// lanes is how many curves go through a slice operation together.
const lanes = 8

// curves is Lenstra's method modulo an odd composite n, on Montgomery curves.
// Every formula is homogeneous, so mul may scale its products by a fixed unit.
type curves[E any] struct {
	n             *big.Int
	add, sub, mul func(dst, a, b []E)
	from          func(uint64) E
	gcd           func(E) *big.Int // with n
	work          float64          // of a product and a sum in every lane
}

// A level is a pair of bounds: a curve finds p when its order modulo p is a
// product of prime powers up to b1, and of at most one more prime up to b2.
type level struct {
	batches int // of curves, before the next level
	plan    func() *plan
}

var levels = [...]level{
	{1, planned(25, 600, 30)}, {2, planned(60, 2000, 90)}, {4, planned(125, 10100, 210)}, {3, planned(500, 25e3, 210)},
	{5, planned(2000, 150e3, 2310)}, {12, planned(11e3, 1e6, 2310)}, {40, planned(50e3, 4e6, 2310)}, {0, planned(250e3, 20e6, 2310)},
}

// A plan covers each prime of the second stage as i·stride ± j, for i up to giants
// and a j among the babies.
type plan struct {
	scalar         *big.Int // of the first stage
	stride, giants int      // the stride is twice an odd number
	babies         []int    // the odd numbers below stride/2 that are coprime to it
}

func planned(b1 uint64, b2, stride int) func() *plan {
	return sync.OnceValue(func() *plan {
		p := &plan{scalar: big.NewInt(1), stride: stride, giants: b2 / stride}
		for j := 1; j < stride/2; j += 2 {
			if word.GCD(uint64(j), uint64(stride)) == 1 {
				p.babies = append(p.babies, j)
			}
		}
		for q := range primes(b1) {
			power, _ := word.LargestPower(q, b1)
			p.scalar.Mul(p.scalar, word.Big(power))
		}
		return p
	})
}

// split returns a proper divisor of n. It climbs the levels from first to last,
// and steps down when a curve finds all the primes at once.
func (c *curves[E]) split(m *budget.Meter, first, last int) (*big.Int, error) {
	task := func() string { return "factoring " + integer.Brief(c.n) }
	for at, tries, sigma := first, 0, uint64(6); ; {
		p, workers := levels[at].plan(), 1
		if m != nil && at > 2 {
			workers = m.Workers
		}
		batches := make([]*batch[E], workers)
		for i := range batches {
			batches[i], sigma = c.newBatch(p, sigma), sigma+lanes
		}
		d, err := c.run(m, batches, task)
		switch tries += workers; {
		case err != nil || d != nil && d.Cmp(c.n) != 0:
			return d, err
		case d != nil:
			at, tries = max(at-1, 0), 0
		case at < last && tries >= levels[at].batches:
			at, tries = at+1, 0
		}
	}
}

// run advances the batches in short turns. It returns a proper divisor, or n if
// that is all they found, or nil.
func (c *curves[E]) run(m *budget.Meter, batches []*batch[E], task func() string) (found *big.Int, err error) {
	turn := 1 << 30
	if m != nil {
		turn = int(5e6/c.work) + 1
	}
	for _, stage := range []func(*batch[E], int) bool{(*batch[E]).multiply, (*batch[E]).pair} {
		for more := true; more; {
			before := batches[0].products
			budget.Together(batches, func(b *batch[E]) {
				if left := stage(b, turn); b == batches[0] { // they all keep in step
					more = left
				}
			})
			if err := m.Spend(c.work*float64((batches[0].products-before)*len(batches)), task); err != nil {
				return nil, err
			}
		}
		for _, b := range batches {
			for _, x := range b.witness {
				if d := c.gcd(x); d.Cmp(c.n) == 0 {
					found = d
				} else if !integer.IsOne(d) {
					return d, nil
				}
			}
		}
	}
	return found, nil
}
