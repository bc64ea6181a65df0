package primepower

import (
	"context"
	"testing"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// BenchmarkMethods times one query by each method, set-up included, at a usual
// size and at ten times that. It prints the planner's estimates beside the times.
func BenchmarkMethods(b *testing.B) {
	defer func() { forced = nil }()
	for _, c := range []struct {
		name    string
		kind    kind
		p, n, k string
		e       int
	}{
		{"direct/k=1e4", byProducts, "2^61+-1", "10^18", "10^4", 1},
		{"direct/k=1e5", byProducts, "2^61+-1", "10^18", "10^5", 1},
		{"shifting/k=1e10", byProducts, "2^61+-1", "10^18", "10^10", 1},
		{"shifting/k=1e11", byProducts, "2^61+-1", "10^18", "10^11", 1},
		{"table/n=1e6", byTable, "1000000007", "10^6", "5*10^5", 1},
		{"table/n=1e7", byTable, "1000000007", "10^7", "5*10^6", 1},
		{"lucas/p=1e6", byLucas, "1000003", "1000003^3+-1", "10^17", 1},
		{"lucas/p=1e7", byLucas, "10000019", "10000019^2+-1", "10^13", 1},
		{"blocks/e=40", byBlocks, "3", "3^37+-1", "10^17", 40},
		{"blocks/e=400", byBlocks, "3", "3^37+-1", "10^17", 400},
		{"blocks/digits=1e3", byBlocks, "3", "3^1000+-1", "10^470", 40},
		{"blocks/digits=1e4", byBlocks, "3", "3^10000+-1", "10^4700", 40},
		{"checkpoints/p=1e10", byCheckpoints, "10000000019", "10000000018", "4*10^9", 1},
		{"checkpoints/p=1e11", byCheckpoints, "100000000003", "100000000002", "4*10^10", 1},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			forced = func(s spec) bool { return s.kind == c.kind }
			var estimate uint64
			p, n, k, progress := tk.Int(c.p), tk.Int(c.n), tk.Int(c.k), ring.Progress(func(_, total uint64) { estimate = total })
			for b.Loop() {
				tk.Must(BinomialBig(context.Background(), n, k, p, c.e, ring.Workers(1), progress))
			}
			b.ReportMetric(float64(estimate), "estimate/op")
		})
	}
}
