package binomial

import (
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/poly/product"
)

// The method of products keeps no table. It multiplies out n(n-1)…(n-k+1)/k!, less its
// factors of p, as runs of consecutive integers. It serves any query whose runs are
// shorter than 2⁶⁴. Each run fills the vector lanes by itself, so a batch is its queries
// in turn.

// A side says whether a run belongs to the numerator or to the denominator.
type side bool

const (
	numerator   side = false
	denominator side = true
)

// A runVisitor is called on each run of a question.
type runVisitor func(product.Run, side)

// productsMayBeat is a quick test of whether the products could take less than that much work. It spares most
// queries the full estimate.
func (z *powerRing) productsMayBeat(q *question, work float64) bool {
	if work > cost.Piece {
		return true
	}
	factors := 2 * float64(q.k)
	if z.e == 1 { // Modulo a prime there can be far fewer factors.
		factors = 0
		z.runs(q, func(run product.Run, _ side) { factors += float64(run.Length) })
	}
	return work > factors*z.costs.Factor()
}

// productsCost is the cost of products in room bytes.
func (z *powerRing) productsCost(q *question, room float64) budget.Cost {
	const productsPerDigit = 4
	total := budget.Cost{Work: z.costs.Inv + productsPerDigit*z.costs.Mul*float64(len(q.digits.n))}
	_, ok := z.runs(q, func(run product.Run, _ side) { total = total.Then(z.planRun(run, room).Cost) })
	if !ok {
		return budget.Impossible
	}
	return total
}

func (z *powerRing) planRun(run product.Run, room float64) product.Plan {
	if run.Period != 0 {
		leftOut := float64(run.Length / run.Period)
		return product.Plan{Cost: budget.Cost{Work: z.costs.Run(float64(run.Length)) + 2*cost.Move*leftOut}}
	}
	return product.Choose(z.costs, run.Length, z.units(), room)
}

// products answers in room bytes. Without room it allocates nothing.
func (z *powerRing) products(m *budget.Meter, q *question, room float64) (_ residue, err error) {
	f := z.whole(z.r.One)
	flips, _ := z.runs(q, func(run product.Run, s side) {
		if err != nil {
			return
		}
		var x bulk.Elem
		x, err = product.Of(m, z.r, run, z.planRun(run, room))
		if s == numerator {
			f.above = z.r.Mul(f.above, x)
		} else {
			f.below = z.r.Mul(f.below, x)
		}
	})
	if err != nil {
		return residue{}, err
	}
	f.above = z.signed(f.above, flips)
	if q.hasBigDigits() {
		return z.evaluate(f, 0) // Any power of p has stayed in the runs.
	}
	return z.evaluate(f, q.carries)
}

// runs visits the runs of a question. Their fraction is to be multiplied by (-1)^flips.
// It reports false if one of them is too long.
func (z *powerRing) runs(q *question, visit runVisitor) (flips uint64, ok bool) {
	switch {
	case q.factorial && !q.fitsWord():
		return 0, false
	case q.hasBigDigits() && z.e == 1:
		return z.bigLucasRuns(q, visit)
	case z.isWordPrime() && !q.factorial:
		return z.lucasRuns(q, visit), true
	case q.largeK:
		return 0, false
	case q.hasBigDigits():
		// As k < p, k! is a unit, and any power of p may stay in the numerator.
		z.binomialRuns(q.k, z.r.Sub(z.r.FromBig(q.bigN), z.r.FromUint64(q.k)), visit)
	default:
		flips = z.unitRuns(q, visit)
	}
	return flips, true
}

// binomialRuns visits the runs of C(a+b, a).
func (z *powerRing) binomialRuns(a uint64, b bulk.Elem, visit runVisitor) {
	if a > 0 {
		visit(product.Run{Start: z.r.Add(b, z.r.One), Length: a}, numerator)
		visit(product.Run{Start: z.r.One, Length: a}, denominator)
	}
}

// lucasRuns serves a prime modulus. By Lucas's theorem, C(n, k) is the product of the
// binomials of the digits. By Wilson's, if a + b + c = p-1, then C(a+b, a) is
// (-1)^(a+c)·C(b+c, c). So the least of the three sets the length of the runs.
func (z *powerRing) lucasRuns(q *question, visit runVisitor) (flips uint64) {
	for j, n := range q.digits.n {
		a, b := min(q.digits.k[j], q.digits.r[j]), max(q.digits.k[j], q.digits.r[j])
		if c := z.prime - 1 - n; c < a {
			flips += a + c
			a = c
		}
		z.binomialRuns(a, z.r.FromUint64(b), visit)
	}
	return flips
}

// bigLucasRuns is lucasRuns where neither n nor p fits a word.
func (z *powerRing) bigLucasRuns(q *question, visit runVisitor) (flips uint64, ok bool) {
	for j, n := range q.bigDigits.n {
		both := []*big.Int{q.bigDigits.k[j], q.bigDigits.r[j]}
		a, b := slices.MinFunc(both, (*big.Int).Cmp), slices.MaxFunc(both, (*big.Int).Cmp)
		if c := integer.Sub(z.p.View(), integer.Add(n, integer.One)); c.Cmp(a) < 0 {
			flips += uint64(a.Bit(0) + c.Bit(0))
			a = c
		}
		if !a.IsUint64() {
			return 0, false
		}
		z.binomialRuns(a.Uint64(), z.r.FromBig(b), visit)
	}
	return flips, true
}

// unitRuns uses that g(x) is the product, over j, of the units up to ⌊x/pʲ⌋. For each j,
// the units after ⌊r/pʲ⌋ and up to ⌊n/pʲ⌋ go above the bar, and those up to ⌊k/pʲ⌋ below.
func (z *powerRing) unitRuns(q *question, visit runVisitor) (flips uint64) {
	r, p := z.r, z.prime
	var length, highK uint64
	highR, radix := r.Zero, r.FromUint64(p)
	for j, nDigit := range slices.Backward(q.digits.n) {
		rDigit := q.digits.r[j]
		length = length*p + nDigit - rDigit
		highK = highK*p + q.digits.k[j]
		highR = r.Add(r.Mul(highR, radix), r.FromUint64(rDigit))
		if length > 0 {
			flips += z.visitUnits(product.Run{Start: r.Add(highR, r.One), Length: length, Skip: p - 1 - rDigit, Period: p}, numerator, visit)
			flips += z.visitUnits(product.Run{Start: r.One, Length: highK, Skip: p - 1, Period: p}, denominator, visit)
		}
	}
	return flips
}

// visitUnits visits a run that leaves out the multiples of p. If it meets at most one, it
// becomes plain runs, which can shift sample points.
//
// By Gauss's form of Wilson's theorem, the units among any pᵉ consecutive integers multiply
// to -1, or to 1 modulo 8, 16, …. So it drops each whole period, and returns the flips of sign.
func (z *powerRing) visitUnits(run product.Run, s side, visit runVisitor) (flips uint64) {
	if period := z.q.Word(); z.q.IsWord() && run.Length >= period {
		if z.prime != 2 || z.e < 3 {
			flips = run.Length / period
		}
		run.Length %= period
	}
	switch {
	case run.Length == 0:
	case run.Period == 0 || run.Length <= run.Skip:
		visit(product.Run{Start: run.Start, Length: run.Length}, s)
	case run.Length-run.Skip <= run.Period:
		after := z.r.Add(run.Start, z.r.FromUint64(run.Skip+1))
		visit(product.Run{Start: run.Start, Length: run.Skip}, s)
		visit(product.Run{Start: after, Length: run.Length - run.Skip - 1}, s)
	default:
		visit(run, s)
	}
	return flips
}
