// Package galois is the Frobenius map of a finite field, what follows from it, and the test that an extension is a field.
package galois

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// conjugateTo returns aᵖ, in a room that may be a.
func conjugateTo(r *bulk.Ring, room, a bulk.Elem) bulk.Elem {
	if frobenius := r.Extension().Frobenius; frobenius != nil {
		return frobenius(room, a)
	}
	return r.PowIntTo(room, a, r.IntModulus())
}

// FrobeniusTo returns a to the power pᵏ, for any k, in a room that may be a.
func FrobeniusTo(r *bulk.Ring, room, a bulk.Elem, k int) bulk.Elem {
	degree := r.Degree()
	for range (k%degree + degree) % degree {
		a = conjugateTo(r, room, a)
	}
	return r.AddTo(room, a, r.Zero)
}

// TraceTo returns the sum of the conjugates of a, in a room that may be a.
func TraceTo(r *bulk.Ring, room, a bulk.Elem) bulk.Elem {
	return combineConjugates(r, room, a, r.AddTo)
}

// NormTo returns the product of the conjugates of a, in a room that may be a.
func NormTo(r *bulk.Ring, room, a bulk.Elem) bulk.Elem { return combineConjugates(r, room, a, r.MulTo) }

func combineConjugates(r *bulk.Ring, room, a bulk.Elem, combineTo func(room, a, b bulk.Elem) bulk.Elem) bulk.Elem {
	conjugate := r.Assign(r.BorrowRoom(), a)
	defer r.ReturnRoom(conjugate)
	total := r.AddTo(room, a, r.Zero)
	for range r.Degree() - 1 {
		conjugate = conjugateTo(r, conjugate, conjugate)
		total = combineTo(total, total, conjugate)
	}
	return total
}

// MinPoly returns the minimal polynomial of a over Z/p, as integers of the field.
//
// The first coordinates of 1, a, a², … satisfy the recurrence that the minimal polynomial gives. They are not all 0, and that
// polynomial is irreducible, so they satisfy no shorter recurrence.
func MinPoly(r *bulk.Ring, a bulk.Elem) bulk.Vec {
	residues := narrow.New(r.IntModulus())
	terms, power := residues.New(2*r.Degree()), r.Copy(r.One)
	for i := range terms.Len() {
		terms.Set(i, residues.FromBig(r.ToBig(power)))
		power = r.MulTo(power, power, a)
	}
	p := polynomial.Open(nil, residues)
	defer p.Close()
	recurrence, _ := p.FindRecurrence(terms) // It cannot fail in a field.
	monic := residues.Concat(p.Sub(bulk.Vec{}, p.Reversed(recurrence)), residues.VecOf(residues.One))
	return r.FromInts(residues.ToInts(monic))
}
