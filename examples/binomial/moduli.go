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
	big  *crt.BigBinomials      // nil until a row needs it
}

func open(app *cli.App, m rows.Value, opts []ring.Option) (*modulus, error) {
	if m.Big != nil {
		big, err := crt.NewBigBinomials(app.Ctx, m.Big, opts...)
		return &modulus{m: m, big: big}, err
	}
	word, err := crt.NewBinomials(m.Word, opts...)
	if err != nil {
		return nil, err
	}
	return &modulus{m: m, word: word}, nil
}

// answer prints one binomial.
func (mod *modulus) answer(app *cli.App, n, k rows.Value) error {
	if mod.word != nil && n.Big == nil && k.Big == nil {
		x, err := mod.word.BinomialContext(app.Ctx, n.Word, k.Word)
		if err != nil {
			return err
		}
		return app.PrintWord(x)
	}
	if mod.big == nil {
		mod.big = mod.word.Big()
	}
	x, err := mod.big.Binomial(app.Ctx, n.Int(), k.Int())
	if err != nil {
		return err
	}
	return app.PrintBig(x)
}

// kept is how many moduli share the memory when each row names its own.
const kept = 8

// moduli gives each row its modulus.
type moduli struct {
	app     *cli.App
	opts    []ring.Option
	sharing []ring.Option // the same, with the memory of one of the recent moduli
	fixed   *modulus      // of every row; nil if each names its own
	recent  []*modulus    // those of the last rows, the oldest first
}

func newModuli(app *cli.App, opts []ring.Option) *moduli {
	share := ring.MaxMemory(app.MaxMemory() / kept)
	return &moduli{app: app, opts: opts, sharing: append(slices.Clip(opts), share)}
}

// find returns the fixed modulus, or else m.
func (s *moduli) find(m rows.Value) (*modulus, error) {
	if s.fixed != nil {
		return s.fixed, nil
	}
	if i := slices.IndexFunc(s.recent, func(mod *modulus) bool { return mod.m.Equal(m) }); i >= 0 {
		return s.recent[i], nil
	}
	mod, err := open(s.app, m, s.sharing)
	if err != nil {
		return nil, err
	}
	s.recent = append(slices.Delete(s.recent, 0, max(len(s.recent)-kept+1, 0)), mod)
	return mod, nil
}

// answer prints the answer to one row.
func (s *moduli) answer(n, k, m rows.Value) error {
	mod, err := s.find(m)
	if err != nil {
		return err
	}
	err = mod.answer(s.app, n, k)
	if err == nil || s.fixed != nil {
		return err
	}
	// An estimate can fall with more memory, so give this row all of it.
	var limit *ring.LimitError
	if !errors.As(err, &limit) || limit.Estimate == 0 {
		return err
	}
	s.recent = nil
	mod, err = open(s.app, m, s.opts)
	if err != nil {
		return err
	}
	return mod.answer(s.app, n, k)
}
