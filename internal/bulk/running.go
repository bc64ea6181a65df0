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
type Factors[E any] func(dst []E, first int)

// Consecutive returns the factors start, start+1, ….
func (r *Ring[E]) Consecutive(start E) Factors[E] {
	return func(dst []E, first int) { r.Ramp(dst, r.Add(start, r.FromUint64(uint64(first))), r.One) }
}

// Each is Meter.Each, kept to one goroutine for a ring that needs it.
func (r *Ring[E]) Each(m *budget.Meter, n, align int, itemWork float64, f func(lo, hi int)) error {
	if r.Serial {
		return m.EachAlone(n, align, itemWork, f)
	}
	return m.Each(n, align, itemWork, f)
}

// Running sets fwd[i] to the product of the first i factors and, unless inv is
// nil, inv[i] to its inverse. It inverts once, and returns that error.
func (r *Ring[E]) Running(m *budget.Meter, fwd, inv []E, factors Factors[E]) error {
	return r.running(m, fwd, inv, factors, false)
}

// Rising is Running on the factors start, start+1, ….
func (r *Ring[E]) Rising(m *budget.Meter, fwd, inv []E, start E) error {
	return r.running(m, fwd, inv, r.Consecutive(start), true)
}

// Accumulate replaces each element with the product of it and all those before it.
func (r *Ring[E]) Accumulate(m *budget.Meter, a []E) error {
	const piece = 2*tile - 1 // With the product before them, these factors fill two tiles.
	space := r.Borrow(min(piece, len(a)))
	defer r.Return(space)
	for lo := 0; lo+1 < len(a); lo += piece {
		products := a[lo:min(lo+piece+1, len(a))]
		before, factors := products[0], (*space)[:len(products)-1]
		copy(factors, products[1:])
		factors[0] = r.Mul(factors[0], before)
		if err := r.Running(m, products, nil, func(dst []E, first int) { copy(dst, factors[first:]) }); err != nil {
			return err
		}
		products[0] = before
	}
	return nil
}

func (r *Ring[E]) running(m *budget.Meter, fwd, inv []E, factors Factors[E], consecutive bool) error {
	c, n := r.Costs(), len(fwd)
	if n < 16*segment || !c.Vectorised() {
		return r.runningChain(m, fwd, inv, factors, c)
	}
	// ends[s] is fwd at the start of segment s, and invEnds[s] its inverse.
	segments := (n + 8*segment - 1) / (8 * segment) * 8
	space := r.Borrow(3*segments + 2)
	defer r.Return(space)
	totals, ends, invEnds := (*space)[:segments], (*space)[segments:][:segments+1], (*space)[2*segments+1:]
	if inv == nil {
		invEnds = nil
	}

	err := r.eachTile(m, n, factors, consecutive, 2*c.Vec, func(first, lanes int, rows, ones, _ []E) {
		for half := len(rows) / 2; half >= lanes; half /= 2 {
			r.MulScaled(rows[:half], rows[:half], rows[half:2*half])
		}
		Fill(ones[:lanes], r.One)
		r.MulScaled(totals[first/segment:][:lanes], rows[:lanes], ones[:lanes])
	})
	if err == nil {
		err = r.Running(m, ends, invEnds, func(dst []E, first int) { copy(dst, totals[first:]) })
	}
	if err != nil {
		return err
	}
	return r.eachTile(m, n, factors, consecutive, 3*c.Vec, func(first, lanes int, rows, out, spare []E) {
		row := func(a []E, i int) []E { return a[i*lanes:][:lanes] }
		flush := func(dst []E) {
			if len(dst) >= len(out) {
				r.Transpose(dst[:len(out)], out, segment)
			} else {
				r.Transpose(spare, out, segment)
				copy(dst, spare)
			}
		}
		copy(row(out, 0), ends[first/segment:])
		for i := 1; i < segment; i++ {
			r.MulScaled(row(out, i), row(out, i-1), row(rows, i-1))
		}
		flush(fwd[first:])
		if inv != nil {
			next := row(invEnds[first/segment+1:], 0)
			for i := segment - 1; i >= 0; i-- {
				r.MulScaled(row(out, i), next, row(rows, i))
				next = row(out, i)
			}
			flush(inv[first:])
		}
	})
}

// eachTile calls f with the transposed factors of each tile, times the radix,
// and two more buffers of that size. Factors past the first n-1 are 1.
func (r *Ring[E]) eachTile(m *budget.Meter, n int, factors Factors[E], consecutive bool, work float64, f func(first, lanes int, rows, a, b []E)) error {
	radix := r.Radix()
	return r.Each(m, n, tile, work, func(lo, hi int) {
		space := r.Borrow(3 * min(tile, hi-lo+8*segment))
		defer r.Return(space)
		for first := lo; first < hi; first += tile {
			lanes := min(tileLanes, (hi-first+8*segment-1)/(8*segment)*8)
			size := lanes * segment
			rows, a, b := (*space)[:size], (*space)[size:2*size], (*space)[2*size:3*size]
			count := min(size, n-1-first)
			if consecutive && count == size { // Each row is the one before plus 1, so nothing needs transposing.
				factors(a[:1], first)
				r.Ramp(rows[:lanes], r.Mul(a[0], radix), r.Mul(r.FromUint64(segment), radix))
				for done, step := lanes, radix; done < size; done, step = 2*done, r.Add(step, step) {
					r.OffsetVec(rows[done:2*done], rows[:done], step)
				}
			} else {
				factors(a[:count], first)
				Fill(a[count:], r.One)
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
func (r *Ring[E]) runningChain(m *budget.Meter, fwd, inv []E, factors Factors[E], c cost.Ring) error {
	last := len(fwd) - 1
	piece := int(cost.Brief/c.Mul) + 1
	fwd[0] = r.One
	for lo := 0; lo < last; lo += piece {
		hi := min(lo+piece, last)
		factors(fwd[lo+1:hi+1], lo)
		if inv != nil {
			copy(inv[lo:], fwd[lo+1:hi+1])
		}
		for i := lo; i < hi; i++ {
			fwd[i+1] = r.Mul(fwd[i], fwd[i+1])
		}
		if err := m.Tick(c.Chain() * float64(hi-lo)); err != nil {
			return err
		}
	}
	if inv == nil {
		return nil
	}
	var err error
	inv[last], err = r.Inv(fwd[last])
	for hi := last; hi > 0 && err == nil; hi -= piece {
		lo := max(hi-piece, 0)
		for i := hi - 1; i >= lo; i-- {
			inv[i] = r.Mul(inv[i], inv[i+1])
		}
		err = m.Tick(c.Mul * float64(hi-lo))
	}
	return err
}
