package crt

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"sync"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/rung"

	_ "github.com/zmod-go/zmod/primepower" // It sets rung.PrimePowers.
)

var zero, one = integer.Of(0), integer.Of(1)

// factored is a modulus with its prime powers. A function has one for its call, and
// factors it only if the question needs that. A [Modulus] keeps one, which never changes.
type factored struct {
	m     integer.Int
	found bool
	parts []part
}

// A part is one prime power of a modulus.
type part struct {
	integer.Power
	rung.PrimePower
}

// spareFactored holds *factored values, so that a call on words allocates nothing.
var spareFactored sync.Pool

func borrowFactored(m integer.Int) *factored {
	f, ok := spareFactored.Get().(*factored)
	if !ok {
		f = new(factored)
	}
	f.m = m
	return f
}

func (f *factored) giveBack() {
	for _, q := range f.parts {
		q.Close()
	}
	clear(f.parts)
	*f = factored{parts: f.parts[:0]}
	spareFactored.Put(f)
}

// A call is one question about a modulus, under that question's limits.
type call struct {
	*factored
	meter *budget.Meter
}

// factor makes sure that the parts are there.
func (c call) factor() error {
	if c.found {
		return nil
	}
	var room integer.PowerBuffer
	powers, err := factor.Append(c.meter, room[:0], c.m)
	if err != nil {
		return err
	}
	if err := c.chargeParts(len(powers)); err != nil {
		return err
	}
	for _, q := range powers {
		c.parts = append(c.parts, part{Power: q, PrimePower: rung.PrimePowers.Open(q)})
	}
	c.found = true
	return nil
}

// chargeParts charges the overhead of a question to that many prime powers. Each holds a ring, and takes a few
// passes over numbers as long as the modulus, to reduce the operands and to include its answer.
func (c call) chargeParts(count int) error {
	if c.m.IsWord() {
		return nil
	}
	const passes = 3
	each := budget.Cost{Work: cost.PartWork + passes*cost.BigDivision(c.m.BitLen(), 1), Memory: cost.OpenPartBytes}
	all := budget.Cost{Work: float64(count) * each.Work, Memory: float64(count) * each.Memory}
	return c.meter.Overhead(all, func() string { return fmt.Sprintf("working modulo the %d primes of %v", count, c.m) })
}

// mayBePrimeWord reports whether m is a word that is worth treating as a prime untested.
func (c call) mayBePrimeWord() bool { return c.m.IsWord() && factor.MayBePrime(c.m.Word()) }

// pow returns aᵏ modulo m, on the call's limits.
func (c call) pow(a, k integer.Int) (integer.Int, error) {
	return bulk.PowMod(c.meter, a, k, c.m, c.m.String)
}

// unsolvable returns an ErrNoSolution. Each %v of the cause stands for a number.
func (c call) unsolvable(cause string, numbers ...integer.Int) error {
	return fault.Unsolvable(integer.Whole(c.m), cause, numbers...)
}

// A task is one of this package's questions. One with fewer than two operands ignores the rest.
type task[R any] func(c call, a, b integer.Int) (R, error)

// onWords runs a task with the default limits. A refusal names twin, the function that takes options.
func onWords[T constraints.Integer, R any](twin string, ask task[R], a, b, m T) (none R, err error) {
	if err := fault.Modulus(m); err != nil {
		return none, err
	}
	c := call{factored: borrowFactored(integer.Of(m)), meter: budget.Borrow(context.Background(), budget.Advise(twin))}
	defer c.giveBack()
	defer c.meter.Return()
	return ask(c, integer.Of(a), integer.Of(b))
}

// onBigs runs a task on numbers of any size.
func onBigs[R any](ctx context.Context, ask task[R], a, b, m *big.Int, opts []Option) (none R, err error) {
	if err := fault.BigModulus(m, a, b); err != nil {
		return none, err
	}
	c := call{factored: borrowFactored(integer.FromBig(m)), meter: budget.Start(ctx, budget.Apply(opts))}
	defer c.giveBack()
	if err := cmp.Or(factor.Supplied(c.meter, c.m), ctx.Err()); err != nil {
		return none, err
	}
	return ask(c, integer.FromBig(a), integer.FromBig(b))
}

// unused stands for an operand that a task ignores.
var unused = integer.One
