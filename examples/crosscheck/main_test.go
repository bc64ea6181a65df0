package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/consensys/gnark-crypto/field/goldilocks"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/clitest"
	tk "github.com/zmod-go/zmod/internal/testkit"
)

func TestAllFields(t *testing.T) {
	defer func(all []subject) { fields = all }(fields)
	require.Len(t, fields, 26)
	fields = fields[:tk.Size(26, 6)]
	got := clitest.Run(t, program, fmt.Sprint("-samples ", tk.Size(40, 2)), "")
	require.Zero(t, got.Status, got.Out)
	require.Equal(t, len(fields), strings.Count(got.Out, " ok\n"))
}

func TestWordFieldsOnEveryKernel(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		for _, s := range fields[:4] {
			rings, err := s.check(t.Context(), tk.Rand(), tk.Size(4200, 40))
			require.NoError(t, err)
			require.Contains(t, rings, "Word")
		}
	})
}

func TestADifferenceFails(t *testing.T) {
	defer func(all []subject) { fields = all }(fields)
	fields = []subject{of[goldilocks.Vector]("wrong", goldilocks.Modulus(), func(a []goldilocks.Element) []goldilocks.Element { return a })}
	got := clitest.Run(t, program, "", "")
	require.Equal(t, cli.NoAnswer, got.Status)
	require.Contains(t, got.Out, "FAIL: BatchInv differs")
}
