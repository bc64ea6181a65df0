package gnark_test

import (
	"math/big"
	"testing"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"
	"github.com/consensys/gnark-crypto/field/goldilocks"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/field/gnark"
	"github.com/zmod-go/zmod/ring"
)

// atDepth calls f below the given number of small frames.
//
//go:noinline
func atDepth(frames int, f func()) {
	if frames == 0 {
		f()
		return
	}
	atDepth(frames-1, f)
}

// Go moves a stack to grow it. A new goroutine's is small, so over all depths the
// move falls on each call that takes an operation deeper than it has been.
// The race detector's build, with its extra calls, has the most such places.
func TestWhileTheStackMoves(t *testing.T) {
	whileTheStackMoves(t, gnark.New[goldilocks.Vector]())
	whileTheStackMoves(t, gnark.New[fr.Vector]())
}

func whileTheStackMoves[E any](t *testing.T, f field.Field[E]) {
	t.Helper()
	five, seven, minusSeven, nine := f.FromInt64(5), f.FromInt64(7), f.FromInt64(-7), big.NewInt(9)
	for _, op := range []struct {
		name string
		call func() E
		want int64
	}{
		{"Add", func() E { return f.Add(five, seven) }, 12},
		{"Sub", func() E { return f.Sub(seven, five) }, 2},
		{"Mul", func() E { return f.Mul(five, seven) }, 35},
		{"Neg", func() E { return f.Neg(minusSeven) }, 7},
		{"FromUint64", func() E { return f.FromUint64(3) }, 3},
		{"FromBig", func() E { return f.FromBig(nine) }, 9},
		{"ToBig", func() E { return f.FromBig(f.ToBig(five)) }, 5},
		{"Pow", func() E { return ring.Pow(f, five, 3) }, 125},
		{"Inv", func() E { x, _ := f.Inv(five); return f.Mul(x, five) }, 1},
	} {
		for frames := range 300 {
			result := make(chan E)
			go func() {
				var got E
				atDepth(frames, func() { got = op.call() })
				result <- got
			}()
			require.Equal(t, big.NewInt(op.want), f.ToBig(<-result), "%s below %d frames", op.name, frames)
		}
	}
}
