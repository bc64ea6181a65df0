package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/clitest"
)

func TestCases(t *testing.T) { clitest.Cases(t, program) }

func TestCommands(t *testing.T) {
	for args, want := range map[string]string{
		"crt": "0 1", "linear 6 4 10": "4 5", "rational 831870295 998244353": "5/6", "factor 720": "2^4 3^2 5", "factor 1": "1",
		"tower 12 5": "2", "tower -2 3 2 1000": "488", "tower 3 -1 7": "5", "factor -factors 7 15": "3 5",
		"log -below 5 2 6 10": "4", "log -below 2^100 3 5 7": "5", "log -below 1e6 3 3^999 2^200": "999", "log -below 1e4 6 6^99 10^300": "99",
		"root -count 0 2 2^64": "4294967296", "root -count 3 2 8": "0", "root -one 0 2 2^64": "0",
		"polyroots -6 11 -6 1 125": "1 2 3", "polyroots 7 0 1 1024": "181 331 693 843", "polyroots 0 6": "0 1 2 3 4 5", "polyroots 5 1": "0",
		"polyroots -count 0 0 1 2^64": "4294967296", "polyroots -count 1 0 1 7": "0", "polyroots -one 25 -10 1 2^64": "5",
		"factor -factors 2^107-1 (2^107-1)*(2^127-1)": "162259276829213363391578010288127 170141183460469231731687303715884105727",
	} {
		require.Equal(t, clitest.Result{Out: want + "\n"}, clitest.Run(t, program, args, ""), args)
	}
	for args, cause := range map[string]string{
		"": "missing", "guess 1": "not a command", "crt 1 2 3": "R2 M2", "factor 0": "positive", "pow 2 3 0": "positive",
		"log -below x 2 3 5": "-below", "log -below 5 2 3 0": "positive", "order -below 5 2 7": "only for log",
		"tower 5": "A1 M", "tower 2 x 5": "A2", "tower 2 2 -1 7": "no negative power", "polyroots 5": "C0 M", "polyroots 1 x 5": "C1", "polyroots 1 1 0": "positive",
		"polyfactor 5": "C0 P", "polyfactor 0 7 7": "zero polynomial", "polyfactor 1 1 8": "not prime", "polyfactor 1 x 7": "C1",
	} {
		clitest.Fails(t, clitest.Run(t, program, args, ""), cli.BadInput, cause, "")
	}
	for args, cause := range map[string]string{
		"root 0 2 2^64": "4294967296 roots", "root -max-roots 3 -7 2 1024": "-max-roots", "pow 3 2^1000000 2^1000000+1": "-max-work",
		"factor -max-work 1e7 (2^107-1)*(2^127-1)": "factoring", "root 0 2 2^30 -max-memory 1KiB": "-max-memory",
		"log -below 2^80 -max-work 1e7 3 5 2^255-19": "-max-work",
		"polyroots 0 0 1 2^64":                       "4294967296 roots", "polyroots -max-work 1e4 1 2 3 4 2^61-1": "-max-work",
		"rational -max-work 1e6 3^60000 2^100000": "-max-work", "linear -max-work 1e6 3^60000 1 2^100000": "-max-work",
	} {
		clitest.Fails(t, clitest.Run(t, program, args, ""), cli.PastLimit, cause, "")
	}
	clitest.Fails(t, clitest.Run(t, program, "log -below 4 2 6 10", ""), cli.NoAnswer, "no x with 0 <= x < 4 has 2^x = 6", "")
}
