package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/clitest"
)

func TestCases(t *testing.T) { clitest.Cases(t, program) }

func TestCommands(t *testing.T) {
	for args, want := range map[string]string{
		"det [] 7": "1\n", "det [;] 1": "0\n", "inverse [] 7": "", "inverse [2,4;6,8] 1": "0 0\n0 0\n", "rank [[],[]] 7": "0\n", "rank [1,2] 1": "0\n",
		"kernel [1,0;0,1] 6": "", "howell [2,1] 4": "2 1\n0 2\n", "solve [1,1;0,1] [3,1] 7": "2 1\n", "solve [1,1;0,1] [3;1] 7": "2 1\n",
		"mul [1,2] [3;4] 2^100": "11\n", "pow [1,1;0,1] -1e100 1e100+7": "1 7\n0 1\n", "pow [1,1;1,0] 1e18 1e9+7": "680057396 209783453\n209783453 470273943\n",
		"charpoly [[-1,2^70],[0,3],] 10": "7 8 1\n",
	} {
		require.Equal(t, clitest.Result{Out: want}, clitest.Run(t, program, args, ""), args)
	}
	for args, cause := range map[string]string{
		"": "missing", "trace [1] 7": "not a command", "det [1]": "A M", "det [1] 0": "positive", "det [1] -5": "positive", "det [1] x": "M: ",
		"pow [1] x 7": "E: ", "det [1,2] 7": "1×2", "mul [1,2] [1,2;3,4;5,6] 7": "1×2 matrix cannot multiply a 3×2", "rank [1] 6": "Howell",
		"solve [1,2] [1,2] 7": "1×2 matrix needs a right-hand side of 1×1, and this one is 2×1", "solve [1;2;3;4] [1,2;3,4] 7": "B is 2×2",
		"det [1,2;3] 7": "A: row 2: it has 1 entry, and the first row has 2", "mul [1] [x] 7": "B: row 1: entry 1", "det [1,,2] 7": "entry 2",
		"det [1,2 7": "brackets", "det [[1],2] 7": "brackets", "det [[[1]]] 7": "brackets", "det [[1;2]] 7": "entry 1", "det [1.5] 7": "not an integer",
		"det missing.csv 7": "a matrix is a file", "mul - - 7": "only one", "det - 7": "no rows",
	} {
		clitest.Fails(t, clitest.Run(t, program, args, ""), cli.BadInput, cause, "")
	}
	clitest.Fails(t, clitest.Run(t, program, "inverse [2,0;0,5] 26", ""), cli.NoAnswer, "their gcd is 2", "")
	clitest.Fails(t, clitest.Run(t, program, "pow [2] -1 26", ""), cli.NoAnswer, "their gcd is 2", "")
	clitest.Fails(t, clitest.Run(t, program, "solve [2] [1] 26", ""), cli.NoAnswer, "no solution", "")

	large := strings.Repeat(strings.Repeat("1 ", 100)+"\n", 100)
	clitest.Fails(t, clitest.Run(t, program, "det -max-work 1000 - 7", large), cli.PastLimit, "-max-work", "")
	clitest.Fails(t, clitest.Run(t, program, "det -max-memory 1000 - 7", large), cli.PastLimit, "-max-memory", "")
}

func TestFiles(t *testing.T) {
	file := filepath.Join(t.TempDir(), "key.csv")
	require.NoError(t, os.WriteFile(file, []byte("x,y\r\n3,3\r\n2,5\r\n"), 0o600))
	var out strings.Builder
	require.Zero(t, program.Run(t.Context(), []string{"solve", file, "-", "26"}, strings.NewReader("7\n8\n"), &out, &out))
	require.Equal(t, "7 4\n", out.String())
}
