package field

import (
	"math"
	"math/rand/v2"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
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

// A rhoSearch is what all the walks of one logarithm share.
type rhoSearch[E any] struct {
	// It has a copy of the group, so that the caller's can stay on the stack.
	meteredGroup[E]
	u         E
	shift     integer.Int // u = h·g^shift
	exponents [1 << jumpBits]integer.Int
	jumps     [1 << jumpBits]E // g to those powers, times the radix
	radix     E                // of MulScaled; a jump by it leaves a point where it is
	mask      uint64           // A point is distinguished when its hash has none of these bits.
	mean      uint64           // the steps in a walk
	// The walkers take the walk numbers in turn, so all those in use are far below
	// the order of u, and no two walks have one start.
	walkers uint64
	stride  E // u to that power, from one start of a walker to its next
}

// An ending says that a walk has reached the distinguished point with that key.
type ending struct{ key, walk uint64 }

// A walker is the walks of one goroutine, each in a lane.
type walker[E any] struct {
	points, jumps []E
	keys          [rhoLanes]uint64 // of the points
	walk          [rhoLanes]uint64 // the number of each lane's walk
	startedAt     [rhoLanes]uint64 // the value of steps when it began
	steps         uint64

	nextWalk  uint64
	nextStart E // u to that power
	endings   []ending
}

// rhoSteps returns how many steps it takes on average, in a group of order q.
func rhoSteps(q integer.Int) float64 { return math.Sqrt(math.Pi / 2 * q.Float()) }

// rho returns the logarithm of a power h of g, whose order is the prime q.
func (c *meteredGroup[E]) rho(g, h E, q integer.Int) (x integer.Int) {
	task := func() string { return "a logarithm of order " + q.String() + " modulo " + c.p.String() }
	steps := rhoSteps(q)
	work := steps * c.costs.RhoStep()
	c.err = c.m.Check(budget.Cost{Work: work}, task)
	if c.err != nil {
		return x
	}
	walkers := 1
	if !c.r.Serial {
		walkers = int(max(min(work/cost.Turn, float64(c.m.Cores())), 1))
	}
	s := c.newRhoSearch(g, h, q, steps, walkers)
	x = s.run(g, h, q, task)
	c.err = s.err
	return x
}

// run takes the walks until two meet.
func (s *rhoSearch[E]) run(g, h E, q integer.Int, task func() string) integer.Int {
	walkers := make([]*walker[E], s.walkers)
	for i := range walkers {
		walkers[i] = s.newWalker(uint64(i) + 1)
	}
	stepWork := s.costs.RhoStep() * rhoLanes
	turn := min(s.mean, uint64(2*cost.Brief/stepWork)+1)
	seen := map[uint64]uint64{} // the walk that has ended at each key
	for s.err == nil {
		budget.Together(walkers, func(w *walker[E]) { s.advance(w, turn) })
		for _, w := range walkers {
			for _, end := range w.endings {
				other, met := seen[end.key]
				seen[end.key] = end.walk
				if !met {
					continue
				}
				// Different points can share a key, so the result is checked.
				x := s.solve(end.walk, other, q)
				if s.r.Equal(s.pow(g, x), h) || s.err != nil {
					return x
				}
			}
		}
		s.err = s.m.Spend(stepWork*float64(turn)*float64(len(walkers)), task)
	}
	return integer.Int{}
}

// newRhoSearch prepares for about that many steps in all, by that many walkers.
func (c *meteredGroup[E]) newRhoSearch(g, h E, q integer.Int, steps float64, walkers int) *rhoSearch[E] {
	length := steps / float64(8*rhoLanes*walkers)
	s := &rhoSearch[E]{meteredGroup: *c, walkers: uint64(walkers), mean: 1 << int(min(max(math.Log2(length), 2), 40))}
	s.mask = (s.mean - 1) << 16
	s.radix = c.r.Radix()
	random := rand.New(rand.NewPCG(0, 0))
	exponent := func() integer.Int { return integer.Of(random.Uint64()).MulMod(integer.Of(random.Uint64()), q) }
	for i := range s.jumps {
		s.exponents[i] = exponent()
		s.jumps[i] = c.r.Mul(s.pow(g, s.exponents[i]), s.radix)
	}
	s.u = c.r.One
	for s.isOne(s.u) && s.err == nil {
		s.shift = exponent()
		s.u = c.r.Mul(h, s.pow(g, s.shift))
	}
	s.stride = c.r.Pow(s.u, s.walkers)
	return s
}

func (s *rhoSearch[E]) newWalker(first uint64) *walker[E] {
	w := &walker[E]{points: make([]E, rhoLanes), jumps: make([]E, rhoLanes), nextStart: s.r.Pow(s.u, first), nextWalk: first}
	for i := range rhoLanes {
		s.restart(w, i)
	}
	return w
}

// restart begins the next walk in a lane.
func (s *rhoSearch[E]) restart(w *walker[E], lane int) {
	w.points[lane], w.jumps[lane] = w.nextStart, s.radix
	w.walk[lane], w.startedAt[lane] = w.nextWalk, w.steps
	w.nextStart = s.r.Mul(w.nextStart, s.stride)
	w.nextWalk += s.walkers
}

// advance takes that many steps in every lane, and lists the walks that end.
func (s *rhoSearch[E]) advance(w *walker[E], steps uint64) {
	w.endings = w.endings[:0]
	jumps, mask := (*[rhoLanes]E)(w.jumps), s.mask
	for range steps {
		s.r.Keys(w.keys[:], w.points)
		for i := range rhoLanes {
			hash := bulk.Spread(w.keys[i])
			jumps[i] = s.jumps[hash>>(64-jumpBits)]
			if hash&mask == 0 {
				w.endings = append(w.endings, ending{key: w.keys[i], walk: w.walk[i]})
				s.restart(w, i)
			}
		}
		s.r.MulScaled(w.points, w.points, w.jumps)
	}
	w.steps += steps
	for i, startedAt := range w.startedAt {
		if w.steps-startedAt > staleAfter*s.mean {
			s.restart(w, i)
		}
	}
}

// solve returns the logarithm that follows if walks j and k end at one point.
func (s *rhoSearch[E]) solve(j, k uint64, q integer.Int) integer.Int {
	logU := s.distance(k).Sub(s.distance(j)).DivideMod(integer.Of(j).Sub(integer.Of(k)), q)
	return logU.Sub(s.shift).Mod(q)
}

// distance takes a walk again, and returns the sum of its exponents.
func (s *rhoSearch[E]) distance(walk uint64) integer.Int {
	var counts [1 << jumpBits]uint64
	point := []E{s.r.Pow(s.u, walk)}
	for step := 1; s.err == nil; step++ {
		hash := bulk.Spread(s.r.Key(point[0]))
		if hash&s.mask == 0 {
			break
		}
		jump := hash >> (64 - jumpBits)
		counts[jump]++
		s.r.MulScaled(point, point, s.jumps[jump:jump+1])
		if step%256 == 0 {
			s.err = s.m.Tick(0)
		}
	}
	var sum integer.Int
	for i, n := range counts {
		sum = sum.Add(integer.Of(n).Mul(s.exponents[i]))
	}
	return sum
}
