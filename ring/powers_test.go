package ring_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func TestPowers(t *testing.T) {
	for m := 1; m <= 12; m++ {
		for x := -m; x <= m; x++ {
			for want := []int{}; len(want) < 40; {
				require.Equal(t, want, ring.Powers(tk.Must(ring.New(m)), x, len(want)))
				power := new(big.Int).Exp(big.NewInt(int64(x+m)), big.NewInt(int64(len(want))), big.NewInt(int64(m)))
				want = append(want, int(power.Int64()))
			}
		}
	}
	r, x := tk.Must(ring.NewBig(big.NewInt(1000))), big.NewInt(7)
	tk.Unshared(t, slices.Concat(ring.Powers(r, x, 5), ring.Powers(r, x, 1), []*big.Int{x}))
	require.Panics(t, func() { ring.Powers(r, x, -1) })
}
