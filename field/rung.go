package field

import (
	"math/big"
	"sync"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/narrow"
	"github.com/zmod-go/zmod/internal/rung"
	"github.com/zmod-go/zmod/internal/shanks"
	"github.com/zmod-go/zmod/ring"
)

// This file is what packages primepower and crt see of a field: integers in and out,
// whatever the type of the elements.

func init() { rung.Fields = entries{} }

type entries struct{}

// Open takes the narrowest ring. The prime is positive and fits that, so no constructor can fail.
func (entries) Open(p integer.Int) rung.Field {
	return narrow.Choose(p,
		openWord32, openWord64, openWide[[2]uint64], openWide[[3]uint64], openWide[[4]uint64],
		openWide[[5]uint64], openWide[[6]uint64], openWide[[8]uint64], openWide[[12]uint64], openBig,
	)(p)
}

// GuessSqrt takes one root in a new group, and so builds no table, which would need a prime.
func (entries) GuessSqrt(a, m uint64) (x uint64, ok bool) {
	f := borrowField[uint64](&spare64)
	f.initSqrt(f.ring.Reset(m))
	x, ok = f.sqrt(a)
	f.Close()
	return x, ok
}

// GuessGenerator relies on Lucas's test: a number of order m-1 proves that m is prime. That
// also justifies passing over the lesser candidates, whose tests assumed a prime.
func (entries) GuessGenerator(m uint64) (g uint64, ok bool) {
	// Few primes have a larger least primitive root. The bound is for composites: modulo p²,
	// every candidate below p looks like a square, so the search would run up to p.
	const mostCandidates = 100
	f := borrowField[uint64](&spare64)
	defer f.Close()
	f.init(f.ring.Reset(m), f.factors)
	c := f.on(nil)
	var room integer.PowerBuffer
	primes := c.factor(room[:0], c.size)
	for g = 2; g < min(m, mostCandidates); g++ {
		if c.isNoPower(g, primes) {
			return g, f.r.Pow(g, m/2) == m-1
		}
	}
	return 0, false
}

// PolyRoots has three kinds of ring, and not each of narrow's, which would take long to compile.
func (entries) PolyRoots(m *budget.Meter, a []integer.Int, p integer.Int) ([]integer.Int, error) {
	if p.IsWord() {
		r, _ := ring.New(p.Word())
		return integerRoots(m, bulk.Of(r), a)
	}
	if r, err := ring.NewWide[[4]uint64](p.View()); err == nil {
		return integerRoots(m, bulk.Of(r), a)
	}
	r, _ := ring.NewBig(p.View())
	return integerRoots(m, bulk.Of(r), a)
}

func integerRoots[E any](m *budget.Meter, r *bulk.Ring[E], a []integer.Int) ([]integer.Int, error) {
	roots, err := polyRoots(m, r, r.FromInts(a))
	return r.ToInts(roots), err
}

// These hold the *wordField values that have been closed.
var spare32, spare64 sync.Pool

func openWord32(p integer.Int) rung.Field { return borrowField[uint32](&spare32).open(p) }

func openWord64(p integer.Int) rung.Field { return borrowField[uint64](&spare64).open(p) }

func openWide[L ring.Limbs](p integer.Int) rung.Field {
	r, _ := ring.NewWide[L](p.View())
	return openRing(r)
}

func openBig(p integer.Int) rung.Field {
	r, _ := ring.NewBig(p.View())
	return openRing[*big.Int](r)
}

func openRing[E any](r ring.Ring[E]) rung.Field {
	f := new(openField[E])
	f.init(bulk.Of(r), newFactorization())
	return f
}

// A wordField is an openField that is used again for another prime.
type wordField[T constraints.Unsigned] struct {
	openField[T]
	ring bulk.Reusable[T]
	home *sync.Pool
}

func borrowField[T constraints.Unsigned](home *sync.Pool) *wordField[T] {
	f, ok := home.Get().(*wordField[T])
	if !ok {
		f = &wordField[T]{home: home}
		f.factors = newFactorization()
	}
	return f
}

func (f *wordField[T]) open(p integer.Int) rung.Field {
	f.init(f.ring.Reset(p.Word()), f.factors)
	return f
}

// Close forgets all that is known of the prime. It stores only what has changed, since an
// atomic store is slow.
func (f *wordField[T]) Close() {
	if f.factors.found.Load() {
		f.factors.found.Store(false)
	}
	if f.plainRoots.Load() != 0 {
		f.plainRoots.Store(0)
	}
	if f.sylow.Load() != nil {
		f.sylow.Store(nil)
	}
	f.home.Put(f)
}

// An openField implements rung.Field.
type openField[E any] struct{ group[E] }

func (f *openField[E]) Close() {}

func (f *openField[E]) Order(m *budget.Meter, a integer.Int) (integer.Int, error) {
	c := f.on(m)
	n := c.order(f.r.FromInt(a))
	return n, c.err
}

func (f *openField[E]) OrderAt(m *budget.Meter, a integer.Int, primes []integer.Power) (integer.Int, error) {
	c := f.on(m)
	n := c.orderAt(f.r.FromInt(a), primes)
	return n, c.err
}

func (f *openField[E]) Generates(m *budget.Meter, a integer.Int) (bool, error) {
	c, x := f.on(m), f.r.FromInt(a)
	generates := !f.isZero(x) && c.isNoPower(x, c.sizeFactors())
	return generates, c.err
}

func (f *openField[E]) Log(m *budget.Meter, g, h integer.Int) (integer.Int, error) {
	c := f.on(m)
	x := c.log(f.r.FromInt(g), f.r.FromInt(h))
	return x, c.err
}

func (f *openField[E]) Root(m *budget.Meter, a, k integer.Int) (integer.Int, error) {
	c := f.on(m)
	x := c.root(f.r.FromInt(a), k)
	return f.r.ToInt(x), c.err
}

func (f *openField[E]) RootOfUnity(m *budget.Meter, n integer.Int) (integer.Int, error) {
	c := f.on(m)
	x := c.rootOfUnity(n)
	return f.r.ToInt(x), c.err
}

func (f *openField[E]) Predecessor(m *budget.Meter) ([]integer.Power, error) {
	c := f.on(m)
	powers := c.sizeFactors()
	return powers, c.err
}

func (f *openField[E]) SmallLog(m *budget.Meter, g, h integer.Int, long func() error) (x integer.Int, found bool, err error) {
	s := shanks.Search[E]{Meter: m, Ring: f.r}
	found, err = s.Alternate(long, func(bound integer.Int) (ok bool, err error) {
		x, ok, err = s.Between(f.r.FromInt(g), f.r.FromInt(h), integer.Int{}, bound)
		return ok, err
	})
	return x, found, err
}

func (f *openField[E]) Batch(count int) rung.Field {
	return &batchField[E]{openField: f, batch: newLogBatch[E](count)}
}

// A batchField is a field during a batch of logarithms.
type batchField[E any] struct {
	*openField[E]
	batch *logBatch[E]
}

func (f *batchField[E]) Order(m *budget.Meter, g integer.Int) (integer.Int, error) {
	c := f.onBatch(m, f.batch)
	n := c.order(f.r.FromInt(g))
	return n, c.err
}

func (f *batchField[E]) Log(m *budget.Meter, g, h integer.Int) (integer.Int, error) {
	c := f.onBatch(m, f.batch)
	x := c.log(f.r.FromInt(g), f.r.FromInt(h))
	return x, c.err
}
