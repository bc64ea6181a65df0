package algebra

import (
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/bitmatrix"
	"github.com/zmod-go/zmod/internal/linear/binary"
	"github.com/zmod-go/zmod/internal/linear/dense"
)

// Modulo 2, each question here is read from an echelon form of packed bits.

func (c *call) packsBits(a dense.Matrix) bool { return dense.PacksBits(c.r, a) }

// packingRing returns the user's ring if its integers can be packed as they are, and else the working ring.
func (c *call) packingRing() *bulk.Ring {
	if c.user.Plain() != nil {
		return c.user
	}
	return c.r
}

// pack reserves an elimination on that many columns, and returns the bits of a in the first of those columns.
func (c *call) pack(a dense.Matrix, cols int, form binary.Form, resultEntries float64) (bits binary.Matrix, err error) {
	r, converted := c.packingRing(), 0.0
	need := budget.Cost{
		Work:   binary.EliminationWork(a.Rows, cols, form) + cost.PackBit*(a.Entries()+resultEntries),
		Memory: binary.Bytes(a.Rows, cols) + resultEntries*r.Costs().Bytes,
	}
	if r != c.user {
		converted, need.Memory = a.Entries()+resultEntries, need.Memory+a.Entries()*r.Costs().Bytes+resultEntries*c.user.Costs().Bytes
	}
	err = c.reserve(need, converted, 0)
	if r != c.user && err == nil {
		a, err = c.copyOf(a)
	}
	if err != nil {
		return bits, err
	}
	c.r = r
	return dense.Pack(c.meter, r, a, cols)
}

// unpack returns the first rows of a matrix of bits, from that word of each row on.
func (c *call) unpack(bits binary.Matrix, rows, word, cols int) (dense.Matrix, error) {
	a := dense.Zeros(c.r, rows, cols)
	return c.result(a, dense.Unpack(c.meter, c.r, a, bits, word))
}

func (c *call) rankOfBits(a dense.Matrix) (int, error) {
	bits, err := c.pack(a, a.Cols, binary.Echelon, 0)
	if err != nil {
		return 0, err
	}
	pivots, err := binary.Eliminate(c.meter, bits, binary.Echelon)
	if err != nil {
		return 0, err
	}
	return len(pivots), nil
}

func (c *call) howellOfBits(a dense.Matrix) (dense.Matrix, error) {
	bits, err := c.pack(a, a.Cols, binary.Reduced, float64(min(a.Rows, a.Cols))*float64(a.Cols))
	if err != nil {
		return dense.Matrix{}, err
	}
	pivots, err := binary.Eliminate(c.meter, bits, binary.Reduced)
	if err != nil {
		return dense.Matrix{}, err
	}
	return c.unpack(bits, len(pivots), 0, a.Cols)
}

// inverseOfBits reduces (A | I) to (I | 1/A). The identity starts at a whole word.
func (c *call) inverseOfBits(a dense.Matrix) (dense.Matrix, error) {
	n, words := a.Rows, binary.Matrix{Cols: a.Cols}.Words()
	bits, err := c.pack(a, words*bitmatrix.WordBits+n, binary.Reduced, a.Entries())
	if err != nil {
		return dense.Matrix{}, err
	}
	for i := range n {
		bits.Flip(i, words*bitmatrix.WordBits+i)
	}
	pivots, err := binary.Eliminate(c.meter, bits, binary.Reduced)
	switch {
	case err != nil:
		return dense.Matrix{}, err
	case pivots[n-1] >= n:
		return dense.Matrix{}, c.noInverse(c.r.Zero)
	}
	return c.unpack(bits, n, words, n)
}

// reduceReversed reduces A with its columns reversed, and then b as one more column if it is not empty. As in package gauss,
// that order of the columns leaves the first unknowns free.
func (c *call) reduceReversed(a dense.Matrix, b bulk.Vec, resultEntries float64) (bits binary.Matrix, pivots []int, err error) {
	bits, err = c.pack(a, a.Cols+1, binary.Reduced, resultEntries)
	if err != nil {
		return bits, nil, err
	}
	bits.ReverseColumns(a.Cols)
	for i := range b.Len() {
		if !c.user.IsZero(c.user.Canonical(b.Peek(i))) {
			bits.Flip(i, a.Cols)
		}
	}
	pivots, err = binary.Eliminate(c.meter, bits, binary.Reduced)
	return bits, pivots, err
}

func (c *call) solveInBits(a dense.Matrix, b bulk.Vec) (bulk.Vec, error) {
	bits, pivots, err := c.reduceReversed(a, b, float64(a.Cols))
	if err != nil {
		return bulk.Vec{}, err
	}
	if slices.Contains(pivots, a.Cols) {
		return bulk.Vec{}, noSolution(c.user)
	}
	x := dense.Zeros(c.user, 1, a.Cols)
	for col := range binary.Solution(bits, pivots, a.Cols) {
		if col < a.Cols {
			x.Set(0, a.Cols-1-col, c.user.One)
		}
	}
	return unshared(c.user, x).Data, nil
}

func (c *call) kernelOfBits(a dense.Matrix) (dense.Matrix, error) {
	leastRows := max(a.Cols-a.Rows, 0)
	bits, pivots, err := c.reduceReversed(a, bulk.Vec{}, float64(leastRows)*float64(a.Cols))
	if err != nil {
		return dense.Matrix{}, err
	}
	free := binary.FreeColumns(pivots, a.Cols)
	if err := c.reserve(budget.Cost{}, 0, float64(len(free))*float64(a.Cols)); err != nil {
		return dense.Matrix{}, err
	}
	slices.Reverse(free)
	kernel := dense.Zeros(c.r, len(free), a.Cols)
	return c.result(kernel, c.meter.Each(len(free), 1, float64(a.Cols)*c.p.Costs.Convert, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			for col := range binary.Solution(bits, pivots, free[i]) {
				kernel.Set(i, a.Cols-1-col, c.r.One)
			}
		}
	}))
}
