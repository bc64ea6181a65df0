package combinatorics

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/ring"
)

// A question asks for one term of a sequence, or for terms 0..n.
type question struct {
	name    string      // as a message has it
	n       integer.Int // It is an error if this is negative.
	all     bool
	methods func(counter) []method[list]
	err     error // what else is wrong with the arguments
}

// termOf returns the question for term n of a sequence.
func termOf(name string, n integer.Int, methods func(counter, integer.Int) []method[list]) question {
	return question{name: name + " " + n.String(), n: n, methods: func(c counter) []method[list] { return methods(c, n) }}
}

// bigTermOf is termOf for an n that may be nil.
func bigTermOf(name string, n *big.Int, methods func(counter, integer.Int) []method[list]) question {
	if err := fault.Operands(n); err != nil {
		return question{err: err}
	}
	return termOf(name, integer.FromBig(n), methods)
}

// termsOf returns the question for terms 0..n.
func termsOf(name string, n int, methods func(counter, integer.Int) []method[list]) question {
	q := termOf(name, integer.Of(n), methods)
	q.all = true
	return q
}

// entryOf returns the question for the entry at n and k of a family of sequences.
func entryOf(name string, n, k integer.Int, methods func(c counter, n, k integer.Int) []method[list]) question {
	name += " (" + n.String() + ", " + k.String() + ")"
	return question{name: name, n: n, methods: func(c counter) []method[list] { return methods(c, n, k) }}
}

// bigEntryOf is entryOf for numbers that may be nil.
func bigEntryOf(name string, n, k *big.Int, methods func(c counter, n, k integer.Int) []method[list]) question {
	if err := fault.Operands(n, k); err != nil {
		return question{err: err}
	}
	return entryOf(name, integer.FromBig(n), integer.FromBig(k), methods)
}

// columnOf returns the question for the entries at 0..n and k.
func columnOf(name string, n int, k integer.Int, methods func(c counter, n, k integer.Int) []method[list]) question {
	q := entryOf(name, integer.Of(n), k, methods)
	q.all = true
	return q
}

// check returns an error if the arguments are bad.
func (q question) check() error {
	if q.err == nil && q.n.IsNegative() {
		return fault.New(fault.ErrDomain, "there is no "+q.name+": the index is negative")
	}
	return q.err
}

// length returns that of the answer.
func (q question) length() integer.Int {
	if q.all {
		return q.n.Add(one)
	}
	return one
}

// answerOne returns the answer to a question for one term.
func answerOne[E any](ctx context.Context, r ring.Ring[E], q question, opts []Option) (E, error) {
	terms, err := answer(ctx, r, q, opts)
	if err != nil {
		return r.FromUint64(0), err
	}
	return terms[0], nil
}

// answer plans for every part of the modulus before it starts any, and glues their residues.
func answer[E any](ctx context.Context, r ring.Ring[E], q question, opts []Option) ([]E, error) {
	return answerOn(call{m: budget.Start(ctx, budget.Apply(opts))}, bulk.Of(r), q)
}

func answerOn[E any](c call, r *bulk.Ring[E], q question) ([]E, error) {
	modulus, length, costs := r.IntModulus(), q.length().Float(), r.Costs()
	gluing := costs.Convert + costs.Horner() // of one residue
	output := memory.Fresh(length * costs.Bytes)
	jobs, err := c.plan(q, modulus, output, length*gluing)
	if err != nil {
		return nil, err
	}
	var terms []E
	for i := range jobs {
		j, err := c.resume(q, jobs[i])
		if err != nil {
			return nil, err
		}
		jobs[i] = job{} // The memory of this job is for the next.
		residues := j.run()
		j.counter.shed()
		err = j.counter.err()
		if err == nil && i == 0 {
			err = memory.Make(c.m, index(q.length()), &terms)
		}
		if err != nil {
			return nil, err
		}
		weight := r.FromInt(integer.Weight(modulus, j.modulus))
		err = r.Each(c.m, len(terms), 1, gluing, func(lo, hi int) {
			piece := terms[lo:hi]
			if i > 0 {
				piece = make([]E, hi-lo)
			}
			convert(r, piece, residues, lo)
			if len(jobs) > 1 {
				r.ScaleVec(piece, piece, weight)
			}
			if i > 0 {
				r.AddVec(terms[lo:hi], terms[lo:hi], piece)
			}
		})
		if err != nil {
			return nil, err
		}
	}
	c.m.Finish()
	return terms, nil
}
