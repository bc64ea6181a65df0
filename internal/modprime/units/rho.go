package units

import (
	"math"
	"math/rand/v2"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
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
	noJump   = 1 << jumpBits // the number of the jump that leaves a point where it is
	rhoLanes = 128           // walks in one slice product
	// A lane takes from this many walks to twice as many in an average search.
	walksInLane = 8
	// A walk that is this many times longer than the mean is taken to be in a cycle.
	staleAfter = 32
)

// A rhoSearch is what all the walks of one logarithm share.
type rhoSearch struct {
	// The search has its own copy of the Metered, so that the caller's copy can stay on the stack.
	Metered
	u         bulk.Elem
	shift     integer.Int // u = h·g^shift
	exponents [1 << jumpBits]integer.Int
	jumps     bulk.Vec // g to those powers and then 1, each times the radix of MulScaled
	mask      uint64   // A point is distinguished when its hash has none of these bits.
	mean      uint64   // the steps in a walk
	// The walkers take the walk numbers in turn, so all those in use are far below
	// the order of u, and no two walks have one start.
	walkers uint64
	stride  bulk.Elem // u to that power, from one start of a walker to its next
}

// An ending says that a walk has reached the distinguished point with that key.
type ending struct{ key, walk uint64 }

// A walker is the walks of one goroutine, each in a lane.
type walker struct {
	points, jumps bulk.Vec
	keys          [rhoLanes]uint64 // of the points
	picks         [rhoLanes]uint32 // the number of the next jump of each lane
	walk          [rhoLanes]uint64 // the number of each lane's walk
	startedAt     [rhoLanes]uint64 // the value of steps when it began
	steps         uint64

	nextWalk  uint64
	nextStart bulk.Elem // u to that power
	endings   []ending
}

// rhoSteps returns how many steps it takes on average, in a group of order q.
func rhoSteps(q integer.Int) float64 { return math.Sqrt(math.Pi / 2 * q.Float()) }

// rho returns the logarithm of a power h of g, whose order is the prime q.
func (c *Metered) rho(g, h bulk.Elem, q integer.Int) (x integer.Int) {
	task := func() string { return "a logarithm of order " + q.String() + c.r.Within() + " modulo " + c.p.String() }
	steps := rhoSteps(q)
	work := steps * c.costs.RhoStep()
	c.err = c.m.Check(budget.Cost{Work: work}, task)
	if c.err != nil {
		return x
	}
	walkers := 1
	if !c.r.Foreign {
		walkers = int(max(min(work/cost.Turn, float64(c.m.Cores())), 1))
	}
	s := c.newRhoSearch(g, h, q, steps, walkers)
	x = s.run(g, h, q, task)
	c.err = s.err
	return x
}

// run takes the walks until two meet.
func (s *rhoSearch) run(g, h bulk.Elem, q integer.Int, task func() string) integer.Int {
	walkers := make([]*walker, s.walkers)
	for i := range walkers {
		walkers[i] = s.newWalker(uint64(i) + 1)
	}
	stepWork := s.costs.RhoStep() * rhoLanes
	turn := min(s.mean, uint64(2*cost.Brief/stepWork)+1)
	// The map has the walk that has ended at each key. Growing it would take a tenth of a short search.
	seen := make(map[uint64]uint64, 2*walksInLane*rhoLanes*len(walkers))
	for s.err == nil {
		budget.Together(walkers, func(w *walker) { s.advance(w, turn) })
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
func (c *Metered) newRhoSearch(g, h bulk.Elem, q integer.Int, steps float64, walkers int) *rhoSearch {
	length := steps / float64(walksInLane*rhoLanes*walkers)
	s := &rhoSearch{Metered: *c, walkers: uint64(walkers), mean: 1 << int(min(max(math.Log2(length), 2), 40))}
	s.mask = (s.mean - 1) << 16
	radix := c.r.Radix()
	s.jumps = c.r.New(noJump + 1)
	s.jumps.Set(noJump, radix)
	random := rand.New(rand.NewPCG(0, 0))
	exponent := func() integer.Int { return integer.Of(random.Uint64()).MulMod(integer.Of(random.Uint64()), q) }
	for i := range s.exponents {
		s.exponents[i] = exponent()
		c.r.MulAt(s.jumps, i, s.pow(g, s.exponents[i]), radix)
	}
	s.u = c.r.One
	for s.isOne(s.u) && s.err == nil {
		s.shift = exponent()
		s.u = c.r.Mul(h, s.pow(g, s.shift))
	}
	s.stride = c.r.Pow(s.u, s.walkers)
	return s
}

func (s *rhoSearch) newWalker(first uint64) *walker {
	w := &walker{points: s.r.New(rhoLanes), jumps: s.r.New(rhoLanes), nextStart: s.r.Pow(s.u, first), nextWalk: first}
	for i := range rhoLanes {
		s.restart(w, i)
	}
	return w
}

// restart begins the next walk in a lane.
func (s *rhoSearch) restart(w *walker, lane int) {
	w.points.Set(lane, w.nextStart)
	w.picks[lane] = noJump
	w.walk[lane], w.startedAt[lane] = w.nextWalk, w.steps
	w.nextStart = s.r.MulTo(w.nextStart, w.nextStart, s.stride)
	w.nextWalk += s.walkers
}

// advance takes that many steps in every lane, and lists the walks that end.
func (s *rhoSearch) advance(w *walker, steps uint64) {
	w.endings = w.endings[:0]
	mask := s.mask
	for range steps {
		s.r.Keys(w.keys[:], w.points)
		for i := range rhoLanes {
			hash := bulk.Spread(w.keys[i])
			w.picks[i] = uint32(hash >> (64 - jumpBits))
			if hash&mask == 0 {
				w.endings = append(w.endings, ending{key: w.keys[i], walk: w.walk[i]})
				s.restart(w, i)
			}
		}
		opaque.Gather(w.jumps, s.jumps, w.picks[:])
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
func (s *rhoSearch) solve(j, k uint64, q integer.Int) integer.Int {
	logU := s.distance(k).Sub(s.distance(j)).DivideMod(integer.Of(j).Sub(integer.Of(k)), q)
	return logU.Sub(s.shift).Mod(q)
}

// distance takes a walk again, and returns the sum of its exponents.
func (s *rhoSearch) distance(walk uint64) integer.Int {
	var counts [1 << jumpBits]uint64
	point := s.r.VecOf(s.r.Pow(s.u, walk))
	for step := 1; s.err == nil; step++ {
		hash := bulk.Spread(s.r.Key(point.Peek(0)))
		if hash&s.mask == 0 {
			break
		}
		jump := hash >> (64 - jumpBits)
		counts[jump]++
		s.r.MulScaled(point, point, s.jumps.From(int(jump)))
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
