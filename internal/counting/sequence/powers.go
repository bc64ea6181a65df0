package sequence

import (
	"math"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// shortened returns an exponent that gives every element the same power as e does. Modulo pᵗ, the powers from
// the t-th on have the period φ(pᵗ).
func (p part) shortened(e integer.Int) integer.Int {
	first := integer.Of(p.power.E)
	if !p.isPrimePower() || e.Less(first) {
		return e
	}
	totient := p.modulus.Sub(p.modulus.Quo(p.power.P))
	return e.Sub(first).Mod(totient).Add(first)
}

// raise replaces each element with its e-th power, for e ≥ 1.
func (c *counter) raise(a bulk.Vec, e integer.Int) {
	if !c.costs.Vectorised() || a.Len() < bulk.WholeVectors(1) {
		for i := range a.Len() {
			a.Set(i, c.r.PowIntTo(a.RoomAt(i), a.Peek(i), e))
		}
		return
	}
	bases, exponent := a.Clone(), e.View()
	for bit := e.BitLen() - 2; bit >= 0; bit-- {
		c.r.MulVec(a, a, a)
		if exponent.Bit(bit) == 1 {
			c.r.MulVec(a, a, bases)
		}
	}
}

// raiseWork returns the work of raise, on one element.
func (c *counter) raiseWork(e integer.Int) float64 {
	if !c.costs.Vectorised() {
		return c.costs.Chain() * float64(e.BitLen()+1)
	}
	return 1.5 * c.costs.Vec * float64(e.BitLen()+1)
}

// powers returns 0ᵉ, …, nᵉ. Only the primes are raised: any other power is the product of two earlier ones.
func (c *counter) powers(n int, e integer.Int) bulk.Vec {
	table := c.p.Zeros(n + 1)
	if e.Is(0) {
		table.Fill(c.r.One)
		return table
	}
	table.Slice(1, min(2, n+1)).Fill(c.r.One)
	e = c.shortened(e)
	sifters := slices.Collect(primality.Primes(integer.Of(n).Sqrt().Word()))
	for done := 2; done <= n; done += min(done, n+1-done) {
		c.p.Each(min(done, n+1-done), c.sieveWork(float64(n), e), func(lo, hi int) { c.extendPowers(table, done+lo, done+hi, sifters, e) })
	}
	return table
}

// extendPowers fills the table from lo to hi. It needs the entries below half of hi, and the primes up to its square root.
func (c *counter) extendPowers(table bulk.Vec, lo, hi int, sifters []uint64, e integer.Int) {
	divisors := make([]uint32, hi-lo) // 0 for a prime
	for _, sifter := range sifters {
		p := int(sifter)
		for i := max(p, (lo-1)/p+1)*p - lo; i < len(divisors); i += p {
			divisors[i] = uint32(p)
		}
	}
	// For a composite ab, (ab)ᵉ = aᵉ·bᵉ. A prime takes 1 for both factors here, and is raised below.
	var primes []uint64
	cofactors := make([]uint64, hi-lo)
	for i, d := range divisors {
		if d == 0 {
			primes, divisors[i], cofactors[i] = append(primes, uint64(lo+i)), 1, 1
		} else {
			cofactors[i] = uint64(lo+i) / uint64(d)
		}
	}
	powers, space := table.Slice(lo, hi), c.r.Borrow(hi-lo)
	defer c.r.Return(space)
	opaque.Gather(powers, table, divisors)
	opaque.Gather(space.Vec, table, cofactors)
	c.r.MulVec(powers, powers, space.Vec)

	ofPrimes := space.To(len(primes))
	c.r.FromWords(ofPrimes, primes)
	c.raise(ofPrimes, e)
	for i, p := range primes {
		table.Set(int(p), ofPrimes.Peek(i))
	}
}

// sieveWork returns the work of one of n powers. About one number in ln n is prime.
func (c *counter) sieveWork(n float64, e integer.Int) float64 {
	return cost.TableEntry + c.costs.Vec + c.raiseWork(e)/math.Log(n+math.E)
}

func (c *counter) powersCost(n, e integer.Int) budget.Cost {
	if length := e.Float() * log2(n); c.costs.Boxed && length < float64(c.costs.Bits) {
		// No power is ever reduced, and only its last product is of full length.
		return c.passes(n, cost.TableEntry+cost.Big(int(length)+1).Dot, 1)
	}
	return c.passes(n, c.sieveWork(n.Float(), c.shortened(e)), 1)
}
