// Package crosscheck compares zmod's own arithmetic with fields of gnark-crypto.
// Two commands run it: one on the version that zmod requires, and one on the newest.
package crosscheck

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/field/gnark"
	"github.com/zmod-go/zmod/ring/ringtest"
)

// Program returns the command that checks those fields.
func Program(fields []Subject) cli.Program {
	return cli.Program{Name: "crosscheck", Help: help, Setup: func(app *cli.App) func([]string) error { return setup(app, fields) }}
}

const help = `Usage:
  crosscheck [-samples N] [-seed S]

For each of gnark-crypto's fields, it compares sums, products, inverses by every
strategy, powers, square roots, batches and binomials with those of zmod's Word,
Wide and Big and of its adapter, on edge values and on random ones. It compares
the extensions E2 and E4 with zmod's fields on slices and on arrays, likewise.
It prints a line a field, and exits with 1 if any differs.

Examples:
  crosscheck
  crosscheck -samples 1000 -seed 7
`

func setup(app *cli.App, fields []Subject) func([]string) error {
	samples, seed := uint64(40), uint64(1)
	app.Count(&samples, "samples", "random `values` for each field, up to 1e6 (default 40)")
	app.Count(&seed, "seed", "the `seed` of those values (default 1)")
	return func(args []string) error {
		if len(args) > 0 || samples > 1e6 {
			return errors.New("it takes no arguments, and at most 1e6 samples; -h shows the usage")
		}
		failed := 0
		for _, s := range fields {
			verdict := "ok"
			rings, err := s.check(app.Ctx, rand.New(rand.NewPCG(seed, 0)), int(samples))
			if app.Ctx.Err() != nil {
				return app.Ctx.Err()
			} else if err != nil {
				verdict, failed = "FAIL: "+err.Error(), failed+1
			}
			app.Print(fmt.Sprintf("%-16s %3d bits  %-24s %s", s.name, s.p.BitLen(), rings, verdict))
			if err := app.Out.Flush(); err != nil {
				return err
			}
		}
		if failed > 0 {
			return fmt.Errorf("%d fields %w", failed, cli.ErrFailed)
		}
		return nil
	}
}

// A Subject is one field of gnark-crypto.
type Subject struct {
	name  string
	p     *big.Int
	check func(ctx context.Context, rng *rand.Rand, samples int) (rings string, err error)
}

// Of describes the field with the vector type V, given its modulus and its BatchInvert.
func Of[V ~[]E, E comparable, PE element[E], PV gnark.Vector[V, E]](name string, p *big.Int, batchInvert func([]E) []E) Subject {
	return Subject{name, p, func(ctx context.Context, rng *rand.Rand, samples int) (string, error) {
		want := expect[E, PE](inputs(p, rng, samples), batchInvert)
		adapter := gnark.New[V, E, PE, PV]()
		checks := []check{against(field.NewBig(p)).named("Big"), wide(p).named("Wide"), against(adapter, ringtest.TestRing(adapter)).named("adapter")}
		if p.IsUint64() {
			checks = append(checks, narrow(p).named("Word"))
		}
		var names []string
		for _, c := range checks {
			if err := c.run(ctx, want); err != nil {
				return c.name, err
			}
			names = append(names, c.name)
		}
		return strings.Join(names, " "), nil
	}}
}

// A check is one of zmod's fields.
type check struct {
	name string
	run  func(context.Context, *expected) error
}

func (c check) named(name string) check { return check{name, c.run} }

func against[E any](f field.Field[E], err error) check {
	return check{run: func(ctx context.Context, want *expected) error {
		if err != nil {
			return err
		}
		return compare(ctx, f, want)
	}}
}

func narrow(p *big.Int) check {
	if p.BitLen() <= 32 {
		return against(field.New(uint32(p.Uint64())))
	}
	return against(field.New(p.Uint64()))
}

func wide(p *big.Int) check {
	switch size := p.BitLen(); {
	case size <= 128:
		return against(field.NewWide[[2]uint64](p))
	case size <= 256:
		return against(field.NewWide[[4]uint64](p))
	case size <= 320:
		return against(field.NewWide[[5]uint64](p))
	case size <= 384:
		return against(field.NewWide[[6]uint64](p))
	case size <= 640:
		return against(field.NewWide[[10]uint64](p))
	}
	return against(field.NewWide[[12]uint64](p))
}
