// Package factored answers questions modulo any number. It factors the modulus, asks each prime power, and
// glues the answers.
package factored

import (
	"fmt"
	"sync"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/counting/repeated"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modpower/lifting"
	"github.com/zmod-go/zmod/internal/modpower/query"
)

var zero, one = integer.Of(0), integer.Of(1)

// A Modulus is a number with its prime powers. One from Borrow is for one call, and is factored only if the question
// needs that. One from New is factored in full, never changes, and is safe for concurrent use.
type Modulus struct {
	m     integer.Int
	found bool
	parts []part
	// tables is nil, unless the modulus keeps tables for its sequences. It makes them at its first call.
	tables func() repeated.Tables
}

// A part is one prime power of a modulus.
type part struct {
	integer.Power
	*lifting.Residues
}

// spareFactored holds *Modulus values, so that a call on words allocates nothing.
var spareFactored sync.Pool

// Borrow returns the modulus m ≥ 1 for one call. Hand it back with Return.
func Borrow(m integer.Int) *Modulus {
	f, ok := spareFactored.Get().(*Modulus)
	if !ok {
		f = new(Modulus)
	}
	f.m = m
	return f
}

// Return ends the use of a Modulus from Borrow.
func (f *Modulus) Return() {
	for _, q := range f.parts {
		q.Close()
	}
	clear(f.parts)
	*f = Modulus{parts: f.parts[:0]}
	spareFactored.Put(f)
}

// New factors m ≥ 1.
func New(meter *budget.Meter, m integer.Int) (*Modulus, error) {
	f := &Modulus{m: m}
	return f, f.On(meter).factor()
}

// KeepTables lets a Modulus from New keep the tables that repeated questions about sequences repay. The function
// returns an engine for each prime power. A modulus with more primes than a word can have keeps no table.
func (f *Modulus) KeepTables(engines func() []query.Engine) {
	if len(f.parts) <= integer.WordPrimes {
		f.tables = sync.OnceValue(func() repeated.Tables { return repeated.New(f.m, f.Powers(), engines()) })
	}
}

// Value returns m.
func (f *Modulus) Value() integer.Int { return f.m }

// Powers returns the prime powers that have been found, ascending.
func (f *Modulus) Powers() []integer.Power {
	powers := make([]integer.Power, len(f.parts))
	for i, q := range f.parts {
		powers[i] = q.Power
	}
	return powers
}

// On starts a question under the limits of a meter.
func (f *Modulus) On(meter *budget.Meter) Metered { return Metered{Modulus: f, meter: meter} }

// A Metered is a Modulus during one call, under that call's limits. Its questions take any integers. Each has two
// operands, so that all have one type, and ignores those that it does not need.
type Metered struct {
	*Modulus
	meter *budget.Meter
}

// factor makes sure that the parts are there.
func (c Metered) factor() error {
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
		c.parts = append(c.parts, part{Power: q, Residues: lifting.Open(q)})
	}
	c.found = true
	return nil
}

// ChargeParts charges the overhead of a question to the prime powers of a modulus that was factored before.
func (c Metered) ChargeParts() error { return c.chargeParts(len(c.parts)) }

// chargeParts charges the overhead of a question to that many prime powers. Each holds a ring, and takes a few
// passes over numbers as long as the modulus, to reduce the operands and to include its answer.
func (c Metered) chargeParts(count int) error {
	if c.m.IsWord() {
		return nil
	}
	const passes = 3
	each := budget.Cost{Work: cost.PartWork + passes*cost.BigDivision(c.m.BitLen(), 1), Memory: cost.OpenPartBytes}
	all := budget.Cost{Work: float64(count) * each.Work, Memory: float64(count) * each.Memory}
	return c.meter.Overhead(all, func() string { return fmt.Sprintf("working modulo the %d primes of %v", count, c.m) })
}

// mayBePrimeWord reports whether m is a word that is worth treating as a prime untested.
func (c Metered) mayBePrimeWord() bool { return c.m.IsWord() && primality.MayBePrime(c.m.Word()) }

// pow returns aᵏ modulo m, on the call's limits.
func (c Metered) pow(a, k integer.Int) (integer.Int, error) {
	return bulk.PowMod(c.meter, a, k, c.m, c.m.String)
}

// unsolvable returns an ErrNoSolution. Each %v of the cause stands for a number.
func (c Metered) unsolvable(cause string, numbers ...integer.Int) error {
	return fault.Unsolvable(integer.Whole(c.m), cause, numbers...)
}
