package crosscheck

import (
	"fmt"
	"strings"
	"testing"

	"github.com/consensys/gnark-crypto/field/goldilocks"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/clitest"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestAllFields(t *testing.T) {
	require.Len(t, Fields, 23)
	fields := Fields[:tk.Size(23, 5)]
	got := clitest.Run(t, Program(fields), fmt.Sprint("-samples ", tk.Size(40, 2)), "")
	require.Zero(t, got.Status, got.Out)
	require.Equal(t, len(fields), strings.Count(got.Out, " ok\n"))
}

func TestWordFieldsOnEveryKernel(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		for _, s := range Fields[:3] {
			rings, err := s.check(t.Context(), tk.Rand(), tk.Size(4200, 40))
			require.NoError(t, err)
			require.Contains(t, rings, "Word")
		}
	})
}

func TestADifferenceFails(t *testing.T) {
	fields := []Subject{Of[goldilocks.Vector]("wrong", goldilocks.Modulus(), func(a []goldilocks.Element) []goldilocks.Element { return a })}
	got := clitest.Run(t, Program(fields), "", "")
	require.Equal(t, cli.NoAnswer, got.Status)
	require.Contains(t, got.Out, "FAIL: BatchInv differs")
}
