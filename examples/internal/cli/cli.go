// Package cli is what the example programs share: arguments, output, limits,
// interrupts and exit statuses.
package cli

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/big"
	"os"
	"os/signal"
	"strings"
	"sync"

	"github.com/zmod-go/zmod/examples/internal/number"
	"github.com/zmod-go/zmod/ring"
)

// The exit statuses.
const (
	Answered    = 0
	NoAnswer    = 1
	BadInput    = 2 // also a failure to read or write
	PastLimit   = 3
	Interrupted = 130
)

// ErrFailed marks a check that came out wrong. Its status is NoAnswer.
var ErrFailed = errors.New("failed")

// Program is one example.
type Program struct {
	Name, Help string
	// Setup defines the flags, and returns what runs once they are parsed.
	Setup func(app *App) func(args []string) error
}

// App is one run of a program.
type App struct {
	Ctx   context.Context
	Flags *flag.FlagSet
	Out   *bufio.Writer

	stdin  io.Reader
	stderr io.Writer
	noting sync.Mutex // It is held to write a note.
	bar    *bar       // nil unless standard error is a terminal
	limits
	flagErr error // from the flag being parsed
}

// Main runs the program as a process. Ctrl-C stops the work, and the process dies
// of that signal once its answers are written. A second Ctrl-C kills it at once.
func (p Program) Main() {
	// A shell starts a script's background job with the signal ignored, and listening for it would undo that.
	if signal.Ignored(os.Interrupt) {
		os.Exit(p.Run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	received := make(chan os.Signal, 1)
	signal.Notify(received, os.Interrupt)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	stopListening := func() {
		stop()
		signal.Stop(received) // It first delivers a signal that is on its way.
	}
	context.AfterFunc(ctx, stopListening)
	status := p.Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stopListening()
	if len(received) > 0 {
		dieOfInterrupt()
		status = Interrupted
	}
	os.Exit(status)
}

// Run returns the exit status.
func (p Program) Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	app := &App{Ctx: ctx, Flags: flag.NewFlagSet(p.Name, flag.ContinueOnError), stdin: stdin, stderr: stderr, bar: barOn(stderr)}
	app.Out = bufio.NewWriterSize(output{stdout, app.bar}, 1<<16)
	app.Flags.SetOutput(io.Discard)
	run := p.Setup(app)
	args, err := app.parse(joinBroken(args))
	switch {
	case errors.Is(err, flag.ErrHelp):
		app.Print(p.Help + "\n" + commonHelp)
		app.Flags.SetOutput(app.Out)
		app.Flags.PrintDefaults()
		err = nil
	case err == nil:
		err = run(args)
	}
	if flushErr := app.Out.Flush(); flushErr != nil {
		err = flushErr
	}
	app.bar.clear()
	if err == nil {
		return Answered
	}
	status, message := describe(err)
	app.Note(p.Name + ": " + message)
	return status
}

const commonHelp = `Numbers are exact: -5, 1_000_000, 1e9+7, 10^9+7, 2**61-1, (1<<61)-1, 100!+1,
(2^64-1)/3, 0xff, 00:9b:41:c7, 1000000007LL.
Exit status: 0 answered, 1 no answer exists, 2 bad input, 3 past a limit.

Flags:`

func describe(err error) (status int, message string) {
	message = strings.NewReplacer("ring.MaxWork", "-max-work", "ring.MaxMemory", "-max-memory").Replace(err.Error())
	switch {
	case errors.Is(err, context.Canceled):
		return Interrupted, "interrupted"
	case errors.Is(err, ring.ErrLimit):
		return PastLimit, message
	case errors.Is(err, ring.ErrNoSolution), errors.Is(err, ring.ErrNoInverse), errors.Is(err, ErrFailed):
		return NoAnswer, message
	}
	return BadInput, message
}

// joinBroken joins the arguments that a shell has made of one number's lines, as
// it does for $(bc).
func joinBroken(args []string) (joined []string) {
	for len(args) > 0 {
		n := 1
		for n < len(args) && number.BreaksOff(args[n-1]) && number.Continues(args[n]) {
			n++
		}
		joined, args = append(joined, number.Join(args[:n])), args[n:]
	}
	return joined
}

// parse takes flags from anywhere among the arguments, and -5 for a number.
func (a *App) parse(args []string) (rest []string, err error) {
	for len(args) > 0 {
		arg, used := args[0], 1
		switch {
		case arg == "--":
			return append(rest, args[1:]...), nil
		case len(arg) < 2 || arg[0] != '-' || strings.ContainsRune("0123456789(", rune(arg[1])):
			rest = append(rest, arg)
		default:
			if f := a.Flags.Lookup(strings.TrimLeft(arg, "-")); f != nil && len(args) > 1 {
				if b, ok := f.Value.(interface{ IsBoolFlag() bool }); !ok || !b.IsBoolFlag() {
					used = 2
				}
			}
			a.flagErr = nil
			err := a.Flags.Parse(args[:used])
			if a.flagErr != nil {
				return nil, a.flagErr
			}
			if err != nil {
				return nil, fmt.Errorf("%w; -h shows the usage", err)
			}
		}
		args = args[used:]
	}
	return rest, nil
}

// Func defines a flag whose error keeps its kind.
func (a *App) Func(name, usage string, set func(string) error) {
	a.Flags.Func(name, usage, func(text string) error {
		if err := set(text); err != nil {
			a.flagErr = fmt.Errorf("-%s: %w", name, err)
		}
		return a.flagErr
	})
}

// Number defines a flag that sets *x.
func (a *App) Number(x **big.Int, name, usage string) {
	a.Func(name, usage, func(text string) (err error) {
		*x, err = number.Parse(text)
		return err
	})
}

// Command returns the entry of a table that the first argument names.
func Command[C any](commands map[string]C, args []string) (none C, err error) {
	if len(args) == 0 {
		return none, errors.New("a command is missing; -h lists them")
	}
	c, ok := commands[args[0]]
	if !ok {
		return none, fmt.Errorf("%.40q is not a command; -h lists them", args[0])
	}
	return c, nil
}

// CountArguments returns an error unless there is one argument for each of the names, which are separated by spaces.
func CountArguments(args []string, names string) error {
	if len(args) != len(strings.Fields(names)) {
		return fmt.Errorf("want the arguments %s, and found %d; -h shows the usage", names, len(args))
	}
	return nil
}

// Numbers reads one argument for each of the names.
func Numbers(args []string, names string) ([]*big.Int, error) {
	if err := CountArguments(args, names); err != nil {
		return nil, err
	}
	want := strings.Fields(names)
	numbers := make([]*big.Int, len(args))
	for i, arg := range args {
		var err error
		numbers[i], err = number.Parse(arg)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", want[i], err)
		}
	}
	return numbers, nil
}

// Note writes a line to standard error.
func (a *App) Note(line string) {
	a.noting.Lock()
	defer a.noting.Unlock()
	a.bar.clear()
	_, _ = io.WriteString(a.stderr, line+"\n")
}
