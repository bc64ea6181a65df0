package factor

import (
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/digits"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// lanes is how many curves go through a slice operation together.
const lanes = digits.Lanes

// curves is Lenstra's method modulo an odd composite n, on Montgomery curves.
// Every formula is homogeneous, so mul may scale its products by a fixed unit.
// Only products take a sum or a difference, so add and sub need not reduce.
type curves[E any] struct {
	n             *big.Int
	add, sub, mul func(dst, a, b []E)
	width         int // of a vector, which holds a number for each lane
	set           func(v []E, lane int, x uint64)
	gcd           func(v []E, lane int) *big.Int // with n
	work          float64                        // of a product and a sum in every lane
}

// A level is a pair of bounds: a curve finds p when its order modulo p is a
// product of prime powers up to b1, and of at most one more prime up to b2.
type level struct {
	batches int // of curves, before the next level
	plan    func() *plan
}

var levels = [...]level{
	{batches: 1, plan: lazyPlan(25, 600, 30)},
	{batches: 2, plan: lazyPlan(60, 2000, 90)},
	{batches: 4, plan: lazyPlan(125, 10100, 210)},
	{batches: 3, plan: lazyPlan(500, 25e3, 210)},
	{batches: 5, plan: lazyPlan(2000, 150e3, 2310)},
	{batches: 12, plan: lazyPlan(11e3, 1e6, 2310)},
	{batches: 40, plan: lazyPlan(50e3, 4e6, 2310)},
	{plan: lazyPlan(250e3, 20e6, 2310)}, // The search stays here.
}

// A plan covers each prime of the second stage as i·stride ± j, for i up to giants
// and a j among the babies.
type plan struct {
	scalar         *big.Int // of the first stage
	stride, giants int      // the stride is twice an odd number
	babies         []int    // the odd numbers below stride/2 that are coprime to it
}

// lazyPlan returns a function that makes the plan for those bounds once, when first called.
func lazyPlan(b1 uint64, b2, stride int) func() *plan {
	return sync.OnceValue(func() *plan {
		p := &plan{scalar: big.NewInt(1), stride: stride, giants: b2 / stride}
		for j := 1; j < stride/2; j += 2 {
			if word.GCD(uint64(j), uint64(stride)) == 1 {
				p.babies = append(p.babies, j)
			}
		}
		for q := range primality.Primes(b1) {
			power, _ := word.LargestPower(q, b1)
			p.scalar.Mul(p.scalar, word.Big(power))
		}
		return p
	})
}

// split returns a proper divisor of n. It climbs the levels from first to last,
// and steps down when a curve finds all the primes at once. Short of memory, it
// runs fewer batches at a time, and then the first stage alone. After one
// batch, it returns nil rather than do more than that much work.
func (c *curves[E]) split(m *budget.Meter, first, last int, work float64) (*big.Int, error) {
	const firstSigma = 6
	task := func() string { return "factoring " + integer.Brief(c.n) }
	for at, tries, sigma := first, 0, uint64(firstSigma); ; {
		p, workers := levels[at].plan(), 1
		if sigma > firstSigma && work < c.batchWork(p) {
			return nil, nil
		}
		fit := m.Room() / c.secondStageBytes(p)
		if m != nil && at > 2 {
			// The batches run in step, and all end together. So it starts no more of them than the level calls for, or than
			// the work limit lets finish.
			useful := min(m.Left(), work) / c.batchWork(p)
			if at < last {
				useful = min(useful, float64(levels[at].batches-tries))
			}
			workers = int(max(min(float64(m.Cores()), fit, useful), 1))
		}
		batches := make([]*batch[E], workers)
		for i := range batches {
			batches[i], sigma = c.newBatch(p, sigma), sigma+lanes
		}
		d, err := c.run(m, batches, fit >= 1, task)
		tries += workers
		work -= float64(workers) * c.batchWork(p)
		switch {
		case err != nil || d != nil && d.Cmp(c.n) != 0:
			return d, err
		case d != nil:
			at, tries = max(at-1, 0), 0
		case at < last && tries >= levels[at].batches:
			at, tries = at+1, 0
		}
	}
}

// batchWork is about the work of a batch in both stages.
func (c *curves[E]) batchWork(p *plan) float64 {
	const productsForABit = 12 // of the scalar: a sum and a doubling
	return cost.CurveBatch + c.work*float64(productsForABit*p.scalar.BitLen()+p.giants*len(p.babies))
}

// secondStageBytes is the memory of a batch in the second stage.
func (c *curves[E]) secondStageBytes(p *plan) float64 {
	return float64(p.stride/2+9*len(p.babies)+32) * lanes * float64(c.n.BitLen()/6+64)
}

// run takes the batches through the first stage and, on request, the second. It
// returns a proper divisor, or n if that is all they found, or nil.
func (c *curves[E]) run(m *budget.Meter, batches []*batch[E], second bool, task func() string) (found *big.Int, err error) {
	stages := []func(*batch[E], int) bool{(*batch[E]).firstStage, (*batch[E]).secondStage}
	if !second {
		stages = stages[:1]
	}
	for _, stage := range stages {
		if err := c.finish(m, batches, stage, task); err != nil {
			return nil, err
		}
		for i := range lanes * len(batches) {
			d := c.gcd(batches[i/lanes].witness, i%lanes)
			if d.Cmp(c.n) == 0 {
				found = d
			} else if !integer.IsOne(d) {
				return d, nil
			}
			if err := m.Tick(0); err != nil {
				return nil, err
			}
		}
	}
	return found, nil
}

// longestStep is about the most products that a stage does between two turns.
const longestStep = 1e4

// finish advances the batches through a stage in short turns. They all keep in step.
func (c *curves[E]) finish(m *budget.Meter, batches []*batch[E], stage func(*batch[E], int) bool, task func() string) (err error) {
	type outcome struct {
		products int
		more     bool
	}
	length := 1 << 30
	if m != nil {
		length = int(cost.Turn/c.work) + 1
	}
	turn := func() (o outcome) {
		before := batches[0].products
		budget.Together(batches, func(b *batch[E]) {
			more := stage(b, length)
			if b == batches[0] {
				o = outcome{products: b.products - before, more: more}
			}
		})
		return o
	}
	for o := (outcome{more: true}); o.more && err == nil; {
		if m != nil && c.work*longestStep > cost.Uninterrupted {
			o = budget.Abandonable(m, turn)
		} else {
			o = turn()
		}
		err = m.Spend(c.work*float64(o.products*len(batches)), task)
	}
	return err
}
