// Command binomial prints binomial coefficients modulo any number.
package main

import (
	"errors"
	"math/big"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/rows"
	"github.com/zmod-go/zmod/ring"
)

func main() { program.Main() }

var program = cli.Program{Name: "binomial", Setup: setup, Help: `Usage:
  binomial N K M           C(N, K) mod M
  binomial [FILE]          one answer for each row N K M; standard input without FILE
  binomial -m M [FILE]     the same for rows N K
  binomial -judge [FILE]   the contest format: a line T M, then T lines N K

A file may also start with a lone count T of its rows, with or without -judge.

Examples:
  binomial 234 44 142857
  binomial -explain 1e18 1e12 1e18
  binomial -m 1e9+7 queries.csv
`}

func setup(app *cli.App) func([]string) error {
	var m *big.Int
	app.Number(&m, "m", "the `modulus` of every row")
	judge := app.Flags.Bool("judge", false, "read the contest format")
	app.ExplainFlag()
	app.LimitFlags()
	return func(args []string) error {
		opts := app.Options()
		switch {
		case *judge && len(args) > 1:
			return errors.New("-judge takes one file at most")
		case len(args) > 1:
			return single(app, args, m, opts)
		}
		return app.Open(append(args, "-")[0], func(source *cli.Input) error { return answerFile(app, source, m, *judge, opts) })
	}
}

func single(app *cli.App, args []string, m *big.Int, opts []ring.Option) error {
	names := "N K M"
	if m != nil {
		names = "N K"
	}
	x, err := cli.Numbers(args, names)
	if err != nil {
		return err
	}
	mod, err := open(app, rows.ValueOf(append(x, m)[2]), opts)
	if err != nil {
		return err
	}
	return mod.answer(app, rows.ValueOf(x[0]), rows.ValueOf(x[1]))
}
