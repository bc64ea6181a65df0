package narrow_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/narrow"
)

func TestEachWidthAtItsBorders(t *testing.T) {
	const unbounded = 0
	for m, want := range map[string]int{
		"1": 32, "2^32+-1": 32, "2^32": 64, "2^64+-1": 64, "2^64": 128, "2^128+-1": 128, "2^128": 192, "2^192": 256, "2^256": 320,
		"2^320": 384, "2^384+-1": 384, "2^384": 512, "2^512+-2": 512, "2^512": 768, "2^768+-1": 768, "2^768": unbounded, "2^512+2": unbounded,
	} {
		require.Equal(t, want, narrow.Choose(integer.Adopt(tk.Int(m)), 32, 64, 128, 192, 256, 320, 384, 512, 768, unbounded), m)
	}
}
