package units

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modprime/shanks"
)

// Log returns the least x ≥ 0 with gˣ = h, for a user's elements.
func (c *Metered) Log(g, h bulk.Elem) (integer.Int, error) {
	c.hold(g)
	if c.err != nil {
		return one, c.err
	}
	g, h = c.r.Canonical(g), c.r.Canonical(h)
	if !c.isExtension() && (c.subfield != nil || !c.r.IsInteger(h)) {
		return logOfNonIntegers(c, g, h)
	}
	x := c.log(g, h)
	if c.isExtension() {
		return x, c.explainedInExtension(fault.NoLog, c.r.Describe(g), c.r.Describe(h))
	}
	return x, c.explained(fault.NoLog, c.r.ToInt(g), c.r.ToInt(h))
}

// logOfNonIntegers is log where g or h is not an integer. The group has g among its units, unless g is 0.
func logOfNonIntegers(c *Metered, g, h bulk.Elem) (x integer.Int, err error) {
	found := c.subfield != nil && c.isOne(c.r.PowInt(h, c.size))
	if found {
		x, found = c.unitLog(g, h)
	}
	found = found && c.r.Equal(c.pow(g, x), h)
	if !found {
		c.fail(fault.New(fault.ErrNoSolution, "no power of "+c.r.Describe(g)+" is "+c.r.Describe(h)))
	}
	return x, c.err
}

// log takes any integers.
func (c *Metered) log(g, h bulk.Elem) (x integer.Int) {
	found := true
	switch {
	case c.isOne(h):
	case c.r.Equal(g, h):
		x = one
	case c.r.IsZero(g) || c.r.IsZero(h):
		found = false
	case c.size.BitLen() <= cost.UnfactoredLogBits:
		x, found = c.babyGiant(g, h, c.size)
	case c.size.IsWord():
		x, found = c.unitLog(g, h)
	default:
		x, found = c.cheapestLog(g, h)
	}
	if !found {
		c.unsolvable()
	}
	return x
}

// cheapestLog is unitLog, which takes turns with searches for a small x.
func (c *Metered) cheapestLog(g, h bulk.Elem) (x integer.Int, found bool) {
	var small integer.Int
	isSmall, err := c.search().Alternate(func() error {
		c.err = nil
		x, found = c.unitLog(g, h)
		return c.err
	}, func(bound integer.Int) (ok bool, err error) {
		small, ok, err = c.search().Below(g, h, bound)
		return ok, err
	})
	c.err = err
	if isSmall {
		return small, true
	}
	return x, found
}

// unitLog takes units.
func (c *Metered) unitLog(g, h bulk.Elem) (x integer.Int, found bool) {
	var room integer.PowerBuffer
	powers := c.orderOfBase(room[:0], g)
	if c.batch != nil {
		if table := c.repaidFractions(g); table != nil {
			c.fail(c.m.Spend(cost.FractionLog, func() string { return "a logarithm modulo " + c.p.String() }))
			return table.log(c.r.ToInt(h))
		}
	}
	n := integer.Product(powers)
	// A cyclic group has one subgroup of each order.
	if !c.isOne(c.pow(h, n)) {
		return x, false
	}
	return c.pohligHellman(g, h, n, powers), true
}

// pohligHellman returns the logarithm of a power h of g, whose order is n. It finds the logarithm modulo each prime
// power of n, or modulo all the large prime powers at once. The hardest come first, so that a refusal comes early.
func (c *Metered) pohligHellman(g, h bulk.Elem, n integer.Int, powers []integer.Power) (x integer.Int) {
	glue := func(residue, q integer.Int) {
		cofactor := n.Quo(q)
		x = x.AddMod(cofactor.Mul(residue.DivideMod(cofactor, q)), n)
	}
	large := largePrimes(powers)
	if b := c.indexed(g, large); b != nil {
		if residue, right := c.logByIndex(b, g, h, n); right {
			glue(residue, b.order)
			powers = powers[:len(powers)-len(large)]
		}
	}
	for i := len(powers) - 1; i >= 0; i-- {
		q := powers[i].Value()
		glue(c.primePowerLog(c.pow(g, n.Quo(q)), c.pow(h, n.Quo(q)), powers[i]), q)
	}
	return x
}

// primePowerLog finds the low half of the digits, and then the high half.
func (c *Metered) primePowerLog(g, h bulk.Elem, order integer.Power) (x integer.Int) {
	switch {
	case c.err != nil || c.isOne(h):
		return x
	case order.E == 1:
		return c.primeLog(g, h, order.P)
	case order.E*order.P.BitLen() <= cost.UnfactoredLogBits:
		x, _ = c.babyGiant(g, h, order.Value())
		return x
	}
	low, high := integer.Power{P: order.P, E: order.E / 2}, integer.Power{P: order.P, E: order.E - order.E/2}
	x = c.primePowerLog(c.pow(g, high.Value()), c.pow(h, high.Value()), low)
	y := c.primePowerLog(c.pow(g, low.Value()), c.over(h, g, x), high)
	return x.Add(y.Mul(low.Value()))
}

// primeLog returns the logarithm of a power h of g, whose order is the prime q.
func (c *Metered) primeLog(g, h bulk.Elem, q integer.Int) integer.Int {
	if q.BitLen() > cost.BabyStepBits && c.subfield == nil {
		if _, byRho := c.primeLogWork(q); byRho {
			return c.rho(g, h, q)
		}
	}
	x, _ := c.babyGiant(g, h, q)
	return x
}

// primeLogWork returns the work of primeLog for a large q. Baby steps beat rho there only when a batch shares them.
func (c *Metered) primeLogWork(q integer.Int) (work float64, byRho bool) {
	work = rhoSteps(q) * c.costs.RhoStep()
	if c.batch == nil {
		return work, true
	}
	work += cost.RhoPowers * c.costs.Pow(q.BitLen())
	shared := c.search().Work(q.Float())
	return min(work, shared), work < shared
}

// search returns the baby steps and giant steps of the call.
func (c *Metered) search() shanks.Search {
	s := shanks.Search{Meter: c.m, Ring: c.r}
	if c.batch != nil {
		s.Batch = &c.batch.tables
	}
	return s
}

// babyGiant returns the least logarithm of a unit, if it is below bound.
func (c *Metered) babyGiant(g, h bulk.Elem, bound integer.Int) (x integer.Int, found bool) {
	switch {
	case c.err != nil:
	case c.subfield != nil:
		x, found, c.err = shanks.Walk(c.search(), g, h, integer.Int{}, bound)
	default:
		x, found, c.err = c.search().Below(g, h, bound)
	}
	return x, found
}
