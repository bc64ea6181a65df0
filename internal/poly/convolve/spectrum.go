package convolve

import (
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/memory"
)

// A spectrum is a polynomial's planes, one for each prime and phase, before or after their transforms.
type spectrum struct {
	*engine
	shape
	first, end int // It has the primes with these numbers, which are most often all.
	all        []uint32
	room       *[]uint32 // what was borrowed for all the planes
}

// spareSpectra lends their room.
var spareSpectra memory.Pools[uint32]

// planeGap is the words that lie between planes, so that the same column of each falls in another set of the cache.
const planeGap = 5 * ntt.Grain

// stride is the words from one plane to the next.
func (s shape) stride() int { return s.plane*s.residueWords + planeGap }

func (s shape) room(primes int) int { return primes * s.phases * s.stride() }

func (s *spectrum) planes() int { return (s.end - s.first) * s.phases }

// wordsAt returns the memory of the columns from lo to hi, in the plane of prime k and a phase.
func (s *spectrum) wordsAt(k, phase, lo, hi int) []uint32 {
	return s.all[((k-s.first)*s.phases+phase)*s.stride():][lo*s.residueWords : hi*s.residueWords]
}

// columnsAt is wordsAt as residues.
func columnsAt[W ntt.Word](s *spectrum, k, phase, lo, hi int) []W {
	return opaque.Regroup[W](s.wordsAt(k, phase, lo, hi))
}

// part returns the planes of count primes, from number k on.
func (s spectrum) part(k, count int) spectrum {
	s.first, s.end, s.all = k, k+count, s.all[s.shape.room(k-s.first):]
	return s
}

// newSpectrum returns one for a cyclic length, with any contents. Hand it back with release.
func (c *Convolver) newSpectrum(n int) spectrum {
	e := c.engineFor(n)
	return c.allocate(e, e.shapeFor(n*c.slots), len(e.primes))
}

// allocate returns a spectrum that has the first few primes.
func (c *Convolver) allocate(e *engine, shape shape, primes int) spectrum {
	s := spectrum{engine: e, shape: shape, end: primes}
	if last := len(c.reserved) - 1; last >= 0 {
		s.room, c.reserved = c.reserved[last], c.reserved[:last]
	} else {
		s.room = spareSpectra.Borrow(shape.room(primes))
	}
	s.all = *s.room
	return s
}

func (c *Convolver) release(s spectrum) {
	if c.reserved != nil {
		c.reserved = append(c.reserved, s.room)
	} else {
		spareSpectra.Return(s.room)
	}
}
