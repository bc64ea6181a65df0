// Package shortest finds a shortest linear recurrence modulo any number.
//
// It factors nothing in advance. It treats a part of the modulus as a power of a prime, and splits that part when a
// number turns up that shows otherwise.
package shortest

import (
	"errors"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
	"github.com/zmod-go/zmod/ring"
)

// A relation is a polynomial whose product with the sequence has no term from an order on, modulo a part of the modulus.
// The polynomial's degree is at most that order. It is a recurrence if its constant term is a unit.
type relation struct {
	polynomial bulk.Vec
	order      int
	content    integer.Int // the gcd of the constant term and the part
}

// A part is a power of a base, and is coprime to the rest of the modulus.
type part struct {
	integer.Power
	// The relations ascend by order, and each has a content that properly divides the one before. The last is a recurrence.
	relations []relation
}

// Recurrence returns a shortest c with a[i] = Σ c[j]·a[i-1-j] for every i from len(c) on. The terms must be integers.
func Recurrence(m *budget.Meter, r *bulk.Ring, a bulk.Vec) bulk.Vec {
	var parts []part
	order := 0
	for pending := []integer.Power{integer.Whole(r.IntModulus())}; len(pending) > 0; {
		q := pending[0]
		relations, divisor := solve(m, q, r, a)
		if relations == nil {
			pending = append(pending[1:], split(q, divisor)...)
			continue
		}
		pending, parts = pending[1:], append(parts, part{Power: q, relations: relations})
		order = max(order, relations[len(relations)-1].order)
	}
	connection := glue(r, parts, order)
	r.ScaleVec(connection, connection, r.Neg(r.One))
	return connection.From(1)
}

// solve returns the relations modulo one part, as elements of r. Or else it returns a proper divisor of the part's base.
func solve(m *budget.Meter, q integer.Power, r *bulk.Ring, a bulk.Vec) (relations []relation, divisor integer.Int) {
	local := narrow.New(q.Value())
	terms := local.FromInts(r.ToInts(a))
	p := polynomial.Open(m, local)
	defer p.Close()

	// Berlekamp and Massey's algorithm is the faster, and serves unless it meets a number that is no unit.
	c, err := p.FindRecurrence(terms)
	var blocked *ring.NoInverseError
	if !errors.As(err, &blocked) {
		connection := p.Sub(local.VecOf(local.One), local.Concat(local.VecOf(local.Zero), c))
		relations = []relation{{polynomial: connection, order: c.Len(), content: integer.Of(1)}}
	} else {
		s := solver{Power: q, r: local, divisor: integer.Of(1)}
		s.levelOf(local.FromBig(blocked.Value)) // That number may split the base at once.
		relations = s.relations(terms)
		divisor = s.divisor
	}
	for i, x := range relations {
		relations[i].polynomial = r.FromInts(local.ToInts(x.polynomial))
	}
	return relations, divisor
}

// split returns the powers of coprime bases that make up q, given a proper divisor of its base.
func split(q integer.Power, divisor integer.Int) (powers []integer.Power) {
	var bases []integer.Int
	for pending := []integer.Int{divisor, q.P.Quo(divisor)}; len(pending) > 0; {
		x := pending[0]
		pending = pending[1:]
		i := slices.IndexFunc(bases, func(base integer.Int) bool { return !base.GCD(x).Is(1) })
		switch {
		case x.Is(1):
		case i < 0:
			bases = append(bases, x)
		default:
			shared := bases[i].GCD(x)
			restOfBase, _ := bases[i].Remove(shared)
			restOfX, _ := x.Remove(shared)
			bases, pending = slices.Delete(bases, i, i+1), append(pending, shared, restOfBase, restOfX)
		}
	}
	for _, base := range bases {
		_, e := q.P.Remove(base)
		powers = append(powers, integer.Power{P: base, E: e * q.E})
	}
	return powers
}

// glue returns a recurrence of that order modulo the whole modulus, as a polynomial that starts with 1.
//
// A relation of a lower order, times a power of x, may be added to a recurrence. That freedom brings each coefficient in
// turn as near to 0 as it can be. So a recurrence with small coefficients is found as it is, and not as another that is as short.
func glue(r *bulk.Ring, parts []part, order int) bulk.Vec {
	modulus, connection, spare := r.IntModulus(), r.New(order+1), r.New(order+1)
	connection.Fill(r.Zero)
	for j := range order + 1 {
		// Coefficient j can change by any multiple of the step.
		step, usable := integer.Of(1), make([]*relation, len(parts))
		for i, p := range parts {
			content := p.Value()
			for k, x := range p.relations {
				if x.order+j <= order {
					usable[i], content = &p.relations[k], x.content
				}
			}
			step = step.Mul(content)
		}
		if j > 0 && step.Equal(modulus) { // Then no later coefficient can change either.
			break
		}
		present := r.ToInt(connection.Peek(j))
		change := present.Neg().Nearest(step).Neg().Sub(present)
		if j == 0 {
			change = integer.Of(1)
		}
		for i, x := range usable {
			if x == nil {
				continue
			}
			q, length := parts[i].Value(), x.polynomial.Len()
			multiple := change.Quo(x.content).DivideMod(r.ToInt(x.polynomial.Peek(0)).Quo(x.content), q)
			r.ScaleVec(spare.To(length), x.polynomial, r.FromInt(multiple.Mul(integer.Weight(modulus, q))))
			r.AddVec(connection.Part(j, length), connection.Part(j, length), spare.To(length))
		}
	}
	return connection
}
