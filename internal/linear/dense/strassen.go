package dense

import (
	"math"

	"github.com/zmod-go/zmod/internal/cost"
)

// A quarter is one of the four blocks of a matrix, with a sign. The zero value is none.
type quarter struct{ row, col, sign int }

var q11, q12, q21, q22 = quarter{0, 0, 1}, quarter{0, 1, 1}, quarter{1, 0, 1}, quarter{1, 1, 1}

func minus(q quarter) quarter { return quarter{q.row, q.col, -q.sign} }

// Each of Strassen's seven products multiplies a sum of quarters of a by a sum of quarters of b, and adds to quarters of c.
// The first quarter in a factor has a plus sign.
var strassenProducts = [...]struct{ a, b, c [2]quarter }{
	{[2]quarter{q11, q22}, [2]quarter{q11, q22}, [2]quarter{q11, q22}},
	{[2]quarter{q21, q22}, [2]quarter{q11}, [2]quarter{q21, minus(q22)}},
	{[2]quarter{q11}, [2]quarter{q12, minus(q22)}, [2]quarter{q12, q22}},
	{[2]quarter{q22}, [2]quarter{q21, minus(q11)}, [2]quarter{q11, q21}},
	{[2]quarter{q11, q12}, [2]quarter{q22}, [2]quarter{q12, minus(q11)}},
	{[2]quarter{q21, minus(q11)}, [2]quarter{q11, q12}, [2]quarter{q22}},
	{[2]quarter{q12, minus(q22)}, [2]quarter{q21, q22}, [2]quarter{q11}},
}

func (q quarter) of(a Matrix) Matrix {
	rows, cols := a.Rows/2, a.Cols/2
	return a.Part(q.row*rows, q.col*cols, rows, cols)
}

// takesStrassen waits for longer sides on more cores, so that each of the seven products has whole blocks for all of them.
func (p *Multiplier) takesStrassen(rows, depth, cols int) bool {
	side := min(rows, depth, cols)
	return side >= p.strassen && side/p.strassen >= int(math.Ceil(math.Sqrt(float64(p.cores()))))
}

func (p *Multiplier) strassenWork(rows, depth, cols int) float64 {
	const sumsOfEachShape = 5
	rows, depth, cols = rows/2, depth/2, cols/2
	return float64(len(strassenProducts))*p.Work(rows, depth, cols) + sumsOfEachShape*cost.ProductEntries(rows, depth, cols)*p.Costs.MatrixSum()
}

// byStrassen takes one level of Strassen's method. An odd row, column or term is left to a thin product.
func (p *Multiplier) byStrassen(c, a, b Matrix, subtract bool) error {
	r, rows, depth, cols := p.Ring, a.Rows/2, a.Cols/2, b.Cols/2
	space := r.Borrow(rows*spacing(depth) + (depth+rows)*spacing(cols))
	defer r.Return(space)
	free := space.Vec
	take := func(rows, cols int) Matrix {
		a := Matrix{Data: free, Rows: rows, Cols: cols, Stride: spacing(cols)}
		free = free.From(rows * a.Stride)
		return a
	}
	left, right, product := take(rows, depth), take(depth, cols), take(rows, cols)
	Clear(r, product)
	for _, step := range &strassenProducts {
		x, err := p.factor(left, a, step.a)
		if err != nil {
			return err
		}
		y, err := p.factor(right, b, step.b)
		if err == nil {
			err = p.addToQuarters(c, step.c, x, y, product, subtract)
		}
		if err != nil {
			return err
		}
	}
	rows, depth, cols = 2*rows, 2*depth, 2*cols
	for _, rest := range [...][3]Matrix{
		{c.Part(0, 0, rows, cols), a.Part(0, depth, rows, a.Cols-depth), b.Part(depth, 0, a.Cols-depth, cols)},
		{c.Part(0, cols, rows, c.Cols-cols), a.Part(0, 0, rows, a.Cols), b.Part(0, cols, b.Rows, c.Cols-cols)},
		{c.Part(rows, 0, c.Rows-rows, c.Cols), a.Part(rows, 0, c.Rows-rows, a.Cols), b},
	} {
		if err := p.update(rest[0], rest[1], rest[2], subtract); err != nil {
			return err
		}
	}
	return nil
}

// factor returns one quarter of a as it is, or the sum of two in the spare matrix.
func (p *Multiplier) factor(spare, a Matrix, quarters [2]quarter) (Matrix, error) {
	first, second := quarters[0].of(a), quarters[1].of(a)
	if quarters[1].sign == 0 {
		return first, nil
	}
	return spare, p.EachRow(spare, func(i int) { addOrSubtract(p.Ring, spare.Row(i), first.Row(i), second.Row(i), quarters[1].sign < 0) })
}

// addToQuarters adds xy to one or two quarters of c. The spare matrix holds zeros, before and after.
func (p *Multiplier) addToQuarters(c Matrix, quarters [2]quarter, x, y, spare Matrix, subtract bool) error {
	if quarters[1].sign == 0 {
		return p.update(quarters[0].of(c), x, y, subtract)
	}
	if err := p.update(spare, x, y, subtract); err != nil {
		return err
	}
	return p.EachRow(spare, func(i int) {
		for _, q := range quarters {
			row := q.of(c).Row(i)
			addOrSubtract(p.Ring, row, row, spare.Row(i), q.sign < 0)
		}
		ClearVec(p.Ring, spare.Row(i))
	})
}
