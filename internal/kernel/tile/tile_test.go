package tile

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// eachSet runs f with each set of kernels that this machine has, and with that set's twin: portable code on its lanes.
func eachSet(t *testing.T, f func(t *testing.T, set, twin *kernelSet)) {
	tk.EachISA(t, func(t *testing.T) {
		withoutVNNI := isa.Use
		withoutVNNI.VNNI = false
		for _, set := range slices.Compact([]*kernelSet{kernels(isa.Use), kernels(withoutVNNI)}) {
			f(t, set, &kernelSet{lanes: set.lanes, halfGap: set.halfGap, sumGap: set.sumGap})
		}
	})
}

// A problem is three blocks that end at guard pages, with gaps between their rows.
type problem[T uint32 | uint64] struct {
	m        uint64 // 0 for 2⁶⁴
	c, a, b  Block[T]
	subtract bool
}

type memory[T uint32 | uint64] [3][]T

func guarded[T uint32 | uint64](t *testing.T) (all memory[T]) {
	for i := range all {
		all[i] = tk.Guarded[T](t, 1<<15)
	}
	return all
}

func (all memory[T]) draw(rng *rand.Rand, m uint64, rows, depth, cols int, left, right func() uint64) problem[T] {
	block := func(space []T, rows, cols int, entry func() uint64) Block[T] {
		stride := cols + rng.IntN(3)
		data := space[len(space)-(rows-1)*stride-cols:]
		for i := range data {
			data[i] = T(entry())
		}
		return Block[T]{data, rows, cols, stride}
	}
	return problem[T]{m, block(all[0], rows, cols, residues(rng, m)), block(all[1], rows, depth, left), block(all[2], depth, cols, right), rng.IntN(2) == 0}
}

func residues(rng *rand.Rand, m uint64) func() uint64 {
	if m == 0 {
		return func() uint64 { return tk.Word(rng, 1<<64-1) + rng.Uint64N(2) }
	}
	return func() uint64 { return tk.Word(rng, m) }
}

// want returns the data of c after the product, term by term.
func (p problem[T]) want() []T {
	data := slices.Clone(p.c.Data)
	for i := range p.c.Rows {
		for j := range p.c.Cols {
			sum := uint64(data[i*p.c.Stride+j])
			for k, x := range p.a.row(i) {
				factor := uint64(x)
				if p.subtract {
					factor = p.m - factor
				}
				high, low := bits.Mul64(factor, uint64(p.b.Data[k*p.b.Stride+j]))
				var carry uint64
				sum, carry = bits.Add64(sum, low, 0)
				if p.m != 0 {
					_, sum = bits.Div64(high+carry, sum, p.m)
				}
			}
			data[i*p.c.Stride+j] = T(sum)
		}
	}
	return data
}

// check holds each product to the same answer.
func (p problem[T]) check(t *testing.T, name string, products ...func(c, a, b Block[T], subtract bool)) {
	t.Helper()
	want, before := p.want(), slices.Clone(p.c.Data)
	for i, product := range products {
		copy(p.c.Data, before)
		product(p.c, p.a, p.b, p.subtract)
		if !slices.Equal(p.c.Data, want) {
			t.Fatalf("%s, product %d: %d×%d by %d×%d modulo %d is wrong", name, i, p.a.Rows, p.a.Cols, p.b.Rows, p.b.Cols, p.m)
		}
	}
}

// sweep checks every width and height of an edge, and then long sums of the entries that are greatest in magnitude.
func sweep[T uint32 | uint64](t *testing.T, space memory[T], rng *rand.Rand, name string, m uint64, extremes []uint64, products ...func(c, a, b Block[T], subtract bool)) {
	for cols := 1 + rng.IntN(3); cols <= 2*mostLanes+3; cols += tk.Size(1, 3) {
		space.draw(rng, m, 1+rng.IntN(2*tileRows+1), 1+rng.IntN(20), cols, residues(rng, m), residues(rng, m)).check(t, name, products...)
	}
	space.draw(rng, m, shortRows+5, 3, 2, residues(rng, m), residues(rng, m)).check(t, name, products...)
	for _, x := range extremes {
		for _, y := range []uint64{x, (m - x) * min(x, 1)} {
			depth := mostSteps * (1 + rng.IntN(2))
			space.draw(rng, m, 1, depth, 2, func() uint64 { return x }, func() uint64 { return y }).check(t, name, products...)
		}
	}
	space.draw(rng, m, 2, 2*mostSteps+1, 3, residues(rng, m), residues(rng, m)).check(t, name, products...)
}

func TestShort(t *testing.T) {
	moduli := []uint64{1, 2, 3, 5, 251, 256, 4095, 4097, 11585, 11587, 32768, 65521, 65535, 65536, 65537, 1 << 24, 998244353, 1<<30 - 1,
		1<<31 - 1, 1 << 31, 1<<31 + 1, 2863311531, 1<<32 - 5, 1<<32 - 1}
	space := guarded[uint32](t)
	eachSet(t, func(t *testing.T, set, twin *kernelSet) {
		rng := tk.Rand()
		for _, m := range moduli {
			for f, applies := range [...]bool{inWords: m >= 5 || set.isPortable(), inPairs: m < 1<<16-2, inBytes: m <= 1<<16} {
				if applies {
					fast, plain := newShort(set, m, format(f)), newShort(twin, m, format(f))
					sweep(t, space, rng, fmt.Sprint("format ", f), m, []uint64{m / 2, (m + 1) / 2 % m, 32640 % m}, fast.MulAdd, plain.MulAdd)
				}
			}
		}
	})
}

func TestLong(t *testing.T) {
	moduli := []uint64{0, 1 << 32, 1<<33 - 1, 1e12 + 39, 1<<58 - 1, 1<<59 - 55, 1<<60 - 1, 1<<61 - 1, 1 << 61, 1<<63 - 25, 1 << 63, 1<<64 - 59, 1<<64 - 1}
	space := guarded[uint64](t)
	eachSet(t, func(t *testing.T, set, twin *kernelSet) {
		rng := tk.Rand()
		for _, m := range moduli {
			fast, plain := newLong(set, m), newLong(twin, m)
			// The digits of the first are the least that there are, and those of the others are nearly the greatest.
			shiftedBy, top := fast.k[shiftedByAt], fast.k[digitBitsAt]*(fast.k[digitsAt]-1)
			extremes := []uint64{m - shiftedBy, m - 1 - shiftedBy, (m-1)>>top<<top - 1 - shiftedBy}
			sweep(t, space, rng, "long", m, extremes, fast.MulAdd, plain.MulAdd)
		}
	})
}

func testSmall[T uint32 | uint64](t *testing.T) {
	space := guarded[T](t)
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for _, m := range slices.Concat(tk.WordModuli, []uint64{1<<30 - 1, 1 << 30, 1<<30 + 1, 1431655766}) {
			modulus := word.New(m)
			for turn := 0; turn < tk.Size(60, 8) && uint64(T(m)) == m; turn++ {
				entry := residues(rng, m)
				if turn%4 == 0 {
					entry = func() uint64 { return m - 1 }
				}
				rows, depth, cols := 1+rng.IntN(10), 1+rng.IntN(SmallSide), 1+rng.IntN(18)
				p := space.draw(rng, m, rows, depth, cols, entry, entry)
				for _, b := range []*Block[T]{&p.c, &p.a, &p.b} {
					b.Data, b.Stride = b.Data[len(b.Data)-b.Rows*b.Cols:], b.Cols
				}
				p.subtract = false
				clear(p.c.Data)
				kernel := func() bool { return MulSmall(&p.c.Data[0], &p.a.Data[0], &p.b.Data[0], rows, depth, cols, &modulus) }
				p.check(t, "small", func(_, _, _ Block[T], _ bool) { kernel() }, func(c, a, b Block[T], _ bool) {
					mulSmallGo(c.Data, a.Data, b.Data, depth, cols, &modulus)
				})
				spoiled := [...][]T{p.a.Data, p.b.Data}[turn%2]
				spoiled[(len(spoiled)-1)*rng.IntN(3)/2] = ^T(0)
				if kernel() {
					t.Fatalf("modulo %d, a product of %d×%d by %d×%d takes an entry that is out of range", m, rows, depth, depth, cols)
				}
			}
		}
	})
}

func TestSmall(t *testing.T) {
	testSmall[uint32](t)
	testSmall[uint64](t)
}
