package ring_test

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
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
		require.Equal(t, tk.Mod(new(big.Int).Add(want, by), m), a.MulAdd(b, b).Uint64())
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

// A record is what the files in testdata hold.
type record struct {
	Contest []contest
	Largest ring.Elem[largest]
	ByKey   map[fourier]fourier
	Pointer *contest
}

var inContest, inFourier = ring.NewElem[ring.Mod1000000007, int], ring.NewElem[ring.Mod998244353, int]

func storedRecord() record {
	answer := inContest(42)
	return record{[]contest{{}, inContest(1), inContest(-1)}, ring.NewElem[largest](-1), map[fourier]fourier{{}: inFourier(-1), inFourier(123456789): inFourier(5)}, &answer}
}

// The files hold what a release wrote. They never change.
func TestStoredTextOpens(t *testing.T) {
	want := storedRecord()
	stored := tk.Must(os.ReadFile("testdata/elem-v1.json"))
	var got record
	require.NoError(t, json.Unmarshal(stored, &got))
	require.Equal(t, want, got)
	require.Equal(t, bytes.Join(bytes.Fields(stored), nil), tk.Must(json.Marshal(want)))

	lines := bytes.Fields(tk.Must(os.ReadFile("testdata/elem-v1.txt")))
	for i, want := range []fourier{{}, inFourier(1), inFourier(-1)} {
		var got fourier
		require.NoError(t, got.UnmarshalText(lines[i]))
		require.Equal(t, want, got)
		require.Equal(t, lines[i], tk.Must(want.MarshalText()))

		got = inFourier(7)
		require.NoError(t, got.UnmarshalBinary(lines[i]))
		require.Equal(t, want, got)
	}
}

func TestStoredBinaryOpens(t *testing.T) {
	stored := slices.Collect(slices.Chunk(tk.Must(os.ReadFile("testdata/elem-v2.bin")), 9))
	for i, residue := range []uint64{0, 1, 0x0102030405060708, 1<<64 - 2} {
		var got ring.Elem[largest]
		require.NoError(t, got.UnmarshalBinary(stored[i]))
		require.Equal(t, residue, got.Uint64())
		require.Equal(t, stored[i], tk.Must(got.MarshalBinary()))

		var reduced contest
		require.NoError(t, reduced.UnmarshalBinary(stored[i]))
		require.Equal(t, residue%1000000007, reduced.Uint64())
	}
	for _, data := range []string{"", "\x02", "\x021234567", "\x02123456789", "\x0312345678"} {
		got := inContest(5)
		require.ErrorIs(t, got.UnmarshalBinary([]byte(data)), ring.ErrDomain)
		require.Equal(t, inContest(5), got)
	}
}

func TestStoredGobOpens(t *testing.T) {
	var fresh bytes.Buffer
	require.NoError(t, gob.NewEncoder(&fresh).Encode(storedRecord()))
	for _, stream := range [][]byte{tk.Must(os.ReadFile("testdata/elem-v2.gob")), fresh.Bytes()} {
		var got record
		require.NoError(t, gob.NewDecoder(bytes.NewReader(stream)).Decode(&got))
		require.Equal(t, storedRecord(), got)
		require.Contains(t, string(stream), "\x02\x00\x00\x00\x00\x00\x00\x00\x2a")
	}
}

func TestElemVerbs(t *testing.T) {
	for format, want := range map[string]string{
		"%v": "65", "%+v": "65", "%#v": "65", "%s": "65", "%+s": "65", "%q": `"65"`, "%6q": `  "65"`, "%#q": "`65`", "%-+4v|": "65  |",
		"%d": "65", "%+d": "+65", "%04d": "0065", "%x": "41", "%#x": "0x41", "%o": "101", "%b": "1000001",
	} {
		require.Equal(t, want, fmt.Sprintf(format, inContest(65)), format)
	}
	require.Equal(t, "{X:65}", fmt.Sprintf("%+v", struct{ X contest }{inContest(65)}))
}

func TestElemScans(t *testing.T) {
	var a, b fourier
	require.Equal(t, 2, tk.Must(fmt.Sscan("-1 998244360", &a, &b)))
	require.Equal(t, []fourier{inFourier(998244352), inFourier(7)}, []fourier{a, b})
	for text, want := range map[string]int{
		"0": 0, "\n +5\n": 5, "010": 10, "-09": -9, "0x1F": 31, "-0b11": -3, "0o17": 15, "1_000": 1000, "998244353000000000000000000000004": 4,
	} {
		require.Equal(t, 1, tk.Must(fmt.Sscan(text, &a)))
		require.Equal(t, inFourier(want), a, text)
	}
	for format, text := range map[string]string{
		"%v,%v": "12,-3", "%d.%d": "12.-3", "%d%d": "12-3", "%2d%d": "12-3", "%x %X": "c -3", "%b/%o": "1100/-3", "%s %s": "12 -3", "(%v %v)": "(12 -3)",
	} {
		require.Equal(t, 2, tk.Must(fmt.Sscanf(text, format, &a, &b)))
		require.Equal(t, []fourier{inFourier(12), inFourier(-3)}, []fourier{a, b}, format)
	}
	for _, text := range []string{"x", "-", "1.5", "1e9", "10^9", "12ab", "0x", "--1", ",5"} {
		a = inFourier(5)
		require.ErrorIs(t, tk.ErrorOf(fmt.Sscan(text, &a)), ring.ErrDomain, text)
		require.Equal(t, inFourier(5), a)
	}
	require.ErrorIs(t, tk.ErrorOf(fmt.Sscanf("1", "%f", &a)), ring.ErrDomain)
	require.ErrorIs(t, tk.ErrorOf(fmt.Sscan("1 ", &a, &b)), io.ErrUnexpectedEOF)
	require.Error(t, tk.ErrorOf(fmt.Sscanln("1\n2", &a, &b)))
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
