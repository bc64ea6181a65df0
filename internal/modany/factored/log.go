package factored

import (
	"errors"

	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modany/congruence"
	"github.com/zmod-go/zmod/internal/modprime/shanks"
)

// Log returns the least x ≥ 0 with gˣ = h.
func (c Metered) Log(g, h integer.Int) (integer.Int, error) {
	if !c.found && !c.m.IsWord() {
		if x, found, err := c.smallLog(g, h); found || err != nil {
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
	if errors.Is(err, fault.ErrNoSolution) {
		err = c.unsolvable(fault.NoLog, g, h)
	}
	return x, err
}

// smallLog lets the factoring of m take turns with searches for a small logarithm, and reports whether a search found it.
func (c Metered) smallLog(g, h integer.Int) (x integer.Int, found bool, err error) {
	r := narrow.New(c.m)
	s := shanks.Search{Meter: c.meter, Ring: r}
	found, err = s.Alternate(c.factor, func(bound integer.Int) (ok bool, err error) {
		x, ok, err = s.Between(r.FromInt(g), r.FromInt(h), zero, bound)
		return ok, err
	})
	return x, found, err
}

// LogVec calls entry for each index below count, on parts that keep what logarithms to one base share.
// Each entry has the work limit to itself.
func (c Metered) LogVec(count int, entry func(c Metered, i int) error) error {
	batch := Metered{Modulus: &Modulus{m: c.m, found: true}, meter: c.meter}
	for _, q := range c.parts {
		batch.parts = append(batch.parts, part{Power: q.Power, Residues: q.Batch(count)})
	}
	indexes := func(yield func(int) bool) {
		for i := 0; i < count && yield(i); i++ {
			c.meter.RenewWork()
		}
	}
	return fault.EachEntry(c.meter.Context(), indexes, func(i int) error { return entry(batch, i) })
}

// glueLogs glues what each prime power says of x. Where g is a unit, a prime power gives x modulo the order of g.
// Where it is not, it gives a lower bound on x if h is 0, and else x itself.
func (c Metered) glueLogs(g, h integer.Int) (integer.Int, error) {
	bound, class := zero, congruence.Everything
	// The primes that divide g come first, because they cost nothing and may settle x.
	for _, ofUnits := range [...]bool{false, true} {
		for _, q := range c.parts {
			if q.P.Divides(g) == ofUnits {
				continue
			}
			x, err := q.Log(c.meter, g, h)
			if err != nil {
				return zero, err
			}
			// No solution is less than this x. So if x solves the congruence modulo m, the orders need not be known.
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
	return bound.Add(class.Residue.Sub(bound).Mod(class.Modulus)), nil
}

// narrowLog returns the part of a class that one prime power allows. The least logarithm modulo that prime power is
// x, which is no logarithm modulo m.
func (c Metered) narrowLog(class congruence.Class, q part, x, g, h integer.Int) (congruence.Class, error) {
	if q.P.Divides(g) {
		if !q.Value().Divides(h) {
			return class, fault.ErrNoSolution
		}
		return class, nil
	}
	order, err := q.Order(c.meter, g)
	if err != nil {
		return class, err
	}
	class, ok := class.And(congruence.Class{Residue: x, Modulus: order})
	if !ok {
		return class, fault.ErrNoSolution
	}
	return class, nil
}
