package ring_test

import (
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

var strategies = []ring.Strategy{ring.Auto, ring.Euclid, ring.Binary, ring.Fermat, ring.Euler, ring.Hensel}

// checkInverse holds every strategy against math/big, traced or not.
func checkInverse[E any](t *testing.T, r ring.Ring[E], kind ring.Kind, x *big.Int, traced bool) {
	want, gcd := tk.Inverse(x, r.Modulus())
	for _, s := range strategies {
		if s == ring.Euler && kind == ring.KindComposite && r.Modulus().BitLen() > 400 {
			continue // too hard to factor
		}
		got, err := ring.InvBy(r, s, r.FromBig(x))
		if traced {
			got, err = ring.TraceInv(r, s, r.FromBig(x), func(string) {})
		}
		var missing *ring.NoInverseError
		isMissing := errors.As(err, &missing)
		ok := err == nil && r.ToBig(got).Cmp(want) == 0
		if s == ring.Fermat && kind > ring.KindPrime || s == ring.Hensel && kind == ring.KindComposite {
			ok = errors.Is(err, ring.ErrStrategy)
		} else if gcd.Cmp(tk.U(1)) != 0 {
			ok = isMissing && missing.GCD.Cmp(gcd) == 0 && errors.Is(err, ring.ErrNoInverse)
		}
		if !ok {
			t.Errorf("%v of %v mod %v in %T: got %v, %v", s, x, r.Modulus(), r, got, err)
		}
	}
}

func TestStrategiesOnSmallModuli(t *testing.T) {
	for m := 1; m <= tk.Size(260, 40); m++ {
		r := tk.Must(ring.New(m))
		for a := range m {
			checkInverse(t, r, r.Kind(), big.NewInt(int64(a)), false)
			checkInverse(t, r, r.Kind(), big.NewInt(int64(a)), m < 100)
			want, _ := r.Inv(a)
			got, _ := ring.Inverse(a-3*m, m)
			require.Equal(t, want, got)
		}
	}
}

func TestStrategiesAtBorders(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for _, m := range tk.WordModuli {
			r := tk.Must(ring.New(m))
			for range tk.Size(200, 10) {
				a := tk.Word(rng, m)
				checkInverse(t, r, r.Kind(), tk.U(a), false)
				want, _ := tk.Inverse(tk.U(a), tk.U(m))
				got, _ := ring.Inverse(a, m)
				require.Equal(t, want.Uint64(), got)
			}
		}
	})
	rng := tk.Rand()
	for _, s := range bigModuli {
		m := tk.Int(s)
		r := tk.Must(ring.NewBig(m))
		wide, tooWide := ring.NewWide[[4]uint64](m)
		for i := range tk.Size(24, 2) {
			x := tk.Below(rng, m)
			checkInverse(t, r, r.Kind(), x, i == 0)
			if tooWide == nil {
				checkInverse(t, wide, r.Kind(), x, false)
				checkInverse(t, foreign[*big.Int]{r}, r.Kind(), x, false)
			}
		}
	}
}

func TestStrategyNames(t *testing.T) {
	for _, s := range strategies {
		require.Equal(t, s, tk.Must(ring.ParseStrategy(s.String())))
	}
	_, err := ring.ParseStrategy("guess")
	require.ErrorIs(t, err, ring.ErrDomain)
	r := tk.Must(ring.New(561))
	_, err = ring.InvBy(r, ring.Strategy(99), 2)
	require.ErrorIs(t, err, ring.ErrStrategy)
	_, err = ring.InvBy(r, ring.Fermat, 2)
	require.ErrorIs(t, err, ring.ErrNotPrime)
}

func TestSharedRing(t *testing.T) {
	small, large := tk.Must(ring.New(81)), tk.Must(ring.NewBig(tk.Int("3^80")))
	tk.Together(func(int) {
		for a := range int64(40) {
			checkInverse(t, small, small.Kind(), big.NewInt(a), false)
			checkInverse(t, large, large.Kind(), big.NewInt(a), false)
			assert.Equal(t, 41, tk.Must(ring.Inverses(small, 200))[83])
		}
	})
}

func benchmarkInv[E any](b *testing.B, name string, r ring.Ring[E]) {
	var units []E
	for rng := tk.Rand(); len(units) < 1024; {
		a := ring.Pow(r, r.FromUint64(rng.Uint64()), 77)
		if _, err := r.Inv(a); err == nil {
			units = append(units, a)
		}
	}
	for _, s := range strategies {
		if _, err := ring.InvBy(r, s, units[0]); err == nil {
			b.Run(fmt.Sprint(name, "/", s), func(b *testing.B) {
				for i := 0; b.Loop(); i++ {
					_, _ = ring.InvBy(r, s, units[i%1024])
				}
			})
		}
	}
}

// BenchmarkInv is the measurement behind each ring's choice of strategy.
func BenchmarkInv(b *testing.B) {
	for _, s := range []string{"998244353", "2^61+-1", "2^63", "3^40", "1000003^2", "4294967291^2", "10^18", "2^64+-2"} {
		benchmarkInv(b, "word/"+s, tk.Must(ring.New(tk.Int(s).Uint64())))
	}
	for _, s := range []string{"2^255+-19", "2^255", "3^160"} {
		benchmarkInv(b, "wide/"+s, tk.Must(ring.NewWide[[4]uint64](tk.Int(s))))
	}
	for _, s := range []string{"2^255+-19", "2^255", "3^160", "2^1000", "3^640", "3^2000"} {
		benchmarkInv(b, "big/"+s, tk.Must(ring.NewBig(tk.Int(s))))
	}
}
