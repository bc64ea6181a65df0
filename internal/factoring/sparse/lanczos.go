package sparse

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
)

// A Residue is a number below a modulus of two limbs at most.
type Residue = [2]uint64

// Solution returns a value for each column, with which each row sums to 0 modulo q. The seed picks one
// at random. Each prime of q must be far above the number of rows. The chance of failure is about the number of
// rows over the least prime. The values then mean nothing, so the caller must check them.
func Solution(m *budget.Meter, rows []Row, columns int, q *big.Int, seed uint64, task func() string) ([]Residue, error) {
	e := newElimination(rows, columns, false)
	if err := e.run(m, cost.LanczosFill, task); err != nil {
		return nil, err
	}
	left, numbers := e.remaining()
	s := e.system(limbs.New(q, len(Residue{})), numbers, len(left))
	values, random := make([]Residue, columns), rand.New(rand.NewPCG(seed, 0))
	for i := range values {
		s.q.Encode(&values[i][0], limbs.First(&Residue{random.Uint64(), random.Uint64()}))
	}
	x := make([]Residue, len(left))
	for number, column := range left {
		x[number] = values[column]
	}
	if err := s.project(m, x, task); err != nil {
		return nil, err
	}
	for number, column := range left {
		values[column] = x[number]
	}
	for _, p := range slices.Backward(e.pivots) {
		// The pivot's own coefficient is ±1, so its value is ∓ the sum of the rest.
		row := e.rows[p.row]
		values[p.column] = Residue{}
		sum := s.scaledSum(row, values)
		s.q.Encode(&values[p.column][0], &sum[0])
		if row.count(p.column) == 1 {
			s.q.Sub(&values[p.column][0], limbs.First(&Residue{}), &values[p.column][0])
		}
	}
	return values, nil
}

// A system is a matrix A modulo q, with its transpose.
type system struct {
	q             *limbs.Modulus
	rows, columns []Row
	entries       int
}

// system returns the rows that are left, on that many columns with those numbers.
func (e *elimination) system(q *limbs.Modulus, numbers []int32, columns int) *system {
	weights, entries := e.weights()
	s := &system{q: q, rows: make([]Row, len(e.live)), columns: make([]Row, columns), entries: entries}
	space := make(Row, 2*entries)
	for column, weight := range weights {
		if weight > 0 {
			s.columns[numbers[column]], space = space[:0:weight], space[weight:]
		}
	}
	for i, live := range e.live {
		for k, entry := range e.rows[live] {
			j := numbers[entry.Column]
			space[k] = Entry{Column: j, Count: entry.Count}
			s.columns[j] = append(s.columns[j], Entry{Column: int32(i), Count: entry.Count})
		}
		s.rows[i], space = space[:len(e.rows[live])], space[len(e.rows[live]):]
	}
	return s
}

// project moves x into the kernel of AᵀA, by Lanczos's method in the form of conjugate gradients. The
// residual -AᵀAx is orthogonal to all earlier ones, so it vanishes within a step for each column.
func (s *system) project(m *budget.Meter, x []Residue, task func() string) error {
	q, n := s.q, len(x)
	stepWork := 2*cost.LanczosEntry*float64(s.entries) + cost.LanczosRow*float64(n)
	if err := m.Reserve(budget.Cost{Work: stepWork * float64(n+1)}, task); err != nil || n == 0 {
		return err
	}
	half, image, residual, scaled := make([]Residue, len(s.rows)), make([]Residue, n), make([]Residue, n), make([]Residue, n)
	apply := func(v []Residue) error {
		s.multiply(half, s.rows, v)
		s.multiply(image, s.columns, half)
		return m.Tick(stepWork)
	}
	// times returns a multiple of v, which lasts until its next call.
	times := func(v []Residue, ratio Residue) []Residue {
		q.ScaleVec(limbs.Flat(scaled), limbs.Flat(v), &ratio[0])
		return scaled
	}
	add := func(dst, a, b []Residue) { q.AddVec(limbs.Flat(dst), limbs.Flat(a), limbs.Flat(b)) }
	sub := func(dst, a, b []Residue) { q.SubVec(limbs.Flat(dst), limbs.Flat(a), limbs.Flat(b)) }
	err := apply(x)
	sub(residual, residual, image)
	direction, norm := slices.Clone(residual), s.dot(residual, residual)
	for steps := 0; steps < n && norm != (Residue{}) && err == nil; steps++ {
		err = apply(direction)
		distance := s.ratio(norm, s.dot(direction, image))
		add(x, x, times(direction, distance))
		sub(residual, residual, times(image, distance))
		last := norm
		norm = s.dot(residual, residual)
		add(direction, residual, times(direction, s.ratio(norm, last)))
	}
	return err
}

func (s *system) dot(a, b []Residue) (sum Residue) {
	s.q.Dot(&sum[0], limbs.Flat(a), limbs.Flat(b))
	return sum
}

// ratio returns a/b in Montgomery form, or 0 if b is no unit.
func (s *system) ratio(a, b Residue) (z Residue) {
	if s.q.Inv(&b[0], &b[0]) {
		s.q.Mul(&z[0], &a[0], &b[0])
	}
	return z
}

// multiply sets dst to a fixed multiple of the matrix times v. For the largest matrix of index calculus, that takes
// a fifth of a millisecond, which is too short to share among goroutines.
func (s *system) multiply(dst []Residue, matrix []Row, v []Residue) {
	for i, row := range matrix {
		dst[i] = s.scaledSum(row, v)
	}
}

// scaledSum returns the sum of a row at v, over Montgomery's radix 2¹²⁸.
func (s *system) scaledSum(row Row, v []Residue) (z Residue) {
	// A coefficient is below 2¹⁴ and a row has under 2¹⁷ entries, so sums of 32-bit digits stay below 2⁶³.
	var d0, d1, d2, d3 int64
	for _, entry := range row {
		x, count := &v[entry.Column], int64(entry.Count)
		d0 += count * int64(uint32(x[0]))
		d1 += count * int64(x[0]>>32)
		d2 += count * int64(uint32(x[1]))
		d3 += count * int64(x[1]>>32)
	}
	d1 += d0 >> 32
	d2 += d1 >> 32
	d3 += d2 >> 32
	low := Residue{uint64(uint32(d0)) | uint64(d1)<<32, uint64(uint32(d2)) | uint64(d3)<<32}
	// The sum is low + top·2¹²⁸, and the size of top is at most 1 + 2³¹q/2¹²⁸, which is below q.
	top := d3 >> 32
	s.q.Mul(&z[0], limbs.First(&Residue{1}), &low[0])
	if top < 0 {
		s.q.Sub(&z[0], &z[0], limbs.First(&Residue{uint64(-top)}))
	} else {
		s.q.Add(&z[0], &z[0], limbs.First(&Residue{uint64(top)}))
	}
	return z
}
