package cli

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/kernel/decimal"
)

// Print writes a line of answers. A failure shows when the program ends.
func (a *App) Print(line string) { _, _ = a.Out.WriteString(line + "\n") }

// PrintWord writes a line quickly, and says whether the program should go on.
func (a *App) PrintWord(x uint64) error {
	return a.PrintWords([]uint64{x})
}

// PrintWords is PrintWord for each number.
func (a *App) PrintWords(numbers []uint64) error {
	for len(numbers) > 0 {
		count := min(len(numbers), max(a.Out.Available()/decimal.LongestLine, 1))
		if _, err := a.Out.Write(decimal.AppendLines(a.Out.AvailableBuffer(), numbers[:count])); err != nil {
			return err
		}
		numbers = numbers[count:]
	}
	return a.Ctx.Err()
}

// PrintBig is PrintWord for any number.
func (a *App) PrintBig(x *big.Int) error {
	if _, err := a.Out.Write(append(x.Append(a.Out.AvailableBuffer(), 10), '\n')); err != nil {
		return err
	}
	return a.Ctx.Err()
}
