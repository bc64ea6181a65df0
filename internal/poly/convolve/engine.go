package convolve

import (
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// An engine is the transforms and the constants for one octave of lengths. It never changes.
type engine struct {
	*plan
	transforms transforms
	reach      int // the longest plane that their tables serve
	*basis
}

// octaves is more than any length has.
const octaves = bits.UintSize

// engines are those that a ring has needed so far. They are safe for concurrent use.
type engines struct {
	format
	features isa.Features // those for which the plans are made
	costs    cost.Ring
	modulus  integer.Int
	radix    integer.Int // the number that stands for 1 in the words of a point
	ownPrime []ntt.Prime // the modulus, if it can have transforms of its own
	plans    [octaves]atomic.Pointer[plan]
	byOctave [octaves]atomic.Pointer[engine]
	directs  directs
	// hasLong says that some engine has tables that are too long to keep.
	hasLong atomic.Bool
	// longestShort is the last cyclic length that is done term by term; 0 until that is asked.
	longestShort atomic.Int64
}

func newEngines(r *bulk.Ring) *engines {
	costs := r.Costs()
	e := &engines{format: formatOf(r, costs), features: isa.Use, costs: costs, modulus: r.IntModulus(), radix: integer.Of(1)}
	e.directs.levels = directLevels(e.modulus)
	if e.inPlace && r.Plain() == nil {
		e.radix = integer.Adopt(setWords(new(big.Int), wordsOf(r.VecOf(r.One))))
	}
	if e.modulus.IsWord() && e.modulus.Word()%ntt.Shortest == 1 && primality.IsPrime(e.modulus.Word()) {
		p, _ := ntt.NewPrime(e.modulus.Word())
		e.ownPrime = []ntt.Prime{p}
	}
	return e
}

// planFor returns the plan for a cyclic length.
func (e *engines) planFor(n int) *plan {
	octave := octaveOf(n * e.slots)
	p := e.plans[octave].Load()
	if p == nil {
		p = newPlan(e.format, e.costs, e.ownPrime, octave)
		e.plans[octave].Store(p)
	}
	return p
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

// build shares what it can with other octaves, most of which have the same primes: the basis, and any
// tables that are long enough.
func (e *engines) build(p *plan) *engine {
	built := &engine{plan: p}
	for octave := range e.byOctave {
		if other := e.byOctave[octave].Load(); other != nil {
			built.borrowFrom(other)
		}
	}
	switch {
	case built.reach > 0:
	case p.kind.Wide:
		built.transforms, built.reach = newTransforms(p, ntt.NewWide), p.longestPlane
	default:
		built.transforms, built.reach = newTransforms(p, ntt.NewNarrow), p.longestPlane
	}
	if built.basis == nil {
		built.basis = newBasis(built, e.pointModulus(e.modulus), e.radix)
	}
	if built.isLong() {
		e.hasLong.Store(true)
	}
	return built
}

// borrowFrom takes what it can from an engine whose primes start with the same ones.
func (e *engine) borrowFrom(other *engine) {
	count := len(e.primes)
	if other.direct != e.direct || other.kind != e.kind || len(other.primes) < count || !slices.Equal(other.primes[:count], e.primes) {
		return
	}
	if len(other.primes) == count {
		e.basis = other.basis
	}
	if e.reach == 0 && other.reach >= e.longestPlane {
		e.transforms, e.reach = other.transforms, other.reach
	}
}

// mostKeptBytes is the most tables of one octave that outlast a call. Longer tables are built again in each
// call, which costs a few percent of one product.
const mostKeptBytes = 16 << 20

func (e *engine) isLong() bool {
	return ntt.TableWords(e.reach) > mostKeptBytes/e.kind.Bytes()/e.transforms.count()
}

func (e *engines) dropLongest() {
	if !e.hasLong.Load() {
		return
	}
	e.hasLong.Store(false)
	for octave := range e.byOctave {
		if built := e.byOctave[octave].Load(); built != nil && built.isLong() {
			e.byOctave[octave].Store(nil)
		}
	}
}
