package main

import (
	"fmt"
	"image"
	"image/png"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/clitest"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestEveryPixel(t *testing.T) {
	const rows, m = 21, 12
	for _, c := range [][2]int64{{0, 0}, {7, 6}, {1e18, 0}, {1e18, 30}} {
		got := clitest.Run(t, program, fmt.Sprintf("-o - -rows %d -from %d -column %d %d", rows, c[0], c[1], m), "")
		picture, ok := tk.Must(png.Decode(strings.NewReader(got.Out))).(*image.Paletted)
		require.True(t, ok)
		for y := range rows {
			for j := -rows; j <= rows; j++ {
				want := uint8(0)
				if exact := tk.Binomial(big.NewInt(c[0]+int64(y)), big.NewInt(c[1]+int64(j))); exact.Sign() > 0 {
					want = shade(tk.Mod(exact, m), m)
				}
				if x := rows + 2*j - y; x >= 0 && x < 2*rows {
					require.Equal(t, want, picture.ColorIndexAt(x, 2*y), "%v: row %d, column %d", c, y, j)
				}
			}
		}
	}
	clitest.Fails(t, clitest.Run(t, program, "-rows 1e9 7", ""), cli.BadInput, "4096", "")
	clitest.Fails(t, clitest.Run(t, program, "-o missing/x.png 7", ""), cli.BadInput, "missing", "")
}
