package main

import (
	"errors"
	"slices"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/rows"
	"github.com/zmod-go/zmod/ring"
)

// A modulus keeps its tables from row to row.
type modulus struct {
	m    rows.Value
	word *crt.Binomials[uint64] // nil unless m fits a word
	big  *crt.BigBinomials
}

func open(app *cli.App, m rows.Value, opts []ring.Option) (mod *modulus, err error) {
	mod = (&modulus{m: m})
	if m.Big != nil {
		mod.big, err = crt.NewBigBinomials(app.Ctx, m.Big, opts...)
	} else if mod.word, err = crt.NewBinomials(m.Word, opts...); err == nil {
		mod.big = mod.word.Big()
	}
	return mod, err
}

func (mod *modulus) answer(app *cli.App, n, k rows.Value) error {
	if mod.word != nil && n.Big == nil && k.Big == nil {
		x, err := mod.word.BinomialContext(app.Ctx, n.Word, k.Word)
		if err != nil {
			return err
		}
		return app.PrintWord(x)
	}
	x, err := mod.big.Binomial(app.Ctx, n.Int(), k.Int())
	if err != nil {
		return err
	}
	return app.PrintBig(x)
}

// kept is how many moduli share the memory when each row names its own.
const kept = 8

// recent holds the moduli of the last rows.
type recent struct {
	app    *cli.App
	opts   []ring.Option
	moduli []*modulus // the oldest first
}

func (r *recent) answer(row []rows.Value) error {
	i := slices.IndexFunc(r.moduli, func(mod *modulus) bool { return mod.m.Equal(row[2]) })
	if i < 0 {
		mod, err := open(r.app, row[2], append(slices.Clip(r.opts), ring.MaxMemory(r.app.MaxMemory()/kept)))
		if err != nil {
			return err
		}
		r.moduli = append(r.moduli[max(len(r.moduli)-kept+1, 0):], mod)
		i = len(r.moduli) - 1
	}
	err := r.moduli[i].answer(r.app, row[0], row[1])
	if err == nil {
		return nil
	}
	// An estimate can fall with more memory, so give this row all of it.
	var limit *ring.LimitError
	if errors.As(err, &limit) && limit.Estimate != 0 {
		r.moduli = nil
		var mod *modulus
		mod, err = open(r.app, row[2], r.opts)
		if err == nil {
			err = mod.answer(r.app, row[0], row[1])
		}
	}
	return err
}
