// Command count prints the classical counting sequences modulo any number.
package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

func main() { program.Main() }

var program = cli.Program{Name: "count", Setup: setup, Help: `Usage:
  count factorial N M         N!
  count catalan N M           C(2N, N)/(N+1)
  count derangements N M      the permutations of N things that leave none in place
  count fibonacci N M         F(N), with F(0) = 0
  count partitions N M        the ways to write N as a sum
  count bell N M              the ways to split a set of N
  count bernoulli N M         B(N), with B(1) = -1/2
  count powersum N K M        1^K + ... + N^K
  count stirling1 N K M       the signed Stirling number of the first kind
  count stirling2 N K M       the ways to split a set of N into K parts
  count binomialsum N K M     C(N, 0) + ... + C(N, K)
  count qbinomial N K Q M     the Gaussian binomial at Q

Each prints its answer modulo M. With -all, the first eight print terms 0..N, one a line,
and the last four print row N and need no K.

Examples:
  count partitions 1e6 1e9+7
  count bell 1e18 720720
  count -all bernoulli 10 97
  count -all stirling2 5 1000
  count -explain derangements 1e18 '2^64*(1e9+7)'
`}

// The arguments of a command. Those that it does not take are nil.
type arguments struct{ n, k, q, m *big.Int }

// An answer prints what a command asks for.
type answer func(app *cli.App, x arguments) error

// A command has an answer for each of its forms.
type command struct {
	arguments string
	one       answer
	terms     answer // for -all, if that is terms 0..N
	row       answer // for -all, if that is row N
	column    answer
}

func setup(app *cli.App) func([]string) error {
	all := app.Flags.Bool("all", false, "print terms 0..N, or row N")
	column := app.Flags.Bool("column", false, "with stirling1 or stirling2: print column K, in the rows 0..N")
	app.ExplainFlag()
	app.LimitFlags()
	return func(args []string) error {
		c, err := cli.Command(commands, args)
		if err != nil {
			return err
		}
		name, names, run := args[0], c.arguments, c.one
		switch {
		case *column && c.column == nil:
			return errors.New("-column is for stirling1 and stirling2")
		case *column:
			run = c.column
		case *all && c.terms != nil:
			run = c.terms
		case *all && len(args[1:]) == len(strings.Fields(names)):
			app.Note("count: K is not used, since -all prints the whole row")
			run = c.row
		case *all:
			names, run = strings.Replace(names, " K", "", 1), c.row
		}
		x, err := read(args[1:], names)
		if err != nil {
			return err
		}
		takesNegative := (name == "fibonacci" || name == "qbinomial") && !*all
		if x.n.Sign() < 0 && !takesNegative {
			return negative("N", x.n)
		}
		return run(app, x)
	}
}

func read(args []string, names string) (arguments, error) {
	numbers, err := cli.Numbers(args, names)
	if err != nil {
		return arguments{}, err
	}
	named := func(name string) *big.Int {
		if i := slices.Index(strings.Fields(names), name); i >= 0 {
			return numbers[i]
		}
		return nil
	}
	x := arguments{n: named("N"), k: named("K"), q: named("Q"), m: named("M")}
	_, err = ring.NewBig(x.m)
	return x, err
}

// ring returns the ring modulo m. The function read has checked m.
func (x arguments) ring() ring.Ring[*big.Int] {
	r, _ := ring.NewBig(x.m)
	return r
}

// asWord returns an argument for a function that takes it in 64 bits.
func asWord(name string, x *big.Int) (uint64, error) {
	switch {
	case x.Sign() < 0:
		return 0, negative(name, x)
	case !x.IsUint64():
		return 0, fmt.Errorf("%w: %s is %s, and must be below 2^64 here, whatever -max-work is", ring.ErrLimit, name, integer.Brief(x))
	}
	return x.Uint64(), nil
}

func negative(name string, x *big.Int) error {
	return fmt.Errorf("%s is %s, and cannot be negative", name, integer.Brief(x))
}
