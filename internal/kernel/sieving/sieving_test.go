package sieving

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Each test holds every set of kernels, the portable one too, to a plain definition. The slices
// end at a page that faults.

func guarded[E any](t *testing.T, a []E) []E {
	placed := tk.Place(tk.Guarded[E](t, len(a)), -1, len(a))
	copy(placed, a)
	return placed
}

// progressions returns ascending odd steps below a bound, with a residue modulo each.
func progressions(t *testing.T, rng *rand.Rand, n int, bound uint32) (steps, roots []uint32) {
	for range n {
		steps = append(steps, 3+2*uint32(tk.Word(rng, uint64(bound-2)/2)))
	}
	slices.Sort(steps)
	return guarded(t, steps), residues(t, rng, steps)
}

func residues(t *testing.T, rng *rand.Rand, moduli []uint32) (a []uint32) {
	for _, m := range moduli {
		a = append(a, uint32(tk.Word(rng, uint64(m))))
	}
	return guarded(t, a)
}

func indexes(n int, keep func(i int) bool) []uint32 {
	kept := []uint32{}
	for i := range n {
		if keep(i) {
			kept = append(kept, uint32(i))
		}
	}
	return kept
}

func TestMark(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for _, width := range []int{64, 192, 4096, MaxWidth} {
			for _, bound := range []int{9, width, width + 200} {
				steps, roots := progressions(t, rng, 5*Block, uint32(bound))
				roots[7] = uint32(width) // omitted
				var groups []Group
				want := make([]byte, width)
				for i := range steps {
					weight := byte(1 + i/GroupSize)
					if i%GroupSize == 0 {
						groups = append(groups, NewGroup(steps[i:], width, weight))
					}
					for position := int(roots[i]); position < width; position += int(steps[i]) {
						want[position] += weight
					}
				}
				cells := guarded(t, make([]byte, Room(width)))
				Mark(cells, width, steps, roots, guarded(t, groups))
				require.Equal(t, want, cells[:width], "width %d, steps below %d", width, bound)
			}
		}
	})
}

func TestRaiseAndLower(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for _, bound := range []uint32{9, 1 << 16, 1 << 30} {
			primes, roots := progressions(t, rng, 3*Block, bound)
			deltas, before := residues(t, rng, primes), slices.Clone(roots)
			Raise(roots, deltas, primes)
			for i, root := range roots {
				require.Equal(t, (before[i]+deltas[i])%primes[i], root)
			}
			Lower(roots, deltas, primes)
			require.Equal(t, before, roots)
		}
	})
}

func TestLists(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for _, bound := range []uint32{9, 1000, 2*MaxWidth - 4} {
			steps, roots := progressions(t, rng, 7*Block, bound)
			dst, inverses := guarded(t, roots), guarded(t, roots)
			for i, step := range steps {
				inverses[i] = uint32(word.InverseWrapped(uint64(step)))
			}
			for _, root := range slices.Concat(roots, []uint32{0, MaxWidth - 1}) {
				at := root % MaxWidth
				passes := func(i int) bool { return at%steps[i] == roots[i] }
				require.Equal(t, indexes(len(roots), passes), Passing(dst, roots, inverses, at))
				require.Equal(t, indexes(len(roots), func(i int) bool { return roots[i] == at }), Starting(dst, roots, at))
				require.Equal(t, slices.DeleteFunc(slices.Clone(roots), func(r uint32) bool { return r >= at }), Within(dst, roots, at))
			}
		}
	})
}

func TestReaching(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		cells, dst := guarded(t, make([]byte, 5*CellBlock)), guarded(t, make([]uint32, 5*CellBlock))
		for threshold := range 256 {
			for i := range cells {
				cells[i] = byte(rng.IntN(min(threshold+3, 256)))
			}
			require.Equal(t, indexes(len(cells), func(i int) bool { return int(cells[i]) >= threshold }), Reaching(dst, cells, byte(threshold)))
		}
	})
}
