package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/clitest"
)

func TestRecovers(t *testing.T) {
	for args, want := range map[string]string{"": "3: 42\n", "-p 11 -shares 10 -need 10 7": "10: 7\n", "-need 1 -p 2^521-1 2^70": "1: 1180591620717411303424\n"} {
		got := clitest.Run(t, program, args, "")
		require.Zero(t, got.Status)
		require.Equal(t, 2, strings.Count(got.Out, "recovered from the last "+want))
	}
	require.NotEqual(t, clitest.Run(t, program, "", ""), clitest.Run(t, program, "", ""))
	for args, cause := range map[string]string{"-p 561": "not prime", "-p 41": "must lie", "-p 5 1": "must lie", "-need 6": "-need"} {
		clitest.Fails(t, clitest.Run(t, program, args, ""), cli.BadInput, cause, "")
	}
}
