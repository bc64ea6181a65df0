package wordprime

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

func TestChainsAgainstTheirTwins(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for range tk.Size(20000, 2000) {
			m := word.NewMontgomery(max(tk.Word(rng, math.MaxUint64)>>(rng.IntN(3)*rng.IntN(31)), 3) | 1)
			a, b, choices, steps := tk.Word(rng, m.M), tk.Word(rng, m.M), rng.Uint64(), 1+rng.UintN(64)
			require.Equal(t, squaresGo(m.M, m.Inv, a, choices, steps), squares(m.M, m.Inv, a, choices, steps))

			var got, want [2]uint64
			got[0], got[1] = ladder(m.M, m.Inv, a, b, choices, steps)
			want[0], want[1] = ladderGo(m.M, m.Inv, a, b, choices, steps)
			require.Equal(t, want, got)

			w := Walks{Montgomery: m, C: 1 + rng.Uint64N(9), Points: got, Marks: [2]uint64{a, b}}
			require.Equal(t, compareGo(m.M, m.Inv, w.C, &want, &w.Marks, steps), w.Compare(steps))
			w.Skip(steps)
			skipGo(m.M, m.Inv, w.C, &want, steps)
			require.Equal(t, want, w.Points)

			d := max(tk.Word(rng, 1<<63)>>rng.IntN(64), 1)
			require.Equal(t, new(big.Int).Exp(tk.U(m.M/2+1), tk.U(d), tk.U(m.M)).Uint64(), HalfToThe(m, d), "d=%d m=%d", d, m.M)
		}
	})
}

func TestDividing(t *testing.T) {
	divisor := func(i int) uint32 { return uint32(2*i*i + 1) }
	block := &tk.Guarded[Block](t, 1)[0]
	for i := range BlockLength {
		block.Set(i, divisor(i))
	}
	tk.EachISA(t, func(t *testing.T) {
		for i := range divisor(BlockLength) {
			for _, n := range []uint32{i, math.MaxUint32 - i} {
				var want uint64
				for j := range BlockLength {
					if n%divisor(j) == 0 {
						want |= 1 << j
					}
				}
				if got := block.Dividing(n); got != want {
					t.Fatalf("%d has the divisors %b, and not %b", n, want, got)
				}
			}
		}
	})
}
