package ring_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/ringtest"
)

func TestWrapping(t *testing.T) {
	r, m := ring.NewWrapping(), tk.Int("2^64")
	require.NoError(t, ringtest.TestRing(r))
	require.Equal(t, m, r.Modulus())
	require.Equal(t, ring.KindPowerOfTwo, r.Kind())
	for _, a := range []uint64{1, 3, 1<<63 + 1, 1<<64 - 1} {
		for _, strategy := range []ring.Strategy{ring.Auto, ring.Euclid, ring.Binary, ring.Euler, ring.Hensel} {
			require.Equal(t, new(big.Int).ModInverse(tk.U(a), m).Uint64(), tk.Must(ring.InvBy(r, strategy, a)))
			require.ErrorIs(t, tk.ErrorOf(ring.InvBy(r, strategy, a+1)), ring.ErrNoInverse)
		}
	}
	require.ErrorIs(t, tk.ErrorOf(ring.InvBy(r, ring.Fermat, 3)), ring.ErrStrategy)
	tk.NoAllocs(t, "a power", func() { ring.Pow(r, 3, 1<<40) })
}
