package product

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Run is the integers Start, Start+1, …, Start+Length-1. Unless Period is 0, it
// leaves out the one at offset Skip < Period, and every Period-th after it.
type Run struct {
	Start                bulk.Elem
	Length, Skip, Period uint64
}

// from returns the part of the run from that offset on, at most n long.
func (run Run) from(r *bulk.Ring, offset, n uint64) Run {
	run.Start, run.Length = r.Add(run.Start, r.FromUint64(offset)), min(n, run.Length-offset)
	if run.Period != 0 {
		run.Skip = word.Sub(run.Skip, offset%run.Period, run.Period)
	}
	return run
}

const (
	// chains is how many partial products Short keeps.
	chains = 256
	// leastInChains is the shortest run that repays setting them up.
	leastInChains = 40
	// mostInRegisters is the longest run of plain words for which inRegisters beats the chains.
	mostInRegisters = 128
)

// Short returns the product of a run, factor by factor, with no look at a context.
func Short(r *bulk.Ring, run Run) bulk.Elem {
	if run.Period == 0 {
		run.Skip = run.Length
	}
	if m := r.Plain(); m != nil && run.Length <= mostInRegisters {
		return opaque.FromBits(inRegisters(m, run))
	}
	if run.Length < leastInChains {
		product, factor := r.Assign(bulk.Elem{}, r.One), r.Assign(r.BorrowRoom(), run.Start)
		defer r.ReturnRoom(factor)
		for i := range run.Length {
			if i != run.Skip {
				product = r.MulTo(product, product, factor)
			} else {
				run.Skip += min(run.Period, run.Length)
			}
			factor = r.AddTo(factor, factor, r.One)
		}
		return product
	}
	n := uint64(bulk.WholeVectors(int(min(run.Length, chains))))
	space := r.Borrow(3 * chains)
	defer r.Return(space)
	products, factors, patched := space.To(int(n)), space.Part(chains, int(n)), space.Part(2*chains, int(n))
	r.Ramp(factors, run.Start, r.One)
	step := r.FromUint64(n)
	for done := uint64(0); done < run.Length; done += n {
		next, end := factors, min(done+n, run.Length)
		if run.Skip < end || end < done+n {
			next = patched
			next.From(bulk.Copy(next, factors.To(int(end-done)))).Fill(r.One)
			for ; run.Skip < end; run.Skip += min(run.Period, run.Length) {
				next.Set(int(run.Skip-done), r.One)
			}
		}
		if done == 0 {
			bulk.Copy(products, next)
		} else {
			r.MulVec(products, products, next)
		}
		if end < run.Length {
			r.OffsetVec(factors, factors, step)
		}
	}
	return r.Fold(products)
}

// inRegisters is Short on plain words, for a run with its Skip set. Three chains take the
// factors in turn, so that their products overlap.
func inRegisters(m *word.Modulus, run Run) uint64 {
	one := m.Reduce(1)
	x, y, z, factor := one, one, one, run.Start.Bits()
	for i := range run.Length {
		if i != run.Skip {
			x, y, z = y, z, m.Mul(x, factor)
		} else {
			run.Skip += min(run.Period, run.Length)
		}
		factor = word.Add(factor, one, m.M)
	}
	return m.Mul(m.Mul(x, y), z)
}

// direct is Short for any length, on all cores.
func direct(m *budget.Meter, r *bulk.Ring, run Run) (bulk.Elem, error) {
	const round = 1 << 30 // An int holds it.
	total, c := newTotal(r), r.Costs()
	for run.Length > 0 {
		align := 1
		if c.Vectorised() {
			align = chains
		}
		err := r.Each(m, int(min(round, run.Length)), align, c.Factor(), func(lo, hi int) {
			total.include(Short(r, run.from(r, uint64(lo), uint64(hi-lo))))
		})
		if err != nil {
			return r.Zero, err
		}
		run = run.from(r, min(round, run.Length), run.Length)
	}
	return total.value, nil
}
