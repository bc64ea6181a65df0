package factor

import (
	"fmt"
	"testing"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// BenchmarkCalibrate times both ways to split a word, on either side of cost.RhoBits.
func BenchmarkCalibrate(b *testing.B) {
	rng := tk.Rand()
	prime := func(size int) uint64 {
		for {
			if p := rng.Uint64N(1<<size) | 3<<(size-2); primality.IsPrime(p) {
				return p
			}
		}
	}
	for _, size := range []int{cost.RhoBits - 6, cost.RhoBits, cost.RhoBits + 6} {
		composites := make([]uint64, 64)
		for i := range composites {
			composites[i] = prime(size/2-1) * prime(size/2+1)
		}
		run := func(name string, split func(n uint64) uint64) {
			b.Run(fmt.Sprintf("%s/%d bits", name, size), func(b *testing.B) {
				for i := 0; b.Loop(); i++ {
					split(composites[i%len(composites)])
				}
			})
		}
		run("rho", splitByRho)
		run("curves", splitByCurves)
	}
}
