package field

import (
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// This is Pollard's rho in van Oorschot and Wiener's form. Walk number j starts
// at uʲ, where u is h times a power of g, and multiplies by powers of g that its
// position picks, until it reaches a distinguished point. Walks that meet end at
// one point, and two such give uʲ·gᵃ = uᵏ·gᵇ. No exponents are carried along: only
// those two walks are taken again, to count their steps.
const (
	jumpBits = 6
	rhoLanes = 128 // walks in one slice product
	// A walk that is this many times longer than the mean is taken to be in a cycle.
	staleAfter = 32
)

type rhoSearch[E any] struct {
	*call[E]
	u         E
	shift     *big.Int // u = h·g^shift
	exponents [1 << jumpBits]*big.Int
	jumps     [1 << jumpBits]E // g to those, times the radix of MulScaled
	stay      E                // that radix
	mask      uint64           // a point is distinguished when its hash has none of these bits
	mean      uint64           // steps in a walk
	// The walkers take the walk numbers in turn, so all those in use are far below
	// the order of u, and no two walks have one start.
	walkers uint64
	stride  E // u to that power, from one start of a walker to its next
}

type ending struct{ key, walk uint64 }

// A walker is the walks of one goroutine.
type walker[E any] struct {
	points, by []E
	keys       [rhoLanes]uint64
	walk, born [rhoLanes]uint64
	next       E // the start of walk number count
	count, now uint64
	endings    []ending
}

// rho returns the logarithm of a power h of g, whose order is the prime q.
func (c *call[E]) rho(g, h E, q *big.Int) *big.Int {
	task := func() string {
		return "a logarithm of order " + integer.Brief(q) + " modulo " + integer.Brief(c.p)
	}
	costs, steps := c.r.Costs(), math.Sqrt(math.Pi/2*integer.Float(q))
	stepWork := costs.RhoStep()
	c.err = c.m.Check(budget.Cost{Work: steps * stepWork}, task)
	if c.err != nil {
		return nil
	}
	count := 1
	if !c.r.Serial {
		count = int(max(min(steps*stepWork/cost.Turn, float64(c.m.Workers)), 1))
	}
	s := c.newRhoSearch(g, h, q, steps, count)
	walkers := make([]*walker[E], count)
	for i := range walkers {
		walkers[i] = s.newWalker(uint64(i) + 1)
	}
	turn := min(s.mean, uint64(2*cost.Brief/(stepWork*rhoLanes))+1)
	turnWork := stepWork * rhoLanes * float64(turn)
	for seen := map[uint64]uint64{}; c.err == nil; c.err = c.m.Spend(turnWork*float64(len(walkers)), task) {
		budget.Together(walkers, func(w *walker[E]) { s.advance(w, turn) })
		for _, w := range walkers {
			for _, end := range w.endings {
				if other, met := seen[end.key]; met {
					if x := s.solve(end.walk, other, q); c.err != nil || c.r.Equal(c.pow(g, x), h) {
						return x
					}
				}
				seen[end.key] = end.walk
			}
		}
	}
	return nil
}

// newRhoSearch prepares for about that many steps in all, by that many walkers.
func (c *call[E]) newRhoSearch(g, h E, q *big.Int, steps float64, walkers int) *rhoSearch[E] {
	length := steps / float64(8*rhoLanes*walkers)
	s := &rhoSearch[E]{call: c, walkers: uint64(walkers), mean: 1 << int(min(max(math.Log2(length), 2), 40))}
	s.mask = (s.mean - 1) << 16
	s.stay = c.r.Radix()
	random := rand.New(rand.NewPCG(0, 0))
	exponent := func() *big.Int { return integer.MulMod(word.Big(random.Uint64()), word.Big(random.Uint64()), q) }
	for i := range s.jumps {
		s.exponents[i] = exponent()
		s.jumps[i] = c.r.Mul(c.pow(g, s.exponents[i]), s.stay)
	}
	for s.u = c.r.One; c.isOne(s.u); {
		s.shift = exponent()
		s.u = c.r.Mul(h, c.pow(g, s.shift))
	}
	s.stride = c.r.Pow(s.u, s.walkers)
	return s
}

func (s *rhoSearch[E]) newWalker(first uint64) *walker[E] {
	w := &walker[E]{points: make([]E, rhoLanes), by: make([]E, rhoLanes), next: s.r.Pow(s.u, first), count: first}
	for i := range rhoLanes {
		s.restart(w, i)
	}
	return w
}

func (s *rhoSearch[E]) restart(w *walker[E], lane int) {
	w.points[lane], w.by[lane], w.walk[lane], w.born[lane] = w.next, s.stay, w.count, w.now
	w.next, w.count = s.r.Mul(w.next, s.stride), w.count+s.walkers
}

// advance takes that many steps in every lane, and lists the walks that end.
func (s *rhoSearch[E]) advance(w *walker[E], steps uint64) {
	w.endings = w.endings[:0]
	by, mask := (*[rhoLanes]E)(w.by), s.mask
	for range steps {
		s.r.Keys(w.keys[:], w.points)
		for i := range rhoLanes {
			hash := mix(w.keys[i])
			by[i] = s.jumps[hash>>(64-jumpBits)]
			if hash&mask == 0 {
				w.endings = append(w.endings, ending{w.keys[i], w.walk[i]})
				s.restart(w, i)
			}
		}
		s.r.MulScaled(w.points, w.points, w.by)
	}
	w.now += steps
	for i, born := range w.born {
		if w.now-born > staleAfter*s.mean {
			s.restart(w, i)
		}
	}
}

// solve returns the logarithm that follows if walks j and k end at one point.
func (s *rhoSearch[E]) solve(j, k uint64, q *big.Int) *big.Int {
	logU := integer.Divide(integer.Sub(s.distance(k), s.distance(j)), integer.Sub(word.Big(j), word.Big(k)), q)
	return integer.Mod(logU.Sub(logU, s.shift), q)
}

// distance takes a walk again, and returns the sum of its exponents.
func (s *rhoSearch[E]) distance(walk uint64) *big.Int {
	var counts [1 << jumpBits]uint64
	point := []E{s.r.Pow(s.u, walk)}
	for step, hash := 1, mix(s.r.Key(point[0])); hash&s.mask != 0 && s.err == nil; step, hash = step+1, mix(s.r.Key(point[0])) {
		jump := hash >> (64 - jumpBits)
		counts[jump]++
		s.r.MulScaled(point, point, s.jumps[jump:jump+1])
		if step%256 == 0 {
			s.err = s.m.Tick(0)
		}
	}
	sum := new(big.Int)
	for i, n := range counts {
		sum.Add(sum, integer.Mul(word.Big(n), s.exponents[i]))
	}
	return sum
}
