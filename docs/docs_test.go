// Package docs_test holds the manual to the code.
package docs_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

const module = "github.com/zmod-go/zmod/"

var (
	block   = regexp.MustCompile("(?ms)^```(console|go)\n(.*?)^```")
	printed = regexp.MustCompile(`(?m)// prints (.*)$`)
	link    = regexp.MustCompile(`\]\(([^)#]+)`)

	// The go command says so when it first fetches a module. That is no output of the program.
	download = regexp.MustCompile(`(?m)^go: downloading .*\n`)
)

func pages() []string { return append(tk.Must(filepath.Glob("*.md")), "../README.md") }

func run(t *testing.T, command ...string) string {
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir = ".."
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, string(out))
	return download.ReplaceAllString(string(out), "")
}

// A console block shows commands and their output. A Go block is a program, whose
// comments say what it prints.
func TestBlocksRun(t *testing.T) {
	tk.OnlyLong(t, "it builds every program of the manual")
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("it needs bash")
	}
	for _, page := range pages() {
		blocks := block.FindAllStringSubmatch(string(tk.Must(os.ReadFile(page))), -1)
		require.True(t, len(blocks) >= 2 || page != "../README.md")
		for _, b := range blocks {
			if b[1] == "console" {
				for _, exchange := range strings.Split("\n"+b[2], "\n$ ")[1:] {
					command, want, _ := strings.Cut(exchange, "\n")
					require.Equal(t, strings.TrimSpace(want), strings.TrimSpace(run(t, "bash", "-c", command)), "%s: %s", page, command)
				}
				continue
			}
			file, want := filepath.Join(t.TempDir(), "main.go"), ""
			require.NoError(t, os.WriteFile(file, []byte(b[2]), 0o600))
			for _, line := range printed.FindAllStringSubmatch(b[2], -1) {
				want += line[1] + "\n"
			}
			require.NotEmpty(t, want, page)
			require.Equal(t, want, run(t, "go", "run", file), page)
		}
	}
}

func TestLinksLead(t *testing.T) {
	for _, page := range pages() {
		for _, target := range link.FindAllStringSubmatch(block.ReplaceAllString(string(tk.Must(os.ReadFile(page))), ""), -1) {
			if !strings.ContainsAny(target[1], " ,") && strings.Contains(target[1], ".") {
				require.FileExists(t, filepath.Join(filepath.Dir(page), target[1]), page)
			}
		}
	}
}

// A package imports only from its own folder and those before it on the ladder.
func TestImportsClimbTheLadder(t *testing.T) {
	ladder := []string{
		"internal/kernel/", "internal/arith/opaque/", "internal/", "internal/arith/", "internal/modprime/tonelli/",
		"internal/factoring/primality/", "internal/poly/", "internal/linear/", "internal/factoring/", "internal/modprime/shanks/", "ring/",
		"internal/arith/narrow/", "internal/poly/quotient/", "internal/poly/shortest/", "ring/poly/",
		"internal/linear/algebra/", "ring/matrix/", "internal/modprime/", "internal/extension/", "internal/modpower/",
		"internal/counting/", "internal/modany/", "field/", "combinatorics/", "primepower/", "crt/", "examples/", "internal/dev/",
	}
	height := func(path string) (best int) {
		best = -1
		for i, folder := range ladder {
			if strings.HasPrefix(path+"/", folder) && (best < 0 || len(folder) > len(ladder[best])) {
				best = i
			}
		}
		return best
	}
	eachFile(t, token.NewFileSet(), func(path string, file *ast.File) {
		servesTests := strings.HasSuffix(path, "_test.go") || strings.Contains(path, "/clitest/")
		if servesTests || strings.HasPrefix(path, "internal/dev/peers/") {
			return
		}
		for _, spec := range file.Imports {
			imported := tk.Must(strconv.Unquote(spec.Path.Value))
			if own, ok := strings.CutPrefix(imported, module); ok {
				require.LessOrEqual(t, height(own), height(path), "%s imports %s", path, imported)
			}
			if !strings.HasPrefix(path, "examples/") {
				require.NotContains(t, imported, "gnark-crypto", path)
				require.NotEqual(t, "C", imported, path)
			}
		}
	})
}

// No chain of imports leads from the algorithms on polynomials to the quadratic sieve.
func TestPolynomialAlgorithmsNeedNoFactoring(t *testing.T) {
	imports := map[string][]string{}
	eachFile(t, token.NewFileSet(), func(name string, file *ast.File) {
		for _, spec := range file.Imports {
			own, ok := strings.CutPrefix(tk.Must(strconv.Unquote(spec.Path.Value)), module)
			if ok && !strings.HasSuffix(name, "_test.go") {
				imports[path.Dir(name)] = append(imports[path.Dir(name)], own)
			}
		}
	})
	reached := []string{"internal/poly/polynomial", "internal/poly/product"}
	for i := 0; i < len(reached); i++ {
		for _, imported := range imports[reached[i]] {
			if !slices.Contains(reached, imported) {
				reached = append(reached, imported)
			}
		}
	}
	require.Contains(t, reached, "internal/poly/convolve")
	require.NotContains(t, reached, "internal/factoring/factor")
	require.NotContains(t, reached, "internal/factoring/sieve")
}

// An if or a switch may declare what it tests, and change nothing else.
func TestConditionsHaveNoSideEffects(t *testing.T) {
	positions := token.NewFileSet()
	eachFile(t, positions, func(_ string, file *ast.File) {
		for node := range ast.Preorder(file) {
			var first ast.Stmt
			switch statement := node.(type) {
			case *ast.IfStmt:
				first = statement.Init
			case *ast.SwitchStmt:
				first = statement.Init
			}
			assignment, ok := first.(*ast.AssignStmt)
			if first != nil && (!ok || assignment.Tok != token.DEFINE) {
				t.Errorf("%v: give this statement a line of its own", positions.Position(first.Pos()))
			}
		}
	})
}

// eachFile parses every Go file of the project.
func eachFile(t *testing.T, positions *token.FileSet, f func(path string, file *ast.File)) {
	files := 0
	require.NoError(t, fs.WalkDir(os.DirFS(".."), ".", func(path string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(path, ".go") {
			files++
			f(path, tk.Must(parser.ParseFile(positions, "../"+path, nil, parser.SkipObjectResolution)))
		}
		return err
	}))
	require.Greater(t, files, 100)
}

// The manual promises that a Const is inlined in a user's package. Its methods are close to the
// compiler's budget for that, and no other test would notice them pass it.
func TestConstIsInlined(t *testing.T) {
	tk.OnlyLong(t, "it builds and disassembles a program")
	const program = `package main

import "github.com/zmod-go/zmod/ring"

type short = ring.Const998244353
type long = ring.Const64[[1 << 29]byte, [5]byte]

//go:noinline
func inShort(a short, i int) short { return a.Mul(a).MulAdd(a, a).Add(ring.NewConst[short](i)).Sub(a).Neg() }

//go:noinline
func inLong(a long, i int) long { return a.Mul(a).MulAdd(a, a).Add(ring.NewConst[long](i)).Sub(a).Neg() }

func main() { println(inShort(short{}, 1).Uint64(), inLong(long{}, 1).Uint64()) }
`
	folder := t.TempDir()
	source, binary := filepath.Join(folder, "main.go"), filepath.Join(folder, "main")
	require.NoError(t, os.WriteFile(source, []byte(program), 0o600))
	run(t, "go", "build", "-o", binary, source)
	code := run(t, "go", "tool", "objdump", "-s", `^main\.in(Short|Long)$`, binary)
	require.Equal(t, 2, strings.Count(code, "TEXT"))
	require.NotRegexp(t, `CALL .*zmod`, code)
}
