package bulk

import (
	"math"
	"testing"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestImportReduces(t *testing.T) {
	rng := tk.Rand()
	moduli := []uint64{1, 2, 3, 1 << 16, 998244353, 1<<31 - 1, 1 << 31, 1<<31 + 1, 1<<32 - 1, 1 << 32, 1<<64 - 1}
	for range 1000 {
		moduli = append(moduli, 1+tk.Word(rng, 1<<32))
	}
	for _, m := range moduli {
		lastMultiple := uint32(math.MaxUint32 / m * m)
		numbers := []uint32{0, 1, uint32(m - 1), uint32(m), uint32(m + 1), lastMultiple - 1, lastMultiple, math.MaxUint32, rng.Uint32()}
		w, got := NewWords(m, 8, false, nil), make([]uint64, len(numbers))
		w.Ring.Import(View(&w.Ring, got), numbers)
		for i, x := range numbers {
			if got[i] != uint64(x)%m {
				t.Fatalf("%d mod %d: got %d", x, m, got[i])
			}
		}
	}
}
