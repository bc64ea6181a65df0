package memory_test

import (
	"math"
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func TestATableMustFitTheAddressSpace(t *testing.T) {
	if runtime.GOARCH != "wasm" && math.MaxInt > math.MaxInt32 {
		t.Skip("for WebAssembly and 32-bit CPUs, where CI runs it")
	}
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	r := tk.Must(ring.New[uint64](1e9 + 7))
	for _, limit := range []int64{math.MaxInt64, 64 << 30} {
		debug.SetMemoryLimit(limit)
		var refusal *ring.LimitError
		require.ErrorAs(t, tk.ErrorOf(ring.Inverses(r, 6e8)), &refusal)
		require.Empty(t, refusal.Option)
	}
	require.Equal(t, uint64(5e8+4), tk.Must(ring.Inverses(r, 1e6))[2])
}
