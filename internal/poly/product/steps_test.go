package product

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// randomSteps returns a matrix of polynomials, of which some are empty.
func randomSteps(rng *rand.Rand, m uint64) (rows [][][]uint64) {
	size, degree := 1+rng.IntN(4), rng.IntN(4)
	for range size {
		row := make([][]uint64, size)
		for j := range row {
			for range rng.IntN(degree + 2) {
				row[j] = append(row[j], rng.Uint64N(m))
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func stepsOf(r *bulk.Ring, rows [][][]uint64) *Steps {
	views := make([][]bulk.Vec, len(rows))
	for i, row := range rows {
		for _, entry := range row {
			views[i] = append(views[i], bulk.View(r, entry))
		}
	}
	return NewSteps(r, views)
}

// stepByStep takes a column through the steps, modulo an m below 2³².
func stepByStep(rows [][][]uint64, column []uint64, first, length, m uint64) []uint64 {
	for i := first; i < first+length; i++ {
		next := make([]uint64, len(column))
		for y, row := range rows {
			for x, entry := range row {
				power := column[x]
				for _, c := range entry {
					next[y], power = (next[y]+c*power)%m, power*i%m
				}
			}
		}
		column = next
	}
	return column
}

func TestStepsInLanesAndByShifting(t *testing.T) {
	rng := tk.Rand()
	for range tk.Size(600, 100) {
		c := []struct{ p, m uint64 }{{13, 13}, {29, 29 * 29}, {101, 101 * 103}, {998244353, 998244353}}[rng.IntN(4)]
		r, rows := bulk.Of(tk.Must(ring.New(c.m))), randomSteps(rng, c.m)
		s, first, column := stepsOf(r, rows), rng.Uint64N(c.m), make([]uint64, len(rows))
		for i := range column {
			column[i] = rng.Uint64N(c.m)
		}
		stride, count := 1<<rng.IntN(4), min(rng.Uint64N(200), c.p-1)
		length := uint64(stride) * count
		applied := func(a Matrix) []uint64 { return bulk.Slice[uint64](s.Apply(a, bulk.View(r, column))) }
		want := stepByStep(rows, column, first, length, c.m)
		require.Equal(t, want, applied(tk.Must(s.Product(nil, r.FromUint64(first), length, Plan{}))), "%v mod %d", rows, c.m)
		if CanShift(s.degree()*stride, count, c.p-1) {
			w := &walk{Steps: s, next: r.FromUint64(first), total: s.Identity()}
			require.NoError(t, w.shift(1, stride, count))
			require.Equal(t, want, applied(w.total), "%v mod %d, %d blocks of %d", rows, c.m, count, stride)
		}
	}
}

func TestLongStepsAgree(t *testing.T) {
	const m, length = 1_000_000_007, 300_007
	rng, r := tk.Rand(), bulk.Of(tk.Must(ring.New[uint64](m)))
	for range tk.Size(6, 2) {
		s := stepsOf(r, randomSteps(rng, m))
		product := func(plan Plan) []uint64 {
			return bulk.Slice[uint64](tk.Must(s.Product(nil, r.FromUint64(5), length, plan)))
		}
		want := product(Plan{})
		for _, stride := range []int{128, 512} {
			require.Equal(t, want, product(Plan{Stride: stride}))
		}
	}
}
