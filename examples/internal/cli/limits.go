package cli

import (
	"errors"
	"math"
	"math/big"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/number"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/ring"
)

type limits struct {
	work, memory, workers uint64
	factors               []*big.Int
	explain               bool
}

// WorkFlag defines -max-work.
func (a *App) WorkFlag() {
	defaults := budget.Apply[ring.Option](nil)
	a.work, a.memory = defaults.Work, defaults.Memory
	a.Count(&a.work, "max-work", "the most `operations` for one answer, each about a nanosecond (default 6e10)")
}

// LimitFlags defines a flag for each of the library's options.
func (a *App) LimitFlags() {
	a.WorkFlag()
	a.Func("max-memory", "the most `bytes` for tables, such as 256MiB (default 1GiB, or 3/4 of a lower GOMEMLIMIT)", func(text string) error {
		if match := withUnit().FindStringSubmatch(text); match != nil {
			text = match[1] + "*1024^" + string(rune('1'+strings.Index("KMGT", strings.ToUpper(match[2]))))
		}
		return setCount(&a.memory, text)
	})
	a.Count(&a.workers, "workers", "the most `goroutines` for one answer (default: all cores)")
	a.Func("factors", "known `primes` of the modulus or of any p-1, with commas between", func(text string) error {
		for prime := range strings.SplitSeq(text, ",") {
			p, err := number.Parse(prime)
			if err != nil {
				return err
			}
			a.factors = append(a.factors, p)
		}
		return nil
	})
}

// ExplainFlag defines -explain.
func (a *App) ExplainFlag() {
	a.Flags.BoolVar(&a.explain, "explain", false, "print the factors and each choice of a method on standard error")
}

var withUnit = number.Pattern(`(?i)^(\d+) ?([KMGT])(iB|B)?$`)

// Count defines a flag for a natural number. One past a word is the greatest word.
func (a *App) Count(n *uint64, name, usage string) {
	a.Func(name, usage, func(text string) error { return setCount(n, text) })
}

func setCount(n *uint64, text string) error {
	x, err := number.Parse(text)
	switch {
	case err != nil:
		return err
	case x.Sign() < 0:
		return errors.New("it cannot be negative")
	case x.IsUint64():
		*n = x.Uint64()
	default:
		*n = math.MaxUint64
	}
	return nil
}

// MaxMemory returns the value of -max-memory.
func (a *App) MaxMemory() uint64 { return a.memory }

// Options returns what the flags say, with the progress bar.
func (a *App) Options() []ring.Option {
	opts := []ring.Option{ring.MaxWork(a.work), ring.MaxMemory(a.memory), ring.Workers(int(min(a.workers, math.MaxInt))), ring.KnownPrimes(a.factors...)}
	if a.bar != nil {
		opts = append(opts, ring.Progress(a.bar.draw))
	}
	if a.explain {
		opts = append(opts, ring.Explain(a.Note))
	}
	return opts
}

func (a *App) meter() *budget.Meter { return budget.Start(a.Ctx, budget.Apply(a.Options())) }

// Afford refuses a task whose work would pass -max-work.
func (a *App) Afford(work float64, task string) error {
	return a.meter().Check(budget.Cost{Work: work}, func() string { return task })
}

// Bounded makes a call that takes no options obey -max-work and Ctrl-C.
func Bounded[R any](a *App, work float64, task string, f func() (R, error)) (none R, err error) {
	type result struct {
		x   R
		err error
	}
	r, err := budget.Await(a.meter(), work, func() string { return task }, func() (r result) {
		r.x, r.err = f()
		return r
	})
	if err != nil {
		return none, err
	}
	return r.x, r.err
}
