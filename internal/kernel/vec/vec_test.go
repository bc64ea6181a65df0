package vec

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/exp/constraints"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// eachISA adds AVX-512 without IFMA to the usual choices, since this package has kernels for that alone.
func eachISA(t *testing.T, f func(t *testing.T)) {
	t.Helper()
	tk.EachISA(t, func(t *testing.T) {
		f(t)
		if isa.Use.IFMA {
			isa.Use.IFMA = false
			t.Run("without IFMA", f)
		}
	})
}

func TestKernelsMatchTwins(t *testing.T) {
	eachISA(t, func(t *testing.T) {
		t.Run("uint32", matchTwins[uint32])
		t.Run("uint64", matchTwins[uint64])
		t.Run("int32", matchTwins[int32])
		t.Run("int64", matchTwins[int64])
	})
}

func operations[T constraints.Integer](v *Modulus[T], c T) map[string]func(dst, a, b []T) {
	return map[string]func(dst, a, b []T){
		"add": v.AddVec, "sub": v.SubVec, "mul": v.MulVec, "mont": v.MulScaled,
		"offset": func(dst, a, _ []T) { v.OffsetVec(dst, a, c) },
		"scale":  func(dst, a, _ []T) { v.ScaleVec(dst, a, c) },
	}
}

// matchTwins tries every short length at every alignment, against both guard
// pages, apart and in place.
func matchTwins[T constraints.Integer](t *testing.T) {
	rng := tk.Rand()
	areas := [3][]T{tk.Guarded[T](t, 128), tk.Guarded[T](t, 128), tk.Guarded[T](t, 128)}
	for _, m := range tk.WordModuli {
		if !word.Fits[T](m) {
			continue
		}
		v, twin := New[T](m), New[T](m)
		twin.set, twin.setOfT = &noKernels, &noKernels
		for n := range tk.Size(75, 34) {
			for offset := -1; offset < tk.Size(16, 2); offset++ {
				dst, a, b := tk.Place(areas[0], offset, n), tk.Place(areas[1], offset, n), tk.Place(areas[2], offset, n)
				for i := range n {
					a[i], b[i] = T(tk.Word(rng, m)), T(tk.Word(rng, m))
				}
				c, want := T(tk.Word(rng, m)), make([]T, n)
				twins := operations(&twin, c)
				for name, f := range operations(&v, c) {
					twins[name](want, a, b)
					for _, run := range []func(){
						func() { f(dst, a, b) },
						func() { copy(dst, a); f(dst, dst, b) },
						func() { copy(dst, b); f(dst, a, dst) },
					} {
						run()
						if !slices.Equal(dst, want) {
							t.Fatalf("%s mod %d of %v, %v, %v: got %v, want %v", name, m, a, b, c, dst, want)
						}
					}
				}
				require.Equal(t, Dot(&twin, a, b), Dot(&v, a, b))
				if n > 0 {
					a[rng.IntN(n)] = []T{0, 1, T(m - 1), T(m), T(m + 1), ^T(0)}[rng.IntN(6)]
				}
				require.Equal(t, slices.IndexFunc(a, func(x T) bool { return x <= 0 || uint64(x) >= m }), v.IndexIrregular(a))
			}
		}
	}
}

func TestFallingKernelMatchesTwinAndBig(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng, products, numbers, table := tk.Rand(), tk.Guarded[uint32](t, 256), tk.Guarded[uint32](t, 256), tk.Guarded[uint32](t, 1<<20)
		for _, m := range []uint64{1, 3, 9, 1000, 65521, 998244353, 1<<31 - 1, 1<<31 + 1, 1<<32 - 5} {
			v := New[uint32](m)
			for length := 0; length < 135; length += tk.Size(3, 22) {
				shift := rng.UintN(12)
				stride, checkpoints := uint64(1)<<shift, tk.Place(table, length%2-1, 1<<20>>rng.IntN(2))
				dst, n := tk.Place(products, length%3-1, length), tk.Place(numbers, length%3-1, length)
				twin, want := make([]uint32, length), make([]uint32, length)
				most := rng.Uint64N(min(stride, 200)) // The kernel takes only that many steps.
				for i := range n {
					index := tk.Word(rng, uint64(len(checkpoints)))
					n[i], checkpoints[index] = uint32(index*stride+tk.Word(rng, most+1)), uint32(tk.Word(rng, m))
				}
				for i, x := range n {
					exact := new(big.Int).MulRange(int64(x>>shift<<shift)+1, int64(x))
					want[i] = uint32(tk.MulMod(uint64(checkpoints[x>>shift]), tk.Mod(exact, m), m))
				}
				v.FallVec(dst, checkpoints, n, int(stride))
				fallGo(twin, checkpoints, n, shift, &v.Modulus)
				require.Equal(t, want, twin, "mod %d, stride %d", m, stride)
				require.Equal(t, twin, dst, "mod %d, stride %d", m, stride)
			}
		}
	})
}

// A port to another CPU may bring a single kernel.
func TestTwinsStandInForMissingKernels(t *testing.T) {
	const m = 998244353
	full, partial := New[uint32](m), New[uint32](m)
	partial.set = &kernelSet{size: full.set.size, mul: full.set.mul}
	partial.setOfT = partial.set
	a, want, got := make([]uint32, 64), make([]uint32, 64), make([]uint32, 64)
	for i := range a {
		a[i] = m - 1 - uint32(i*i)
	}
	for name, f := range operations(&partial, 77) {
		f(got, a, a)
		operations(&full, 77)[name](want, a, a)
		require.Equal(t, want, got, name)
	}
	partial.Transpose(got, a, 8)
	require.Equal(t, a[8], got[1])
	require.Equal(t, Dot(&full, a, a), Dot(&partial, a, a))
	require.Equal(t, -1, partial.IndexIrregular(a))
}

func TestAgainstBig(t *testing.T) {
	eachISA(t, func(t *testing.T) {
		rng, n := tk.Rand(), tk.Size(4000, 100)
		a, b, product, scaled := make([]uint64, n), make([]uint64, n), make([]uint64, n), make([]uint64, n)
		moduli := slices.Clone(tk.WordModuli)
		for shift := range 64 {
			moduli = append(moduli, rng.Uint64()>>shift+1)
		}
		for _, m := range moduli {
			v, radix, sum := New[uint64](m), tk.Mod(tk.Int("2^64"), m), new(big.Int)
			if m&1 == 0 {
				radix = 1
			} else if m>>32 == 0 {
				radix = 1 << 32
			}
			for i := range a {
				a[i], b[i] = tk.Word(rng, m), tk.Word(rng, m)
				sum.Add(sum, new(big.Int).Mul(tk.U(a[i]), tk.U(b[i])))
			}
			v.MulVec(product, a, b)
			v.MulScaled(scaled, a, b)
			for i := range a {
				if want := tk.MulMod(a[i], b[i], m); product[i] != want || tk.MulMod(scaled[i], radix, m) != want {
					t.Fatalf("%d·%d mod %d: got %d, scaled %d", a[i], b[i], m, product[i], scaled[i])
				}
			}
			require.Equal(t, tk.Mod(sum, m), Dot(&v, a, b))
		}
	})
}

func TestLongDotDoesNotOverflow(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		const narrow, wide = 1<<32 - 5, 1<<64 - 59
		v, a := New[uint32](narrow), slices.Repeat([]uint32{narrow - 1}, 5*dotBlock+21)
		require.Equal(t, uint32(len(a)), Dot(&v, a, a))
		w, b := New[uint64](wide), slices.Repeat([]uint64{wide - 1}, 5*dotBlock+85)
		require.Equal(t, uint64(len(b)), Dot(&w, b, b))
	})
}

// Each pair of limbs makes one of a kernel's partial sums as great as it can be.
func TestLongLimbProductsDoNotOverflow(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		for _, pair := range [][2]uint64{{1<<64 - 1, 1<<64 - 1}, {1<<53 - 1, 1<<53 - 1}, {1<<64 - 1, 1}} {
			for limbs := 2; limbs <= 8; limbs++ {
				words := limbs * (2*dotBlock/limbs + 37)
				a, b := slices.Repeat(pair[:1], words), slices.Repeat(pair[1:], words)
				var got, want [16]word.Triple
				LimbProducts(isa.Use, got[:], a, b, limbs)
				limbProductsGo(want[:], a, b, limbs)
				require.Equal(t, want, got, "%d limbs of %x", limbs, pair)
			}
		}
	})
}

func TestLimbProductsMatchTwin(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng, left, right := tk.Rand(), tk.Guarded[uint64](t, 512), tk.Guarded[uint64](t, 512)
		for limbs := 2; limbs <= 8; limbs++ {
			for count := range 50 {
				a, b := tk.Place(left, count%3-1, count*limbs), tk.Place(right, count%3-1, count*limbs)
				for i := range a {
					a[i], b[i] = ^tk.Word(rng, math.MaxUint64), ^tk.Word(rng, math.MaxUint64)
				}
				var got, want [16]word.Triple
				LimbProducts(isa.Use, got[:], a, b, limbs)
				limbProductsGo(want[:], a, b, limbs)
				require.Equal(t, want, got, "%d numbers of %d limbs", count, limbs)
			}
		}
	})
}

func TestTranspose(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		transposes[uint32](t)
		transposes[uint64](t)
	})
}

func transposes[T constraints.Integer](t *testing.T) {
	v, from, to := New[T](1<<20), tk.Guarded[T](t, 1600), tk.Guarded[T](t, 1600)
	for _, rows := range []int{1, 5, 8, 16, 40} {
		for _, columns := range []int{1, 8, 12, 24, 32} {
			for offset := -1; offset < 2; offset++ {
				src, dst := tk.Place(from, offset, rows*columns), tk.Place(to, offset, rows*columns)
				want := make([]T, len(src))
				for i := range src {
					src[i], want[i%columns*rows+i/columns] = T(i), T(i)
				}
				v.Transpose(dst, src, rows)
				require.Equal(t, want, dst)
			}
		}
	}
}
