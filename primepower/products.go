package primepower

import (
	"math"
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/product"
)

// The method that needs no table multiplies out n(n-1)…(n-k+1)/k!, less its
// factors of p, as runs of consecutive integers.

// runs calls visit on each run, and says whether it is below the fraction's bar.
// It returns the sign's exponent, and false if a run is longer than a word.
func (e *engine[E]) runs(q *question, visit func(run product.Run[E], below bool)) (flips uint64, ok bool) {
	r := e.r
	// choose visits C(a+b, a).
	choose := func(a uint64, b E) {
		if a > 0 {
			visit(product.Run[E]{Start: r.Add(b, r.One), Length: a}, false)
			visit(product.Run[E]{Start: r.One, Length: a}, true)
		}
	}
	switch {
	case q.factorial && q.large:
		return 0, false
	case q.bigDigits[0] != nil:
		return e.runsOfHugePrime(q, choose)
	case e.e == 1 && e.M != 0 && !q.factorial:
		// By Lucas's theorem, C(n, k) is the product of its digits' binomials. By Wilson's,
		// if a + b + c = p-1, then C(a+b, a) = (-1)^(a+c)·C(b+c, c): take the least of the three.
		for j, n := range q.digits[0] {
			a, b := min(q.digits[1][j], q.digits[2][j]), max(q.digits[1][j], q.digits[2][j])
			if c := e.M - 1 - n; c < a {
				a, flips = c, flips+a+c
			}
			choose(a, r.FromUint64(b))
		}
		return flips, true
	case q.largeK:
		return 0, false
	}
	// g(x) is the product, over j, of the units up to ⌊x/pʲ⌋.
	var length, k uint64
	rest, p := r.Zero, r.FromUint64(e.M)
	for j, n := range slices.Backward(q.digits[0]) {
		digit := q.digits[2][j]
		length, k, rest = length*e.M+n-digit, k*e.M+q.digits[1][j], r.Add(r.Mul(rest, p), r.FromUint64(digit))
		if length > 0 {
			e.units(product.Run[E]{Start: r.Add(rest, r.One), Length: length, Skip: e.M - 1 - digit, Period: e.M}, false, visit)
			e.units(product.Run[E]{Start: r.One, Length: k, Skip: e.M - 1, Period: e.M}, true, visit)
		}
	}
	return 0, true
}

// units visits a run that leaves out the multiples of p. If it meets at most one,
// it becomes plain runs, which can take the fast product.
func (e *engine[E]) units(run product.Run[E], below bool, visit func(product.Run[E], bool)) {
	switch {
	case run.Length == 0:
	case run.Period == 0 || run.Length <= run.Skip:
		visit(product.Run[E]{Start: run.Start, Length: run.Length}, below)
	case run.Length-run.Skip <= run.Period:
		visit(product.Run[E]{Start: run.Start, Length: run.Skip}, below)
		visit(product.Run[E]{Start: e.r.Add(run.Start, e.r.FromUint64(run.Skip+1)), Length: run.Length - run.Skip - 1}, below)
	default:
		visit(run, below)
	}
}

// runsOfHugePrime is runs where neither n nor p fits a word.
func (e *engine[E]) runsOfHugePrime(q *question, choose func(a uint64, b E)) (flips uint64, ok bool) {
	if e.e > 1 { // k! is a unit, so the power of p may stay in the run
		choose(q.k, e.r.Sub(e.r.FromBig(q.bigN), e.r.FromUint64(q.k)))
		return 0, !q.largeK
	}
	for j, n := range q.bigDigits[0] {
		parts := []*big.Int{q.bigDigits[1][j], q.bigDigits[2][j]}
		a, b := slices.MinFunc(parts, (*big.Int).Cmp), slices.MaxFunc(parts, (*big.Int).Cmp)
		if c := integer.Sub(e.prime, integer.Add(n, integer.One)); c.Cmp(a) < 0 {
			a, flips = c, flips+uint64(a.Bit(0)+c.Bit(0))
		}
		if !a.IsUint64() {
			return 0, false
		}
		choose(a.Uint64(), e.r.FromBig(b))
	}
	return flips, true
}

func (e *engine[E]) planRun(run product.Run[E], room float64) product.Plan {
	if run.Period != 0 {
		return product.Plan{Cost: budget.Cost{Work: product.ShortWork(e.costs, float64(run.Length)) + float64(run.Length/run.Period)}}
	}
	return product.Choose(e.costs, run.Length, e.M-1, room)
}

// productsCost is the cost in room bytes.
func (e *engine[E]) productsCost(q *question, room float64) budget.Cost {
	cost := budget.Cost{Work: e.costs.Inv + 4*e.costs.Mul*float64(len(q.digits[0]))}
	if _, ok := e.runs(q, func(run product.Run[E], _ bool) { cost = cost.Then(e.planRun(run, room).Cost) }); !ok {
		return budget.Cost{Work: math.Inf(1)}
	}
	return cost
}

// products answers in room bytes. Without room it allocates nothing.
func (e *engine[E]) products(m *budget.Meter, q *question, room float64) (x E, err error) {
	above, below := e.r.One, e.r.One
	flips, _ := e.runs(q, func(run product.Run[E], isBelow bool) {
		if err != nil {
			return
		}
		x, err = product.Of(m, e.r, run, e.planRun(run, room))
		if isBelow {
			below = e.r.Mul(below, x)
		} else {
			above = e.r.Mul(above, x)
		}
	})
	if err != nil {
		return x, err
	}
	carries := q.carries
	if q.bigDigits[0] != nil {
		carries = 0
	}
	return e.quotient(e.signed(above, flips), below, carries)
}
