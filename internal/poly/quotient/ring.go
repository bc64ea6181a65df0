package quotient

import (
	"context"
	"fmt"
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/poly/fourier"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
	"github.com/zmod-go/zmod/ring"
)

// A Ring is Base[x]/(f). Its methods take any polynomials, and return exactly n coefficients in new memory, where n is
// the degree of f.
type Ring struct {
	Base *bulk.Ring
	// Table is the same ring for the algorithms. Each of its elements is a slice of coefficients.
	Table bulk.Ring

	n       int
	modulus *polynomial.Modulus
	short   *Short // nil, unless f is that short
	// transform is nil, unless f is xⁿ ± 1 and the base has all the roots of f. It gives the values at those roots.
	transform *fourier.Direct
	// isCyclic says that f is xⁿ - 1, and that n is a length of the base's cyclic products.
	isCyclic bool
	costs    cost.Ring
}

// New prepares f, a user's polynomial. The Table is ready after InitTable.
func New(base *bulk.Ring, f bulk.Vec) (*Ring, error) {
	c := start(base, true)
	defer c.end()
	c.poly.Admit(f)
	monic, err := c.monicModulus(base.Elements(f))
	if err != nil {
		return nil, err
	}
	q := &Ring{Base: base, n: monic.Len() - 1, modulus: c.poly.NewModulus(monic), short: NewShort(base, monic)}
	work := 2 * c.poly.MulCost(float64(q.n)).Work
	if isBinomial := base.IndexNonzero(monic.Slice(1, q.n)) < 0; isBinomial {
		if q.short == nil {
			q.prepareBinomial(c, monic.Peek(0))
		}
		work /= 2
	}
	q.costs = cost.Quotient(base.Costs(), q.n, work, c.poly.GCDWork(q.n))
	return q, nil
}

// monicModulus returns f over its leading coefficient, in new memory.
func (c call) monicModulus(f bulk.Vec) (bulk.Vec, error) {
	if c.poly.IsZero(c.r.One) { // Modulo 1 a polynomial has no degree, and any length serves.
		return c.poly.Zeros(max(f.Len(), 2)), nil
	}
	f = c.poly.Trim(f)
	if f.Len() < 2 {
		return f, fault.New(fault.ErrDomain, "the modulus of a quotient ring is a constant, and needs a degree of at least 1")
	}
	inverse, err := c.r.Inv(f.Peek(f.Len() - 1))
	if err != nil {
		return f, fmt.Errorf("the leading coefficient of the modulus: %w", err)
	}
	return c.poly.Scaled(f, inverse), nil
}

// prepareBinomial looks for a transform modulo xⁿ + constant.
func (q *Ring) prepareBinomial(c call, constant bulk.Elem) {
	r, products := q.Base, c.poly.Convolver()
	isCyclic, isNegacyclic := r.IsZero(r.Add(constant, r.One)), r.Equal(constant, r.One)
	q.isCyclic = isCyclic && products.Length(q.n) == q.n
	levels := bits.TrailingZeros(uint(q.n))
	isFaster := r.IntModulus().IsWord() || r.Costs().DirectProduct(levels) < products.Work(2*q.n)
	if q.n != 1<<levels || q.n < cost.LeastQuotientTransform || !isFaster {
		return
	}
	if root, ok := products.RootOfUnity(levels); ok && isCyclic {
		q.transform = fourier.New(r, root, r.One, q.n)
	}
	if shift, ok := products.RootOfUnity(levels + 1); ok && isNegacyclic {
		q.transform = fourier.New(r, r.Mul(shift, shift), shift, q.n)
	}
}

// A call is the polynomials over the base during one operation.
type call struct {
	poly  polynomial.Ring
	r     *bulk.Ring
	meter *budget.Meter // nil for brief work
}

// start begins a call. A long one has a meter, which keeps no limits, and shares work among all cores.
func start(r *bulk.Ring, isLong bool) call {
	c := call{r: r}
	if isLong {
		c.meter = budget.Borrow[ring.Option](context.Background())
	}
	c.poly = polynomial.Open(c.meter, r)
	return c
}

func (c call) end() {
	c.poly.Close()
	if c.meter != nil {
		c.meter.Return()
	}
}

// startOn begins a call on those operands.
func (q *Ring) startOn(a, b bulk.Vec) call {
	c := start(q.Base, q.costs.Mul > cost.Parallel)
	c.poly.Admit(q.modulus.F)
	c.poly.Admit(a)
	c.poly.Admit(b)
	return c
}

// Polynomial returns the monic f, which the caller must not change.
func (q *Ring) Polynomial() bulk.Vec { return q.modulus.F }

// operand returns the n coefficients of the residue of a. They may be a itself.
func (q *Ring) operand(a bulk.Vec) bulk.Vec {
	if a.Len() == q.n {
		return q.Base.Elements(a)
	}
	return q.Reduce(a)
}

// Reduce returns the residue of a.
func (q *Ring) Reduce(a bulk.Vec) bulk.Vec {
	c := q.startOn(a, bulk.Vec{})
	defer c.end()
	residue := c.poly.Residue(q.Base.Elements(a), q.modulus)
	q.Base.OffsetVec(residue, residue, q.Base.Zero) // A sum is reduced, and shares no memory.
	return residue
}

// Constant returns an element of the base as a residue.
func (q *Ring) Constant(x bulk.Elem) bulk.Vec {
	a := q.Base.New(q.n)
	a.Fill(q.Base.Zero)
	a.Set(0, x)
	q.Base.Unshare(a)
	return a
}

// ConstantTerm returns the lowest coefficient of the residue of a.
func (q *Ring) ConstantTerm(a bulk.Vec) bulk.Elem { return q.operand(a).Peek(0) }

// Equal reports whether a ≡ b.
func (q *Ring) Equal(a, b bulk.Vec) bool {
	a, b = q.operand(a), q.operand(b)
	for i := range q.n {
		if !q.Base.Equal(a.Peek(i), b.Peek(i)) {
			return false
		}
	}
	return true
}

// Add returns a + b.
func (q *Ring) Add(a, b bulk.Vec) bulk.Vec {
	sum := q.Base.New(q.n)
	q.Base.AddVec(sum, q.operand(a), q.operand(b))
	return sum
}

// Sub returns a - b.
func (q *Ring) Sub(a, b bulk.Vec) bulk.Vec {
	difference := q.Base.New(q.n)
	q.Base.SubVec(difference, q.operand(a), q.operand(b))
	return difference
}

// Neg returns -a.
func (q *Ring) Neg(a bulk.Vec) bulk.Vec { return q.Sub(q.Constant(q.Base.Zero), a) }

// Mul returns ab.
func (q *Ring) Mul(a, b bulk.Vec) bulk.Vec {
	a, b = q.operand(a), q.operand(b)
	if q.short != nil {
		product := q.Base.New(q.n)
		q.short.MulTo(product, a, b)
		return product
	}
	if q.transform != nil {
		return q.mulByTransform(a, b)
	}
	c, product := q.startOn(a, b), q.Base.New(q.n)
	defer c.end()
	if products := c.poly.Convolver(); q.isCyclic {
		factor := products.Prepare(b, q.n)
		products.Times(product, 0, a, factor)
		products.Release(factor)
	} else {
		c.poly.MulModTo(product, a, b, q.modulus)
	}
	q.Base.Unshare(product)
	return product
}

// mulByTransform multiplies the values at the roots of f.
func (q *Ring) mulByTransform(a, b bulk.Vec) bulk.Vec {
	var meter *budget.Meter
	if !q.transform.IsBrief() {
		meter = budget.Borrow[ring.Option](context.Background())
		defer meter.Return()
	}
	run := func(d ntt.Direction, a bulk.Vec) {
		_ = q.transform.Run(meter, d, fourier.BitReversed, a) // Nothing cancels that context.
	}
	product, space := q.Base.New(q.n), q.Base.Borrow(q.n)
	defer q.Base.Return(space)
	bulk.Copy(product, a)
	run(ntt.Forward, product)
	other := product
	if !a.StartsAt(b) {
		other = space.To(bulk.Copy(space.Vec, b))
		run(ntt.Forward, other)
	}
	q.Base.MulVec(product, product, other)
	run(ntt.Inverse, product)
	return product
}
