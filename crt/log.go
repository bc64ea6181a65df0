package crt

import (
	"context"
	"errors"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/rung"
	"github.com/zmod-go/zmod/ring"
)

// Log returns the least x ≥ 0 with gˣ ≡ h (mod m), or [ring.ErrNoSolution], for any
// g and h. It costs an [Order], and a field.Log for each prime of m: some milliseconds at most.
func Log[T constraints.Integer](g, h, m T) (T, error) {
	return fault.Word[T](onWords("crt.LogBig", call.log, g, h, m))
}

// LogBig is [Log] for numbers of any size. An x up to about 2⁴⁰ is found even where m cannot be
// factored. If you know a bound on x, [ring.LogBetween] factors nothing.
func LogBig(ctx context.Context, g, h, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, call.log, g, h, m, opts))
}

func (c call) log(g, h integer.Int) (integer.Int, error) {
	if !c.found && !c.m.IsWord() {
		if x, found, err := rung.Fields.Open(c.m).SmallLog(c.meter, g, h, c.factor); found || err != nil {
			return x, err
		}
	}
	if err := c.factor(); err != nil {
		return zero, err
	}
	if len(c.parts) == 1 {
		return c.parts[0].Log(c.meter, g, h)
	}
	x, err := c.glueLogs(g.Mod(c.m), h.Mod(c.m))
	if errors.Is(err, ring.ErrNoSolution) {
		err = c.unsolvable(fault.NoLog, g, h)
	}
	return x, err
}

// logVec calls entry for each index below count, on parts that keep what logarithms to one base share.
// Each entry has the work limit to itself.
func (c call) logVec(count int, entry func(c call, i int) error) error {
	batch := call{factored: &factored{m: c.m, found: true}, meter: c.meter}
	for _, q := range c.parts {
		batch.parts = append(batch.parts, part{Power: q.Power, PrimePower: q.Batch(count)})
	}
	indexes := func(yield func(int) bool) {
		for i := 0; i < count && yield(i); i++ {
			c.meter.RenewWork()
		}
	}
	return fault.EachEntry(c.meter.Context(), indexes, func(i int) error { return entry(batch, i) })
}

// glueLogs glues what each prime power says of x. Where g is a unit, that is a class
// modulo its order. Elsewhere it is a lower bound if h is 0, and else one value.
func (c call) glueLogs(g, h integer.Int) (integer.Int, error) {
	bound, class := zero, everything
	// The primes of g come first, because they cost nothing and may settle it.
	for _, ofUnits := range [...]bool{false, true} {
		for _, q := range c.parts {
			if q.P.Divides(g) == ofUnits {
				continue
			}
			x, err := q.Log(c.meter, g, h)
			if err != nil {
				return zero, err
			}
			// No x is less than this one, so if it serves, the orders need not be known.
			if bound.Less(x) || bound.Is(0) {
				bound = x
				if power, err := c.pow(g, x); err != nil || power.Equal(h) {
					return x, err
				}
			}
			class, err = c.narrowLog(class, q, x, g, h)
			if err != nil {
				return zero, err
			}
		}
	}
	return bound.Add(class.residue.Sub(bound).Mod(class.modulus)), nil
}

// narrowLog returns the part of a class that one prime power allows. That has the least
// logarithm x, which has not served the whole modulus.
func (c call) narrowLog(class congruence, q part, x, g, h integer.Int) (congruence, error) {
	if q.P.Divides(g) {
		if !q.Value().Divides(h) {
			return class, ring.ErrNoSolution
		}
		return class, nil
	}
	order, err := q.Order(c.meter, g)
	if err != nil {
		return class, err
	}
	class, ok := class.and(congruence{residue: x, modulus: order})
	if !ok {
		return class, ring.ErrNoSolution
	}
	return class, nil
}
