package product

import (
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Steps are the matrices M(0), M(1), … of a recurrence, whose entries are polynomials in the number of the step.
//
// An entry that is 0 in every product of them, such as one above the diagonal of a triangular matrix, has no plane.
type Steps struct {
	r       *bulk.Ring
	size    int
	planeOf [][]int    // by row and column; noPlane where there is none
	entries []bulk.Vec // the polynomial of each plane in one step, which may be empty
	g       int        // the highest degree
	// These count the products of entries in a product of two blocks, and in that of a step and a block.
	blockTerms, stepTerms int
}

// A Matrix is a product of steps, with an element for each of their planes.
type Matrix = bulk.Vec

// NewSteps takes the rows of a square matrix of polynomials.
func NewSteps(r *bulk.Ring, rows [][]bulk.Vec) *Steps {
	s := &Steps{r: r, size: len(rows), planeOf: make([][]int, len(rows))}
	next := make([][]int, len(rows)) // the columns of each row that are not 0
	for i, row := range rows {
		for j, entry := range row {
			if entry.Len() > 0 {
				next[i], s.g = append(next[i], j), max(s.g, entry.Len()-1)
			}
		}
	}
	reach := make([][]int, len(rows))
	for i, row := range rows {
		reach[i] = reachable(next, i)
		s.planeOf[i] = slices.Repeat([]int{noPlane}, len(rows))
		for _, j := range reach[i] {
			s.planeOf[i][j], s.entries = len(s.entries), append(s.entries, row[j])
		}
	}
	for i := range rows {
		for _, j := range reach[i] {
			s.blockTerms += len(reach[j])
		}
		for _, j := range next[i] {
			s.stepTerms += len(reach[j])
		}
	}
	return s
}

// reachable returns the nodes of a graph to which a path leads from one, which is among them.
func reachable(next [][]int, from int) []int {
	found, seen := []int{from}, make([]bool, len(next))
	seen[from] = true
	for done := 0; done < len(found); done++ {
		for _, node := range next[found[done]] {
			if !seen[node] {
				found, seen[node] = append(found, node), true
			}
		}
	}
	return found
}

// AreConstant reports whether all the steps are the same.
func (s *Steps) AreConstant() bool { return s.g == 0 }

// Identity returns the product of no steps.
func (s *Steps) Identity() Matrix {
	a := s.r.New(s.planes())
	a.Fill(s.r.Zero)
	for i := range s.size {
		a.Set(s.planeOf[i][i], s.r.One)
	}
	return a
}

// Mul returns the product of two matrices.
func (s *Steps) Mul(later, earlier Matrix) Matrix {
	a := s.r.New(s.planes())
	s.multiply(asPlanes(a, a.Len()), asPlanes(later, a.Len()), asPlanes(earlier, a.Len()))
	return a
}

// Pow returns aᵉ, for e ≥ 0. It ticks the work of PowWork.
func (s *Steps) Pow(m *budget.Meter, a Matrix, e integer.Int) (power Matrix, err error) {
	power, exponent := s.Identity(), e.View()
	for bit := e.BitLen() - 1; bit >= 0 && err == nil; bit-- {
		power = s.Mul(power, power)
		if exponent.Bit(bit) == 1 {
			power = s.Mul(power, a)
		}
		err = m.Tick(s.PowWork(1))
	}
	return power, err
}

// PowWork returns the work of Pow, for an exponent of that many bits.
func (s *Steps) PowWork(bitLen int) float64 { return 1.5 * float64(bitLen) * s.mulWork(1) }

// mulWork is the work of multiplying blocks in that many lanes.
func (s *Steps) mulWork(lanes float64) float64 {
	c := s.r.Costs()
	return cost.PolynomialCall + float64(s.blockTerms)*(2*cost.SliceCall+c.Mul+lanes*c.Horner())
}

// Apply returns a matrix times a column.
func (s *Steps) Apply(a Matrix, column bulk.Vec) bulk.Vec {
	result := s.r.New(s.size)
	for i, row := range s.planeOf {
		result.Set(i, s.r.Zero)
		for j, plane := range row {
			if plane != noPlane {
				s.r.AddAt(result, i, result.Peek(i), s.r.Mul(a.Peek(plane), column.Peek(j)))
			}
		}
	}
	return result
}

func (s *Steps) planes() int { return len(s.entries) }

func (s *Steps) degree() int { return max(s.g, 1) }

// leads is a power of the matrix of the leading coefficients, where each is times strideᵍ.
func (s *Steps) leads(stride int) bulk.Vec {
	g := s.degree()
	lead, scale := s.r.New(s.planes()), s.r.Pow(s.r.FromUint64(uint64(stride)), uint64(g))
	for plane, entry := range s.entries {
		lead.Set(plane, s.r.Zero)
		if entry.Len() > g {
			s.r.MulAt(lead, plane, entry.Peek(g), scale)
		}
	}
	power, _ := s.Pow(nil, lead, integer.Of(stride)) // With no meter there is no error.
	return power
}

// multiply takes an empty plane of later for zeros.
func (s *Steps) multiply(dst, later, earlier []bulk.Vec) {
	space := s.r.Borrow(dst[0].Len())
	defer s.r.Return(space)
	for _, plane := range dst {
		plane.Fill(s.r.Zero)
	}
	for _, row := range s.planeOf {
		for k, left := range row {
			if left == noPlane || later[left].Len() == 0 {
				continue
			}
			for j, right := range s.planeOf[k] {
				if right != noPlane {
					s.r.MulVec(space.Vec, later[left], earlier[right])
					s.r.AddVec(dst[row[j]], dst[row[j]], space.Vec)
				}
			}
		}
	}
}
