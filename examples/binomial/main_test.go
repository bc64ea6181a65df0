package main

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/clitest"
	"github.com/zmod-go/zmod/examples/internal/rows"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestCases(t *testing.T) { clitest.Cases(t, program) }

func TestForms(t *testing.T) {
	file := filepath.Join(t.TempDir(), "rows.csv")
	require.NoError(t, os.WriteFile(file, []byte("k,n\n44,234\n3,5\n"), 0o600))
	for _, c := range [][3]string{
		{"234 44 142857", "", "6084"},
		{"1e18 333333333333333333 2^64", "", "14724094977684537344"},
		{"1e18 333333333333333333 3^40", "", "2563811429681476737"},
		{"1e18 1e12 1e18", "", "852365266944000000"},
		{"1e9 5e8 1e9+7 -max-memory 1MiB -workers=1", "", "643554692"},
		{"-5 2 7", "", "0"},
		{"-m 7 5 2", "", "3"},
		{"-m 142857 " + file, "", "6084 10"},
		{"", "5 3 12\n2^70 1 2^80\n2^70 1 1000\n5 3 12\n", "10 1180591620717411303424 424 10"},
		{"-judge -", "2 142857\n234 44\n5 7\n", "6084 0"},
		{"", "2\n5 3 7\n6 3 7\n", "3 6"},
		{"-judge", "2\n5 3 7\n6 3 7\n", "3 6"},
		{"-m 7", "\ufeff# sample\r\n2,\r\n5,3\r\n6,3\r\n", "3 6"},
		{"-m 7 -judge", "2\n5 3\n6 3\n", "3 6"},
		{"-m 7 -judge", "2 7\n5 3\n6 3\n", "3 6"},
		{"-m 7", "2026\nn k\n5 3\n", "3"},
		{"-m 7", "2 1\n5 3\n6 3\n", "2 3 6"},
		{"-m 7", "2 5\n5 3\n", "0 3"},
		{"-m 7", "8 7\n5 3\n", "1 3"},
		{`5 2\ 0 1\ 0\ 1`, "", "0"},
		{`-m 00:9b: 41:c7 10\ 000 2`, "", "9295324"},
		{"-max-memory 100KiB", "1e18 333333333333333333 2^64\n", "14724094977684537344"},
	} {
		require.Equal(t, clitest.Result{Out: strings.ReplaceAll(c[2], " ", "\n") + "\n"}, clitest.Run(t, program, c[0], c[1]), c[0])
	}
	explained := clitest.Run(t, program, "-explain 1e18 1e12 1e18", "")
	require.Equal(t, "852365266944000000\n", explained.Out)
	require.Regexp(t, `^1000000000000000000 = 2\^18 \* 5\^18\nmodulo 2\^18: .*\nmodulo 5\^18: block`, explained.Errors)
}

func TestFailures(t *testing.T) {
	for _, c := range []struct {
		args, stdin    string
		status         int
		cause, answers string
	}{
		{"5 3", "", cli.BadInput, "N K M", ""},
		{"5 3 0", "", cli.BadInput, "must be positive", ""},
		{"5 3 -7", "", cli.BadInput, "must be positive", ""},
		{"5 x 7", "", cli.BadInput, `K: "x"`, ""},
		{"-q", "", cli.BadInput, "-q", ""},
		{"-m", "", cli.BadInput, "needs an argument", ""},
		{"-factors 6 5 3 12", "", cli.BadInput, "not prime: 6", ""},
		{"missing.txt", "", cli.BadInput, "missing.txt", ""},
		{"", "5 3 7\n5 3 0\n5 3 7\n", cli.BadInput, "line 2: the modulus", "3\n"},
		{"-m 7", "n k m\n5 3 9\n", cli.BadInput, "given already", ""},
		{"-judge", "", cli.BadInput, "missing", ""},
		{"-judge", "2 7\n5 3\n", cli.BadInput, "after 1 of", "3\n"},
		{"-judge", "1 7\n5 3\n5 3\n", cli.BadInput, "line 3: there are more", "3\n"},
		{"", "2\n5 3 7\n", cli.BadInput, "after 1 of T = 2", "3\n"},
		{"-m 7", "1\n5 3\n5 3\n", cli.BadInput, "line 3: there are more", "3\n"},
		{"-judge", "2\nn k m\n5 3 7\n", cli.BadInput, "after 1 of T = 2", "3\n"},
		{"-m 7", "2\n5 x\n5 3\n", cli.BadInput, "line 2: k:", ""},
		{"-judge -m 7", "1 9\n5 3\n", cli.BadInput, "line 1: its modulus differs", ""},
		{"", "note,n,k,m\n# of ways,6,3,7\na,5,3,7\n", cli.Answered, "line 2: it is skipped as a comment", "3\n"},
		{"", "1 7\n5 3\n", cli.BadInput, "need -m, or -judge", ""},
		{"1e18 333333333333333333 2^61-1", "", cli.PastLimit, "-max-work", ""},
		{"-max-work 1000 6e8 3e8 1e9+7", "", cli.PastLimit, "modulo 1000000007", ""},
		{"-max-memory 100 1e18 333333333333333333 2^64", "", cli.PastLimit, "-max-memory", ""},
		{"-m 9^9^9^9", "", cli.PastLimit, "bits", ""},
	} {
		clitest.Fails(t, clitest.Run(t, program, c.args, c.stdin), c.status, c.cause, c.answers)
	}
}

func TestAFirstRowLikeAHeaderIsAnsweredWithANote(t *testing.T) {
	for _, c := range [][3]string{
		{"-m 7", "2 7\n5 3\n6 3\n", "0\n3\n6\n"},
		{"-m 7", "5 7\n5 3\n", "0\n3\n"},
		{"-m 7", "1 11\n5 3\n", "0\n3\n"},
		{"-m 2", "3 2\n1 1\n2 1\n3 1\n", "1\n1\n0\n1\n"},
	} {
		got := clitest.Run(t, program, c[0], c[1])
		require.Equal(t, clitest.Result{Out: c[2], Errors: got.Errors}, got)
		require.Regexp(t, `^binomial: line 1 .* header T M; -judge [^\n]*\n$`, got.Errors)
	}
	require.Equal(t, clitest.Result{}, clitest.Run(t, program, "", "0\n"))
}

func TestManyRows(t *testing.T) {
	var in, want strings.Builder
	rng := tk.Rand()
	for i := range uint64(tk.Size(20000, 500)) {
		n, k, m := rng.Uint64(), rng.Uint64N(12), 720720+i%(i/1000+1)
		fmt.Fprintln(&in, n, k, m)
		fmt.Fprintln(&want, tk.Mod(tk.Binomial(tk.U(n), tk.U(k)), m))
	}
	require.Equal(t, clitest.Result{Out: want.String()}, clitest.Run(t, program, "", in.String()))
}

// longFile returns more rows than fit a batch, and their answers. m gives each row's modulus.
func longFile(m func(row int) uint64, namesModulus bool) (rows, answers []string) {
	rng := tk.Rand()
	for i := range batchCapacity(math.MaxUint64) + 3000 {
		n, k := rng.Uint64N(1e5), rng.Uint64N(5)
		row := fmt.Sprint(n, k)
		if i == 4999 || i == 5001 {
			n, k, row = 1<<63, 0, "2^70 0" // This one is answered alone.
		}
		if namesModulus {
			row += fmt.Sprint(" ", m(i))
		}
		rows, answers = append(rows, row+"\n"), append(answers, fmt.Sprintln(tk.Mod(tk.Binomial(tk.U(n), tk.U(k)), m(i))))
	}
	return rows, answers
}

func TestABadRowEndsABatchAfterTheAnswersBeforeIt(t *testing.T) {
	const p = 1<<61 - 1
	rows, answers := longFile(func(int) uint64 { return p }, false)
	file := filepath.Join(t.TempDir(), "rows")
	for _, c := range []struct {
		row, cause string
		status     int
	}{{"5 x\n", "k: ", cli.BadInput}, {"1000000000000000000 300000000000000000\n", "C(", cli.PastLimit}} {
		for _, at := range []int{1, 100, len(rows) - 2000, len(rows)} {
			// A second bad row must not take the blame.
			text := strings.Join(slices.Concat(rows[:at], []string{c.row}, rows[at:], []string{"7\n"}), "")
			require.NoError(t, os.WriteFile(file, []byte(text), 0o600))
			for _, got := range []clitest.Result{clitest.Run(t, program, "-m 2^61-1 "+file, ""), clitest.Run(t, program, "-m 2^61-1", text)} {
				clitest.Fails(t, got, c.status, fmt.Sprintf("binomial: line %d: %s", at+1, c.cause), strings.Join(answers[:at], ""))
			}
		}
	}
	text := fmt.Sprintln(len(rows)-1500, uint64(p)) + strings.Join(rows, "")
	clitest.Fails(t, clitest.Run(t, program, "-judge", text), cli.BadInput,
		fmt.Sprintf("line %d: there are more", len(rows)-1500+2), strings.Join(answers[:len(rows)-1500], ""))
}

func TestRunsOfOneModulusAreBatches(t *testing.T) {
	rows, answers := longFile(func(row int) uint64 { return 720720 + uint64(row*row/1e6%20) }, true)
	got := clitest.Run(t, program, "-explain", strings.Join(rows[:3000], ""))
	require.Contains(t, got.Errors, "modulo 13: a batch of")
	got = clitest.Run(t, program, "", strings.Join(rows, "")+strings.Repeat("5 3 0\n", 100))
	clitest.Fails(t, got, cli.BadInput, fmt.Sprintf("line %d: the modulus", len(rows)+1), strings.Join(answers, ""))
}

// With no patience at first, every call is given up, until the patience has grown.
func TestRowsThatOutlastThePatienceAreStillAnswered(t *testing.T) {
	var out, want strings.Builder
	app := &cli.App{Ctx: t.Context(), Out: bufio.NewWriter(&out)}
	p := newPipeline(&moduli{app: app, fixed: tk.Must(open(app, rows.Value{Word: 1e9 + 7}, nil))}, 3000)
	p.patience = time.Nanosecond
	for n := range uint64(3000) {
		p.filling.add(rows.NewReader(strings.NewReader("  "), "n", "k"), n, 2, 0, 0)
		fmt.Fprintln(&want, n*(n-1)/2)
	}
	require.NoError(t, p.flush())
	require.NoError(t, app.Out.Flush())
	require.Equal(t, want.String(), out.String())
	require.Greater(t, p.patience, time.Nanosecond)
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestFailedWriteIsNoSuccess(t *testing.T) {
	for _, args := range [][]string{{"5", "3", "7"}, nil} {
		var errs strings.Builder
		require.Equal(t, cli.BadInput, program.Run(t.Context(), args, strings.NewReader("5 3 7"), fullDisk{}, &errs))
		require.Contains(t, errs.String(), "no space left")
	}
}

func TestAnswersArriveAndInterruptEndsTheWait(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	stdin, typed := io.Pipe()
	shown, stdout := io.Pipe()
	status := make(chan int)
	go func() { status <- program.Run(ctx, nil, stdin, stdout, io.Discard) }()
	tk.Must(io.WriteString(typed, "5 3 7\r"))
	require.Equal(t, "3\n", tk.Must(bufio.NewReader(shown).ReadString('\n')))
	interrupt()
	require.Equal(t, cli.Interrupted, <-status)
}

// BenchmarkNewModuli reads rows that each name a modulus of their own. An operation is a row.
func BenchmarkNewModuli(b *testing.B) {
	for _, below := range []struct{ n, m uint64 }{{1e3, 1e3}, {1e18, 1e3}, {1e6, 1e4}, {1e3, 1e6}} {
		b.Run(fmt.Sprintf("n<%.0e,m<%.0e", float64(below.n), float64(below.m)), func(b *testing.B) {
			rng := tk.Rand()
			var rows []byte
			for range b.N {
				n := rng.Uint64N(below.n)
				rows = fmt.Appendln(rows, n, rng.Uint64N(n+1), 1+rng.Uint64N(below.m))
			}
			b.ResetTimer()
			require.Zero(b, program.Run(b.Context(), nil, bytes.NewReader(rows), io.Discard, io.Discard))
		})
	}
}
