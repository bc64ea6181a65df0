package poly_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"
	"github.com/consensys/gnark-crypto/ecc/bn254/fr/fft"
	"github.com/consensys/gnark-crypto/field/koalabear"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/field/gnark"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

func checkTransforms[E any](t *testing.T, r ring.Ring[E], lengths ...int) {
	s := subjectOf(t, r)
	for _, n := range lengths {
		root := tk.Must(crt.RootOfUnityBig(context.Background(), big.NewInt(int64(n)), s.m))
		checkTransform(s, s.mod(new(big.Int).Exp(root, big.NewInt(int64(n-1)), s.m)), n)
	}
}

func checkTransform[E any](s on[E], root *big.Int, n int) {
	transform := tk.Must(poly.NewTransform(s.r, s.r.FromBig(root), n))
	require.Equal(s.t, n, transform.Len())
	for _, a := range []ints{s.random(n), s.greatest(n)} {
		values := s.in(a)
		transform.Forward(values)
		for k := 0; k < n; k += 1 + n/100*2 {
			s.equal(ints{s.eval(a, new(big.Int).Exp(root, big.NewInt(int64(k)), s.m))}, values[k:k+1], n, k)
		}
		transform.Inverse(values)
		s.equal(a, values, n)
	}
}

func TestTransform(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		checkTransforms(t, onWord(998244353), 1, 2, 7, 32, 64, 119, 128, 256, 7*64, 1<<tk.Size(13, 9))
		checkTransforms(t, gnark.New[koalabear.Vector](), 127, 512)
		checkTransforms(t, onWord(1<<64-1<<32+1), 3, 257, 1024)
		checkTransforms(t, onWord(257*257), 256)
		checkTransforms(t, onBig("257"), 256)
		checkTransforms(t, onBig(tk.BN254), 9, 64)
	})
}

func TestTransformIsGnarks(t *testing.T) {
	const n = 1 << 10
	s, domain := subjectOf(t, gnark.New[fr.Vector]()), fft.NewDomain(n)
	want := s.in(s.random(n))
	got := slices.Clone(want)
	domain.FFT(want, fft.DIF)
	fft.BitReverse(want)
	tk.Must(poly.NewTransform(s.r, domain.Generator, n)).Forward(got)
	require.Equal(t, want, got)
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
	require.ErrorIs(t, tk.ErrorOf(poly.NewTransform(onWord(7), 1, 0)), ring.ErrDomain)
	require.Panics(t, func() { tk.Must(poly.NewTransform(onWord(7), 6, 2)).Forward(make([]uint64, 3)) })
}
