package primepower

import (
	"fmt"
	"testing"

	"github.com/zmod-go/zmod/internal/product"
)

// EachMethod runs f with the planner forced to each method wherever that applies
// and fits the work limit, and to products elsewhere. The thresholds are forced down.
func EachMethod(t *testing.T, f func(t *testing.T)) {
	t.Helper()
	defer func() { forced, leastStride, product.ForceStride = nil, product.LeastStride, 0 }()
	leastStride = 2
	for _, want := range []spec{
		{byProducts, 0, 0}, {byProducts, 2, 0}, {byTable, 0, 0}, {byLucas, 1, 0}, {byLucas, -1, 0},
		{byBlocks, 1, 0}, {byBlocks, 2, 0}, {byBlocks, 3, 0}, {byCheckpoints, 1, 0}, {byCheckpoints, 2, 0}, {byCheckpoints, 16, 0},
	} {
		product.ForceStride = 0
		if want.kind == byProducts {
			product.ForceStride = want.step
		}
		forced = func(s spec) bool { return s.kind == want.kind && (s.step == want.step || want.step < 0) }
		t.Run(fmt.Sprintf("kind=%d,step=%d", want.kind, want.step), f)
	}
}
