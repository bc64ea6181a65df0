package word_test

import (
	"math"
	"testing"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

func TestDivisorAgainstTheMachine(t *testing.T) {
	rng := tk.Rand()
	var divisors []uint64
	for shift := range 64 {
		divisors = append(divisors, 1<<shift+1, max(uint64(1)<<shift, 2), max(uint64(math.MaxUint64)>>shift, 2), rng.Uint64()>>shift|2, uint64(shift+2))
	}
	for _, d := range divisors {
		divisor, lastMultiple := word.NewDivisor(d), math.MaxUint64/d*d
		numbers := []uint64{0, d - 1, d, lastMultiple - 1, lastMultiple, math.MaxUint64}
		for range 300 {
			numbers = append(numbers, rng.Uint64()>>rng.IntN(64))
		}
		for _, x := range numbers {
			q, r := divisor.DivMod(x)
			if q != x/d || r != x%d {
				t.Fatalf("%d / %d gives %d and %d", x, d, q, r)
			}
			// The short divisor is most likely to be wrong just below a multiple.
			for _, y := range []uint64{q, max(q/d*d, 1) - 1} {
				if divisor.Short().Quo(y) != y/d {
					t.Fatalf("the short %d / %d is wrong", y, d)
				}
			}
		}
	}
}
