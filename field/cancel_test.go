package field_test

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

type counting struct {
	*ring.Big
	products uint64
}

func (r *counting) Mul(a, b *big.Int) *big.Int {
	r.products++
	return r.Big.Mul(a, b)
}

func TestLongPrimesLookAtTheContext(t *testing.T) {
	tk.OnlyLong(t, "it needs primes of thousands of bits")
	for _, c := range []struct {
		p       string
		longest uint64 // products
	}{
		{"3*2^2208+1", 4000}, // one power; a root by Tonelli and Shanks takes 370,000
		{"2^4423+-1", 1000},  // less than one power
	} {
		p := tk.Int(c.p)
		r := &counting{Big: tk.Must(ring.NewBig(p))}
		f := tk.Must(field.From(r))
		longest := tk.LongestStretch(func() uint64 { return r.products }, func(ctx context.Context) {
			x := tk.Must(field.Root(ctx, f, tk.U(11*11), tk.U(2)))
			require.Contains(t, []*big.Int{tk.U(11), new(big.Int).Sub(p, tk.U(11))}, x)
			require.Equal(t, tk.U(5000), tk.Must(field.Log(ctx, f, tk.U(11), new(big.Int).Exp(tk.U(11), tk.U(5000), p))))
		})
		require.Less(t, longest, c.longest, c.p)
	}
}
