package ring_test

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/ringtest"
)

func TestConstArithmetic(t *testing.T) {
	checkConst[uint32, [0]byte, [1]byte](t, 1)
	checkConst[uint32, [0]byte, [2]byte](t, 2)
	checkConst[uint32, [0]byte, [998244353]byte](t, 998244353)
	checkConst[uint32, [0]byte, [1e9]byte](t, 1e9)
	checkConst[uint64, [0]byte, [1e9 + 7]byte](t, 1e9+7)
	checkConst[uint64, [1]byte, [0]byte](t, 1<<32)
	checkConst[uint64, [1 << 29]byte, [15]byte](t, 1<<61+15)
}

func checkConst[T uint32 | uint64, High, Low any](t *testing.T, m uint64) {
	type C = ring.Const[T, High, Low]
	rng := tk.Rand()
	for range tk.Size(2000, 100) {
		x, y := tk.Word(rng, m), tk.Word(rng, m)
		a, b, bx, by := ring.NewConst[C](x), ring.NewConst[C](y), tk.U(x), tk.U(y)
		require.Equal(t,
			[]uint64{
				tk.Mod(new(big.Int).Add(bx, by), m), tk.Mod(new(big.Int).Sub(bx, by), m), tk.Mod(new(big.Int).Neg(bx), m),
				tk.MulMod(x, y, m), tk.Mod(new(big.Int).Exp(bx, by, tk.U(m)), m),
			},
			[]uint64{a.Add(b).Uint64(), a.Sub(b).Uint64(), a.Neg().Uint64(), a.Mul(b).Uint64(), a.Pow(y).Uint64()},
			"%d, %d mod %d", x, y, m)
		require.Equal(t, tk.Mod(new(big.Int).Add(tk.U(tk.MulMod(x, y, m)), bx), m), a.MulAdd(b, a).Uint64())
		quotient, err := a.Div(b)
		if inverse, gcd := tk.Inverse(by, tk.U(m)); gcd.Uint64() == 1 {
			require.Equal(t, tk.MulMod(x, inverse.Uint64(), m), quotient.Uint64())
		} else {
			require.ErrorIs(t, err, ring.ErrNoInverse)
		}
	}
	require.Equal(t,
		[]uint64{tk.Mod(big.NewInt(-128), m), tk.Mod(big.NewInt(math.MinInt64), m), math.MaxUint64 % m},
		[]uint64{ring.NewConst[C](int8(-128)).Uint64(), ring.NewConst[C](int64(math.MinInt64)).Uint64(), ring.NewConst[C](uint64(math.MaxUint64)).Uint64()})
	require.NoError(t, ringtest.TestRing(ring.ConstRing[C]()))
}

func TestAConstWithABadModulusPanics(t *testing.T) {
	type tooLong = ring.Const[uint32, [1]byte, [5]byte]
	require.Panics(t, func() { ring.NewConst[ring.Const32[ring.Mod998244353]](1) }) // Its size is 0.
	require.Panics(t, func() { ring.NewConst[tooLong](1) })
	require.Panics(t, func() { ring.ConstRing[tooLong]() })
	require.Panics(t, func() { _ = new(tooLong).UnmarshalText([]byte("1")) })
}

func TestConstInTablesAndFields(t *testing.T) {
	r := ring.ConstRing[ring.Const998244353]()
	require.Equal(t, tk.Mod(new(big.Int).Binomial(900, 400), 998244353), tk.Must(combinatorics.NewTable(r, 1000)).Binomial(900, 400).Uint64())
	f := tk.Must(field.From(r))
	require.Equal(t, "3", tk.Must(field.Generator(t.Context(), f)).String())
	require.Equal(t, "123456", tk.Must(field.Log(t.Context(), f, r.FromInt64(3), r.FromInt64(3).Pow(123456))).String())
}

// The files hold what a release wrote from Elem values.
func TestAConstIsStoredAsAnElemIs(t *testing.T) {
	type constRecord struct {
		Contest []ring.Const1000000007
		Largest ring.Elem[largest]
		ByKey   map[ring.Const998244353]ring.Const998244353
		Pointer *ring.Const1000000007
	}
	var fromJSON, fromGob constRecord
	require.NoError(t, json.Unmarshal(tk.Must(os.ReadFile("testdata/elem-v1.json")), &fromJSON))
	require.NoError(t, gob.NewDecoder(bytes.NewReader(tk.Must(os.ReadFile("testdata/elem-v2.gob")))).Decode(&fromGob))
	require.Equal(t, fromJSON, fromGob)
	require.Equal(t, tk.Must(json.Marshal(storedRecord())), tk.Must(json.Marshal(fromJSON)))
	require.Equal(t, tk.Must(inContest(42).MarshalBinary()), tk.Must(fromJSON.Pointer.MarshalBinary()))

	var a ring.Const998244353
	require.Equal(t, 1, tk.Must(fmt.Sscan("-1", &a)))
	require.ErrorIs(t, a.UnmarshalText([]byte("1.5")), ring.ErrDomain)
	require.Equal(t, `998244352 3b800000 "998244352"`, fmt.Sprintf("%v %x %q", a, a, a))
}
