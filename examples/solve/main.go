// Command solve solves congruences, and factors.
package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/number"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/ring"
)

func main() { program.Main() }

var program = cli.Program{Name: "solve", Setup: setup, Help: `Usage:
  solve crt R1 M1 R2 M2 ...   x and the lcm, with x = Ri (mod Mi) for every i
  solve linear A B M          the least x with A*x = B, and the step to the next
  solve pow A E M             A^E, for any E
  solve tower A1 A2 ... M     A1^(A2^...), with 0^0 = 1
  solve log G H M             the least x >= 0 with G^x = H
  solve log -below B G H M    the least such x below B, in about sqrt(B) steps
  solve root A K M            every x with x^K = A, ascending
  solve polyroots C0 C1 ... M every x with C0 + C1*x + C2*x^2 + ... = 0, ascending
  solve polyfactor C0 C1 ... P
                              the monic irreducible factors of that polynomial modulo a prime,
                              one a line: its exponent, a colon, and its coefficients
  solve order A M             the least n >= 1 with A^n = 1
  solve generator M           the least primitive root
  solve rational A M          the small fraction whose residue is A
  solve factor N              the prime powers of N

Examples:
  solve crt 11 30 41 85
  solve tower 3 4 5 1e9+7
  solve root -7 2 1024
  solve root -count 0 2 2^64
  solve polyroots -6 11 -6 1 1000
  solve polyfactor -1 0 0 0 1 7
  solve factor 2^64+1
`}

type solver struct {
	*cli.App
	maxRoots   uint64
	one, count *bool
	below      *big.Int // nil for no bound
}

// A command names its arguments, given how many there are, and returns the line to print.
type command struct {
	arguments func(count int) string
	run       func(s *solver, x []*big.Int) (string, error)
}

func named(arguments string) func(int) string { return func(int) string { return arguments } }

// congruences names the arguments of a system, in whole pairs.
func congruences(count int) string {
	var names []string
	for i := 1; i <= (count+1)/2; i++ {
		names = append(names, fmt.Sprintf("R%d M%d", i, i))
	}
	return strings.Join(names, " ")
}

// list names a list of at least one entry, which are numbered from first on, and then a modulus.
func list(name string, first int, modulus string) func(count int) string {
	return func(count int) string {
		var names []string
		for i := range max(count-1, 1) {
			names = append(names, fmt.Sprint(name, first+i))
		}
		return strings.Join(append(names, modulus), " ")
	}
}

var commands = map[string]command{
	"crt":        {congruences, (*solver).system},
	"linear":     {named("A B M"), (*solver).linear},
	"pow":        {named("A E M"), (*solver).pow},
	"tower":      {list("A", 1, "M"), (*solver).tower},
	"log":        {named("G H M"), (*solver).log},
	"root":       {named("A K M"), (*solver).roots},
	"polyroots":  {list("C", 0, "M"), (*solver).polyRoots},
	"polyfactor": {list("C", 0, "P"), (*solver).polyFactor},
	"order": {named("A M"), func(s *solver, x []*big.Int) (string, error) {
		return show(crt.OrderBig(s.Ctx, x[0], x[1], s.Options()...))
	}},
	"generator": {named("M"), func(s *solver, x []*big.Int) (string, error) {
		return show(crt.GeneratorBig(s.Ctx, x[0], s.Options()...))
	}},
	"rational": {named("A M"), (*solver).rational},
	"factor":   {named("N"), (*solver).factor},
}

func setup(app *cli.App) func([]string) error {
	s := &solver{App: app, maxRoots: 1e6}
	app.Count(&s.maxRoots, "max-roots", "the most `roots` to list (default 1e6)")
	s.one = app.Flags.Bool("one", false, "with root or polyroots: print one root")
	s.count = app.Flags.Bool("count", false, "with root or polyroots: print how many there are")
	app.Flags.Func("below", "with log: look only for an x below this `bound`, and factor nothing", func(text string) (err error) {
		s.below, err = number.Parse(text)
		return err
	})
	app.LimitFlags()
	return func(args []string) error {
		c, err := cli.Command(commands, args)
		if err != nil {
			return err
		}
		x, err := cli.Numbers(args[1:], c.arguments(len(args)-1))
		if err != nil {
			return err
		}
		if s.below != nil && args[0] != "log" {
			return errors.New("-below is only for log")
		}
		line, err := c.run(s, x)
		if err == nil && line != "" {
			app.Print(line)
		}
		return err
	}
}

func show[T fmt.Stringer](x T, err error) (string, error) {
	if err != nil {
		return "", err
	}
	return x.String(), nil
}

func pair(x, y *big.Int, err error) (string, error) { return x.String() + " " + y.String(), err }

func (s *solver) system(x []*big.Int) (string, error) {
	var residues, moduli []*big.Int
	var size int
	for congruence := range slices.Chunk(x, 2) {
		residues, moduli = append(residues, congruence[0]), append(moduli, congruence[1])
		size += congruence[1].BitLen()
	}
	return cli.Bounded(s.App, cost.LehmerGCD(size), "this system", func() (string, error) { return pair(crt.SolveBig(residues, moduli)) })
}

func (s *solver) linear(x []*big.Int) (string, error) {
	return cli.Bounded(s.App, cost.LehmerGCD(x[2].BitLen()), "this congruence", func() (string, error) { return pair(crt.SolveLinearBig(x[0], x[1], x[2])) })
}

func (s *solver) rational(x []*big.Int) (string, error) {
	return cli.Bounded(s.App, cost.EuclidGCD(x[1].BitLen()), "this fraction", func() (string, error) { return show(crt.RationalBig(x[0], x[1])) })
}

func (s *solver) pow(x []*big.Int) (string, error) {
	r, err := ring.NewBig(x[2])
	if err != nil {
		return "", err
	}
	return show(cli.Bounded(s.App, cost.BigExp(x[1].BitLen(), x[2].BitLen()), "this power", func() (*big.Int, error) { return ring.PowBig(r, x[0], x[1]) }))
}

func (s *solver) tower(x []*big.Int) (string, error) {
	return show(crt.TowerBig(s.Ctx, x[:len(x)-1], x[len(x)-1], s.Options()...))
}

func (s *solver) factor(x []*big.Int) (string, error) {
	powers, err := ring.FactorBig(s.Ctx, x[0], s.Options()...)
	if len(powers) == 0 {
		return "1", err
	}
	terms := make([]string, len(powers))
	for i, f := range powers {
		terms[i] = f.P.String()
		if f.E > 1 {
			terms[i] += fmt.Sprint("^", f.E)
		}
	}
	return strings.Join(terms, " "), nil
}
