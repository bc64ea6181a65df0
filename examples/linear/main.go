// Command linear does linear algebra modulo any number.
package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/number"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/matrix"
)

func main() { program.Main() }

var program = cli.Program{Name: "linear", Setup: setup, Help: `Usage:
  linear det A M       the determinant of the matrix A modulo M
  linear inverse A M   the inverse
  linear mul A B M     the product
  linear pow A E M     A^E, for any E
  linear charpoly A M  det(xI - A), lowest coefficient first
  linear solve A B M   the least x with A*x = B, where B is a row or a column
  linear kernel A M    the Howell form of all x with A*x = 0, one x a row
  linear howell A M    the Howell form: modulo a prime, the reduced row echelon form
  linear rank A P      the rank modulo a prime

A matrix is [3,1;1,3], [[3,1],[1,3]], a file of rows, or - for standard input.
Put brackets in quotes for the shell.

Examples:
  linear inverse '[2,3;3,2]' 6
  linear pow '[1,1;1,0]' 1e18 1e9+7
  linear solve '[2,4;6,8]' '[2,6]' 2^64
  linear det laplacian.csv 998244353
`}

// arguments names those of each command. A and B are matrices, and the modulus is last.
var arguments = map[string]string{
	"det": "A M", "inverse": "A M", "mul": "A B M", "pow": "A E M", "charpoly": "A M",
	"solve": "A B M", "kernel": "A M", "howell": "A M", "rank": "A P",
}

func setup(app *cli.App) func([]string) error {
	app.LimitFlags()
	return func(args []string) error {
		wanted, err := cli.Command(arguments, args)
		if err != nil {
			return err
		}
		command, operands, names := args[0], args[1:], strings.Fields(wanted)
		if err := cli.CountArguments(operands, wanted); err != nil {
			return err
		}
		if slices.Equal(operands[:2], []string{"-", "-"}) {
			return errors.New("only one matrix can come from standard input")
		}
		last := len(operands) - 1
		m, err := number.Parse(operands[last])
		if err != nil {
			return fmt.Errorf("%s: %w", names[last], err)
		}
		if m.IsUint64() {
			r, err := ring.New(m.Uint64())
			return run(app, r, err, command, operands)
		}
		r, err := ring.NewBig(m)
		return run(app, r, err, command, operands)
	}
}

// run takes a ring with the error of its constructor.
func run[E any](app *cli.App, r ring.Ring[E], err error, command string, operands []string) error {
	if err != nil {
		return err
	}
	in := &reader[E]{app: app, r: r}
	var e *big.Int
	if command == "pow" {
		e, err = number.Parse(operands[1])
		if err != nil {
			return fmt.Errorf("E: %w", err) //nolint:staticcheck // E names the argument.
		}
	}
	a, err := in.matrix("A", operands[0])
	if err != nil {
		return err
	}
	var b matrix.Dense[E]
	if command == "mul" || command == "solve" {
		b, err = in.matrix("B", operands[1])
		if err != nil {
			return err
		}
	}
	if command == "rank" {
		rank, err := matrix.Rank(app.Ctx, r, a, app.Options()...)
		if err == nil {
			app.Print(fmt.Sprint(rank))
		}
		return err
	}
	result, err := answer(app, r, command, a, b, e)
	for i := 0; err == nil && i < result.Rows; i++ {
		app.Print(matrix.Format(r, asRow(result.Row(i))))
		err = app.Ctx.Err()
	}
	return err
}

func asRow[E any](x []E) matrix.Dense[E] { return matrix.Dense[E]{Rows: 1, Cols: len(x), Data: x} }

// answer returns what a command prints. A number or a vector is a matrix of one row.
func answer[E any](app *cli.App, r ring.Ring[E], command string, a, b matrix.Dense[E], e *big.Int) (matrix.Dense[E], error) {
	ctx, opts := app.Ctx, app.Options()
	switch command {
	case "det":
		det, err := matrix.Det(ctx, r, a, opts...)
		return asRow([]E{det}), err
	case "inverse":
		return matrix.Inverse(ctx, r, a, opts...)
	case "mul":
		return matrix.MulContext(ctx, r, a, b, opts...)
	case "pow":
		return matrix.Pow(ctx, r, a, e, opts...)
	case "charpoly":
		coefficients, err := matrix.CharPoly(ctx, r, a, opts...)
		return asRow(coefficients), err
	case "kernel":
		return matrix.Kernel(ctx, r, a, opts...)
	case "howell":
		return matrix.Howell(ctx, r, a, opts...)
	}
	if min(b.Rows, b.Cols) > 1 {
		return b, fmt.Errorf("a %d×%d matrix needs a row or a column of %[1]d numbers as B, and B is %[3]d×%d", a.Rows, a.Cols, b.Rows, b.Cols)
	}
	x, err := matrix.Solve(ctx, r, a, b.Data, opts...)
	return asRow(x), err
}
