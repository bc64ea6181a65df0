package convolve

import (
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/memory"
)

// An engine is the transforms and the constants for one octave of lengths. It never changes.
type engine struct {
	plan
	transforms []*ntt.Transform // one for each prime
	basis
}

// engines are those that a ring has needed so far. They are safe for concurrent use.
type engines struct {
	format
	costs    cost.Ring
	modulus  integer.Int
	radix    integer.Int // the number that stands for 1 in the words of a point
	ownPrime []ntt.Prime // the modulus, if it can have transforms of its own
	byOctave [bits.UintSize]atomic.Pointer[engine]
	// longestShort is the last cyclic length that is done term by term; 0 until that is asked.
	longestShort atomic.Int64
}

func newEngines[E any](r *bulk.Ring[E]) *engines {
	costs := r.Costs()
	e := &engines{format: formatOf(r, costs), costs: costs, modulus: r.IntModulus(), radix: integer.Of(1)}
	if e.inPlace && r.Plain() == nil {
		e.radix = integer.Adopt(setWords(new(big.Int), wordsOf([]E{r.One})))
	}
	if e.costs.Bits <= 31 && e.modulus.Word()%ntt.Shortest == 1 && factor.IsPrime(e.modulus.Word()) {
		p, _ := ntt.NewPrime(uint32(e.modulus.Word()))
		e.ownPrime = []ntt.Prime{p}
	}
	return e
}

// planFor returns the plan for a cyclic length.
func (e *engines) planFor(n int) plan {
	octave := octaveOf(n * e.slots)
	if built := e.byOctave[octave].Load(); built != nil {
		return built.plan
	}
	return newPlan(e.format, e.ownPrime, octave)
}

// engineFor returns the engine for a cyclic length. Goroutines that race for it build the same one.
func (e *engines) engineFor(n int) *engine {
	place := &e.byOctave[octaveOf(n*e.slots)]
	built := place.Load()
	if built == nil {
		built = e.build(e.planFor(n))
		place.Store(built)
	}
	return built
}

func (e *engines) build(p plan) *engine {
	built := &engine{plan: p}
	for _, prime := range p.primes {
		built.transforms = append(built.transforms, ntt.New(prime, p.longestPlane, memory.New[uint32](ntt.TableWords(p.longestPlane))))
	}
	built.basis = e.basisFor(p)
	return built
}

// basisFor shares the basis of another octave that has the same primes, as most do.
func (e *engines) basisFor(p plan) basis {
	if p.direct {
		return ownBasis(p.primes[0], e.radix)
	}
	for octave := range e.byOctave {
		if other := e.byOctave[octave].Load(); other != nil && !other.direct && slices.Equal(other.primes, p.primes) {
			return other.basis
		}
	}
	return newBasis(p.primes, e.digits, e.pointModulus(e.modulus), e.radix)
}

// longestKept is the last octave whose engine outlasts a call. All the tables up to it take
// a few megabytes for each prime. Longer ones cost a few percent of one product to build.
const longestKept = 21

func (e *engines) dropLongest() {
	for octave := longestKept + 1; octave < len(e.byOctave); octave++ {
		if e.byOctave[octave].Load() != nil {
			e.byOctave[octave].Store(nil)
		}
	}
}
