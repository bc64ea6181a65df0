// Package clitest runs the example programs in their tests.
package clitest

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/examples/internal/cli"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// Result is what a run leaves.
type Result struct {
	Status      int
	Out, Errors string
}

// Run runs a program on arguments that are separated by spaces.
func Run(t *testing.T, p cli.Program, args, stdin string) Result {
	var out, errs bytes.Buffer
	status := p.Run(t.Context(), strings.Fields(args), strings.NewReader(stdin), &out, &errs)
	return Result{status, out.String(), errs.String()}
}

// Fails checks a run that ends with that status and cause, after those answers.
func Fails(t *testing.T, got Result, status int, cause, answers string) {
	t.Helper()
	require.Contains(t, got.Errors, cause)
	require.Equal(t, Result{status, answers, got.Errors}, got)
}

// slow has the groups of rows that a short run leaves out.
var slow = map[string]bool{"large-prime": true, "hard": true}

// linesOf returns the output that a table's answer stands for, where "; " is a line break.
func linesOf(answer string) string {
	if answer == "" {
		return ""
	}
	return strings.ReplaceAll(answer, "; ", "\n") + "\n"
}

// Cases runs the program's rows of the tables of known answers, and its -h.
func Cases(t *testing.T, p cli.Program) {
	count := 0
	for _, name := range []string{"generated", "pitfalls", "counting", "hard", "cliffs", "algebra"} {
		for line := range strings.Lines(string(tk.Must(os.ReadFile("../testdata/" + name + ".tsv")))) {
			row := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
			if line[0] == '#' || row[1] != p.Name || slow[row[0]] && !tk.Long() {
				continue
			}
			if got := Run(t, p, row[2], ""); row[3] == "none" {
				Fails(t, got, cli.NoAnswer, p.Name+": ", "")
			} else {
				require.Equal(t, Result{Out: linesOf(row[3])}, got, row[2])
			}
			count++
		}
	}
	require.Greater(t, count, 30)
	help := Run(t, p, "-h", "")
	require.Zero(t, help.Status)
	require.Contains(t, help.Out, "Examples:")
}
