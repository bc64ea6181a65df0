package binomial

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/internal/planner"
)

// Designs implements planner.Catalogue. It is the list of the methods that keep a table.
// Each has a file, in which a function states its domain, a design its costs and its
// set-up, and a solver its single query and its batch.
//
// The two methods that keep no table are in kummer.go and products.go.
func (z *powerRing) Designs(x extent, recurring bool, built *tables) []design {
	if z.e == 0 {
		return nil
	}
	want := demand{extent: x, recurring: recurring, built: built}
	return slices.Concat(
		tableDesigns(z, want),
		lucasDesigns(z, want),
		granvilleDesigns(z, want),
		blocksDesigns(z, want),
		checkpointsDesigns(z, want),
		tracksDesigns(z, want),
	)
}

// These are the planner's types, for binomials.
type (
	design = planner.Design[extent, solver]
	tables = planner.Tables[extent, solver]
	choice = planner.Choice[extent, solver]
)

// A solver is a method with its table built. It is safe for concurrent use.
type solver interface {
	// one answers a query that the table covers.
	one(m *budget.Meter, q *question) (residue, error)
	// batch sets dst[i] = C(n[i], k[i]), for k[i] ≤ n[i] and a modulus that fits a word.
	// The three slices are apart, and not empty.
	batch(dst, n, k []uint64)
	// shortcut answers a binomial on words without the digits of a question. It declines
	// where it does not apply, and where a faster table may yet be worth building.
	shortcut(n, k uint64) (x uint64, ok bool)
}

// noShortcut is embedded in the solvers that always decline.
type noShortcut struct{}

func (noShortcut) shortcut(_, _ uint64) (uint64, bool) { return 0, false }

// A residue is an answer, whatever ring has found it.
type residue struct {
	word uint64
	big  *big.Int // It is nil if the modulus fits a word.
}

// An extent is the queries up to some n. It is the planner's size of a query.
type extent struct {
	n         uint64 // It is the greatest word if n is larger.
	bitLen    int    // of n
	factorial bool   // The queries ask for g(n), and not for a binomial.
	batched   bool   // The queries come in a batch.
}

func wordExtent(n uint64) extent { return extent{n: n, bitLen: bits.Len64(n)} }

func (x extent) fitsWord() bool { return x.bitLen <= 64 }

// Class implements planner.Size.
func (x extent) Class() int { return min(x.bitLen, planner.Classes-1) }

// Covering implements planner.Size.
func (x extent) Covering(y extent) extent {
	x.n, x.bitLen = max(x.n, y.n), max(x.bitLen, y.bitLen)
	return x
}

// A demand is what a new table has to serve.
type demand struct {
	extent
	recurring bool // More queries are likely to come.
	built     *tables
}

// reach returns how far a table should go that replaces one that went as far as old.
// Two tables must not keep replacing each other. So the new table goes as far as the old one, unless the old one is
// far longer than the queries need. A table that has to grow grows by half at least.
func (d demand) reach(old uint64) uint64 {
	const outOfProportion, headroom = 16, 8
	plus := func(n, more uint64) uint64 { return n + min(more, math.MaxUint64-n) }
	n := d.n
	if d.recurring {
		n = plus(n, n/headroom)
	}
	switch {
	case d.n > old:
		return max(n, plus(old, old/2))
	case d.n >= old/outOfProportion:
		return old
	}
	return n
}

// uncovered is the work of a query that a table does not cover.
var uncovered = math.Inf(1)

// words lends the batches scratch space.
var words memory.Pool[uint64]
