package factorial

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
	"github.com/zmod-go/zmod/internal/poly/product"
)

// A catalogue lists the tables of checkpoints that could serve a batch of factorials.
type catalogue struct {
	m       *budget.Meter
	modulus *big.Int
	whole   *bulk.Ring      // modulo all of the modulus
	prime   uint64          // the modulus if that is a prime that fits a word, and else 0
	primes  *factor.Partial // It is nil until the work is worth factoring the modulus.
}

func newCatalogue(m *budget.Meter, modulus *big.Int) *catalogue {
	c := &catalogue{m: m, modulus: modulus, whole: narrow.New(integer.Adopt(modulus))}
	if modulus.IsUint64() && primality.IsPrime(modulus.Uint64()) {
		c.prime = modulus.Uint64()
	}
	return c
}

// A length is how many factors it takes to find a factorial. It is the planner's size of a query.
type length uint64

// Class implements planner.Size.
func (n length) Class() int { return bits.Len64(uint64(n)) }

// Covering implements planner.Size.
func (n length) Covering(other length) length { return max(n, other) }

// lengthOf returns the length for n!, where n is below the modulus.
func (c *catalogue) lengthOf(n uint64) length {
	if c.prime != 0 {
		return length(product.Reflect(n, c.prime))
	}
	return length(n)
}

// A histogram sorts lengths by their class.
type histogram [planner.Classes]struct {
	count   int
	longest length
}

func (h *histogram) add(n length) {
	class := &h[n.Class()]
	class.count++
	class.longest = max(class.longest, n)
}

// A design is checkpoints modulo the remaining part of a split.
type design struct {
	split   split
	r       *bulk.Ring // modulo the remaining part; nil if that is 1, so that every factorial is 0
	costs   cost.Ring
	reach   length
	spacing product.Spacing
}

func (d *design) Method() string { return "checkpoints" }

func (d *design) String() string {
	return fmt.Sprintf("checkpoints up to %d, %d apart", d.reach, d.spacing.Stride)
}

func (d *design) SetUp() (budget.Cost, float64) {
	if d.r == nil {
		return budget.Cost{}, 0
	}
	return d.spacing.SetUp(d.costs)
}

func (d *design) Work(length) float64 {
	if d.r == nil {
		return 0
	}
	return d.spacing.VecWork(d.costs) + d.costs.Convert
}

func (d *design) Build(m *budget.Meter) (*product.Checkpoints, error) {
	return product.NewCheckpoints(m, d.r, d.r.One, d.spacing)
}

// These are the planner's types, for factorials.
type (
	anyDesign = planner.Design[length, *product.Checkpoints]
	tables    = planner.Tables[length, *product.Checkpoints]
)

// Designs implements planner.Catalogue. Until the modulus is factored, it takes every number for a unit.
func (c *catalogue) Designs(reach length, _ bool, _ *tables) []anyDesign {
	nothingVanishes := split{vanishing: integer.One, remaining: c.modulus, units: math.MaxUint64}
	if c.primes == nil {
		return designsFor(nothingVanishes, c.whole, reach)
	}
	switch s := splitFor(*c.primes, uint64(reach)); {
	case integer.IsOne(s.remaining):
		return []anyDesign{&design{split: s, reach: reach}}
	case integer.IsOne(s.vanishing):
		return designsFor(s, c.whole, reach)
	default:
		// A table that divides by nothing may take the whole modulus, and then serves the shortest products too.
		nothingVanishes.units = 0
		return append(designsFor(nothingVanishes, c.whole, reach), designsFor(s, narrow.New(integer.Adopt(s.remaining)), reach)...)
	}
}

func designsFor(s split, r *bulk.Ring, reach length) (designs []anyDesign) {
	costs := r.Costs()
	for spacing := range product.Spacings(costs, uint64(reach), s.units) {
		designs = append(designs, &design{split: s, r: r, costs: costs, reach: reach, spacing: spacing})
	}
	return designs
}

// loads returns what each class of lengths costs with no table.
func (c *catalogue) loads(lengths *histogram) (loads []planner.Load[length]) {
	for _, class := range lengths {
		if class.count > 0 {
			alone := product.Choose(c.whole.Costs(), uint64(class.longest), math.MaxUint64, c.m.Room())
			count, each := float64(class.count), min(alone.Work, c.m.Left())+cost.BigQuery
			loads = append(loads, planner.Load[length]{Size: class.longest, Count: count, Work: count * each})
		}
	}
	return loads
}

// areShort reports whether all the factorials are so short that they are found exactly, and need nothing factored.
func (c *catalogue) areShort(lengths *histogram) bool {
	for _, class := range lengths {
		if !isShort(c.modulus, integer.One, uint64(class.longest)) {
			return false
		}
	}
	return true
}

// plan returns the best table for those lengths, or nil if all are better found alone.
func (c *catalogue) plan(lengths *histogram) (*design, error) {
	c.m.Renew()
	chosen, work := planner.ForBatch(c.m, c, c.loads(lengths))
	best, _ := chosen.(*design)
	var unitsNeeded uint64
	if best != nil {
		unitsNeeded = best.spacing.Units()
	}
	if c.primes != nil || unitsNeeded == 0 && (work < cost.Piece || c.areShort(lengths)) {
		return best, nil
	}
	// That plan took every number for a unit. Now find out which are not.
	primes, err := factor.Repaid(c.m, c.modulus, work)
	if err != nil {
		return nil, err
	}
	if !primes.IsComplete() {
		primes, err = primes.SearchUpTo(c.m, unitsNeeded)
	}
	if err != nil && !errors.Is(err, budget.ErrLimit) {
		return nil, err
	}
	c.primes = &primes
	return c.plan(lengths)
}
