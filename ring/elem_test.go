package ring_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	tk "github.com/zmod-go/zmod/internal/testkit"
	"github.com/zmod-go/zmod/ring"
)

type largest struct{}

func (largest) Modulus() uint64 { return 1<<64 - 1 }

type (
	contest = ring.Elem[ring.Mod1000000007]
	fourier = ring.Elem[ring.Mod998244353]
)

func TestElemArithmetic(t *testing.T) {
	const m = 1<<64 - 1
	tk.Property(t, func(t *rapid.T) {
		x, y := rapid.Int64().Draw(t, "x"), rapid.Uint64().Draw(t, "y")
		a, b, bx, by := ring.NewElem[largest](x), ring.NewElem[largest](y), big.NewInt(x), tk.U(y)
		want := new(big.Int).Mul(bx, by)
		require.Equal(t, tk.Mod(want.Add(want, bx).Sub(want, by).Neg(want), m), a.Mul(b).Add(a).Sub(b).Neg().Uint64())
		require.Equal(t, new(big.Int).Exp(tk.U(a.Uint64()), by, tk.U(m)).Uint64(), a.Pow(y).Uint64())
		quotient, err := a.Div(b)
		if _, gcd := tk.Inverse(by, tk.U(m)); gcd.Uint64() == 1 {
			require.Equal(t, a, quotient.Mul(b))
		} else {
			require.ErrorIs(t, err, ring.ErrNoInverse)
		}
	})
}

// The files hold what the first release wrote. They never change.
func TestStoredElemsOpen(t *testing.T) {
	type record struct {
		Contest []contest
		Largest ring.Elem[largest]
		ByKey   map[fourier]fourier
		Pointer *contest
	}
	c, f := ring.NewElem[ring.Mod1000000007, int], ring.NewElem[ring.Mod998244353, int]
	answer := c(42)
	want := record{[]contest{{}, c(1), c(-1)}, ring.NewElem[largest](-1), map[fourier]fourier{{}: f(-1), f(123456789): f(5)}, &answer}
	stored := tk.Must(os.ReadFile("testdata/elem-v1.json"))
	var got record
	require.NoError(t, json.Unmarshal(stored, &got))
	require.Equal(t, want, got)
	require.Equal(t, bytes.Join(bytes.Fields(stored), nil), tk.Must(json.Marshal(want)))

	lines := bytes.Fields(tk.Must(os.ReadFile("testdata/elem-v1.txt")))
	for i, want := range []fourier{{}, f(1), f(-1)} {
		var got fourier
		require.NoError(t, got.UnmarshalText(lines[i]))
		require.Equal(t, want, got)
		require.Equal(t, lines[i], tk.Must(want.MarshalText()))
	}
}

func TestElemText(t *testing.T) {
	a := ring.NewElem[ring.Mod1000000007](255)
	require.Equal(t, "255 255 255 ff   255 [255]", fmt.Sprintf("%v %d %s %x %5d %v", a, a, a, a, a, []contest{a}))
	require.Equal(t, "255", a.String())
	for text, want := range map[string]uint64{`"010"`: 10, `-1`: 1e9 + 6, `1000000007000000000000000003`: 3, `null`: 255} {
		got := a
		require.NoError(t, json.Unmarshal([]byte(text), &got))
		require.Equal(t, want, got.Uint64())
	}
	for _, text := range []string{`1.5`, `"x"`, `""`, `true`, `[1]`} {
		got := a
		require.ErrorIs(t, json.Unmarshal([]byte(text), &got), ring.ErrDomain)
		require.Equal(t, a, got)
	}
}

func TestWideElemHidesItsForm(t *testing.T) {
	a := tk.Must(ring.NewWide[[4]uint64](tk.Int(tk.BN254))).FromUint64(1)
	require.Equal(t, "WideElem(use ToBig)", fmt.Sprint(a))
	_, err := json.Marshal(a)
	require.ErrorIs(t, err, ring.ErrDomain)
}
