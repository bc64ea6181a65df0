package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/clitest"
)

func TestCases(t *testing.T) { clitest.Cases(t, program) }

func lines(words string) string { return strings.ReplaceAll(words, " ", "\n") + "\n" }

func TestLists(t *testing.T) {
	for args, want := range map[string]string{
		"-all factorial 5": "1 1 2 6 24 120", "-all catalan 5": "1 1 2 5 14 42", "-all derangements 5": "1 0 1 2 9 44",
		"-all fibonacci 6": "0 1 1 2 3 5 8", "-all partitions 6": "1 1 2 3 5 7 11", "-all bell 5": "1 1 2 5 15 52", "-all bernoulli 0": "1",
		"-all powersum 4 2": "0 1 5 14 30", "-all stirling2 5": "0 1 15 25 10 1", "-all stirling1 1": "0 1", "-all binomialsum 4": "1 5 11 15 16",
		"-all qbinomial 4 2": "1 15 35 15 1", "-column stirling2 5 2": "0 0 1 3 7 15", "-column stirling1 2 2": "0 0 1", "-all bell 0": "1",
	} {
		for _, m := range []string{"1000", "1e9+7", "1e30"} {
			require.Equal(t, clitest.Result{Out: lines(want)}, clitest.Run(t, program, args+" "+m, ""), "%s %s", args, m)
		}
	}
	unused := clitest.Run(t, program, "-all stirling1 4 2 100", "")
	clitest.Fails(t, unused, cli.Answered, "K is not used", lines("0 94 11 94 1"))
	clitest.Fails(t, clitest.Run(t, program, "-all bernoulli 10 5", ""), cli.NoAnswer, "Bernoulli number 4", lines("1 2 1 0 none 0 3 0 none 0 0"))
}

func TestCommands(t *testing.T) {
	for args, want := range map[string]string{
		"fibonacci -8 100": "79", "fibonacci 1e100 10": "5", "derangements 1e100 10": "1", "bell 3*1e100+2 2": "0", "partitions 1e18 1": "0",
		"stirling1 5 -1 7": "0", "stirling2 2^100 2^100-1 1e9+7": "261536897", "binomialsum 1e100 -1 7": "0", "binomialsum 1e100 1 1000": "1",
		"powersum 1e100 1 1e100": "5" + strings.Repeat("0", 99), "powersum 3 1e100 2": "0", "qbinomial 2e100 2 -1 1e100+1": "1" + strings.Repeat("0", 100),
		"catalan 2^100-1 2": "1", "bernoulli 1 7": "3", "bernoulli 1e18+1 2": "0",
	} {
		require.Equal(t, clitest.Result{Out: want + "\n"}, clitest.Run(t, program, args, ""), args)
	}
	for args, cause := range map[string]string{
		"": "missing", "lucas 1 2": "not a command", "bell 5": "N M", "bell x 7": "N", "bell 5 0": "positive", "-all bell 5 -7": "positive",
		"bell -1 7": "negative", "-all fibonacci -1 7": "negative", "powersum 3 -1 7": "negative", "-all powersum 3 -1 7": "negative",
		"-column bell 5 7": "-column", "-all qbinomial 5 7": "N Q M",
	} {
		clitest.Fails(t, clitest.Run(t, program, args, ""), cli.BadInput, cause, "")
	}
	clitest.Fails(t, clitest.Run(t, program, "bernoulli 1e18 6*(2^61-1)", ""), cli.NoAnswer, "denominator", "")
	for args, cause := range map[string]string{
		"partitions 1e12 7": "-max-work", "partitions 1e100 7": "-max-work", "-all bell 1e100 7": "-max-memory", "-all fibonacci 1e9 1e30": "-max-",
		"bell 1e100 2^127-1": "-max-work", "partitions -all -max-memory 1MiB 1e6 7": "-max-memory", "bell -max-work 1e4 1e4 2^61-1": "-max-work",
		"stirling1 1e18 5e17 2^61-1": "-max-work", "qbinomial 1e18 5e17 3 2^64": "-max-work", "binomialsum 1e18 1e17 2^64": "-max-work",
	} {
		clitest.Fails(t, clitest.Run(t, program, args, ""), cli.PastLimit, cause, "")
	}
}

func TestExplain(t *testing.T) {
	for args, method := range map[string]string{
		"factorial 1e8 998244353": "shifting sample points", "factorial 20 1024": "modulo 1024: 0", "catalan 10 11": "modulo 11",
		"derangements 1e18 2^64*(1e9+7)": "modulo 1000000007: its recurrence", "bell 1e18 720720": "modulo 13: Touchard", "bell 1e18 12": "12 = 2^2 * 3",
		"fibonacci 5 12": "modulo 12: doubling the index",
	} {
		got := clitest.Run(t, program, "-explain "+args, "")
		clitest.Fails(t, got, cli.Answered, method, clitest.Run(t, program, args, "").Out)
	}
}
