package convolve

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// A plan is how the convolutions of one octave are done: those of more than 2^(octave-1)
// points, and at most 2^octave.
type plan struct {
	format
	octave       int
	primes       []ntt.Prime
	direct       bool // The one prime is the modulus.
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

// newPlan takes the ring's own prime, if it has one that serves the octave well enough.
func newPlan(f format, c cost.Ring, ownPrime []ntt.Prime, octave int) *plan {
	p := &plan{format: f, octave: octave, longestPlane: 1 << octave}
	if p.longestPlane > cost.LongestInOnePhase {
		p.longestPlane /= phasesWhenLong
	}
	p.longestPlane = max(p.longestPlane, f.slots)
	if ownPrime != nil && 1<<octave/ownPrime[0].Longest() <= cost.MostPhasesOfOwnPrime {
		p.primes, p.direct, p.longestPlane = ownPrime, true, min(p.longestPlane, ownPrime[0].Longest())
	}
	// A coefficient of a sum of two products has at most 2·2^octave terms.
	productBits := 2*f.bits + octave + 1
	served := min(max(p.longestPlane, usuallyServed), ntt.LongestServed)
	for ; p.primes == nil; served /= 2 {
		p.primes, p.longestPlane = enoughPrimes(served, productBits), min(p.longestPlane, served)
	}
	p.setWork(c)
	return p
}

// enoughPrimes returns the fewest primes that serve a length and whose product passes 2^bitLen, or nil.
// The primes that serve the shortest length are enough for points of mostPointBits.
func enoughPrimes(length, bitLen int) []ntt.Prime {
	primes, missing := ntt.Serving(length), float64(bitLen)
	for i, p := range primes {
		missing -= float64(p.Bits)
		if missing <= 0 {
			return primes[:i+1]
		}
	}
	return nil
}

// A shape is the phases of a convolution, and the length of the transform of each: a plane.
type shape struct{ phases, plane int }

func (s shape) points() int { return s.phases * s.plane }

// shapeFor returns the least shape with at least that many points, which lie in the plan's octave.
func (p *plan) shapeFor(points int) shape {
	plane := min(max(1<<p.octave/phasesInOctave, ntt.Shortest, p.slots), p.longestPlane)
	phases := (points-1)/plane + 1
	if phases*plane == 1<<p.octave {
		return shape{phases: 1 << p.octave / p.longestPlane, plane: p.longestPlane}
	}
	return shape{phases: phases, plane: plane}
}

func (p *plan) setWork(c cost.Ring) {
	p.work = cost.Convolve(c, cost.Transforms{
		Primes: len(p.primes), Digits: p.digits, Phases: 1 << p.octave / p.longestPlane, Plane: p.longestPlane,
		Lanes: ntt.Lanes(), Direct: p.direct, InPlace: p.inPlace, Slots: p.slots,
	})
}
