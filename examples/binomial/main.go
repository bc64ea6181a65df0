// Command binomial prints binomial coefficients modulo any number.
package main

import (
	"errors"
	"fmt"
	"io"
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

Examples:
  binomial 234 44 142857
  binomial -explain 1e18 1e12 1e18
  binomial -m 1e9+7 queries.csv
`}

func setup(app *cli.App) func([]string) error {
	var m *big.Int
	app.Number(&m, "m", "the `modulus` of every row")
	judge := app.Flags.Bool("judge", false, "read the contest format")
	explain := app.Flags.Bool("explain", false, "print the factors and each choice of a method on standard error")
	app.LimitFlags()
	return func(args []string) error {
		opts := app.Options()
		if *explain {
			opts = append(opts, ring.Explain(app.Note))
		}
		switch {
		case *judge && (m != nil || len(args) > 1):
			return errors.New("-judge takes one file at most, which gives the modulus")
		case len(args) > 1:
			return single(app, args, m, opts)
		}
		return app.Open(append(args, "-")[0], func(source io.Reader) error {
			switch {
			case *judge:
				return contest(app, rows.NewReader(source, "t", "m"), opts)
			case m != nil:
				mod, err := open(app, rows.ValueOf(m), opts)
				if err != nil {
					return err
				}
				return eachRow(rows.NewReader(source, "n", "k"), func(row []rows.Value) error { return mod.answer(app, row[0], row[1]) })
			}
			return eachRow(rows.NewReader(source, "n", "k", "m"), (&recent{app: app, opts: opts}).answer)
		})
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

func eachRow(r *rows.Reader, f func(row []rows.Value) error) error {
	for {
		row, err := r.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := f(row); err != nil {
			return r.At(err)
		}
	}
}

func contest(app *cli.App, r *rows.Reader, opts []ring.Option) error {
	first, err := r.Next()
	if errors.Is(err, io.EOF) {
		return r.At(errors.New("the line T M is missing"))
	} else if err != nil {
		return err
	}
	if first[0].Big != nil {
		return r.At(errors.New("the count T is negative or too large"))
	}
	mod, err := open(app, first[1], opts)
	if err != nil {
		return r.At(err)
	}
	promised, done := first[0].Word, uint64(0)
	r.Expect("n", "k")
	err = eachRow(r, func(row []rows.Value) error {
		if done++; done > promised {
			return fmt.Errorf("there are more rows than T = %d", promised)
		}
		return mod.answer(app, row[0], row[1])
	})
	if err == nil && done < promised {
		return r.At(fmt.Errorf("the input ends after %d of T = %d rows", done, promised))
	}
	return err
}
