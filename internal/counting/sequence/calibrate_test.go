package sequence

import (
	"context"
	"math"
	"testing"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// BenchmarkCalibrate times each method that takes less than a second.
func BenchmarkCalibrate(b *testing.B) {
	n, k, huge := integer.Of(100_000), integer.Of(3000), integer.Adopt(tk.Int("10^18+7"))
	for _, q := range []integer.Power{{P: integer.Of(998244353), E: 1}, {P: integer.Of(101), E: 9}, {P: integer.Adopt(tk.Int("2^255+-19")), E: 1}} {
		p := partFor(q)
		c := metered{m: budget.Start(context.Background(), budget.Settings{Work: math.MaxUint64, Memory: budget.DefaultMemory, Workers: 1})}.open(p)
		for _, question := range []struct {
			name    string
			methods []planner.Method[bulk.Vec]
		}{
			{"Catalan", c.catalan(n)}, {"derangement", c.derangement(n.Mul(k))}, {"partition", c.partition(n)},
			{"Bell", c.bell(n)}, {"BellNumbers", c.bellNumbers(n)}, {"BernoulliNumbers", c.bernoulliNumbers(n)},
			{"Stirling1", c.stirling1(huge, huge.Sub(k))}, {"Stirling1Row", c.stirling1Row(n)}, {"Stirling1Column", c.stirling1Column(n, k)},
			{"Stirling2", c.stirling2(huge, k)}, {"Stirling2Row", c.stirling2Row(n)}, {"QBinomial", c.qBinomial(huge, k, two)},
			{"QBinomialRow", c.qBinomialRow(n, two)}, {"BinomialSum", c.binomialSum(huge, n)}, {"PowerSum", c.powerSum(n, k)},
		} {
			for _, x := range question.methods {
				if x.Divisors <= p.units && x.Work < 1e9 {
					tk.Calibrate(b, question.name+"/"+x.Name+"/"+integer.Of(p.modulus.BitLen()).String()+"bits", x.Work, func() { x.Run() })
				}
			}
		}
	}
}
