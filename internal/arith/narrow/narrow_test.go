package narrow_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

func TestEachWidthAtItsBorders(t *testing.T) {
	const unbounded = 0
	widths := map[string]int{"1": 32, "2^32+-1": 32, "2^32": 64, "2^64+-1": 64, "2^512+-2": 512, "2^512+2": unbounded, "2^768": unbounded}
	for bits := 128; bits <= 768; bits += 64 {
		widths[fmt.Sprintf("2^%d", bits-64)], widths[fmt.Sprintf("2^%d+-1", bits)] = bits, bits
	}
	var reusable narrow.Reusable
	for text, want := range widths {
		m := integer.Adopt(tk.Int(text))
		for _, r := range []*bulk.Ring{narrow.New(m), reusable.Reset(m)} {
			require.Equal(t, want != unbounded, r.Flat(), text)
			require.True(t, want == unbounded || want == 8*r.Size(), text)
			require.True(t, r.ToInt(r.Neg(r.One)).Equal(m.Sub(integer.Of(1))), text)
		}
	}
}

func TestANonUnitHasThePublicError(t *testing.T) {
	for _, text := range []string{"6", "6^20", "6^100", "6^1000"} {
		r := narrow.New(integer.Adopt(tk.Int(text)))
		var cause *ring.NoInverseError
		require.ErrorAs(t, tk.ErrorOf(r.Inv(r.FromUint64(3))), &cause)
		require.Equal(t, ring.NoInverseError{Value: tk.U(3), Modulus: tk.Int(text), GCD: tk.U(3), Index: -1}, *cause)
	}
}
