package wordext

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// schoolbook returns ab modulo xᵈ + low.
func schoolbook(p uint64, low, a, b []uint64) []uint64 {
	product := make([]uint64, len(low))
	addMultiple := func(terms []uint64, c uint64) {
		for i, x := range terms {
			sum := tk.U(tk.MulMod(x, c, p))
			product[i] = tk.Mod(sum.Add(sum, tk.U(product[i])), p)
		}
	}
	for _, c := range slices.Backward(b) {
		top := product[len(low)-1]
		product = append([]uint64{0}, product[:len(low)-1]...)
		addMultiple(low, tk.MulMod(top, p-1, p))
		addMultiple(a, c)
	}
	return product
}

func TestProductsOfEveryDegree(t *testing.T) {
	rng := tk.Rand()
	for _, p := range tk.WordModuli[1:] {
		for degree := 1; degree <= MaxDegree; degree++ {
			random, greatest := make([]uint64, 3*degree), slices.Repeat([]uint64{p - 1}, degree)
			for i := range random {
				random[i] = tk.Word(rng, p)
			}
			for _, c := range [][][]uint64{slices.Collect(slices.Chunk(random, degree)), {slices.Repeat([]uint64{1}, degree), greatest, greatest}} {
				got := slices.Clone(c[1])
				Mul(NewRing(p, c[0]), got, got, c[2])
				require.Equal(t, schoolbook(p, c[0], c[1], c[2]), got, "modulo %d", p)
			}
		}
	}
}

func (q *Quartic) inPowers(a []uint32) (powers []uint64) {
	for _, place := range q.order {
		powers = append(powers, uint64(a[place]))
	}
	return powers
}

// The lengths pass two vectors, and the slices touch the guard pages.
func TestQuarticKernelsMatchTheirTwin(t *testing.T) {
	type element = [QuarticDegree]uint32
	tk.EachISA(t, func(t *testing.T) {
		rng, areas := tk.Rand(), [3][]uint32{tk.Guarded[uint32](t, 64), tk.Guarded[uint32](t, 64), tk.Guarded[uint32](t, 64)}
		for _, p := range []uint64{3, 65537, 15<<27 + 1, 1<<31 - 1<<24 + 1, 1<<31 - 1} {
			for round := range tk.Size(2000, 200) {
				w, n, isPlain := tk.Word(rng, p), QuarticDegree*(1+rng.IntN(11)), round%2 == 0
				q := NewQuartic(uint32(p), uint32(w), []Order{PowerOrder, TowerOrder}[rng.IntN(2)])
				dst, a, b := tk.Place(areas[0], round%3-1, n), tk.Place(areas[1], round%3-1, n), tk.Place(areas[2], round%3-1, n)
				products, multiples := make([]uint32, n), make([]uint32, n)
				for i := range a {
					a[i], b[i] = uint32(tk.Word(rng, p)), uint32(tk.Word(rng, p))
				}
				for i := 0; i < n; i += QuarticDegree {
					q.Mul(isPlain, (*element)(products[i:]), (*element)(a[i:]), (*element)(b[i:]))
					q.Mul(isPlain, (*element)(multiples[i:]), (*element)(a[i:]), (*element)(b))
				}
				low, got := []uint64{(p - w) % p, 0, 0, 0}, q.inPowers(products)
				if !isPlain {
					got = schoolbook(p, low, got, []uint64{1 << 32 % p})
				}
				require.Equal(t, schoolbook(p, low, q.inPowers(a), q.inPowers(b)), got)
				q.ScaleVec(isPlain, dst, a, element(b))
				q.MulVec(isPlain, b, a, b)
				require.Equal(t, [][]uint32{multiples, products}, [][]uint32{dst, b})
			}
		}
	})
}
