package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Answer returns the terms that a question asks for, as elements of r. It plans for every part of the modulus
// before it starts any.
func Answer(m *budget.Meter, r *bulk.Ring, q Question) (bulk.Vec, error) {
	if q.inRing != nil {
		return answerInRing(m, r, q)
	}
	terms, err := metered{m: m}.answer(r, q)
	if err != nil {
		return bulk.Vec{}, err
	}
	m.Finish()
	return terms, nil
}

// Residue answers a question for one term, modulo a positive number.
func Residue(m *budget.Meter, modulus integer.Int, q Question) (integer.Int, error) {
	r := narrow.New(modulus)
	terms, err := Answer(m, r, q)
	if err != nil {
		return zero, err
	}
	return r.ToInt(terms.Peek(0)), nil
}

func (c metered) answer(r *bulk.Ring, q Question) (terms bulk.Vec, err error) {
	modulus, costs := r.IntModulus(), r.Costs()
	jobs, err := c.plan(q, modulus, costs)
	if err != nil {
		return terms, err
	}
	for i := range jobs {
		j, err := c.resume(q, jobs[i])
		if err != nil {
			return terms, err
		}
		jobs[i] = job{} // The memory of this job is for the next.
		residues := j.Run()
		j.counter.r.Shed()
		err = j.counter.err()
		if err == nil && i == 0 {
			err = r.Make(c.m, index(q.length()), &terms)
		}
		if err != nil {
			return terms, err
		}
		// A term is the sum of its residues, each times the weight of its part.
		weight := r.FromInt(integer.Weight(modulus, j.modulus))
		err = r.Each(c.m, terms.Len(), 1, gluingWork(costs, len(jobs)), func(lo, hi int) {
			sums := terms.Slice(lo, hi)
			piece := sums
			if i > 0 {
				piece = r.New(hi - lo)
			}
			r.Convert(piece, j.counter.r, residues.From(lo))
			if len(jobs) > 1 {
				r.ScaleVec(piece, piece, weight)
			}
			if i > 0 {
				r.AddVec(sums, sums, piece)
			}
		})
		if err != nil {
			return terms, err
		}
	}
	return terms, nil
}
