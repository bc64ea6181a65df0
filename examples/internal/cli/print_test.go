package cli

import (
	"bufio"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestWordsPrintAsFmtDoes(t *testing.T) {
	numbers, rng := []uint64{math.MaxUint64}, tk.Rand()
	for power, i := uint64(1), 0; i < 20; power, i = 10*power, i+1 {
		numbers = append(numbers, power-1, power, power+1)
	}
	for x := range uint64(20000) {
		numbers = append(numbers, x, rng.Uint64()>>rng.IntN(64))
	}
	var want strings.Builder
	for _, x := range numbers {
		fmt.Fprintln(&want, x)
	}
	for _, buffer := range []int{16, 100, 1 << 16} {
		var got strings.Builder
		app := &App{Ctx: t.Context(), Out: bufio.NewWriterSize(&got, buffer)}
		require.NoError(t, app.PrintWords(numbers))
		require.NoError(t, app.Out.Flush())
		require.Equal(t, want.String(), got.String())
	}
}
