package factored

import (
	"slices"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modpower/lifting"
)

// rootClasses returns the roots modulo each prime power. It stops after the first that has none.
func (c Metered) rootClasses(a []integer.Int) (all [][]lifting.Class, err error) {
	if err := c.factor(); err != nil {
		return nil, err
	}
	for _, q := range c.parts {
		classes, err := q.PolyRoots(c.meter, a)
		all = append(all, classes)
		if err != nil || len(classes) == 0 {
			return all, err
		}
	}
	return all, nil
}

// CountPolyRoots returns how many roots a polynomial has.
func (c Metered) CountPolyRoots(a []integer.Int) (integer.Int, error) {
	all, err := c.rootClasses(a)
	count := one
	for i, classes := range all {
		q, sum := c.parts[i].Value(), zero
		for _, class := range classes {
			sum = sum.Add(q.Quo(class.Step))
		}
		count = count.Mul(sum)
	}
	return count, err
}

// PolyRoots returns every root of a polynomial.
func (c Metered) PolyRoots(a []integer.Int) (fault.Sequence, error) {
	all, err := c.rootClasses(a)
	if err != nil {
		return nil, err
	}
	sets := make([]residueSet, len(all))
	for i, classes := range all {
		if len(classes) == 0 {
			return nil, fault.Unsolvable(c.parts[i].Power, fault.NoPolyRoot)
		}
		q := c.parts[i].Value()
		each := func(yield func(integer.Int) bool) bool {
			return !slices.ContainsFunc(classes, func(class lifting.Class) bool { return !class.Below(q, yield) })
		}
		sets[i] = residueSet{each: each, modulus: q}
	}
	return combinations(c.m, sets), nil
}
