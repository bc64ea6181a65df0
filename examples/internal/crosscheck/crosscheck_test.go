// The tests are outside the package, so that its 23 fields are compiled only once.
package crosscheck_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/consensys/gnark-crypto/field/goldilocks"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/clitest"
	"github.com/zmod-go/zmod/examples/internal/crosscheck"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestAllFields(t *testing.T) {
	require.Len(t, crosscheck.Fields, 23)
	fields := crosscheck.Fields[:tk.Size(23, 5)]
	got := clitest.Run(t, crosscheck.Program(fields), fmt.Sprint("-samples ", tk.Size(40, 2)), "")
	require.Zero(t, got.Status, got.Out)
	require.Equal(t, len(fields), strings.Count(got.Out, " ok\n"))
}

func TestWordFieldsOnEveryKernel(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		got := clitest.Run(t, crosscheck.Program(crosscheck.Fields[:3]), fmt.Sprint("-samples ", tk.Size(4200, 40)), "")
		require.Zero(t, got.Status, got.Out)
		require.Equal(t, 3, strings.Count(got.Out, "Word"))
	})
}

func TestADifferenceFails(t *testing.T) {
	fields := []crosscheck.Subject{crosscheck.Of[goldilocks.Vector]("wrong", goldilocks.Modulus(), func(a []goldilocks.Element) []goldilocks.Element { return a })}
	got := clitest.Run(t, crosscheck.Program(fields), "", "")
	require.Equal(t, cli.NoAnswer, got.Status)
	require.Contains(t, got.Out, "FAIL: BatchInv differs")
}

func TestExtensionsOnEveryKernel(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		got := clitest.Run(t, crosscheck.Program(crosscheck.Extensions), fmt.Sprint("-samples ", tk.Size(1000, 10)), "")
		require.Zero(t, got.Status, got.Out)
		require.Equal(t, 5, strings.Count(got.Out, " ok\n"))
	})
}
