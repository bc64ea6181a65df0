package sparse

import (
	"crypto/subtle"
	"iter"
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
)

// Dependencies returns independent sets of rows whose sums are 0 modulo 2. There are at least as
// many as the rows outnumber the columns that they have. A set says of each row whether it is in.
func Dependencies(m *budget.Meter, rows []Row, columns int, task func() string) (iter.Seq[[]bool], error) {
	e := newElimination(rows, columns, true)
	if err := e.run(m, cost.BinaryFill, task); err != nil {
		return nil, err
	}
	equations, err := e.transposed(m, task)
	if err != nil {
		return nil, err
	}
	leading, err := echelon(m, equations, task)
	if err != nil {
		return nil, err
	}
	return func(yield func([]bool) bool) {
		for free := range e.live {
			if !slices.Contains(leading, free) && !yield(e.original(solution(equations, leading, free, len(e.live)))) {
				return
			}
		}
	}, nil
}

// A bitset has bit i in byte i/8.
type bitset []byte

func bitsetBytes(n int) int { return (n + 7) / 8 }

func (s bitset) bit(i int) byte { return s[i>>3] >> (i & 7) & 1 }

func (s bitset) set(i int) { s[i>>3] |= 1 << (i & 7) }

// lowest returns the first bit that is set, or -1.
func (s bitset) lowest() int {
	i := slices.IndexFunc(s, func(b byte) bool { return b != 0 })
	if i < 0 {
		return -1
	}
	return 8*i + bits.TrailingZeros8(s[i])
}

// transposed returns an equation for each column that is left. Its unknowns are the rows that are left.
func (e *elimination) transposed(m *budget.Meter, task func() string) ([]bitset, error) {
	columns, numbers := e.remaining()
	size := bitsetBytes(len(e.live))
	if err := m.Check(budget.Cost{Memory: float64(size) * float64(len(columns))}, task); err != nil {
		return nil, err
	}
	space, equations := make(bitset, size*len(columns)), make([]bitset, len(columns))
	for i := range equations {
		equations[i] = space[i*size:][:size]
	}
	for unknown, i := range e.live {
		for _, entry := range e.rows[i] {
			equations[numbers[entry.Column]].set(unknown)
		}
	}
	return equations, nil
}

// echelon is Gaussian elimination. It returns the leading unknown of each equation, which no
// later one has, or -1 for an equation that has vanished.
func echelon(m *budget.Meter, equations []bitset, task func() string) ([]int, error) {
	leading, holders := make([]int, len(equations)), make([]int, len(equations))
	for i, pivot := range equations {
		lead := pivot.lowest()
		leading[i] = lead
		if lead < 0 {
			continue
		}
		// Listing the equations first spares a branch that cannot be predicted.
		count := 0
		for j := i + 1; j < len(equations); j++ {
			holders[count] = j
			count += int(equations[j].bit(lead))
		}
		start := lead / 8
		for _, j := range holders[:count] {
			subtle.XORBytes(equations[j][start:], equations[j][start:], pivot[start:])
		}
		if err := m.Spend(cost.BinaryPivot(len(equations)-i, count, len(pivot)-start), task); err != nil {
			return nil, err
		}
	}
	return leading, nil
}

// solution returns the solution in which the given free unknown is 1, and the other free unknowns are 0.
func solution(equations []bitset, leading []int, free, unknowns int) bitset {
	x := make(bitset, bitsetBytes(unknowns))
	x.set(free)
	for i, equation := range slices.Backward(equations) {
		var sum byte
		for j, b := range equation {
			sum ^= b & x[j]
		}
		if bits.OnesCount8(sum)%2 == 1 {
			x.set(leading[i])
		}
	}
	return x
}

// original turns a set of the rows that are left into one of the rows at the start, with the same sum.
func (e *elimination) original(x bitset) []bool {
	in := make([]bool, len(e.rows))
	for unknown, i := range e.live {
		in[i] = x.bit(unknown) == 1
	}
	for _, p := range slices.Backward(e.pivots) {
		for _, target := range p.targets {
			in[p.row] = in[p.row] != in[target]
		}
	}
	return in
}
