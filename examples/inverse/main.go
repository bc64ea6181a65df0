// Command inverse prints modular inverses.
package main

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

func main() { program.Main() }

var program = cli.Program{Name: "inverse", Setup: setup, Help: `Usage:
  inverse [-by STRATEGY] [-trace] A M   the inverse of A modulo M
  inverse -upto N M                     the inverses of 1..N, with 0 where there is none

Examples:
  inverse 3 1e9+7
  inverse -by hensel -trace 5 3^8
  inverse -upto 10 11
`}

func setup(app *cli.App) func([]string) error {
	var upto *big.Int
	by := ring.Auto
	app.Number(&upto, "upto", "print the inverses of 1..`N`")
	app.Func("by", "the `strategy`: auto, euclid, binary, fermat, euler or hensel", func(name string) (err error) {
		by, err = ring.ParseStrategy(name)
		return err
	})
	trace := app.Flags.Bool("trace", false, "show the steps on standard error")
	app.WorkFlag()
	return func(args []string) error {
		if upto == nil {
			return one(app, args, by, *trace)
		}
		x, err := cli.Numbers(args, "M")
		switch {
		case err != nil:
			return err
		case by != ring.Auto || *trace:
			return errors.New("-upto inverts in batches, so it takes neither -by nor -trace")
		case upto.Sign() < 0:
			return errors.New("-upto: N cannot be negative")
		case x[0].IsUint64():
			r, err := ring.New(x[0].Uint64())
			if err != nil {
				return err
			}
			return all(app, r, upto, cost.Words(64, 8, 4).BatchInv(), app.PrintWord)
		}
		r, err := ring.NewBig(x[0])
		if err != nil {
			return err
		}
		return all(app, r, upto, cost.Big(x[0].BitLen()).BatchInv(), app.PrintBig)
	}
}

func one(app *cli.App, args []string, by ring.Strategy, trace bool) error {
	x, err := cli.Numbers(args, "A M")
	if err != nil {
		return err
	}
	r, err := ring.NewBig(x[1])
	if err != nil {
		return err
	}
	size := x[1].BitLen()
	work := cost.BinaryGCD(size)
	if trace || by >= ring.Fermat { // they test primality
		work = cost.Primality(size) + 2*cost.BigExp(size, size)
	}
	inverse, err := cli.Bounded(app, work, "this inverse", func() (*big.Int, error) {
		if trace {
			return ring.TraceInv(r, by, x[0], app.Note)
		}
		return ring.InvBy(r, by, x[0])
	})
	if err != nil {
		return err
	}
	return app.PrintBig(inverse)
}

// all streams the inverses a batch at a time, where each costs that much work.
func all[E any](app *cli.App, r ring.Ring[E], upto *big.Int, work float64, write func(E) error) error {
	if err := app.Afford((work+cost.PrintWord)*integer.Float(upto), "a list of "+integer.Brief(upto)+" inverses"); err != nil {
		return err
	}
	batch, noted := make([]E, int(min(4096, cost.Uninterrupted/work+1))), false
	for done, n := uint64(0), upto.Uint64(); done < n; done += uint64(len(batch)) {
		batch = batch[:min(uint64(len(batch)), n-done)]
		for i := range batch {
			batch[i] = r.FromUint64(done + uint64(i) + 1)
		}
		err := ring.BatchInv(r, batch, batch)
		var missing *ring.NoInverseError
		if errors.As(err, &missing) && !noted {
			noted = true
			app.Note(fmt.Sprintf("inverse: 0 stands for no inverse, first at %d", done+uint64(missing.Index)+1))
		}
		for _, x := range batch {
			if err := write(x); err != nil {
				return err
			}
		}
	}
	return nil
}
