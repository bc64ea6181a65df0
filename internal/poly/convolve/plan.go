package convolve

import (
	"math/bits"
	"runtime"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// A plan is how the convolutions of one octave are done: those of more than 2^(octave-1)
// points, and at most 2^octave.
type plan struct {
	format
	octave       int
	primes       []ntt.Prime
	kind         ntt.Kind // of the primes
	direct       bool     // The one prime is the modulus.
	longestPlane int
	work         cost.Convolution // at the top of the octave
}

// octaveOf returns the octave of a number of points.
func octaveOf(points int) int { return bits.Len(uint(max(points, ntt.Shortest) - 1)) }

const (
	// phasesInOctave is the phases at the top of an octave. Lengths go up in steps of one phase.
	phasesInOctave = 8
	// phasesWhenLong is the least phases of a long convolution. They keep its tables to half its own size.
	phasesWhenLong = 4
	// usuallyServed is a length that enough primes near 2³⁰ serve, for all but the widest rings.
	usuallyServed = 1 << 20
)

// hasWideProducts says that the machine multiplies two words in an instruction or two. A wide plane also needs the
// lowest digit first.
var hasWideProducts = bits.UintSize == 64 && runtime.GOARCH != "wasm" && littleEndian

// newPlan chooses the primes: the ring's own or several others, and narrow or wide ones.
func newPlan(f format, c cost.Ring, ownPrime []ntt.Prime, octave int) *plan {
	draft := plan{format: f, octave: octave, longestPlane: 1 << octave}
	if draft.longestPlane > cost.LongestInOnePhase {
		draft.longestPlane /= phasesWhenLong
	}
	draft.longestPlane = max(draft.longestPlane, f.slots)

	var best *plan
	consider := func(p *plan) {
		if hasLeaves(p) {
			p.longestPlane = min(p.longestPlane, max(1<<octave/phasesWhenLong, ntt.Shortest))
		}
		setWork(p, c)
		if best == nil || topWork(p) < topWork(best) {
			best = p
		}
	}
	prefersWide := hasWideProducts && ntt.NarrowKind(1).Lanes == 1
	if ownPrime != nil && 1<<octave/ownPrime[0].Longest() <= cost.MostPhasesOfOwnPrime {
		switch p := ownPrime[0].P; {
		case p>>ntt.NarrowBits == 0 && !prefersWide:
			consider(withOwnPrime(draft, ownPrime, ntt.NarrowKind(p)))
			return best // Nothing beats it, and the other primes take a while to find.
		case hasWideProducts:
			consider(withOwnPrime(draft, ownPrime, ntt.WideKind(p)))
		}
	}
	if !prefersWide {
		consider(withNarrowPrimes(draft))
	}
	if prefersWide || ntt.WideKind(1).IFMA && f.onePass {
		consider(withWidePrimes(draft))
	}
	return best
}

func withOwnPrime(p plan, prime []ntt.Prime, kind ntt.Kind) *plan {
	p.primes, p.kind, p.direct, p.longestPlane = prime, kind, true, min(p.longestPlane, prime[0].Longest())
	return &p
}

// withNarrowPrimes shortens the planes until enough primes serve them. The primes that serve the shortest length are
// enough for points of mostPointBits.
func withNarrowPrimes(p plan) *plan {
	for served := min(max(p.longestPlane, usuallyServed), ntt.LongestServed); p.primes == nil; served /= 2 {
		p.primes, p.longestPlane = enoughOf(&p, ntt.Serving(served)), min(p.longestPlane, served)
	}
	p.kind = ntt.NarrowKind(p.primes[0].P)
	return &p
}

func withWidePrimes(p plan) *plan {
	p.primes = enoughOf(&p, ntt.WidePrimes(productBits(&p)))
	p.kind = ntt.WideKind(p.primes[0].P)
	if tableBytes := float64(p.longestPlane) * float64(2*p.kind.Bytes()*len(p.primes)); p.kind.IFMA && tableBytes > mostKeptBytes {
		p.longestPlane = max(p.longestPlane/2, p.slots) // Building the tables again in each call costs more than more phases do.
	}
	p.longestPlane = min(p.longestPlane, p.primes[0].Longest())
	return &p
}

// productBits bounds a coefficient of a sum of two products, which has at most 2·2^octave terms.
func productBits(p *plan) int { return 2*p.bits + p.octave + 1 }

// enoughOf returns the fewest of the primes whose product passes 2^productBits, or nil.
func enoughOf(p *plan, primes []ntt.Prime) []ntt.Prime {
	missing := float64(productBits(p))
	for i, prime := range primes {
		missing -= float64(prime.Bits)
		if missing <= 0 {
			return primes[:i+1]
		}
	}
	return nil
}

// A shape is the phases of a convolution, and the length of the transform of each: a plane.
type shape struct {
	phases, plane int
	leaf          int // the points at which a transform stops: 1, unless leaves take the place of the phases
	residueWords  int // the 32-bit words of one residue in a plane
}

func (s shape) points() int { return s.phases * s.plane }

// hasLeaves reports whether the plan's transforms stop at leaves. A leaf holds what the phases hold at one point, but in
// one piece of memory, which suits scalar code.
func hasLeaves(p *plan) bool { return p.kind.HasLeaves() && p.slots == 1 }

// shapeFor returns the least shape with at least that many points, which lie in the plan's octave.
func (p *plan) shapeFor(points int) shape {
	s := shape{plane: min(max(1<<p.octave/phasesInOctave, ntt.Shortest, p.slots), p.longestPlane), leaf: 1, residueWords: p.kind.Bytes() / wordBytes}
	s.phases = (points-1)/s.plane + 1
	if s.points() == 1<<p.octave {
		s.phases, s.plane = 1<<p.octave/p.longestPlane, p.longestPlane
	}
	if hasLeaves(p) && s.phases <= ntt.LongestLeaf {
		s.phases, s.plane, s.leaf = 1, s.points(), s.phases
	}
	return s
}

func setWork(p *plan, c cost.Ring) {
	p.work = cost.Convolve(c, cost.Transforms{
		Primes: len(p.primes), Digits: p.digits, Phases: 1 << p.octave / p.longestPlane, Plane: p.longestPlane,
		Kind: p.kind, Direct: p.direct, InPlace: p.inPlace, Slots: p.slots,
	})
}

// topWork is the work of the longest product of the octave.
func topWork(p *plan) float64 { return p.work.Product(1<<p.octave, 1<<p.octave/p.longestPlane) }
