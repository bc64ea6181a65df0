package bulk

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
)

// A running product is bound by the latency of one chain. So the sequence is
// cut into segments, and a tile of segments is transposed: each row then takes
// one step along many chains at once.
const (
	segment   = 32  // factors in a chain
	tileLanes = 128 // chains in a tile
	tile      = segment * tileLanes
)

// Factors writes the factors of a running product, from number first on.
type Factors func(dst Vec, first int)

// Consecutive returns the factors start, start+1, ….
func (r *Ring) Consecutive(start Elem) Factors {
	return func(dst Vec, first int) { r.Ramp(dst, r.Add(start, r.FromUint64(uint64(first))), r.One) }
}

// Each is Meter.Each, kept to one goroutine for a ring that needs it.
func (r *Ring) Each(m *budget.Meter, n, align int, itemWork float64, f func(lo, hi int)) error {
	if r.Foreign {
		return m.EachAlone(n, align, itemWork, f)
	}
	return m.Each(n, align, itemWork, f)
}

// Running sets fwd[i] to the product of the first i factors and, unless inv is
// nil, inv[i] to its inverse. It inverts once, and returns that error.
func (r *Ring) Running(m *budget.Meter, fwd, inv Vec, factors Factors) error {
	return r.running(m, fwd, inv, factors, false)
}

// Rising is Running on the factors start, start+1, ….
func (r *Ring) Rising(m *budget.Meter, fwd, inv Vec, start Elem) error {
	return r.running(m, fwd, inv, r.Consecutive(start), true)
}

// Accumulate replaces each element with the product of it and all those before it.
func (r *Ring) Accumulate(m *budget.Meter, a Vec) error {
	const piece = 2*tile - 1 // With the product before them, these factors fill two tiles.
	space := r.Borrow(min(piece, a.Len()))
	defer r.Return(space)
	for lo := 0; lo+1 < a.Len(); lo += piece {
		products := a.Slice(lo, min(lo+piece+1, a.Len()))
		before, factors := products.At(0), space.To(products.Len()-1)
		Copy(factors, products.From(1))
		r.MulAt(factors, 0, factors.Peek(0), before)
		if err := r.Running(m, products, Vec{}, func(dst Vec, first int) { Copy(dst, factors.From(first)) }); err != nil {
			return err
		}
		products.Set(0, before)
	}
	return nil
}

func (r *Ring) running(m *budget.Meter, fwd, inv Vec, factors Factors, consecutive bool) error {
	c, n := r.Costs(), fwd.Len()
	if n < 16*segment || !c.Vectorised() {
		return r.runningChain(m, fwd, inv, factors, c)
	}
	// ends[s] is fwd at the start of segment s, and invEnds[s] its inverse.
	segments := (n + 8*segment - 1) / (8 * segment) * 8
	space := r.Borrow(3*segments + 2)
	defer r.Return(space)
	totals, ends, invEnds := space.To(segments), space.Part(segments, segments+1), space.From(2*segments+1)
	if inv.Len() == 0 {
		invEnds = Vec{}
	}

	err := r.eachTile(m, n, factors, consecutive, 2*c.Vec, func(first, lanes int, rows, ones, _ Vec) {
		for half := rows.Len() / 2; half >= lanes; half /= 2 {
			r.MulScaled(rows.To(half), rows.To(half), rows.Slice(half, 2*half))
		}
		ones.To(lanes).Fill(r.One)
		r.MulScaled(totals.Part(first/segment, lanes), rows.To(lanes), ones.To(lanes))
	})
	if err == nil {
		err = r.Running(m, ends, invEnds, func(dst Vec, first int) { Copy(dst, totals.From(first)) })
	}
	if err != nil {
		return err
	}
	return r.eachTile(m, n, factors, consecutive, 3*c.Vec, func(first, lanes int, rows, out, spare Vec) {
		row := func(a Vec, i int) Vec { return a.Part(i*lanes, lanes) }
		flush := func(dst Vec) {
			if dst.Len() >= out.Len() {
				r.Transpose(dst.To(out.Len()), out, segment)
			} else {
				r.Transpose(spare, out, segment)
				Copy(dst, spare)
			}
		}
		Copy(row(out, 0), ends.From(first/segment))
		for i := 1; i < segment; i++ {
			r.MulScaled(row(out, i), row(out, i-1), row(rows, i-1))
		}
		flush(fwd.From(first))
		if inv.Len() > 0 {
			next := row(invEnds.From(first/segment+1), 0)
			for i := segment - 1; i >= 0; i-- {
				r.MulScaled(row(out, i), next, row(rows, i))
				next = row(out, i)
			}
			flush(inv.From(first))
		}
	})
}

// eachTile calls f with the transposed factors of each tile, times the radix,
// and two more buffers of that size. Factors past the first n-1 are 1.
func (r *Ring) eachTile(m *budget.Meter, n int, factors Factors, consecutive bool, work float64, f func(first, lanes int, rows, a, b Vec)) error {
	radix := r.Radix()
	return r.Each(m, n, tile, work, func(lo, hi int) {
		space := r.Borrow(3 * min(tile, hi-lo+8*segment))
		defer r.Return(space)
		for first := lo; first < hi; first += tile {
			lanes := min(tileLanes, (hi-first+8*segment-1)/(8*segment)*8)
			size := lanes * segment
			rows, a, b := space.To(size), space.Slice(size, 2*size), space.Slice(2*size, 3*size)
			count := min(size, n-1-first)
			if consecutive && count == size { // Each row is the one before plus 1, so nothing needs transposing.
				factors(a.To(1), first)
				r.Ramp(rows.To(lanes), r.Mul(a.Peek(0), radix), r.Mul(r.FromUint64(segment), radix))
				for done, step := lanes, radix; done < size; done, step = 2*done, r.Add(step, step) {
					r.OffsetVec(rows.Slice(done, 2*done), rows.To(done), step)
				}
			} else {
				factors(a.To(count), first)
				a.From(count).Fill(r.One)
				r.Transpose(rows, a, lanes)
				if !r.Equal(radix, r.One) {
					r.ScaleVec(rows, rows, radix)
				}
			}
			f(first, lanes, rows, a, b)
		}
	})
}

// runningChain is Running on one chain. Each factor waits in the slot that its
// step will overwrite.
func (r *Ring) runningChain(m *budget.Meter, fwd, inv Vec, factors Factors, c cost.Ring) error {
	last := fwd.Len() - 1
	piece := int(cost.Brief/c.Mul) + 1
	product := r.Assign(r.BorrowRoom(), r.One)
	defer r.ReturnRoom(product)
	fwd.Set(0, product)
	for lo := 0; lo < last; lo += piece {
		next := fwd.Slice(lo+1, min(lo+piece, last)+1)
		factors(next, lo)
		if inv.Len() > 0 {
			Copy(inv.From(lo), next)
		}
		product = r.kernels.Chainer.Chain(product, next, false)
		if err := m.Tick(c.Chain() * float64(next.Len())); err != nil {
			return err
		}
	}
	if inv.Len() == 0 {
		return nil
	}
	product, err := r.InvTo(product, product)
	if err != nil {
		return err
	}
	inv.Set(last, product)
	for hi := last; hi > 0 && err == nil; hi -= piece {
		next := inv.Slice(max(hi-piece, 0), hi)
		product = r.kernels.Chainer.Chain(product, next, true)
		err = m.Tick(c.Mul * float64(next.Len()))
	}
	return err
}

// chainOrder returns the first index of a Chainer's slice, and the step to the next.
func chainOrder(n int, backward bool) (first, step int) {
	if backward {
		return n - 1, -1
	}
	return 0, 1
}
