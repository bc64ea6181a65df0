package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/clitest"
)

func TestCases(t *testing.T) { clitest.Cases(t, program) }

func TestStrategies(t *testing.T) {
	for _, by := range []string{"auto", "euclid", "binary", "Fermat", "euler", "hensel"} {
		require.Equal(t, clitest.Result{Out: "78\n"}, clitest.Run(t, program, "-by "+by+" -50 83", ""))
		traced := clitest.Run(t, program, "-50 83 -trace -by "+by, "")
		require.Equal(t, "78\n", traced.Out)
		require.Greater(t, strings.Count(traced.Errors, "\n"), 1)
	}
	clitest.Fails(t, clitest.Run(t, program, "-by fermat 2 561", ""), cli.BadInput, "561 is not prime", "")
	clitest.Fails(t, clitest.Run(t, program, "-by guess 2 7", ""), cli.BadInput, "euclid", "")
	clitest.Fails(t, clitest.Run(t, program, "6 9", ""), cli.NoAnswer, "gcd is 3", "")
	clitest.Fails(t, clitest.Run(t, program, "-by fermat 2 2^1000000+1", ""), cli.PastLimit, "-max-work", "")
}

func TestUpto(t *testing.T) {
	require.Equal(t, clitest.Result{Out: "1\n4\n5\n2\n"}, clitest.Run(t, program, "-upto 4 7", ""))
	require.Equal(t, clitest.Result{}, clitest.Run(t, program, "-upto 0 7", ""))
	clitest.Fails(t, clitest.Run(t, program, "-upto 3 2^64", ""), cli.Answered, "first at 2", "1\n0\n12297829382473034411\n")
	require.Equal(t, strings.Repeat("1\n2\n0\n", 3000), clitest.Run(t, program, "-upto 9000 3", "").Out)
	clitest.Fails(t, clitest.Run(t, program, "-upto -1 7", ""), cli.BadInput, "negative", "")
	clitest.Fails(t, clitest.Run(t, program, "-upto 2^64 7", ""), cli.PastLimit, "-max-work", "")
}
