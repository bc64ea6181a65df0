package polyfactor

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/internal/linear/gauss"
	"github.com/zmod-go/zmod/internal/modprime/units"
)

// This is Berlekamp's method. The residues v with v^q = v are those that are a constant modulo each irreducible factor. They are
// the kernel of a linear map, whose dimension is thus the number of factors. The method takes n³ steps, but those are steps of
// products of matrices, which beat products of short polynomials.

// kernelCost returns the cost of Berlekamp's method for a degree n, once x^q is known.
func (s *factorer) kernelCost(n int) budget.Cost {
	const squares = 2
	elimination := gauss.EliminationCost(s.matrices, n, n)
	return elimination.Plus(budget.Cost{Work: s.matrices.Work(n, n, n), Memory: squares * float64(n*n) * s.r.Costs().Bytes})
}

// prefersKernel compares the kernelCost with the products that a search by degrees takes on average.
func (s *factorer) prefersKernel(n int) bool {
	if n < 2 || n > cost.LongestByKernel || s.r.Plain() == nil {
		return false
	}
	c, products := s.kernelCost(n), float64(n)/4+cost.SearchProductsInARoot*math.Sqrt(float64(n))
	return c.Work < products*s.poly.MulModWork(n+1) && c.Memory < s.m.Room()
}

// byKernel returns the irreducible factors of a monic square-free f.
func (s *factorer) byKernel(f bulk.Vec) []bulk.Vec {
	z, parts := s.modulo(f), []bulk.Vec{f}
	defer z.release()
	frobenius := z.frobenius()
	if !s.reserve(s.kernelCost(z.n)) {
		return nil
	}
	space := s.r.Borrow(2 * z.n * z.n)
	defer s.r.Return(space)
	lessIdentity, spare := dense.Of(space.Vec, z.n, z.n), dense.Of(space.From(z.n*z.n), z.n, z.n)
	z.fillWithAllPowers(lessIdentity, frobenius, spare)
	lessIdentity.AddToDiagonal(s.r, s.r.Neg(s.r.One))
	basis := s.relations(lessIdentity, spare)
	for len(parts) < basis.Rows && s.Err() == nil {
		multipliers := dense.Of(units.Random(s.r, s.luck, basis.Rows), 1, basis.Rows)
		sum, err := s.matrices.Mul(multipliers, basis)
		s.fail(err)
		v := s.poly.Reversed(sum.Row(0))
		parts = z.splitByValues(parts, v, z.valuesOf(v, basis.Rows))
	}
	return parts
}

// relations returns the Howell form of the combinations of the rows that are 0. Each starts with its multiplier of the last row.
// It overwrites a matrix of the transposed shape.
func (s *factorer) relations(rows, columns dense.Matrix) (kernel dense.Matrix) {
	dense.Transpose(columns, rows)
	s.poly.Do(func(*budget.Meter) error {
		e, err := gauss.Eliminate(s.matrices, columns, true, s.task)
		if err == nil {
			kernel, err = e.Kernel(s.matrices)
		}
		return err
	})
	return kernel
}

// fillWithAllPowers writes the first n powers of h. Once it has k of them, the next k are their product with the matrix that
// multiplies by hᵏ. It overwrites byStride with that matrix.
func (z *residues) fillWithAllPowers(powers dense.Matrix, h bulk.Vec, byStride dense.Matrix) {
	const firstPowers, stepsOfAMatrix = 6, 4
	dense.Clear(z.r, powers)
	known := min(firstPowers+1, z.n)
	z.fillWithPowers(powers.Part(0, 0, known, z.n), h)
	for known < z.n && z.Err() == nil {
		stride := known - 1
		z.fillWithShifts(byStride, powers.Row(stride))
		for range stepsOfAMatrix {
			count := min(stride, z.n-known)
			z.fail(z.matrices.MulAdd(powers.Part(known, 0, count, z.n), powers.Part(known-stride, 0, count, z.n), byStride))
			known += count
		}
	}
}

// fillWithShifts writes the residues of g, xg, x²g, …: the matrix of the product by g.
func (z *residues) fillWithShifts(rows dense.Matrix, g bulk.Vec) {
	minusLow := z.poly.Sub(bulk.Vec{}, z.modulus.F.To(z.n))
	bulk.Copy(rows.Row(0), g)
	for i := 1; i < rows.Rows; i++ {
		row, above := rows.Row(i), rows.Row(i-1)
		z.r.ScaleVec(row, minusLow, above.Peek(z.n-1))
		z.r.AddVec(row.From(1), row.From(1), above)
	}
}

// valuesOf returns x - c for each value c that v may have modulo a factor, given the number of factors. Those values are the roots of
// the minimal polynomial of v. In a tiny field, it is faster to take every element.
func (z *residues) valuesOf(v bulk.Vec, factors int) (lines []bulk.Vec) {
	if p := z.r.Plain().M; p <= cost.LargestFieldTriedInFull {
		for c := range p {
			lines = append(lines, z.r.VecOf(z.r.FromUint64(c), z.r.One))
		}
		return lines
	}
	powers := dense.Zeros(z.r, factors+1, z.n)
	z.reserveProducts(factors)
	z.fillWithPowers(powers, v)
	multiples := z.relations(powers, dense.Zeros(z.r, z.n, factors+1))
	if z.Err() != nil {
		return nil
	}
	minimal := z.poly.Trim(z.poly.Reversed(multiples.Row(multiples.Rows - 1)))
	z.splitEqual(minimal, bulk.Vec{}, 1, func(line bulk.Vec) { lines = append(lines, line) })
	return lines
}

// splitByValues splits each part by its gcd with v - c, for each x - c among the lines. It stops early on a part modulo which v is a constant.
func (z *residues) splitByValues(parts []bulk.Vec, v bulk.Vec, lines []bulk.Vec) (split []bulk.Vec) {
	for _, rest := range parts {
		residue := v
		for _, line := range lines {
			_, residue, _ = z.poly.DivMod(residue, rest) // It is monic.
			if residue.Len() <= 1 {
				break
			}
			if part := z.gcd(rest, z.poly.Add(residue, line.To(1))); part.Len() > 1 {
				split, rest = append(split, part), z.over(rest, part)
			}
		}
		split = append(split, rest)
	}
	return split
}
