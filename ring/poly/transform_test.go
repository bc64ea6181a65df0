package poly_test

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"runtime"
	"slices"
	"testing"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"
	"github.com/consensys/gnark-crypto/ecc/bn254/fr/fft"
	"github.com/consensys/gnark-crypto/field/goldilocks"
	"github.com/consensys/gnark-crypto/field/koalabear"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/field/gnark"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

const (
	goldilocksPrime = 1<<64 - 1<<32 + 1
	prime45         = 35184368025601      // 1 modulo 2¹⁷
	prime61         = 2305843009211596801 // 1 modulo 2²¹
	prime62         = 4179340454199820289 // 29·2⁵⁷ + 1
)

func rootOf[E any](s on[E], n int) *big.Int {
	root := tk.Must(crt.RootOfUnityBig(context.Background(), big.NewInt(int64(n)), s.m))
	return s.mod(new(big.Int).Exp(root, big.NewInt(int64(n-1)), s.m))
}

func checkTransforms[E any](t *testing.T, r ring.Ring[E], lengths ...int) {
	s := subjectOf(t, r)
	for _, n := range lengths {
		checkTransform(s, rootOf(s, n), n)
	}
}

// checkTransform checks the plain transform, a coset, and a coset of that coset.
func checkTransform[E any](s on[E], root *big.Int, n int) {
	transform := tk.Must(poly.NewTransform(s.r, s.r.FromBig(root), n))
	shift := s.unit()
	coset := tk.Must(transform.Coset(s.r.FromBig(shift)))
	checkValues(s, transform, root, big.NewInt(1), s.greatest(n))
	checkValues(s, coset, root, shift, s.random(n))
	if n <= 64 {
		checkValues(s, tk.Must(coset.Coset(s.r.FromInt64(1))), root, big.NewInt(1), s.random(n))
	}
}

func checkValues[E any](s on[E], transform *poly.Transform[E], root, shift *big.Int, a ints) {
	n, values := len(a), s.in(a)
	require.Equal(s.t, n, transform.Len())
	transform.Forward(values)
	for k := 0; k < n; k += 1 + n/16*2 {
		point := new(big.Int).Exp(root, big.NewInt(int64(k)), s.m)
		s.equal(ints{s.eval(a, point.Mul(point, shift))}, values[k:k+1], n, k)
	}
	if n&(n-1) == 0 {
		reversed, want := s.in(a), s.out(values)
		transform.ForwardReversed(reversed)
		for k := range want {
			want[bits.Reverse32(uint32(k))>>(33-bits.Len(uint(n)))] = s.r.ToBig(values[k])
		}
		s.equal(want, reversed, n)
		transform.InverseReversed(reversed)
		s.equal(a, reversed, n)
	}
	transform.Inverse(values)
	s.equal(a, values, n)
}

func TestTransform(t *testing.T) {
	long := 1 << tk.Size(13, 8)
	tk.EachISA(t, func(t *testing.T) {
		checkTransforms(t, onWord(998244353), 1, 2, 4, 7, 32, 64, 119, 128, 7*64, long)
		checkTransforms(t, tk.Must(ring.New[uint32](998244353)), 8, 16, long)
		checkTransforms(t, tk.Must(ring.New[uint32](3221225473)), 8, 128)
		checkTransforms(t, tk.Must(ring.New[int8](97)), 2, 32)
		checkTransforms(t, gnark.New[koalabear.Vector](), 2, 127, 256)
		checkTransforms(t, gnark.New[goldilocks.Vector](), 64)
		for _, m := range []uint64{prime45, prime61, prime62, goldilocksPrime, 257 * 257} {
			checkTransforms(t, onWord(m), 4, 32, 256)
		}
		checkTransforms(t, onWord(goldilocksPrime), 3, 257, long)
		checkTransforms(t, gnark.New[fr.Vector](), 2, 16, 4*long)
		checkTransforms(t, tk.Must(ring.NewWide[[4]uint64](tk.Int(tk.BN254))), 8, 128)
		checkTransforms(t, tk.Must(ring.NewWide[[3]uint64](tk.U(998244353))), 8, 128)
	})
	checkTransforms(t, onBig("257"), 2, 256)
	checkTransforms(t, onBig(tk.BN254), 9, 64)
	checkTransforms(t, onBig("257^100"), 16)
	checkTransforms[uint64](t, foreign[uint64]{onWord(prime61)}, 1, 2, 5, 4*long)
	checkTransforms[*big.Int](t, foreign[*big.Int]{onBig(tk.BN254)}, 32)
}

// inParts compares a transform that is split among cores, and then among pieces on one core, with some of its values.
func inParts[E any](t *testing.T, r ring.Ring[E], n int) {
	s := subjectOf(t, r)
	root, shift := r.FromBig(rootOf(s, n)), r.FromInt64(5)
	plain := tk.Must(poly.NewTransform(r, root, n))
	a := ring.Powers(r, r.FromInt64(7), n)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{3, 1} {
		runtime.GOMAXPROCS(cores)
		for i, transform := range []*poly.Transform[E]{plain, tk.Must(plain.Coset(shift))} {
			values := slices.Clone(a)
			transform.Forward(values)
			// The value at x is the sum of a geometric series, so times 7x - 1 it is (7x)ⁿ - 1.
			ratio := r.Mul(r.FromInt64(7), ring.Pow(r, shift, uint64(i)))
			want := r.Sub(ring.Pow(r, ratio, uint64(n)), r.FromInt64(1))
			for k, value := range values {
				if !r.Equal(want, r.Mul(value, r.Sub(ratio, r.FromInt64(1)))) {
					t.Fatalf("value %d of %d is wrong modulo %v, on %d cores", k, n, s.m, cores)
				}
				ratio = r.Mul(ratio, root)
			}
			transform.Inverse(values)
			require.True(t, slices.EqualFunc(a, values, r.Equal))
		}
	}
}

func TestLongTransforms(t *testing.T) {
	inParts(t, onWord(goldilocksPrime), 1<<tk.Size(19, 17))
	inParts(t, gnark.New[fr.Vector](), 1<<tk.Size(16, 14))
	if tk.Long() {
		inParts(t, tk.Must(ring.New[uint32](998244353)), 1<<21)
		inParts(t, onWord(prime45), 1<<17)
		inParts(t, onWord(prime61), 1<<20)
		inParts[uint64](t, foreign[uint64]{onWord(prime61)}, 1<<15)
	}
}

func TestTransformIsGnarks(t *testing.T) {
	const n = 1 << 9
	s, domain := subjectOf(t, gnark.New[fr.Vector]()), fft.NewDomain(n)
	plain := tk.Must(poly.NewTransform(s.r, domain.Generator, n))
	for transform, options := range map[*poly.Transform[fr.Element]][]fft.Option{plain: nil, tk.Must(plain.Coset(domain.FrMultiplicativeGen)): {fft.OnCoset()}} {
		want := s.in(s.random(n))
		natural, reversed := slices.Clone(want), slices.Clone(want)
		domain.FFT(want, fft.DIF, options...)
		transform.ForwardReversed(reversed)
		require.Equal(t, want, reversed)
		fft.BitReverse(want)
		transform.Forward(natural)
		require.Equal(t, want, natural)
	}
}

func TestNegacyclicProducts(t *testing.T) {
	const n = 128
	for _, m := range []uint64{12289, prime45, prime61} {
		s := subjectOf(t, onWord(m))
		shift := s.r.FromBig(rootOf(s, 2*n))
		transform := tk.Must(tk.Must(poly.NewTransform(s.r, s.r.Mul(shift, shift), n)).Coset(shift))
		a, b := s.random(n), s.random(n)
		x, y := s.in(a), s.in(b)
		transform.ForwardReversed(x)
		transform.ForwardReversed(y)
		ring.MulVec(s.r, x, x, y)
		transform.InverseReversed(x)
		whole := s.mul(a, b)
		s.equal(s.sub(whole[:n], whole[n:]), x)
	}
}

func TestTransformsReduceIntegers(t *testing.T) {
	const n, m = 64, 998244353
	own := tk.Must(ring.New[int64](m))
	for _, r := range []ring.Ring[int64]{own, foreign[int64]{own}} {
		coset := tk.Must(tk.Must(poly.NewTransform(r, tk.Must(crt.RootOfUnity[int64](n, m))-m, n)).Coset(-3))
		for _, method := range []func([]int64){coset.Forward, coset.Inverse, coset.ForwardReversed, coset.InverseReversed} {
			got, want := make([]int64, n), make([]int64, n)
			got[9], got[40], got[n-1] = -1, m+2, -1<<63
			ring.FromInt64Vec(own, want, got)
			method(got)
			method(want)
			require.Equal(t, want, got)
		}
	}
}

func allocatesNothing[E any](t *testing.T, r ring.Ring[E], lengths ...int) {
	s := subjectOf(t, r)
	for _, n := range lengths {
		coset := tk.Must(tk.Must(poly.NewTransform(r, r.FromBig(rootOf(s, n)), n)).Coset(r.FromInt64(3)))
		a := s.in(s.random(n))
		tk.NoAllocs(t, "a transform modulo "+s.m.String(), func() {
			coset.Forward(a)
			coset.Inverse(a)
		})
	}
}

func TestTransformsAllocateNothing(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		allocatesNothing(t, onWord(998244353), 2, 7*16, 64)
		allocatesNothing(t, onWord(goldilocksPrime), 64, 1<<tk.Size(17, 2))
		allocatesNothing(t, gnark.New[koalabear.Vector](), 64)
		allocatesNothing(t, gnark.New[fr.Vector](), 32)
		allocatesNothing(t, tk.Must(ring.NewWide[[3]uint64](tk.U(998244353))), 32)
		allocatesNothing[uint64](t, foreign[uint64]{onWord(prime61)}, 32)
	})
}

// A transform exists exactly when the first n powers of the root differ by units, and its n-th power is 1.
func TestTransformOnSmallModuli(t *testing.T) {
	for m := uint64(1); m <= uint64(tk.Size(70, 20)); m++ {
		s := subjectOf(t, onWord(m))
		for root := range m {
			for n, power, apart := 1, root, true; n <= 12; n, power = n+1, power*root%m {
				if apart && power == 1%m {
					checkTransform(s, tk.U(root), n)
				} else {
					_, err := poly.NewTransform(s.r, root, n)
					require.True(t, errors.Is(err, ring.ErrDomain) || errors.Is(err, ring.ErrNoInverse), "%d of order %d mod %d", root, n, m)
				}
				apart = apart && s.isUnit(tk.U(power+m-1))
			}
		}
	}
}

func TestTransformsRefuse(t *testing.T) {
	require.ErrorIs(t, tk.ErrorOf(poly.NewTransform(onWord(7), 1, 0)), ring.ErrDomain)
	ofTwo, ofThree := tk.Must(poly.NewTransform(onWord(49), 48, 2)), tk.Must(poly.NewTransform(onWord(7), 2, 3))
	for _, method := range []func([]uint64){ofTwo.Forward, ofTwo.Inverse, ofTwo.ForwardReversed, ofTwo.InverseReversed, ofThree.ForwardReversed, ofThree.InverseReversed} {
		a := []uint64{1, 2, 3}
		require.Panics(t, func() { method(a) })
		require.Equal(t, []uint64{1, 2, 3}, a)
	}
	for _, shift := range []uint64{0, 14} {
		for _, transform := range []*poly.Transform[uint64]{ofTwo, ofThree} {
			_, err := transform.Coset(shift)
			require.ErrorIs(t, err, ring.ErrNoInverse)
			require.ErrorContains(t, err, "the shift of a coset")
		}
	}
}
