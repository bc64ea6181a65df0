// Command pascal draws Pascal's triangle modulo m as a PNG.
package main

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/png"
	"math/big"
	"os"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/ring"
)

func main() { program.Main() }

var program = cli.Program{Name: "pascal", Setup: setup, Help: `Usage:
  pascal [-from N] [-column K] [-rows R] [-o FILE] M

It draws R rows of Pascal's triangle modulo M, with C(N, K) at the top centre.
Zeros are pale, and the other residues run from blue to orange.

Examples:
  pascal -rows 243 3
  pascal -from 1e18 -o far.png 7
`}

func setup(app *cli.App) func([]string) error {
	from, column, rows := new(big.Int), new(big.Int), uint64(256)
	app.Number(&from, "from", "the first `row` (default 0)")
	app.Number(&column, "column", "the `column` at the top centre (default 0)")
	app.Count(&rows, "rows", "how many `rows`, up to 4096 (default 256)")
	file := app.Flags.String("o", "pascal.png", "the `file` to write, or - for standard output")
	app.LimitFlags()
	return func(args []string) error {
		m, err := cli.Numbers(args, "M")
		if err != nil {
			return err
		}
		if from.Sign() < 0 || rows < 1 || rows > 4096 || !m[0].IsUint64() {
			return errors.New("it needs -from at least 0, -rows from 1 to 4096, and M from 1 to 2^64-1")
		}
		picture, err := draw(app, from, column, int(rows), m[0].Uint64())
		if err != nil {
			return err
		}
		if *file == "-" {
			return png.Encode(app.Out, picture)
		}
		var encoded bytes.Buffer
		if err := png.Encode(&encoded, picture); err != nil {
			return err
		}
		app.Note("pascal: writing " + *file)
		return os.WriteFile(*file, encoded.Bytes(), 0o666)
	}
}

// draw asks for the binomials of the first row, and adds its way down. An entry is
// two pixels square, and each row lies half an entry left of the one above.
func draw(app *cli.App, from, column *big.Int, rows int, m uint64) (*image.Paletted, error) {
	binomials, err := crt.NewBinomials(m, app.Options()...)
	if err != nil {
		return nil, err
	}
	r, _ := ring.New(m)
	row := make([]uint64, 2*rows+1) // row[rows+j] is the entry in the column K+j
	for i := range row {
		x, err := binomials.Big().Binomial(app.Ctx, from, new(big.Int).Add(column, big.NewInt(int64(i-rows))))
		if err != nil {
			return nil, err
		}
		row[i] = x.Uint64()
	}
	// The triangle spans the j from left to right + y, in row y.
	left, right := clamp(new(big.Int).Neg(column)), clamp(new(big.Int).Sub(from, column))
	picture := image.NewPaletted(image.Rect(0, 0, 2*rows, 2*rows), palette())
	for y := range rows {
		for x := range 2 * rows {
			if j := (x + y + 1 - rows) >> 1; j >= left && j <= right+y {
				picture.SetColorIndex(x, 2*y, shade(row[rows+j], m))
				picture.SetColorIndex(x, 2*y+1, shade(row[rows+j], m))
			}
		}
		ring.AddVec(r, row[1:], row[1:], row[:len(row)-1])
	}
	return picture, app.Ctx.Err()
}

func clamp(x *big.Int) int {
	if x.BitLen() > 20 {
		return x.Sign() << 20
	}
	return int(x.Int64())
}

// palette is white, then the colour of 0, then a ramp.
func palette() color.Palette {
	colours := color.Palette{color.White, color.Gray{Y: 238}}
	for i := range 254 {
		colours = append(colours, color.RGBA{R: uint8(20 + i*220/253), G: uint8(50 + i*90/253), B: uint8(140 - i*120/253), A: 255})
	}
	return colours
}

func shade(x, m uint64) uint8 {
	if x == 0 {
		return 1
	}
	return 2 + uint8(253*float64(x-1)/float64(max(m-2, 1)))
}
