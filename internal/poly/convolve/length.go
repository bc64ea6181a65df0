package convolve

import (
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// Length returns the least cyclic length from n ≥ 1 on. It is at most a quarter more, once past
// a few hundred.
func (c *Convolver) Length(n int) int {
	if c.IsShort(n) {
		return n
	}
	return c.transformLength(n)
}

func (c *Convolver) transformLength(n int) int {
	p := c.planFor(n)
	return p.shapeFor(n*c.slots).points() / c.slots
}

// IsShort reports whether cyclic products of length n are done without transforms. That is so for every n up to a
// threshold.
func (c *Convolver) IsShort(n int) bool {
	if c.byArithmetic {
		return true
	}
	if c.longestShort.Load() == 0 {
		half := 1
		for c.termByTerm(2*half, half, half).work < c.transformWork(2*half) {
			half += half/4 + 1
		}
		c.longestShort.Store(int64(2*half - 1))
	}
	return int64(n) <= c.longestShort.Load()
}

// Work returns about the work of a cyclic product of length n.
func (c *Convolver) Work(n int) float64 {
	switch half := (n + 1) / 2; {
	case c.r.Extension() != nil:
		return min(c.karatsubaWork(half, half), c.extensionCost(half, half).Work)
	case c.byArithmetic:
		return c.karatsubaWork(half, half)
	case c.IsShort(n):
		return c.termByTerm(n, half, half).work
	}
	return c.transformWork(n)
}

// transformWork returns the work of a cyclic product of length n by transforms.
func (c *Convolver) transformWork(n int) float64 {
	p := c.planFor(n)
	s := p.shapeFor(n * c.slots)
	return p.work.Product(s.points(), s.phases)
}

// Bytes returns about the scratch space of such a product, beside its FixedBytes.
func (c *Convolver) Bytes(n int) float64 {
	if c.byArithmetic {
		const copies = 8 // A level of halving holds about four, and all those below it as many.
		bytes := copies * float64(n) * c.costs.Bytes
		if c.r.Extension() != nil {
			bytes += c.extensionCost((n+1)/2, (n+1)/2).Memory
		}
		return bytes
	}
	if c.IsShort(n) {
		return 0
	}
	p := c.planFor(n)
	s := p.shapeFor(n * c.slots)
	const spectra = 2
	return wordBytes * spectra * float64(len(p.primes)) * float64(s.room(1))
}

const wordBytes = 4

// FixedBytes returns about what such products hold once, however many of them are at work: the tables of their octave
// and of all those below it, and a workspace.
func (c *Convolver) FixedBytes(n int) float64 {
	if c.IsShort(n) {
		return 0
	}
	p := c.planFor(n)
	// The tables double from one octave to the next, and start again from a quarter where the phases begin.
	tables := 2 * float64(ntt.TableWords(min(1<<p.octave, cost.LongestInOnePhase)))
	if p.longestPlane > cost.LongestInOnePhase {
		tables += 2 * float64(ntt.TableWords(p.longestPlane))
	}
	tables *= float64(p.kind.Bytes())
	const piecesInAWorkspace = 4
	workspace := piecesInAWorkspace * phasesInOctave * float64(p.words*max(leastWidth, p.slots))
	return float64(len(p.primes))*tables + wordBytes*workspace
}
